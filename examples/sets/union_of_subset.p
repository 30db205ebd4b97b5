include('sets.ax').
fof(union_of_subset, conjecture, ![A,B]: (subset(A,B) => same(union(A,B),B))).
