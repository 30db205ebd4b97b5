include('sets.ax').
fof(meet_commutes, conjecture, ![A,B]: same(meet(A,B),meet(B,A))).
