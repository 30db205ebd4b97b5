include('sets.ax').
fof(disjoint_minus, conjecture, ![A,B]: disjoint(minus(A,B),B)).
