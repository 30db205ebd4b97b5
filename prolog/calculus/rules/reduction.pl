:- module(plcop_reduction,
          [ path_action/3,              % +Goal, +Path, -Position
            apply_action/5              % +Position, ?Goal, +Path, -NewGoals, -Reasons
          ]).
:- use_module(library(lists), [nth1/3]).
:- use_module('../../tptp/formula', [complement/2]).
:- set_prolog_flag(optimise, true).

/** <module> Reduction

       G
    -------  a literal on G's path unifies with ~G
    closed
*/

%!  path_action(+Goal, +Path, -Position) is nondet.

path_action(Goal, Path, Position) :-
    complement(Goal, Complement),
    \+ \+ memberchk(Complement, Path),          % a quick test, as most goals fail it
    nth1(Position, Path, Ancestor),
    unify_with_occurs_check(Ancestor, Complement).

%!  apply_action(+Position, ?Goal, +Path, -NewGoals, -Reasons) is semidet.

apply_action(Position, Goal, Path, [], []) :-
    path_action(Goal, Path, Position).
