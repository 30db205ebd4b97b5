include('sets.ax').
fof(minus_empty, conjecture, ![A]: same(minus(A,empty),A)).
