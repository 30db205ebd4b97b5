include('sets.ax').
fof(meet_of_subset, conjecture, ![A,B]: (subset(A,B) => same(meet(A,B),A))).
