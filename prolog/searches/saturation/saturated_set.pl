:- module(plcop_saturated_set,
          [ saturated_set/2             % +Store, -Set
          ]).
:- use_module(library(apply), [convlist/3]).
:- use_module(library(lists), [last/2, nth1/3]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(plcop(formula), [clause_symbol/2]).

/** <module> What leancheck needs to know of a saturation that has run out
*/

%!  saturated_set(+Store, -Set) is det.
%
%   Set is saturated_set(Clauses, Ordering, Precedence, Weightless). Each of the Clauses is
%   Frozen-Selected, with the positions of its selected literals. The other two list
%   function(Name, Arity) and predicate(Name, Arity), the Precedence from the least.

saturated_set(Store, saturated_set(Clauses, Ordering, Precedence, Weightless)) :-
    findall(Frozen-Selected, ( Store:active(Id, Frozen), selected(Store, Id, Frozen, Selected) ),
            Clauses),
    ( Store:path_ordering -> Ordering = lpo ; Ordering = kbo ),
    findall(Symbol, ( member(Frozen-_, Clauses), clause_symbol(Frozen, Symbol) ), Repeated),
    sort(Repeated, Symbols),
    convlist(ranked(Store), Symbols, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Precedence),
    findall(function(Name, 1),
            ( Ordering == kbo,
              last(Precedence, function(Name, 1)),
              Term =.. [Name, 1],
              Store:measure(Term, 0, 1, _, [])
            ),
            Weightless).

%   A clause whose one eligible literal is negative has selected it. Any other works on
%   its maximal literals.

selected(Store, Id, Frozen, Selected) :-
    Store:keys_of(Id, Keys),
    findall(Position, member(local(Id, Position), Keys), Eligible),
    (   Eligible = [Only],
        nth1(Only, Frozen, -_)
    ->  Selected = Eligible
    ;   Selected = []
    ).

ranked(Store, Symbol, Rank-Symbol) :-
    Symbol =.. [_, Name, Arity],
    atom(Name),
    Name \== (=),
    functor(Term, Name, Arity),
    Store:precedence(Term, Rank).
