include('sets.ax').
fof(meet_monotone, conjecture, ![A,B,C]: (subset(A,B) => subset(meet(A,C),meet(B,C)))).
