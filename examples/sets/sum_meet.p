include('sets.ax').
fof(sum_meet, conjecture, ![A,B]: subset(sum(meet(A,B)),meet(sum(A),sum(B)))).
