% plCoP invented rules format 1
:- module(invented, [literal_action/2, apply_action/5]).
:- use_module(plcop(forms)).

/** <module> Rules invented from the proofs of 3 problems

Use them by the setting `rules`, and edit them at will. rule(Name, Goal, NewGoals)
is made of the steps in plcop(forms), which also says how an axiom's form is read.
*/

literal_action(Goal, Action) :-
    numbered_action(rule, Goal, Action).

apply_action(Action, Goal, _Path, NewGoals, Reasons) :-
    numbered_effect(rule, Action, Goal, NewGoals, Reasons).

%   Solve a ground goal outright, by the recursive program solving/1.
rule(solve, Goal, []) -->
    \+ by_fact(Goal),
    solved(solving, Goal).

%   Served 2 times in 2 problems, as with subset.
solving([-'P1'('F1'(X1, X2), X1), 'P2'(X2, X1)]).

%   Served 2 times in 2 problems, as with subset.
solving(['P1'('F1'(X1, X2), X2), 'P2'(X2, X1)]).
