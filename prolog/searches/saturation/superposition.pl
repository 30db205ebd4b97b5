:- module(plcop_superposition,
          [ recipe/3,                   % +Store, +Key, -Recipe
            conclusion/4                % +Recipe, +Store, -Literals, -Reasons
          ]).
:- use_module(library(lists), [append/3, nth1/4]).
:- use_module(plcop(lemmas), [freeze_variables/1]).
:- use_module(plcop(matrix), [matrix_clause/3]).
:- use_module(ordering, [compare_terms/4]).
:- use_module(splitting, [free_literals/4]).
:- set_prolog_flag(optimise, true).

/** <module> The inferences of the superposition calculus

    A | C   ~A | D      l = r | C   L[l] | D      s != s | C
    --------------      --------------------      ----------
        C | D               L[r] | C | D              C

    A | A | C           l = r | l = t | C
    ---------           ------------------
      A | C             r != t | l = t | C

each under a most general unifier, on eligible literals, and with l not less
than r. A _recipe_ names one inference in a few integers.
*/

%!  recipe(+Store, +Key, -Recipe) is nondet.
%
%   Recipe may be an inference between the entry Key and an active clause.

recipe(Store, local(Id, Position), Recipe) :-
    !,
    free_literals(Store, Id, Literals, _),
    nth1(Position, Literals, Literal, Rest),
    (   Literal = -(_=_)
    ->  Recipe = reflect(Id, Position)
    ;   Literal \= -_,
        nth1(Other, Rest, Twin, _),
        (   Twin = (_=_)
        ->  between(1, 4, Sides),
            sides(Sides, Literal, Twin, Left, _, Same, _),
            \+ Left \= Same
        ;   \+ Literal \= Twin,
            Sides = 0
        ),
        Recipe = factor(Id, Position, Other, Sides)
    ).
recipe(Store, Key, Recipe) :-
    Store:entry(Key, Entry),
    partner(Entry, Store, Key, Recipe).

partner(literal(Literal, _, _), Store, Key, resolve(Positive, Negative)) :-
    (   Literal = -Atom
    ->  Negative = Key,
        Store:positive(Atom, Positive)
    ;   Positive = Key,
        Store:negative(Literal, Negative)
    ).
partner(from(Left, _, _, _, _), Store, Key, superpose(Key, Into)) :-
    Store:into(Left, Into).
partner(into(Subterm, _, _, _), Store, Key, superpose(From, Key)) :-
    Store:from(Subterm, From),
    From>>16 =\= Key>>16.                       % a clause meets itself once

%!  conclusion(+Recipe, +Store, -Literals, -Reasons) is semidet.
%
%   The Reasons are the premises, instantiated.

conclusion(input(Id), _, Literals, [Instance]) :-
    matrix_clause(Id, Literals, Instance).
conclusion(again(Id), Store, Literals, [Instance]) :-
    free_literals(Store, Id, Literals, Instance).
conclusion(resolve(Positive, Negative), Store, Literals, [First, Second]) :-
    Store:entry(Positive, literal(Atom, Some, First)),
    Store:entry(Negative, literal(-Atom, Others, Second)),
    acyclic_term(Atom),
    append(Some, Others, Literals).
conclusion(superpose(From, Into), Store, Literals, [First, Second]) :-
    Store:entry(From, from(Left, Right, Order, Some, First)),
    Store:entry(Into, into(Left, Right, Others, Second)),
    acyclic_term(Left),
    (   Order == (>)
    ->  true
    ;   may_be_greater(Store, Left, Right)
    ),
    append(Some, Others, Literals).
conclusion(reflect(Id, Position), Store, Literals, [Instance]) :-
    free_literals(Store, Id, Clause, Instance),
    nth1(Position, Clause, -(Left=Right), Literals),
    unify_with_occurs_check(Left, Right).
conclusion(factor(Id, Position, Other, Sides), Store, Literals, [Instance]) :-
    free_literals(Store, Id, Clause, Instance),
    nth1(Position, Clause, Literal, Rest),
    nth1(Other, Rest, Twin, _),
    (   Sides == 0
    ->  unify_with_occurs_check(Literal, Twin),
        Literals = Rest
    ;   sides(Sides, Literal, Twin, Left, Right, Same, Term),
        unify_with_occurs_check(Left, Same),
        may_be_greater(Store, Left, Right),
        Literals = [-(Right=Term)|Rest]
    ).

sides(1, L=R, S=T, L, R, S, T).
sides(2, L=R, T=S, L, R, S, T).
sides(3, R=L, S=T, L, R, S, T).
sides(4, R=L, T=S, L, R, S, T).

may_be_greater(Store, Left, Right) :-
    \+ ( freeze_variables(Left-Right),
         compare_terms(Store, Left, Right, Order),
         ( Order == (<) ; Order == (=) )
       ).
