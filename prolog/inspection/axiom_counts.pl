:- module(plcop_axiom_counts,
          [ axiom_counts/3              % +Record, -Unit, -Counts
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2, sum_list/2]).
:- use_module(library(ordsets), [ord_union/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../clauses/cache', [new_cache/1]).
:- use_module('../clauses/lemmas', [lemma_derivation/3]).
:- use_module('../clauses/matrix', [clause_in_use/1, clause_origin/2, matrix_clause/3]).
:- use_module(state_text, [clause_source/2]).

/** <module> How much a search has made from each axiom
*/

%!  axiom_counts(+Record, -Unit, -Counts) is semidet.
%
%   Counts has [Source, Count] for each axiom that the search has used, and for the conjecture.
%   The Unit is `instances`, or `clauses` for the given clauses whose derivation has the axiom.
%   Fails if the search has recorded neither.

axiom_counts(Record, Unit, Counts) :-
    (   trie_gen(Record, bred(_), _)
    ->  Unit = instances,
        findall(Source-Count, ( instances(Record, Id, Count), clause_source(Id, Source) ), Pairs)
    ;   trie_lookup(Record, given, _)
    ->  Unit = clauses,
        new_cache(Known),
        findall(Source-1,
                (   trie_gen(Record, given(_), Lemma),
                    \+ lemma_derivation(Lemma, _, [instance(_, _)]),
                    lemma_sources(Known, Lemma, Sources),
                    member(Source, Sources)
                ),
                Pairs)
    ),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    findall([Source, Sum], ( member(Source-Own, Groups), sum_list(Own, Sum) ), Counts).

%   A ground clause is its own instance, and is there from the start.

instances(Record, Id, Count) :-
    trie_gen(Record, bred(Id), Count).
instances(_, Id, 1) :-
    clause_origin(Id, from(_, _, _)),
    clause_in_use(Id),
    matrix_clause(Id, Literals, _),
    ground(Literals).

lemma_sources(Known, Lemma, Sources) :-
    (   trie_lookup(Known, Lemma, Found)
    ->  Sources = Found
    ;   lemma_derivation(Lemma, _, Reasons),
        foldl(add_sources(Known), Reasons, [], Sources),
        trie_insert(Known, Lemma, Sources)
    ).

add_sources(Known, Reason, Before, After) :-
    (   Reason = lemma(Lemma, _)
    ->  lemma_sources(Known, Lemma, Own)
    ;   ( Reason = instance(Id, _) ; Reason = given(Id, _) )
    ->  (   clause_origin(Id, lemma(Lemma))
        ->  lemma_sources(Known, Lemma, Own)
        ;   clause_source(Id, Source),
            Own = [Source]
        )
    ;   Own = []
    ),
    ord_union(Before, Own, After).
