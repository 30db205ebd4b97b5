:- module(plcop_equality,
          [ equality_axiom/3,           % +Signature, -Kind, -Clause
            distinctness_axioms/3,      % +Signature, -Clauses, -Complete
            resolve_equations/2         % ?Clause, -Rest
          ]).
:- use_module(library(apply), [exclude/3, foldl/4]).
:- use_module(library(lists), [append/3, member/2, nth1/4]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../tptp/symbols', [distinct_value/2]).

/** <module> The axioms of equality and of distinct objects

A Signature is a list of predicate(Name, Arity) and function(Name, Arity).
Without `=` in it, no axiom is needed.
*/

%!  equality_axiom(+Signature, -Kind, -Clause) is nondet.
%
%   There is one congruence axiom for each argument of each symbol.

equality_axiom(Signature, Kind, Clause) :-
    memberchk(predicate(=, 2), Signature),
    axiom(Kind, Signature, Clause).

axiom(reflexivity, _, [X=X]).
axiom(symmetry, _, [-(X=Y), Y=X]).
axiom(transitivity, _, [-(X=Y), -(Y=Z), X=Z]).
axiom(function_congruence, Signature, [-(X=Y), Before=After]) :-
    member(function(Name, Arity), Signature),
    differ_in_one_argument(Name, Arity, X, Y, Before, After).
axiom(predicate_congruence, Signature, [-(X=Y), -Before, After]) :-
    member(predicate(Name, Arity), Signature),
    Name \== (=),
    differ_in_one_argument(Name, Arity, X, Y, Before, After).

differ_in_one_argument(Name, Arity, X, Y, Before, After) :-
    length(Xs, Arity),
    nth1(Position, Xs, X, Others),
    nth1(Position, Ys, Y, Others),
    Before =.. [Name|Xs],
    After =.. [Name|Ys].

%!  distinctness_axioms(+Signature, -Clauses, -Complete) is det.
%
%   Clauses say that numbers and distinct objects differ. Complete is `false`
%   if they don't say all that is true of them. That is so past 100 of them,
%   where the pairs are left to congruence closure, and for pairs such as `1`
%   and `1.0`.

distinctness_axioms(Signature, Clauses, Complete) :-
    findall(Value-Name,
            ( member(function(Name, 0), Signature),
              distinct_value(Name, Value)
            ),
            Objects),
    length(Objects, Count),
    (   Count =< 100,
        memberchk(predicate(=, 2), Signature)
    ->  findall([-(A=B)],
                ( append(_, [Value-A|Later], Objects),
                  member(Other-B, Later),
                  Other \== Value
                ),
                Clauses)
    ;   Clauses = []
    ),
    pairs_keys(Objects, Values),
    sort(Values, Different),
    (   length(Different, Count),
        ( Count =< 100 ; \+ memberchk(predicate(=, 2), Signature) )
    ->  Complete = true
    ;   Complete = false
    ).

%!  resolve_equations(?Clause, -Rest) is det.
%
%   Destructive equality resolution: `X != t | C` says the same as C with t
%   for X. This binds such variables of Clause, and Rest is Clause without its
%   literals `t != t`. Definitions of the form `Y = f(X) <=> ...` then stop
%   matching every equation. Each binding can double a clause, so few are made.

resolve_equations(Clause, Rest) :-
    foldl(resolve_equation, Clause, 4, _),
    exclude(irreflexive, Clause, Rest).

resolve_equation(Literal, Allowed0, Allowed) :-
    (   Allowed0 > 0,
        Literal = -(Left=Right),
        ( var(Left) ; var(Right) ),
        unify_with_occurs_check(Left, Right)
    ->  Allowed is Allowed0-1
    ;   Allowed = Allowed0
    ).

irreflexive(-(Left=Right)) :-
    Left == Right.
