:- module(plcop_seeds,
          [ seed_pool/2                 % +Pool, +Reach
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(plcop(sort_inference), [symbol_sort/3]).
:- use_module(plcop(pool), [add_generation/3]).
:- use_module(plcop(tptp/numbers), [number_term/3, numeric_type/1]).

/** <module> Constants and small numerals, for variables that no trigger binds
*/

most_numerals(24).                              % on either side of zero

%!  seed_pool(+Pool, +Reach) is det.
%
%   Pool has a constant of each sort that has one, and more numerals as the Reach grows.

seed_pool(Pool, Reach) :-
    findall(Sort-Name, ( symbol_sort(Name, 0, Sort), integer(Sort) ), Pairs),
    sort(1, @<, Pairs, Constants),
    forall(member(_-Constant, Constants), seed(Pool, 0, Constant)),
    most_numerals(Most),
    Last is max(1, min(Most, Reach//2-1)),
    forall(( numeric_type(Type),
             once(( symbol_sort(_, _, Type) ; Type == '$int' )),
             between(0, Last, Size),
             ( Value = Size ; Last > 1, Value is -Size ),
             number_term(Type, Value, Numeral)
           ),
           ( Generation is min(3, Size+1), seed(Pool, Generation, Numeral) )).

seed(Pool, Generation, Term) :-
    ignore(add_generation(Pool, Generation, equality([Term=Term]))).
