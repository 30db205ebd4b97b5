include('sets.ax').
fof(meet_empty, conjecture, ![A]: same(meet(A,empty),empty)).
