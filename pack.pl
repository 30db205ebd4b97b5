name(plcop).
version('2.0.0').
title('A connection-tableau theorem prover that learns from its own checked proofs').
keywords([theorem_proving, tptp, connection_calculus, machine_learning]).
requires(prolog >= '9.1.19').
