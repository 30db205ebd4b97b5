include('sets.ax').
fof(meet_greatest, conjecture, ![A,B,C]: ((subset(C,A) & subset(C,B)) => subset(C,meet(A,B)))).
