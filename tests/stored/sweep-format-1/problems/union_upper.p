include('sets.ax').
fof(union_upper, conjecture, ![A,B]: subset(A,union(A,B))).
