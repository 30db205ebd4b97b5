include('sets.ax').
fof(disjoint_meet, conjecture, ![A,B]: (disjoint(A,B) => same(meet(A,B),empty))).
