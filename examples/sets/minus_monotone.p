include('sets.ax').
fof(minus_monotone, conjecture, ![A,B,C]: (subset(A,B) => subset(minus(A,C),minus(B,C)))).
