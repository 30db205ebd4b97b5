:- module(plcop_kinds,
          [ problem_kind/1              % -Kind
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../tptp/formula', [clause_symbol/2]).
:- use_module(matrix, [clause_origin/2, matrix_clause/3, own_clause_count/1]).

/** <module> The kind of the problem at hand, by which strategies are chosen
*/

%!  problem_kind(-Kind) is det.
%
%   Kind is the first of these that fits: `equational`, with only unit
%   equations; `function_free`; `large`, with over 400 clauses; `horn`;
%   `no_equality`; `general`.

problem_kind(Kind) :-
    kind(Kind),
    !.

kind(equational) :-
    forall(own_clause(Literals), ( Literals = [_=_] ; Literals = [-(_=_)] )).
kind(function_free) :-
    \+ ( own_clause(Literals), clause_symbol(Literals, function(_, Arity)), Arity > 0 ).
kind(large) :-
    own_clause_count(Count),
    Count > 400.
kind(horn) :-
    \+ ( own_clause(Literals),
         append(_, [One|Later], Literals), One \= -_,
         member(Another, Later), Another \= -_
       ).
kind(no_equality) :-
    \+ clause_origin(_, equality(_)).
kind(general).

own_clause(Literals) :-
    clause_origin(Id, from(_, _, _)),
    matrix_clause(Id, Literals, _).
