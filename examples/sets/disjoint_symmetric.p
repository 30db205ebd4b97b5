include('sets.ax').
fof(disjoint_symmetric, conjecture, ![A,B]: (disjoint(A,B) => disjoint(B,A))).
