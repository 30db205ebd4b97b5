include('sets.ax').
fof(minus_lower, conjecture, ![A,B]: subset(minus(A,B),A)).
