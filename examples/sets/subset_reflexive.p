include('sets.ax').
fof(subset_reflexive, conjecture, ![A]: subset(A,A)).
