:- module(plcop_index,
          [ add_indexed/4,              % +Store, +Inputs, +Clause, -Reference
            erase_indexed/2             % +Store, +Reference
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/3]).
:- use_module(plcop(cache), [cache/2, new_cache/1]).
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
    cache(index_sizes(Store), Sizes),
    size(Sizes, moved(Name), Moved),
    size(Sizes, recent(Name), Count),
    (   Count < 32+Moved//32
    ->  More is Count+1
    ;   ( Store:tree(Name, Trie) -> true ; new_index(Store, Name/Arity, Inputs, Trie) ),
        findall(Recent, retract(Store:recent(Name, Recent)), References),
        foldl(move(Store, Name/Inputs, Trie), References, Moved, Total),
        trie_update(Sizes, moved(Name), Total),
        More = 1
    ),
    assertz(Store:recent(Name, Reference)),
    trie_update(Sizes, recent(Name), More).

%   Only integers are updated: trie_update/3 miscounts the atoms in a compound.

size(Sizes, Key, Size) :-
    ( trie_lookup(Sizes, Key, Known) -> Size = Known ; Size = 0 ).

new_index(Store, Name/Arity, Inputs, Trie) :-
    new_cache(Trie),
    assertz(Store:tree(Name, Trie)),
    functor(Head, Name, Arity),
    pattern(Head, Inputs, Pattern),
    % The keys are sorted, as a trie's order depends on the addresses of atoms.
    asserta(Store:(Head :- \+ \+ trie_gen_compiled(Trie, Pattern-_),
                           findall(Found, trie_gen_compiled(Trie, Pattern-Found), Keys),
                           msort(Keys, Sorted),
                           lists:member(Key, Sorted),
                           moved(Key, Name, Head))).

pattern(Head, Inputs, Pattern) :-
    Head =.. [_|Arguments],
    length(First, Inputs),
    append(First, _, Arguments),
    Pattern =.. [inputs|First].

move(Store, Name/Inputs, Trie, Reference, Before, After) :-
    (   \+ clause_property(Reference, erased),
        clause(Store:Head, Body, Reference)
    ->  After is Before+1,
        pattern(Head, Inputs, Pattern),
        trie_insert(Trie, Pattern-After),
        assertz(Store:(moved(After, Name, Head) :- Body), New),
        assertz(Store:moved_to(Reference, New)),
        erase(Reference)
    ;   After = Before
    ).

%!  erase_indexed(+Store, +Reference) is det.

erase_indexed(Store, Reference) :-
    (   retract(Store:moved_to(Reference, New))
    ->  erase(New)
    ;   erase(Reference)
    ).
