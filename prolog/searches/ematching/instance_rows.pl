:- module(plcop_instance_rows,
          [ instance_describer/3,       % +Chooser, +Pool, -Describer
            instance_option/3,          % +Describer, +Match, -Option
            count_instance/2            % +Describer, +Match
          ]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(plcop(cache), [count_of/3, count_up/2, new_cache/1]).
:- use_module(plcop(matrix), [clause_level/2, clause_rank/2, matrix_clause/3, small_term/1]).
:- use_module(plcop(pool), [node_term/3]).
:- use_module(plcop(choices), [chooser_dimension/2, chooser_features/2, register_walks/3]).
:- use_module(plcop(features/numbers), [numbers/3, numbers_expansion/2]).
:- use_module(plcop(own), [with_own/4]).
:- use_module(plcop(features/roles),
              [head_hash/3, matrix_roles/2, profile/4, shared_walks/5, symbols_above/4]).
:- set_prolog_flag(optimise, true).

/** <module> Features of the instances that matching finds

They tell of the clause, of the terms for its variables, of what the solver's
assignment says of the instance, and of what this search has taken so far.
A Match is as in ports/matcher.pl.
*/

:- public column/3.

column(instances, literals,     "literals").
column(instances, size,         "symbols").
column(instances, variables,    "variables").
column(instances, near,         "symbols of the conjecture").
column(instances, skolems,      "Skolem symbols").
column(instances, distance,     "distance of the symbols").
column(instances, shared,       "walks shared with the conjecture").
column(instances, level,        "distance from the conjecture").
column(instances, place,        "place in the order of relevance").
column(instances, open,         "literals that the assignment leaves open").
column(instances, new,          "terms that the assignment lacks").
column(instances, generation,   "generation of the latest term").
column(instances, generations,  "sum of the terms' generations").
column(instances, rank,         "rank among its clause's instances").
column(instances, enumerated,   "found by enumeration").
column(instances, terms,        "different terms").
column(instances, term_size,    "size of the terms").
column(instances, largest,      "size of the largest term").
column(instances, term_foreign, "terms: symbols not in the conjecture").
column(instances, term_skolems, "terms: Skolem symbols").
column(instances, term_shared,  "terms: walks shared with the conjecture").
column(instances, term_uses,    "instances so far of the least used term").
column(instances, taken,        "instances so far of the clause").
column(instances, forced,       "conflicts so far of the clause").
column(instances, siblings,     "instances of the clause in this round").
column(instances, fits,         "walks from the clause into the terms that the conjecture has").
column(instances, premise_rank, "rank of its premise in the library").

goal_expansion(Goal, Inline) :-
    numbers_expansion(Goal, Inline).

%!  instance_describer(+Chooser, +Pool, -Describer) is det.

instance_describer(Chooser, Pool, describer(Chooser, Pool, Roles, Clauses, Nodes, Counts)) :-
    chooser_dimension(Chooser, Dimension),
    matrix_roles(Dimension, Roles),
    maplist(new_cache, [Clauses, Nodes, Counts]).

%!  instance_option(+Describer, +Match, -Option) is det.

instance_option(Describer, Match, (Id-Nodes)-(Handle-Numbers)) :-
    Match = -(Id, Nodes, Rank, Of, Generation, Open, New, Total, Enumerated),
    clause_part(Describer, Id, clause(Handle, Ours, Places)),
    fits(Nodes, Places, Describer, 0, Fits),
    sort(Nodes, Different),
    length(Different, Terms),
    term_sums(Different, Describer, sums(0, 0, 0, 0, 0, 1 000 000),
              sums(Size, Largest, Foreign, Skolems, Shared, Rarest)),
    arg(6, Describer, Counts),
    count_of(Counts, taken(Id), Taken),
    count_of(Counts, forced(Id), Forced),
    numbers(instances,
            [ open=Open, new=New, generation=Generation, generations=Total, rank=Rank,
              enumerated=Enumerated, terms=Terms, term_size=Size, largest=Largest,
              term_foreign=Foreign, term_skolems=Skolems, term_shared=Shared, term_uses=Rarest,
              taken=Taken, forced=Forced, siblings=Of, fits=Fits
            ], Ours),
    Describer = describer(Chooser, Pool, _, _, _, _),
    chooser_features(Chooser, Features),
    (   Features == []
    ->  Numbers = Ours
    ;   matrix_clause(Id, Literals, _),
        term_variables(Literals, Values),
        maplist(node_term(Pool), Nodes, Values),
        include(small_term, Literals, Small),
        with_own(Features, Small, Ours, Numbers)
    ).

fits([], [], _, Fits, Fits).
fits([Node|Nodes], [Above|Places], Describer, Fits0, Fits) :-
    node_profile(Describer, Node, Head-_),
    arg(3, Describer, Roles),
    shared_walks(Above, Head, Roles, Fits0, Fits1),
    fits(Nodes, Places, Describer, Fits1, Fits).

clause_part(describer(Chooser, _, Roles, Clauses, _, _), Id, Row) :-
    (   trie_lookup(Clauses, Id, Known)
    ->  Row = Known
    ;   matrix_clause(Id, Literals, _),
        profile(Roles, Literals, Columns, profile(Size, _, Near, Skolems, Distance, Shared)),
        register_walks(Chooser, Columns, Handle),
        length(Literals, Length),
        term_variables(Literals, Variables),
        length(Variables, Count),
        maplist(symbols_above(Roles, Literals), Variables, Places),
        clause_level(Id, Level),
        clause_rank(Id, Rank),
        numbers(instances,
                [ literals=Length, size=Size, variables=Count, near=Near,
                  skolems=Skolems, distance=Distance, shared=Shared, level=Level, place=Id,
                  premise_rank=Rank
                ], Numbers),
        Row = clause(Handle, Numbers, Places),
        trie_insert(Clauses, Id, Row)
    ).

term_sums([], _, Sums, Sums).
term_sums([Node|Nodes], Describer, sums(Size0, Largest0, Foreign0, Skolems0, Shared0, Rarest0),
          Sums) :-
    node_profile(Describer, Node, _-profile(Own, _, Near, OwnSkolems, _, OwnShared)),
    arg(6, Describer, Counts),
    count_of(Counts, Node, Uses),
    Size is Size0+Own,
    Largest is max(Largest0, Own),
    Foreign is Foreign0+Own-Near,
    Skolems is Skolems0+OwnSkolems,
    Shared is Shared0+OwnShared,
    Rarest is min(Rarest0, Uses),
    term_sums(Nodes, Describer, sums(Size, Largest, Foreign, Skolems, Shared, Rarest), Sums).

node_profile(describer(_, Pool, Roles, _, Nodes, _), Node, Head-Profile) :-
    (   trie_lookup(Nodes, Node, Known)
    ->  Head-Profile = Known
    ;   node_term(Pool, Node, Term),
        head_hash(Roles, Term, Head),
        (   small_term(Term)
        ->  profile(Roles, [Term], _, Profile)
        ;   Profile = profile(500, 0, 0, 0, 0, 0)
        ),
        trie_insert(Nodes, Node, Head-Profile)
    ).

%!  count_instance(+Describer, +Match) is det.
%
%   The search has taken Match.

count_instance(Describer, -(Id, Nodes, _, _, _, Open, _, _, _)) :-
    arg(6, Describer, Counts),
    count_up(Counts, taken(Id)),
    ( Open =:= 0 -> count_up(Counts, forced(Id)) ; true ),
    forall(member(Node, Nodes), count_up(Counts, Node)).
