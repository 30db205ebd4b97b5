include('sets.ax').
fof(minus_union, conjecture, ![A,B,C]: same(minus(A,union(B,C)),meet(minus(A,B),minus(A,C)))).
