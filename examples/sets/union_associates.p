include('sets.ax').
fof(union_associates, conjecture, ![A,B,C]: same(union(union(A,B),C),union(A,union(B,C)))).
