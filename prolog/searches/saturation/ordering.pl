:- module(plcop_ordering,
          [ compare_terms/4,            % +Store, +Left, +Right, -Order
            greater/3,                  % +Store, +Left, +Right
            compare_literals/4          % +Store, +Left, +Right, -Order
          ]).
:- use_module('../../tptp/formula', [literal_atom/2]).
:- set_prolog_flag(optimise, true).

/** <module> The Knuth-Bendix ordering, on frozen terms

s > t if no variable occurs more often in t than in s, and s is larger, or as
large with a greater symbol, or with the same symbol and greater arguments,
from the left. Then each instance of s is greater than that of t.
*/

%!  compare_terms(+Store, +Left, +Right, -Order) is det.
%
%   Order is `<`, `=`, `>`, or `?` if it depends on the variables.

compare_terms(Store, Left, Right, Order) :-
    (   Left == Right
    ->  Order = (=)
    ;   measure(Store, Left, LeftSize, LeftVariables),
        measure(Store, Right, RightSize, RightVariables),
        compare(BySize, LeftSize, RightSize),
        (   BySize == (=)
        ->  tie(Store, Left, Right, Leaning)
        ;   Leaning = BySize
        ),
        (   Leaning == (>),
            among(RightVariables, LeftVariables)
        ->  Order = (>)
        ;   Leaning == (<),
            among(LeftVariables, RightVariables)
        ->  Order = (<)
        ;   Order = (?)
        )
    ).

%!  greater(+Store, +Left, +Right) is semidet.

greater(Store, Left, Right) :-
    compare_terms(Store, Left, Right, Order),
    Order == (>).

measure(Store, Term, Size, Variables) :-
    (   integer(Term)
    ->  Size = 1,
        Variables = [Term]
    ;   Store:measure(Term, 0, Size, Variables, [])
    ).

tie(Store, Left, Right, Order) :-
    (   integer(Right)
    ->  Order = (>)
    ;   integer(Left)
    ->  Order = (<)
    ;   Store:precedence(Left, LeftRank),
        Store:precedence(Right, RightRank),
        (   LeftRank =:= RightRank
        ->  first_difference(1, Left, Right, A, B),
            compare_terms(Store, A, B, Order)
        ;   compare(Order, LeftRank, RightRank)
        )
    ).

first_difference(Index, Left, Right, A, B) :-
    arg(Index, Left, A0),
    arg(Index, Right, B0),
    (   A0 == B0
    ->  Next is Index+1,
        first_difference(Next, Left, Right, A, B)
    ;   A = A0,
        B = B0
    ).

among([], _) :-
    !.
among(Few, Many) :-
    msort(Few, Some),
    msort(Many, All),
    sorted_among(Some, All).

sorted_among([], _).
sorted_among([Number|Numbers], [Other|Others]) :-
    (   Number =:= Other
    ->  sorted_among(Numbers, Others)
    ;   Number > Other,
        sorted_among([Number|Numbers], Others)
    ).

%!  compare_literals(+Store, +Left, +Right, -Order) is det.
%
%   An equation is less than any other atom, and less than another equation
%   if one side of that is greater than both of its own.

compare_literals(Store, Left, Right, Order) :-
    literal_atom(Left, A),
    literal_atom(Right, B),
    (   A = (_=_),
        B = (_=_)
    ->  (   dominates(Store, A, B)
        ->  Order = (>)
        ;   dominates(Store, B, A)
        ->  Order = (<)
        ;   Order = (?)
        )
    ;   A = (_=_)
    ->  Order = (<)
    ;   B = (_=_)
    ->  Order = (>)
    ;   compare_terms(Store, A, B, Order)
    ).

dominates(Store, Left=Right, S=T) :-
    ( Side = Left ; Side = Right ),
    greater(Store, Side, S),
    greater(Store, Side, T),
    !.
