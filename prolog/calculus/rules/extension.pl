:- module(plcop_extension,
          [ literal_action/2,           % +Goal, -Key
            apply_action/5,             % +Key, ?Goal, +Path, -NewGoals, -Reasons
            action_pattern/3            % +Key, -Goal, -NewGoals
          ]).
:- use_module('../../clauses/matrix', [connection/2, contrapositive/4]).

/** <module> Extension

            G
    -----------------  K | L1 | ... | Ln is a clause, and K unifies with ~G
      L1   ...   Ln
*/

%!  literal_action(+Goal, -Key) is nondet.

literal_action(Goal, Key) :-
    connection(Goal, Key).

%!  apply_action(+Key, ?Goal, +Path, -NewGoals, -Reasons) is semidet.

apply_action(Key, Goal, _, Rest, [Instance]) :-
    contrapositive(Key, Closed, Rest, Instance),
    unify_with_occurs_check(Closed, Goal).

%!  action_pattern(+Key, -Goal, -NewGoals) is det.

action_pattern(Key, Goal, Rest) :-
    contrapositive(Key, Goal, Rest, _).
