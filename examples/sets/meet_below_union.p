include('sets.ax').
fof(meet_below_union, conjecture, ![A,B,C]: subset(meet(A,B),union(A,C))).
