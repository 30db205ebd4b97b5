include('sets.ax').
fof(meet_lower, conjecture, ![A,B]: subset(meet(A,B),A)).
