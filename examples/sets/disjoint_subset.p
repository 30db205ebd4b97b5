include('sets.ax').
fof(disjoint_subset, conjecture, ![A,B,C]: ((subset(A,B) & disjoint(B,C)) => disjoint(A,C))).
