include('sets.ax').
fof(minus_triangle, conjecture, ![A,B,C]: subset(minus(A,C),union(minus(A,B),minus(B,C)))).
