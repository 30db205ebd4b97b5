include('sets.ax').
fof(sum_union, conjecture, ![A,B]: same(sum(union(A,B)),union(sum(A),sum(B)))).
