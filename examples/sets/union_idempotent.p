include('sets.ax').
fof(union_idempotent, conjecture, ![A]: same(union(A,A),A)).
