include('sets.ax').
fof(empty_least, conjecture, ![A]: subset(empty,A)).
