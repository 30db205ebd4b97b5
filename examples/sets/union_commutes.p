include('sets.ax').
fof(union_commutes, conjecture, ![A,B]: same(union(A,B),union(B,A))).
