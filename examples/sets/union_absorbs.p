include('sets.ax').
fof(union_absorbs, conjecture, ![A,B]: same(union(A,meet(A,B)),A)).
