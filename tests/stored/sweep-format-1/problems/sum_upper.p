include('sets.ax').
fof(sum_upper, conjecture, ![A,B]: (in(A,B) => subset(A,sum(B)))).
