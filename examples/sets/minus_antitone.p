include('sets.ax').
fof(minus_antitone, conjecture, ![A,B,C]: (subset(A,B) => subset(minus(C,B),minus(C,A)))).
