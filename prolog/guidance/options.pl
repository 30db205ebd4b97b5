:- module(plcop_options,
          [ rank_options/3              % +Chooser, +Options, -Items
          ]).
:- use_module(library(apply), [foldl/5, include/3, maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/work', [spend/1]).
:- use_module('../calculus/state', [state_history/2]).
:- use_module('../clauses/cache', [cache/2, count_of/3, count_up/2]).
:- use_module('../clauses/matrix', [own_clause_count/1, small_term/1]).
:- use_module(choices,
              [ by_score/5, chooser_active/1, chooser_columns/2, chooser_dimension/2,
                chooser_features/2, chooser_scores/1, note_options/4, note_taken/3,
                register_walks/3
              ]).
:- use_module(features/numbers, [numbers/3]).
:- use_module(features/own, [with_own/4]).
:- use_module(features/roles, [matrix_roles/2, profile/4]).

/** <module> A learned choice in one call, for a search that describes its options by name
*/

%!  rank_options(+Chooser, +Options, -Items) is det.
%
%   An option is option(Item, Use, Literals, Named). Items are those of the
%   Options, the best first if there is a model, and else as they stand. Named
%   gives numbers as Column=Number, and the term walks are those of Literals.
%
%   An option is taught as good if a proof has its Use: state(State) of a
%   tableau, clause(Id), instance(Id, Bindings), lemma(Id) or formula(Name).

rank_options(Chooser, Options, Items) :-
    must_be(list, Options),
    maplist(item, Options, Given),
    (   Options = [_, _|_],
        chooser_active(Chooser)
    ->  cache(rankings, Counts),
        count_up(Counts, calls),
        count_of(Counts, calls, Group),
        chooser_dimension(Chooser, Dimension),
        matrix_roles(Dimension, Roles),
        foldl(row(Chooser, Roles, Group), Options, Rows, 1, _),
        problem_size(Counts, Clauses),
        numbers(problem, [only, formulas=Clauses], Numbers),
        note_options(Chooser, Group, []-Numbers, Rows),
        (   chooser_scores(Chooser)
        ->  length(Rows, Count),
            option_work(Each),
            Units is Each*Count,
            spend(Units),
            by_score(Chooser, []-Numbers, Rows, Given, Items)
        ;   Items = Given
        )
    ;   Items = Given
    ).

%   The work of describing and scoring one option, as timed for instances.
option_work(30).

item(Option, Item) :-
    (   subsumes_term(option(_, _, _, _), Option)
    ->  arg(1, Option, Item)
    ;   misuse('gave an option that is no option(Item, Use, Literals, Named)', [])
    ).

problem_size(Counts, Clauses) :-
    (   trie_lookup(Counts, clauses, Clauses)
    ->  true
    ;   own_clause_count(Clauses),
        trie_insert(Counts, clauses, Clauses)
    ).

row(Chooser, Roles, Group, option(_, Use, Literals, Named), Group/Place-(Handle-Numbers),
    Place, Next) :-
    Next is Place+1,
    must_be(list, Literals),
    include(small_term, Literals, Small),
    profile(Roles, Small, Walks, _),
    register_walks(Chooser, Walks, Handle),
    chooser_columns(Chooser, Columns),
    must_be(list, Named),
    forall(member(Pair, Named), vet(Columns, Pair)),
    maplist(number_in(Named), Columns, Stated),
    chooser_features(Chooser, Features),
    with_own(Features, Small, Stated, Numbers),
    noted(Use, Noted),
    note_taken(Chooser, Group/Place, Noted).

vet(Columns, Pair) :-
    (   Pair = (Name=Number),
        memberchk(Name, Columns)
    ->  (   integer(Number),
            between(0, 1 000 000 000, Number)
        ->  true
        ;   misuse('gave ~q, not a whole number from 0 to 10^9', [Pair])
        )
    ;   misuse('gave ~q, whose column is none of ~q', [Pair, Columns])
    ).

misuse(Format, Arguments) :-
    throw(error(misuse(Format, Arguments), _)).

number_in(Named, Column, Number) :-
    ( memberchk(Column=Given, Named) -> Number = Given ; Number = 0 ).

noted(Use, Noted) :-
    (   subsumes_term(state(_), Use),
        arg(1, Use, State),
        state_history(State, History),
        is_list(History)
    ->  Noted = history(History)
    ;   ground(Use),
        (   memberchk(Use, [clause(Id), instance(Id, _), lemma(Id)]),
            integer(Id)
        ;   Use = formula(_)
        )
    ->  Noted = Use
    ;   misuse('gave an option whose use is no state(State), clause(Id), ground \c
                instance(Id, Bindings) or formula(Name)', [])
    ).
