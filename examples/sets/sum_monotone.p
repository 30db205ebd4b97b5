include('sets.ax').
fof(sum_monotone, conjecture, ![A,B]: (subset(A,B) => subset(sum(A),sum(B)))).
