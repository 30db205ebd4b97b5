include('sets.ax').
fof(union_monotone, conjecture, ![A,B,C]: (subset(A,B) => subset(union(A,C),union(B,C)))).
