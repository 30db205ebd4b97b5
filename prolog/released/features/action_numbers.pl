:- module(plcop_released_action_numbers,
          [ step_numbers/5,             % +Variables, +Literal, +Goals, -Numbers, ?Tail
            clause_numbers/4            % +Rule, +Head-Body, +Reasons, -Numbers
          ]).
:- reexport('../../guidance/features/action_numbers').
:- use_module(library(apply), [include/3]).
:- use_module(library(lists), [append/3]).

/** <module> plcop(features/action_numbers): the numbers as plain lists
*/

%!  step_numbers(+Variables, +Literal, +Goals, -Numbers, ?Tail) is det.
%!  clause_numbers(+Rule, +Pattern, +Reasons, -Numbers) is det.
%
%   Just the Numbers that describe_step/4 and describe_clause/4 fill in.

step_numbers(Variables, Literal, Goals, Numbers, Tail) :-
    describe_step(Variables, Literal, Goals, Row),
    include(nonvar, Row, Own),
    append(Own, Tail, Numbers).

clause_numbers(Rule, Pattern, Reasons, Numbers) :-
    describe_clause(Rule, Pattern, Reasons, Row),
    include(nonvar, Row, Numbers).
