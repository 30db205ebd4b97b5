:- module(plcop_recording,
          [ new_record/1,               % -Record
            record_step/4,              % +Record, +From, +Action, -Node
            record_numbers/2,           % +Record, +Pairs
            record_proof/2,             % +Record, +Closed
            record_instances/4,         % +Record, +Pool, +Offered, +Taken
            record_scores/3,            % +Record, +Clauses, +Scores
            record_given/2,             % +Record, +Lemma
            clause_outline/2            % +Frozen, -Outline
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../base/journal', [journal_detailed/0]).
:- use_module('../clauses/cache', [cache/2, count_of/3, count_up/2, new_cache/1]).
:- use_module('../clauses/matrix', [whole_instance/2]).
:- use_module('../ground/pool', [node_instance/4]).

/** <module> What a search records while it is inspected

A Record is a trie, which inspection/ turns into words once the view has ended. Recording spends
no work, so it changes no search.

| key | value |
|---|---|
| `nodes` | their number; the root is node 0 |
| node(Number), child(Parent, Action) | Parent-Action, and the Number |
| steps(Number) | how often the search has made that node |
| numbers(Number) | the search's own list of Name=Value for it |
| `proof` | the node that is closed |
| bred(ClauseId) | the instances that were taken of it |
| `given`, given(Count) | the number of given clauses, and the lemma of each |
| `scored`, score(Count) | the number of clauses that the model has scored, and each score |
| offered(Step), taken(Step) | for a step of the known proof, its best Rank-Count, and `true` |
| like(Step, Frozen) | the score of a clause that has the step's outline |

The cache `known` has the steps to look out for; see inspection/known_steps.pl.
*/

most_nodes(1 000 000).                          % further steps count for the nearest node above

%!  new_record(-Record) is det.
%
%   Record is `none` unless the attempt is inspected.

new_record(Record) :-
    ( journal_detailed -> new_cache(Record) ; Record = none ).

%!  record_step(+Record, +From, +Action, -Node) is det.
%!  record_proof(+Record, +Closed) is det.
%
%   From and Closed are as from state_node/2.

record_step(Record, From, Action, Node) :-
    node_number(Record, From, Parent),
    child(Record, Parent, Action, Node),
    count_up(Record, steps(Node)).

record_proof(Record, Closed) :-
    node_number(Record, Closed, Node),
    trie_update(Record, proof, Node).

node_number(Record, Node, Number) :-
    (   Node = part(Part, Whole)
    ->  node_number(Record, Whole, Parent),
        child(Record, Parent, part(Part), Number)
    ;   Number = Node
    ).

child(Record, Parent, Action, Node) :-
    (   trie_lookup(Record, child(Parent, Action), Known)
    ->  Node = Known
    ;   count_of(Record, nodes, Count),
        most_nodes(Most),
        Count < Most
    ->  Node is Count+1,
        trie_update(Record, nodes, Node),
        trie_insert(Record, node(Node), Parent-Action),
        trie_insert(Record, child(Parent, Action), Node)
    ;   Node = Parent
    ).

%!  record_numbers(+Record, +Pairs) is det.
%
%   Pairs are Node-Numbers, and a node may have several. They replace all earlier ones.

record_numbers(Record, Pairs) :-
    findall(Node, trie_gen(Record, numbers(Node), _), Earlier),
    forall(member(Node, Earlier), trie_delete(Record, numbers(Node), _)),
    forall(( member(Node-Numbers, Pairs), node_number(Record, Node, Number) ),
           (   ( trie_lookup(Record, numbers(Number), Before) -> true ; Before = [] ),
               append(Before, Numbers, All),
               trie_update(Record, numbers(Number), All)
           )).

%!  record_instances(+Record, +Pool, +Offered, +Taken) is det.
%
%   Both list ClauseId-Nodes for the instances of one round, the best first.

record_instances(Record, Pool, Offered, Taken) :-
    forall(member(Id-_, Taken), count_up(Record, bred(Id))),
    cache(known, Known),
    length(Offered, Count),
    forall(( nth1(Rank, Offered, Match), known_instance(Known, Pool, Match, Step) ),
           (   trie_lookup(Record, offered(Step), Best-_),
               Best =< Rank
           ->  true
           ;   trie_update(Record, offered(Step), Rank-Count)
           )),
    forall(( member(Match, Taken), known_instance(Known, Pool, Match, Step) ),
           trie_update(Record, taken(Step), true)).

known_instance(Known, Pool, Id-Nodes, Step) :-
    trie_lookup(Known, clause(Id), _),
    node_instance(Pool, Id, Nodes, Instance),
    whole_instance(Instance, Literals),
    trie_lookup(Known, instance(Literals), Step).

%!  record_scores(+Record, +Clauses, +Scores) is det.
%!  record_given(+Record, +Lemma) is det.
%
%   For a given-clause loop. The Clauses are frozen, as in clauses/lemmas.pl.

record_scores(Record, Clauses, Scores) :-
    cache(known, Known),
    pairs_keys_values(Pairs, Clauses, Scores),
    forall(member(Frozen-Score, Pairs),
           (   append_entry(Record, scored, score, Score),
               clause_outline(Frozen, Outline),
               forall(trie_gen(Known, outline(Outline, Step), _),
                      trie_update(Record, like(Step, Frozen), Score))
           )).

record_given(Record, Lemma) :-
    append_entry(Record, given, given, Lemma).

append_entry(Record, Counter, Name, Value) :-
    count_up(Record, Counter),
    count_of(Record, Counter, Count),
    Key =.. [Name, Count],
    trie_insert(Record, Key, Value).

%!  clause_outline(+Frozen, -Outline) is det.
%
%   Clauses have one Outline if they differ only in their variables and in order.

clause_outline(Frozen, Outline) :-
    maplist(outline, Frozen, Literals),
    msort(Literals, Outline).

outline(Term, Outline) :-
    (   integer(Term)
    ->  Outline = 0
    ;   Term =.. [Symbol|Arguments],
        maplist(outline, Arguments, Below),
        ( Symbol == (=) -> msort(Below, Ordered) ; Ordered = Below ),
        Outline =.. [Symbol|Ordered]
    ).
