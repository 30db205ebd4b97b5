include('sets.ax').
fof(minus_meet, conjecture, ![A,B,C]: same(minus(A,meet(B,C)),union(minus(A,B),minus(A,C)))).
