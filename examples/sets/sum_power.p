include('sets.ax').
fof(sum_power, conjecture, ![A]: same(sum(power(A)),A)).
