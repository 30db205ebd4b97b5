:- module(plcop_selection,
          [ eligible_literals/4         % +Selection, +Store, +Pairs, -Eligible
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [exclude/3, include/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [map_list_to_pairs/3]).
:- use_module(plcop(formula), [literal_atom/2]).
:- use_module(plcop(tptp/numbers), [operation/4]).
:- use_module(ordering, [compare_literals/4]).
:- set_prolog_flag(optimise, true).

/** <module> The literals of a clause that take part in inferences

No proof is lost by taking one negative literal, or else all the maximal ones.
The selections are

  - `negative`: the best negative literal, if there is one;
  - `maximal`: the same if the best literal is negative or one is maximal;
  - `fewest`: of those choices, the one with the fewest active partners;
  - `best`: the best literal alone, whatever its sign, which is incomplete.

An inequality of numbers waits, since it can be evaluated once the others have bound it.
*/

%!  eligible_literals(+Selection, +Store, +Pairs, -Eligible) is det.
%
%   Pairs are Frozen-Literal for each literal, and Eligible some of them.

eligible_literals(_, _, [Only], [Only]) :-
    !.
eligible_literals(Selection, Store, Pairs, Eligible) :-
    Store:arithmetic,
    exclude(is_bound, Pairs, Others),
    Others \== [],
    Others \== Pairs,
    !,
    eligible_literals(Selection, Store, Others, Eligible).
eligible_literals(all, _, Pairs, Pairs).
eligible_literals(negative, Store, Pairs, Eligible) :-
    include(negative, Pairs, Negative),
    (   least(quality(Store), Negative, Best)
    ->  Eligible = [Best]
    ;   maximal(Store, Pairs, Eligible)
    ).
eligible_literals(maximal, Store, Pairs, Eligible) :-
    least(quality(Store), Pairs, Best),
    (   negative(Best)
    ->  Eligible = [Best]
    ;   maximal(Store, Pairs, Maximal),
        include(negative, Maximal, Negative),
        (   least(quality(Store), Negative, Other)
        ->  Eligible = [Other]
        ;   Eligible = Maximal
        )
    ).
eligible_literals(fewest, Store, Pairs, Eligible) :-
    maximal(Store, Pairs, Maximal),
    include(negative, Pairs, Negative),
    (   Maximal = [Only],
        \+ negative(Only)
    ->  Choices = [Only|Negative]
    ;   Choices = Negative
    ),
    (   least(partners(Store), Choices, Best)
    ->  Eligible = [Best]
    ;   Eligible = Maximal
    ).
eligible_literals(best, Store, Pairs, [Best]) :-
    least(quality(Store), Pairs, Best).

negative(-_ - _).

is_bound(Frozen-_) :-
    literal_atom(Frozen, Atom),
    functor(Atom, Name, _),
    operation(Name, _, less, _).

:- meta_predicate least(2, +, -).

least(Key, Pairs, Best) :-
    map_list_to_pairs(Key, Pairs, Keyed),
    keysort(Keyed, [_-Best|_]).

%   A large literal with few variables unifies with little.

quality(Store, Frozen-Literal, Key) :-
    literal_atom(Frozen, Atom),
    Store:measure(Atom, 0, Size, Variables, []),
    length(Variables, Count),
    ( Literal = -_ -> Sign = 0 ; Sign = 1 ),
    ( Atom = (_=_) -> Kind is 4*Sign+1 ; Kind = 0 ),
    Key is 2*Count-4*Size+4*Kind+Sign.

partners(Store, Pair, Count-Quality) :-
    Pair = _-Literal,
    aggregate_all(count, partner(Literal, Store), Count),
    quality(Store, Pair, Quality).

partner(-Atom, Store) :-
    Store:positive(Atom, _).
partner(Atom, Store) :-
    Store:negative(Atom, _).
partner(Left=Right, Store) :-
    ( Store:into(Left, _) ; Store:into(Right, _) ).
partner(Literal, Store) :-
    literal_atom(Literal, Atom),
    compound(Atom),
    arg(_, Atom, Argument),
    nonvar(Argument),
    Store:from(Argument, _).

maximal(Store, Pairs, Maximal) :-
    exclude(dominated(Store, Pairs), Pairs, Maximal).

dominated(Store, Pairs, Frozen-_) :-
    member(Other-_, Pairs),
    Other \== Frozen,
    compare_literals(Store, Other, Frozen, Order),
    Order == (>),
    !.
