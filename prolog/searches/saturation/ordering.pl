:- encoding(utf8).
:- module(plcop_ordering,
          [ compare_terms/4,            % +Store, +Left, +Right, -Order
            greater/3,                  % +Store, +Left, +Right
            compare_literals/4          % +Store, +Left, +Right, -Order
          ]).
:- use_module(plcop(formula), [literal_atom/2]).
:- set_prolog_flag(optimise, true).

/** <module> Two orderings on frozen terms

In the Knuth-Bendix ordering, s > t if no variable occurs more often in t than
in s, and s is larger, or as large with a greater symbol, or with the same symbol
and greater arguments, from the left.

In the lexicographic path ordering, s > t if an argument of s is at least t. Or
else s is greater than each argument of t, and has a greater symbol, or the same
and greater arguments, from the left. It can multiply a product out.

In both, each instance of s is then greater than that of t. Negative integers are
variables of which it is given that the greater number has the greater term.
*/

%!  compare_terms(+Store, +Left, +Right, -Order) is det.
%
%   Order is `<`, `=`, `>`, or `?` if it depends on the variables.

compare_terms(Store, Left, Right, Order) :-
    (   Left == Right
    ->  Order = (=)
    ;   integer(Left),
        integer(Right)
    ->  ( Left < 0 -> compare(Order, Left, Right) ; Order = (?) )
    ;   Store:path_ordering
    ->  (   above(Left, Right, Store)
        ->  Order = (>)
        ;   above(Right, Left, Store)
        ->  Order = (<)
        ;   Order = (?)
        )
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
    (   Store:path_ordering
    ->  above(Left, Right, Store)
    ;   compare_terms(Store, Left, Right, Order),
        Order == (>)
    ).

%   The cases are in the order of Löchner, in which no pair is compared twice.

above(Left, Right, Store) :-
    (   integer(Right)
    ->  Left \== Right,
        has_variable(Left, Right)
    ;   \+ integer(Left),
        Store:precedence(Left, LeftRank),
        Store:precedence(Right, RightRank),
        (   LeftRank > RightRank
        ->  above_arguments(1, Right, Left, Store)
        ;   LeftRank < RightRank
        ->  argument_reaches(1, Left, Right, Store)
        ;   compound(Left),
            first_difference(1, Left, Right, Index, A, B),
            Next is Index+1,
            (   above(A, B, Store)
            ->  above_arguments(Next, Right, Left, Store)
            ;   argument_reaches(Next, Left, Right, Store)
            )
        )
    ).

has_variable(Term, Variable) :-
    (   integer(Term)
    ->  ( Variable < 0 -> Term >= Variable ; Term =:= Variable )
    ;   compound(Term),
        arg(_, Term, Argument),
        has_variable(Argument, Variable)
    ->  true
    ).

above_arguments(Index, Term, Left, Store) :-
    (   compound(Term),
        arg(Index, Term, Argument)
    ->  above(Left, Argument, Store),
        Next is Index+1,
        above_arguments(Next, Term, Left, Store)
    ;   true
    ).

argument_reaches(Index, Term, Right, Store) :-
    compound(Term),
    arg(Index, Term, Argument),
    (   ( Argument == Right ; above(Argument, Right, Store) )
    ->  true
    ;   Next is Index+1,
        argument_reaches(Next, Term, Right, Store)
    ).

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
        ->  first_difference(1, Left, Right, _, A, B),
            compare_terms(Store, A, B, Order)
        ;   compare(Order, LeftRank, RightRank)
        )
    ).

first_difference(Index, Left, Right, Place, A, B) :-
    arg(Index, Left, A0),
    arg(Index, Right, B0),
    (   A0 == B0
    ->  Next is Index+1,
        first_difference(Next, Left, Right, Place, A, B)
    ;   Place = Index,
        A = A0,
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
    (   ( Number < 0 -> Number =< Other ; Number =:= Other )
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
