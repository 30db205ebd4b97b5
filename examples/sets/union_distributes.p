include('sets.ax').
fof(union_distributes, conjecture, ![A,B,C]: same(union(A,meet(B,C)),meet(union(A,B),union(A,C)))).
