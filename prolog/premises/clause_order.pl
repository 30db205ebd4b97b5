:- module(plcop_clause_order,
          [ order_clauses/4             % +Order, +Seed, +Clauses, -Levelled
          ]).
:- use_module(library(apply), [partition/4]).
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(lists), [append/3]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module(library(pairs),
              [group_pairs_by_key/2, map_list_to_pairs/3, pairs_keys_values/3, pairs_values/2]).
:- use_module('../base/hash', [occasion_hash/2]).
:- use_module('../clauses/sources', [conjectural/1, new_symbol_source/3, problem_at_hand/1]).
:- use_module('../tptp/formula', [clause_symbol/2]).
:- use_module('../tptp/problem', [problem_has/2]).
:- use_module(sine, [sine/6]).

/** <module> The order of the clauses in the matrix, and their levels

A clause's _level_ is the distance of its formula from the conjecture, by SInE. The
conjecture and the axioms of equality have level 0, and what nothing triggers has 99.
*/

%!  order_clauses(+Order, +Seed, +Clauses, -Levelled) is det.
%
%   Clauses are pairs Origin-Literals, and Levelled has Level-Clause, with the axioms of
%   equality last. The Order is `nearest` first, or else that of the formulas: `given`, or
%   `ranked` for a slice of a library, whose ranks then take the place of SInE's levels.
%   The searches break their ties by this order. A Seed above 0 shuffles the clauses that it
%   leaves equal.

order_clauses(Order, Seed, Clauses, Levelled) :-
    partition(from_a_formula, Clauses, Given, Theory),
    shuffled(Seed, Given, Own),
    source_levels(Order, Own, Levels),
    map_list_to_pairs(level(Order, Levels), Own, Unsorted),
    (   Order == nearest
    ->  keysort(Unsorted, Sorted)
    ;   sort([2, 1, 1], @=<, Unsorted, Sorted)
    ),
    findall(0-Clause, member(Clause, Theory), Last),
    append(Sorted, Last, Levelled).

from_a_formula(from(_, _, _)-_).

shuffled(0, Clauses, Clauses) :-
    !.
shuffled(Seed, Clauses, Shuffled) :-
    map_list_to_pairs(lot(Seed), Clauses, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

lot(Seed, Origin-_, Lot) :-
    occasion_hash(Seed-Origin, Lot).

%   In a slice, the first 15 premises are at level 1, and each further level has twice as many.

level(Order, Levels, from(Index, _, _)-_, Level) :-
    (   get_assoc(Index, Levels, Known)
    ->  Level = Known
    ;   Order == ranked
    ->  Level is max(1, msb(max(1, Index))-2)
    ;   Level = 99
    ).

source_levels(ranked, Clauses, Levels) :-
    !,
    findall(Index-0, goal_source(Clauses, Index), Pairs),
    sort(Pairs, Goals),
    ord_list_to_assoc(Goals, Levels).
source_levels(_, Clauses, Levels) :-
    findall(Index-Symbol, source_symbol(Clauses, Index, Symbol), Repeated),
    sort(Repeated, Occurrences),
    group_pairs_by_key(Occurrences, Sources),
    findall(Index, goal_source(Clauses, Index), Indexes),
    sort(Indexes, Goals),
    findall(Symbol,
            ( member(Index-Own, Sources), ord_memberchk(Index, Goals), member(Symbol, Own) ),
            Start),
    pairs_keys_values(Sources, Keys, Formulas),
    length(Formulas, Count),
    sine(levels, Start, Formulas, Count, Nearest, _),
    Table =.. [sources|Keys],
    findall(Index-Level,
            (   member(Index, Goals),
                Level = 0
            ;   member(near(Position, Distance, _), Nearest),
                arg(Position, Table, Index),
                Level is min(99, round(Distance))
            ),
            Pairs),
    sort(1, @<, Pairs, First),
    ord_list_to_assoc(First, Levels).

%   A verification condition often comes as axioms alone. Its goal is then the one
%   that says that something exists.

goal_source(Clauses, Index) :-
    (   member(Origin-_, Clauses),
        conjectural(Origin)
    *-> Origin = from(Index, _, _)
    ;   problem_at_hand(Problem),
        problem_has(Problem, arithmetic),
        source_symbol(Clauses, Index, function(Name, 0)),
        new_symbol_source(Name, Index, _)
    ).

source_symbol(Clauses, Index, Symbol) :-
    member(from(Index, _, _)-Literals, Clauses),
    clause_symbol(Literals, Symbol),
    Symbol \== predicate(=, 2).
