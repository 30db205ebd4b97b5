:- module(plcop_kinds,
          [ problem_kind/1,             % -Kind
            special_kind/2              % +Kind, -Special
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../tptp/formula', [clause_symbol/2]).
:- use_module(matrix,
              [ clause_origin/2, matrix_arithmetic/0, matrix_clause/3, matrix_ranked/0,
                own_clause_count/1
              ]).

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

%!  special_kind(+Kind, -Special) is nondet.
%
%   A problem of that Kind also has `arithmetic`, is a large `slice` of a library,
%   or is `algebraic`: half of its clauses are unit equations, but not all.

special_kind(_, arithmetic) :-
    matrix_arithmetic.
special_kind(large, slice) :-
    matrix_ranked.
special_kind(Kind, algebraic) :-
    \+ memberchk(Kind, [equational, function_free, large]),
    \+ matrix_ranked,
    aggregate_all(count, ( own_clause([Left=Right]), \+ ground(Left=Right) ), Equations),
    aggregate_all(count, own_clause(_), All),
    2*Equations >= All.

own_clause(Literals) :-
    clause_origin(Id, from(_, _, _)),
    matrix_clause(Id, Literals, _).
