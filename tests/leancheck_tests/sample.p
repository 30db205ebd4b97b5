fof(parent, axiom, ![X]: (person(X) => ?[Y]: (mother(Y,X) & old(Y)))).
fof(ann, axiom, person(ann)).
cnf(alias, axiom, ann = f(anna)).
fof(colours, axiom, "red" = "blue" | (bright & warm)).
cnf(swap, axiom, f(anna) = g(b)).
fof(goal, conjecture, ?[Z]: mother(Z,g(b))).
fof(second_goal, conjecture, bright).
