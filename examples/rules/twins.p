fof(twin_of_twin, axiom, ![X]: (has_twin(X) => twin(twin(X)) = X)).
fof(castor, axiom, has_twin(castor)).
fof(castor_is_a_twin, conjecture, ?[Y]: castor = twin(Y)).
