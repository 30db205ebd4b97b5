include('sets.ax').
fof(meet_distributes, conjecture, ![A,B,C]: same(meet(A,union(B,C)),union(meet(A,B),meet(A,C)))).
