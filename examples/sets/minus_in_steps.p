include('sets.ax').
fof(minus_in_steps, conjecture, ![A,B,C]: same(minus(minus(A,B),C),minus(A,union(B,C)))).
