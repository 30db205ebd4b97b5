include('sets.ax').
fof(meet_absorbs, conjecture, ![A,B]: same(meet(A,union(A,B)),A)).
