include('sets.ax').
fof(minus_splits, conjecture, ![A,B]: same(union(meet(A,B),minus(A,B)),A)).
