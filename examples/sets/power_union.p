include('sets.ax').
fof(power_union, conjecture, ![A,B]: subset(union(power(A),power(B)),power(union(A,B)))).
