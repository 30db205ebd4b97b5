include('sets.ax').
fof(meet_associates, conjecture, ![A,B,C]: same(meet(meet(A,B),C),meet(A,meet(B,C)))).
