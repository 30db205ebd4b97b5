include('sets.ax').
fof(power_meet, conjecture, ![A,B]: same(power(meet(A,B)),meet(power(A),power(B)))).
