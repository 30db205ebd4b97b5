:- module(plcop_signature,
          [ compile_signature/3,        % +Store, +Settings, +Clauses
            admit_symbols/2,            % +Store, +Frozen
            rewriting_goal/7            % +Store, +Term, -Normal, ?Reasons, ?Tail, -Goal, -Head
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, clumped/2, last/2, member/2]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
:- use_module(plcop(hash), [occasion_hash/2]).
:- use_module(plcop(formula), [clause_symbol/2]).
:- use_module(plcop(tptp/numbers), [numeral_value/3, operation/4]).
:- use_module(weights, [weights/3]).

/** <module> Walks over frozen terms, compiled for the problem's symbols

Saturation spends its time walking terms. A clause for each symbol, found by
first-argument indexing, is several times quicker than taking terms apart. For
`f/2` the store gets

    normal(f(A, B), Normal, Reasons, Tail)       % rewrites, innermost first
    normal_atom(f(A, B), Normal, Reasons, Tail)  % the same below a predicate
    measure(f(A, B), Size0, Size, Vars, Tail)    % for the term ordering
    weigh(f(A, B), Weight0, Weight)              % for choosing clauses
    precedence(f(_, _), Rank)
    rules_for(f(_, _), Name)                     % Name/5 has its demodulators

A symbol with too many arguments for that has whole(Name), and Name/4 takes the
term in one piece.

A Weight is as in weights.pl.
*/

%!  compile_signature(+Store, +Settings, +Clauses) is det.
%
%   Clauses are pairs Role-Literals, where Role is `goal` or `axiom`.

compile_signature(Store, Settings, Clauses) :-
    findall(Role-Symbol,
            ( member(Role-Literals, [axiom-[X=X]|Clauses]), clause_symbol(Literals, Symbol) ),
            Occurrences),
    sort(Occurrences, Different),
    maplist(note_symbol(Store), Different),
    maplist(indicator, Occurrences, Indicators),
    msort(Indicators, Sorted),
    clumped(Sorted, Counted),
    (   Settings.precedence == shuffled
    ->  Precedence = shuffled(Settings.get(restart, 0))
    ;   Precedence = Settings.precedence
    ),
    map_list_to_pairs(rank(Precedence), Counted, Keyed),
    keysort(Keyed, Ranked),
    pairs_values(Ranked, Usual),
    partition(is_arithmetic(Store), Usual, Low, High),
    append(Low, High, Ascending),
    weightless(Settings.precedence, Store, Ascending, Weightless),
    current_prolog_flag(optimise, Before),
    setup_call_cleanup(set_prolog_flag(optimise, true),
                       foldl(compile_symbol(Store, Weightless), Ascending, 1, _),
                       set_prolog_flag(optimise, Before)).

%!  admit_symbols(+Store, +Frozen) is det.
%
%   Evaluation makes numerals and sums that no clause had. They come last in the precedence.

admit_symbols(Store, Frozen) :-
    forall(( clause_symbol(Frozen, function(Name, Arity)),
             atom(Name),
             functor(Term, Name, Arity),
             \+ Store:precedence(Term, _)
           ),
           ( predicate_property(Store:precedence(_, _), number_of_clauses(Count)),
             Rank is -Count,
             compile_symbol(Store, none, Name/Arity-0, Rank, _)
           )).

is_arithmetic(Store, Name/_-_) :-
    Store:arithmetic,
    ( operation(Name, _, _, _) ; numeral_value(Name, _, _) ).

indicator(_-Symbol, Name/Arity) :-
    Symbol =.. [_, Name, Arity].

note_symbol(Store, Role-Symbol) :-
    Symbol =.. [Kind, Name, Arity],
    functor(Term, Name, Arity),
    ( Role == goal -> assertz(Store:in_goal(Term)) ; true ),
    ( Kind == predicate -> assertz(Store:predicate(Term)) ; true ).

%   A greater symbol is rewritten away, and resolved upon, sooner.

rank(rare, _/Arity-Count, Place-Rarity-Arity) :-
    Place is min(Arity, 1),
    Rarity is -Count.
rank(arity, _/Arity-Count, Arity-Rarity) :-
    Rarity is -Count.
rank(unary, _/Arity-Count, Place-Rarity) :-
    ( Arity == 1 -> Place = inf ; Place = Arity ),
    Rarity is -Count.
rank(shuffled(Restart), Name/Arity-_, Place-Hash) :-
    Place is min(Arity, 1),
    occasion_hash(Restart-Name, Hash).

%   The greatest symbol may weigh nothing if it is unary, as an inverse should.

weightless(Precedence, Store, Ascending, Weightless) :-
    (   Precedence == unary,
        last(Ascending, Name/1-_),
        functor(Term, Name, 1),
        \+ Store:predicate(Term)
    ->  Weightless = Name/1
    ;   Weightless = none
    ).

compile_symbol(Store, Weightless, Name/Arity-_, Rank, Next) :-
    Next is Rank+1,
    functor(Term, Name, Arity),
    Term =.. [_|Arguments],
    assertz(Store:precedence(Term, Rank)),
    atom_concat(rule_, Rank, Predicate),
    (   Arity+3 =< 1024                         % the most arguments that a predicate can have
    ->  Rules = Predicate,
        RuleArity is Arity+3
    ;   Rules = whole(Predicate),
        RuleArity = 4
    ),
    dynamic(Store:Predicate/RuleArity),
    assertz(Store:rules_for(Term, Rules)),
    compile_normal(Store, Term),
    ( Name/Arity == Weightless -> Size = 0 ; Size = 1 ),
    foldl(measure_goal, Arguments, Measures, S1-V0, S-V),
    add_clause(Store, measure(Term, S0, S, V0, V), [S1 is S0+Size|Measures]),
    ( Store:in_goal(Term) -> weights(2, 2, Own) ; weights(2, 4, Own) ),
    foldl(weigh_goal, Arguments, Weighings, W1, W),
    add_clause(Store, weigh(Term, W0, W), [W1 is W0+Own|Weighings]).

compile_normal(Store, Term) :-
    Term =.. [Name|Arguments],
    maplist(normal_pair, Arguments, Normals, Pairs),
    foldl(normal_goal, Pairs, Goals, Reasons, Rest),
    Inner =.. [Name|Normals],
    (   Store:predicate(Term)
    ->  add_clause(Store, normal_atom(Term, Inner, Reasons, Rest), [true|Goals])
    ;   true
    ),
    rewriting_goal(Store, Inner, Normal, Rest, Tail, Top, _),
    append(Goals, [Top], Body),
    add_clause(Store, normal(Term, Normal, Reasons, Tail), Body).

normal_pair(Argument, Normal, Argument-Normal).

normal_goal(A-N, ( integer(A) -> N = A, R0 = R ; normal(A, N, R0, R) ), R0, R).

measure_goal(A, ( integer(A) -> S is S0+1, V0 = [A|V] ; measure(A, S0, S, V0, V) ), S0-V0, S-V).

weigh_goal(A, ( integer(A) -> W is W0+Variable ; weigh(A, W0, W) ), W0, W) :-
    weights(1, 2, Variable).

add_clause(Store, Head, [First|Goals]) :-
    foldl(conjoin, Goals, First, Body),
    assertz(Store:(Head :- Body)).

conjoin(Goal, Before, (Before, Goal)).

%!  rewriting_goal(+Store, +Term, -Normal, ?Reasons, ?Tail, -Goal, -Head) is det.
%
%   Goal rewrites Term, whose arguments are normal, by a clause with that Head.

rewriting_goal(Store, Term, Normal, Reasons, Tail, Goal, Head) :-
    Store:rules_for(Term, Rules),
    (   Rules = whole(Predicate)
    ->  Head =.. [Predicate, Term, Normal, Reasons, Tail]
    ;   Term =.. [_|Arguments],
        append(Arguments, [Normal, Reasons, Tail], All),
        Head =.. [Rules|All]
    ),
    Goal = ( Head -> true ; Normal = Term, Reasons = Tail ).
