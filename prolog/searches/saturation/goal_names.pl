:- module(plcop_goal_names,
          [ goal_names/2,               % +Clauses, -Definitions
            unfold_names/2              % +Store, +Lemma
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, reverse/2]).
:- use_module(plcop(cache), [new_cache/1]).
:- use_module(plcop(lemmas), [lemma_derivation/3, revise_lemma/3]).
:- use_module(plcop(formula), [literal_atom/2]).

/** <module> Constants that name the ground terms of the conjecture

An equation `f(a, b) = 'Name1'` has the axioms applied to that term, and makes
each clause about it light. This is Twee's goal transformation (Smallbone).
Once there is a proof, the terms are put back, so the checker meets no name.
*/

most_names(40).

%!  goal_names(+Clauses, -Definitions) is det.
%
%   Clauses are pairs Role-Literals. A definition is Term=Name, and the arguments
%   of its Term are constants or earlier names.

goal_names(Clauses, Definitions) :-
    findall(Atom,
            ( member(goal-Literals, Clauses), member(Each, Literals), literal_atom(Each, Atom) ),
            Atoms),
    foldl(name_arguments, Atoms, _, [], Backwards),
    reverse(Backwards, Definitions).

name_arguments(Term, Flat, Known0, Known) :-
    Term =.. [Symbol|Arguments],
    foldl(name_term, Arguments, Names, Known0, Known),
    Flat =.. [Symbol|Names].

name_term(Term, Name, Known0, Known) :-
    (   compound(Term)
    ->  name_arguments(Term, Flat, Known0, Known1),
        name_flat(Flat, Name, Known1, Known)
    ;   Name-Known = Term-Known0
    ).

name_flat(Flat, Name, Known0, Known) :-
    Flat =.. [_|Arguments],
    length(Known0, Count),
    most_names(Most),
    (   \+ maplist(atom, Arguments)
    ->  Name-Known = Flat-Known0
    ;   memberchk(Flat=Name, Known0)
    ->  Known = Known0
    ;   Count < Most
    ->  atom_concat('Name', Count, Name),       % no symbol starts with a capital
        Known = [Flat=Name|Known0]
    ;   Name-Known = Flat-Known0
    ).

%!  unfold_names(+Store, +Lemma) is det.
%
%   Replace each name by its term, in Lemma and all that it follows from.

unfold_names(Store, Lemma) :-
    ( Store:named(_, _) -> new_cache(Done), unfold_lemma(Store, Done, Lemma) ; true ).

unfold_lemma(Store, Done, Lemma) :-
    (   trie_insert(Done, Lemma)
    ->  lemma_derivation(Lemma, Named, Reasons),
        forall(member(lemma(Parent, _), Reasons), unfold_lemma(Store, Done, Parent)),
        maplist(unfolded(Store), Named, Frozen),
        convlist(unfolded_reason(Store), Reasons, Needed),
        revise_lemma(Lemma, Frozen, Needed)
    ;   true
    ).

unfolded_reason(Store, Reason, Unfolded) :-
    \+ ( Reason = lemma(Parent, _), lemma_derivation(Parent, [Same=Same], _) ),
    unfolded(Store, Reason, Unfolded).

unfolded(Store, Term, Unfolded) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, Symbol, Arguments),
        maplist(unfolded(Store), Arguments, Terms),
        compound_name_arguments(Unfolded, Symbol, Terms)
    ;   atom(Term),
        Store:named(Term, Flat)
    ->  unfolded(Store, Flat, Unfolded)
    ;   Unfolded = Term
    ).
