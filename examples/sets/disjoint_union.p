include('sets.ax').
fof(disjoint_union, conjecture, ![A,B,C]: ((disjoint(A,C) & disjoint(B,C)) => disjoint(union(A,B),C))).
