include('sets.ax').
fof(union_empty, conjecture, ![A]: same(union(A,empty),A)).
