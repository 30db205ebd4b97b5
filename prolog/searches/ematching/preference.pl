:- module(plcop_preference,
          [ new_preference/3,           % +Environment, +Pool, -Preference
            take_preferred/5,           % +Preference, +Matcher, +Round, +Batch, -Count
            teach_preference/1          % +Preference
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [list_to_set/2, member/2]).
:- use_module(plcop(work), [spend/1]).
:- use_module(plcop(cache), [count_of/3, new_cache/1]).
:- use_module(plcop(matrix), [matrix_ranked/0, own_clause_count/1]).
:- use_module(plcop(pool), [node_instance/4, pool_size/2]).
:- use_module(plcop(choices),
              [by_score/5, chooser_notes/1, chooser_scores/1, note_options/4, note_taken/3]).
:- use_module(plcop(features/numbers), [numbers/3]).
:- use_module(plcop(matcher), [cheapest_matches/2, take_matches/4]).
:- use_module(plcop(environment), [environment_chooser/3, environment_record/2]).
:- use_module(plcop(recording), [record_instances/4]).
:- use_module(instance_rows, [count_instance/2, instance_describer/3, instance_option/3]).

/** <module> The model's say in which instances E-matching takes

The matcher keeps as many batches as the setting `screening` says, and the model scores them.
In a slice of a library, the costs know the premises' ranks and are as good as the scores, but
err differently. So there the best and the cheapest take turns.

For learning, the matches of each round go into a log. Most searches fail, so they are described
as options only once the pool is refuted.
*/

most_logged(25 000).                            % matches

%!  new_preference(+Environment, +Pool, -Preference) is det.

new_preference(Environment, Pool, Preference) :-
    Preference = preference(Chooser, Pool, Clauses, Describer, Log, Record),
    environment_chooser(Environment, instances, Chooser),
    environment_record(Environment, Record),
    own_clause_count(Clauses),
    ( chooser_scores(Chooser) -> instance_describer(Chooser, Pool, Describer) ; Describer = none ),
    ( chooser_notes(Chooser) -> new_cache(Log) ; Log = none ).

%!  take_preferred(+Preference, +Matcher, +Round, +Batch, -Count) is det.
%
%   The pool gets Count of the Matcher's matches, at most a Batch.

take_preferred(Preference, Matcher, Round, Batch, Count) :-
    Preference = preference(Chooser, Pool, Clauses, Describer, Log, Record),
    (   Describer == none,
        Record == none,
        \+ has_room(Log)
    ->  take_matches(Matcher, cheapest, Batch, Taken)
    ;   cheapest_matches(Matcher, Matches),
        pool_size(Pool, Size),
        numbers(problem, [only, formulas=Clauses, round=Round, pool=Size], Numbers),
        Situation = []-Numbers,
        order(Chooser, Describer, Situation, Matches, Order),
        take_matches(Matcher, Order, Batch, Taken),
        forall(( Describer \== none, taken(Matches, Taken, Match) ),
               count_instance(Describer, Match)),
        log(Log, Round, round(Situation, Matches, Taken)),
        record_round(Record, Pool, Matches, Order, Taken)
    ),
    length(Taken, Count).

order(_, none, _, _, cheapest) :-
    !.
order(Chooser, Describer, Situation, Matches, Order) :-
    maplist(instance_option(Describer), Matches, Options),
    length(Options, Count),
    Units is 100+18*Count,
    spend(Units),
    Last is Count-1,
    findall(Place, between(0, Last, Place), Cheapest),
    by_score(Chooser, Situation, Options, Cheapest, Best),
    ( matrix_ranked -> by_turns(Best, Cheapest, Order) ; Order = Best ).

by_turns([], [], []).
by_turns([A|As], [B|Bs], [A, B|More]) :-
    by_turns(As, Bs, More).

taken(Matches, Taken, Match) :-
    Table =.. [matches|Matches],
    member(Place, Taken),
    Index is Place+1,
    arg(Index, Table, Match).

record_round(none, _, _, _, _) :-
    !.
record_round(Record, Pool, Matches, Order, Taken) :-
    (   Order == cheapest
    ->  Offered = Matches
    ;   list_to_set(Order, Places),
        findall(Match, taken(Matches, Places, Match), Offered)
    ),
    findall(Match, taken(Matches, Taken, Match), Chosen),
    maplist(maplist(match_key), [Offered, Chosen], [OfferedKeys, ChosenKeys]),
    record_instances(Record, Pool, OfferedKeys, ChosenKeys).

match_key(Match, Id-Nodes) :-
    arg(1, Match, Id),
    arg(2, Match, Nodes).

has_room(Log) :-
    Log \== none,
    count_of(Log, matches, Count),
    most_logged(Most),
    Count < Most.

log(Log, Round, Entry) :-
    (   has_room(Log)
    ->  trie_insert(Log, Round, Entry),
        arg(2, Entry, Matches),
        length(Matches, New),
        count_of(Log, matches, Before),
        Count is Before+New,
        trie_update(Log, matches, Count)
    ;   true
    ).

%!  teach_preference(+Preference) is det.
%
%   Note the options of the rounds in the log, and those that were taken.

teach_preference(preference(Chooser, Pool, _, _, Log, _)) :-
    (   Log == none
    ->  true
    ;   instance_describer(Chooser, Pool, Describer),
        forall(logged(Log, 1, Round, Entry), teach(Chooser, Pool, Describer, Round, Entry))
    ).

logged(Log, First, Round, Entry) :-
    trie_lookup(Log, First, Found),
    (   Round-Entry = First-Found
    ;   Next is First+1,
        logged(Log, Next, Round, Entry)
    ).

teach(Chooser, Pool, Describer, Round, round(Situation, Matches, Taken)) :-
    maplist(instance_option(Describer), Matches, Options),
    note_options(Chooser, Round, Situation, Options),
    forall(taken(Matches, Taken, Match),
           (   count_instance(Describer, Match),
               match_key(Match, Id-Nodes),
               node_instance(Pool, Id, Nodes, Instance),
               note_taken(Chooser, Id-Nodes, Instance)
           )).
