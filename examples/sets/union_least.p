include('sets.ax').
fof(union_least, conjecture, ![A,B,C]: ((subset(A,C) & subset(B,C)) => subset(union(A,B),C))).
