include('sets.ax').
fof(meet_idempotent, conjecture, ![A]: same(meet(A,A),A)).
