:- module(plcop_conflicts,
          [ unit_conflict/2             % +Id, -Instance
          ]).
:- use_module(library(apply), [maplist/2, partition/4]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(plcop(matrix), [matrix_clause/3, unit_connection/2]).
:- use_module(plcop(formula), [complement/2]).
:- use_module(plcop(tptp/numbers), [operation/4]).

/** <module> Instances that the unit clauses make false, found by unification alone

A verifier's goal often repeats one of hundreds of long hypotheses. This finds that instance
in a small part of the time that compiling their triggers would take.
*/

most_inferences(3000).                          % for one clause
most_instances(3).

%!  unit_conflict(+Id, -Instance) is nondet.
%
%   Instance is that clause if it is ground. Otherwise each of its literals is false by a unit
%   clause, or is left to the solver: a comparison, or one whose variables the others have bound.

unit_conflict(Id, Instance) :-
    matrix_clause(Id, Literals, Instance),
    ( ground(Literals) -> true ; conflicting(Literals) ).

conflicting(Literals) :-
    partition(is_comparison, Literals, Comparisons, Others),
    most_inferences(Fuel),
    most_instances(Most),
    limit(Most, ( call_with_inference_limit(clashing(Others, Comparisons), Fuel, Ending),
                  Ending \== inference_limit_exceeded
                )).

clashing(Others, Comparisons) :-
    maplist(clashes, Others),
    ground(Others-Comparisons),
    maplist(is_not_true, Comparisons).

is_comparison(_=_).
is_comparison(Literal) :-
    ( Literal = -Atom -> true ; Atom = Literal ),
    functor(Atom, Name, 2),
    operation(Name, _, less, _).

clashes(Literal) :-
    ( ground(Literal) -> is_not_true(Literal) ; unit_connection(Literal, _) ).

is_not_true(Literal) :-
    \+ ( Literal = (Left=Right), Left == Right ),
    complement(Literal, Opposite),
    \+ unit_connection(Opposite, _).
