include('sets.ax').
fof(minus_twice, conjecture, ![A,B]: same(minus(A,minus(A,B)),meet(A,B))).
