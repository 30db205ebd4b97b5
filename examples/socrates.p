fof(men_are_mortal, axiom, ![X]: (man(X) => mortal(X))).
fof(socrates, axiom, man(socrates)).
fof(someone_is_mortal, conjecture, ?[X]: mortal(X)).
