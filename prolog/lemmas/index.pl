:- module(plcop_index,
          [ add_indexed/4,              % +Store, +Inputs, +Clause, -Reference
            erase_indexed/2             % +Store, +Reference
          ]).
:- use_module(library(lists), [append/3]).
:- use_module('../clauses/cache', [new_cache/1]).
:- set_prolog_flag(optimise, true).

/** <module> Dynamic predicates with a discrimination tree behind them

Prolog's indexing stops at the first variable, so finding the patterns that
match a term takes linear time. A compiled trie is a perfect discrimination
tree, but is compiled anew after each change. So a predicate's newest clauses
stay ordinary ones, and now and then move into a trie, behind one clause.
*/

%!  add_indexed(+Store, +Inputs, +Clause, -Reference) is det.
%
%   As assertz/2. The first so many arguments, the Inputs, go into the tree.

add_indexed(Store, Inputs, Clause, Reference) :-
    assertz(Store:Clause, Reference),
    ( Clause = (Head :- _) -> true ; Head = Clause ),
    functor(Head, Name, Arity),
    (   retract(Store:index(Name, Trie, Moved, Recent))
    ->  true
    ;   Trie-Moved-Recent = none-0-[]
    ),
    length(Recent, Count),
    (   Count < 32+Moved//32
    ->  assertz(Store:index(Name, Trie, Moved, [Reference|Recent]))
    ;   ( Trie == none -> new_index(Store, Name/Arity, Inputs, Used) ; Used = Trie ),
        move(Recent, Store, Inputs, Used, Moved, Total),
        assertz(Store:index(Name, Used, Total, [Reference]))
    ).

new_index(Store, Name/Arity, Inputs, Trie) :-
    ( Store:keys(_) -> true ; assertz(Store:keys(0)) ),
    new_cache(Trie),
    functor(Head, Name, Arity),
    pattern(Head, Inputs, Pattern),
    % The keys are sorted, as a trie's order depends on the addresses of atoms.
    asserta(Store:(Head :- \+ \+ trie_gen_compiled(Trie, Pattern-_),
                           findall(Found, trie_gen_compiled(Trie, Pattern-Found), Keys),
                           msort(Keys, Sorted),
                           lists:member(Key, Sorted),
                           moved(Key, Head))).

pattern(Head, Inputs, Pattern) :-
    Head =.. [_|Arguments],
    length(First, Inputs),
    append(First, _, Arguments),
    Pattern =.. [inputs|First].

move([], _, _, _, Total, Total).
move([Reference|Older], Store, Inputs, Trie, Moved0, Moved) :-
    move(Older, Store, Inputs, Trie, Moved0, Before),
    (   \+ clause_property(Reference, erased),
        clause(Store:Head, Body, Reference)
    ->  Moved is Before+1,
        retract(Store:keys(Key)),
        Next is Key+1,
        assertz(Store:keys(Next)),
        pattern(Head, Inputs, Pattern),
        trie_insert(Trie, Pattern-Key),
        assertz(Store:(moved(Key, Head) :- Body), New),
        assertz(Store:moved_to(Reference, New)),
        erase(Reference)
    ;   Moved = Before
    ).

%!  erase_indexed(+Store, +Reference) is det.

erase_indexed(Store, Reference) :-
    (   retract(Store:moved_to(Reference, New))
    ->  erase(New)
    ;   erase(Reference)
    ).
