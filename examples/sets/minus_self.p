include('sets.ax').
fof(minus_self, conjecture, ![A]: same(minus(A,A),empty)).
