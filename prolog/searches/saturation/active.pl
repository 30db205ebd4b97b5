:- module(plcop_active,
          [ new_active_set/3,           % +Settings, +Clauses, -Store
            activate/5,                 % +Store, +Selection, +Id, +Frozen, -Keys
            simplifiable/4,             % +Store, +Id, +Frozen, -Others
            retire/2                    % +Store, +Id
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5]).
:- use_module(library(lists), [append/3, member/2, nth1/4, same_length/2]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_keys_values/3, pairs_values/2]).
:- use_module(plcop(cache), [new_store/2]).
:- use_module(plcop(matrix), [matrix_arithmetic/0]).
:- use_module(plcop(formula), [literal_atom/2]).
:- use_module(index, [add_indexed/4, erase_indexed/2]).
:- use_module(ordering, [compare_terms/4]).
:- use_module(selection, [eligible_literals/4]).
:- use_module(signature, [compile_signature/3, rewriting_goal/7]).
:- use_module(simplification, [embeds/4]).
:- use_module(splitting, [conditional/4, free_literals/4]).
:- use_module(weights, [plain_weight/2, weight_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> The active clauses, indexed as dynamic predicates of a store

For inferences, each way to use a clause is an entry(Key, Entry), and one of
positive/2, negative/2, from/2 and into/2 leads from a term to the Key:

  - literal(Literal, Rest, Instance), to resolve upon Literal;
  - from(Left, Right, Order, Rest, Instance), to replace Left by Right;
  - into(Subterm, Hole, Literals, Instance), with Hole in the place of Subterm.

For simplifying others, a clause is a unit, a demodulator or a subsumer. For
being simplified, its frozen terms are listed in occurs/2.
*/

goal_expansion(ordering_module(Module), Module = Name) :-
    predicate_property(compare_terms(_, _, _, _), imported_from(Name)).
goal_expansion(Goal, Inline) :-
    weight_expansion(Goal, Inline).

%!  new_active_set(+Settings, +Clauses, -Store) is det.

new_active_set(Settings, Clauses, Store) :-
    new_store([ entry/2, positive/2, negative/2, from/2, into/2, true_unit/2, false_unit/2,
                unoriented/3, subsumer/5, occurs/2, active/2, references/2, in_goal/1,
                predicate/1, ancestry/3, tree/2, recent/2, moved/3, moved_to/2,
                answer/1, definite/0, keys_of/2, path_ordering/0, commuting/1, pruning/0,
                by_larger_side/0, arithmetic/0, named/2, ordered_rules/2, cases/1, guard/2,
                consulted/1, shelved/1, wakes/2, holds/1, guarded/3, assumption/1, assumed/1
              ], Store),
    forall(( member(Key=Value-Flag,
                    [ordering=lpo-path_ordering, pruning=true-pruning,
                     equation_weight=larger-by_larger_side]),
             get_dict(Key, Settings, Value)
           ),
           assertz(Store:Flag)),
    nb_setval(plcop_thorough, true),
    ( matrix_arithmetic -> assertz(Store:arithmetic) ; true ),
    compile_signature(Store, Settings, Clauses).

%!  activate(+Store, +Selection, +Id, +Frozen, -Keys) is det.
%
%   Index the lemma Id. Keys are its entries, and local(Id, Position) for each
%   eligible literal.

activate(Store, Selection, Id, Frozen, Keys) :-
    free_literals(Store, Id, Literals, Instance),
    pairs_keys_values(Pairs, Frozen, Literals),
    exclude(is_answer(Store), Pairs, Ordinary),
    eligible_literals(Selection, Store, Ordinary, Eligible),
    findall(Index-Entry, entry(Eligible, Store, Frozen, Literals, Instance, Index, Entry), Entries),
    First is Id<<16,
    foldl(add_entry(Store), Entries, Facts, First, _),
    findall(Key,
            (   member(Fact, Facts),
                arg(2, Fact, Key)
            ;   member(Own-_, Eligible),
                nth1(Position, Frozen, Own, _),
                Key = local(Id, Position)
            ),
            Keys),
    findall(occurs(Term, Id), ( member(Literal, Frozen), occurrence(Literal, Term) ), Repeated),
    sort(Repeated, Occurrences),
    findall(Reference,
            (   ( member(Fact, Facts) ; member(Fact, Occurrences) ; Fact = active(Id, Frozen) ),
                assertz(Store:Fact, Reference)
            ;   simplifier(Pairs, Store, Instance, Clause),
                inputs(Clause, Inputs),
                conditional(Store, Id, Clause, Conditional),
                add_indexed(Store, Inputs, Conditional, Reference)
            ),
            References),
    assertz(Store:references(Id, References)),
    assertz(Store:keys_of(Id, Keys)).

is_answer(Store, Frozen-_) :-
    Store:answer(Frozen).

inputs(Clause, Inputs) :-
    (   Clause = (Rule :- _)
    ->  functor(Rule, _, Arity),
        Inputs is Arity-3
    ;   Clause = unoriented(_, _, _)
    ->  Inputs = 2
    ;   Inputs = 1
    ).

add_entry(Store, Index-Entry, Fact, Key, Next) :-
    assertz(Store:entry(Key, Entry)),
    arg(2, Index, Key),
    Fact = Index,
    Next is Key+1.

entry(Eligible, Store, Frozen, Literals, Instance, Index, Entry) :-
    member(Own-Literal, Eligible),
    once(nth1(Position, Frozen, Own, _)),
    nth1(Position, Literals, _, Rest),
    literal_atom(Literal, Atom),
    (   Atom = (_=_),
        literal_atom(Own, OwnAtom),
        greater_side(Store, OwnAtom, Atom, Left, Right, Order),
        (   Literal == Atom,
            Index = from(Left, _),
            Entry = from(Left, Right, Order, Rest, Instance)
        ;   subterm(Left, Subterm, Hole, Changed),
            signed_as(Literal, Changed=Right, New),
            Index = into(Subterm, _),
            Entry = into(Subterm, Hole, [New|Rest], Instance)
        )
    ;   Atom \= (_=_),
        ( Literal == Atom -> Index = positive(Atom, _) ; Index = negative(Atom, _) ),
        Entry = literal(Literal, Rest, Instance)
    ;   Atom \= (_=_),
        proper_subterm(Atom, Subterm, Hole, Changed),
        signed_as(Literal, Changed, New),
        Index = into(Subterm, _),
        Entry = into(Subterm, Hole, [New|Rest], Instance)
    ).

%   The sides of an equation that may be the greater.

greater_side(Store, FrozenA=FrozenB, A=B, Left, Right, Order) :-
    compare_terms(Store, FrozenA, FrozenB, Found),
    (   Found \== (<),
        Left-Right = A-B
    ;   Found \== (>),
        Left-Right = B-A
    ),
    ( Found == (?) -> Order = (?) ; Order = (>) ).

signed_as(Literal, Atom, New) :-
    ( Literal = -_ -> New = -Atom ; New = Atom ).

subterm(Term, Subterm, Hole, Changed) :-
    nonvar(Term),
    (   Subterm = Term,
        Changed = Hole
    ;   proper_subterm(Term, Subterm, Hole, Changed)
    ).

proper_subterm(Term, Subterm, Hole, Changed) :-
    compound(Term),
    compound_name_arguments(Term, Name, Arguments),
    replace_one(Arguments, Argument, New, Replaced),
    subterm(Argument, Subterm, Hole, New),
    compound_name_arguments(Changed, Name, Replaced).

replace_one([Old|Rest], Old, New, [New|Rest]).
replace_one([First|Rest], Old, New, [First|Replaced]) :-
    replace_one(Rest, Old, New, Replaced).

occurrence(Term, Found) :-
    (   Term = -Atom
    ->  occurrence(Atom, Found)
    ;   \+ integer(Term),
        (   Found = Term
        ;   compound(Term),
            arg(_, Term, Argument),
            occurrence(Argument, Found)
        )
    ).

simplifier([Frozen-Literal], Store, Instance, Clause) :-
    !,
    (   Literal = -Atom
    ->  ( Either = Atom ; Atom = (A=B), Either = (B=A) ),
        Clause = false_unit(Either, Instance)
    ;   Literal = (_=_)
    ->  greater_side(Store, Frozen, Literal, Left, Right, Order),
        (   Order == (?),
            Clause = unoriented(Left, Right, Instance)
        ;   demodulator(Store, Left, Right, Order, Instance, Clause)
        )
    ;   Clause = true_unit(Literal, Instance)
    ).
simplifier(Pairs, Store, Instance, subsumer(Atom, Count, Sign, Rest, Instance)) :-
    most_telling_first(Store, Pairs, [Key|Rest]),
    length(Pairs, Count),
    literal_atom(Key, Atom),
    ( Key == Atom -> Sign = positive ; Sign = negative ).

most_telling_first(Store, Pairs, Literals) :-
    map_list_to_pairs(symbol_count(Store), Pairs, Keyed),
    sort(1, @>=, Keyed, Sorted),
    pairs_values(Sorted, Ordered),
    pairs_values(Ordered, Literals).

symbol_count(Store, Frozen-_, Count-Rank) :-
    literal_atom(Frozen, Atom),
    Store:weigh(Atom, 0, Weight),
    plain_weight(Weight, Count),
    Store:precedence(Atom, Rank).

%   The rule's body rewrites the new parts of Right from the inside, since what
%   its variables stand for is normal already.

demodulator(Store, Left, Right, Order, Instance, (Head :- Body)) :-
    nonvar(Left),
    term_variables(Left, Variables),
    term_variables(Left-Right, Variables2),
    Variables == Variables2,
    rewriting_goal(Store, Left, Normal, [Instance|Reasons], Tail, _, Usual),
    (   Order == (>)
    ->  Head-Guard = Usual-true
    ;   ordered_head(Store, Usual, Head),
        deciding_pair(Store, Left, Right, A, B),
        Guard = Module:greater(Store, A, B),
        ordering_module(Module)
    ),
    build(Store, Right, Normal, Guard-Reasons, Body-Tail).

%   The rules that must compare terms stand apart, so that one test can skip them all.

ordered_head(Store, Usual, Head) :-
    Usual =.. [Name|Arguments],
    (   Store:ordered_rules(Name, Own)
    ->  true
    ;   atom_concat(ordered_, Name, Own),
        assertz(Store:ordered_rules(Name, Own)),
        same_length(Arguments, Any),
        From =.. [Name|Any],
        To =.. [Own|Any],
        assertz(Store:(From :- b_getval(plcop_thorough, true), To))
    ),
    Head =.. [Own|Arguments].

%   If both sides have the same symbols and variables, the first arguments that
%   differ settle the order, unless their instances are equal.

deciding_pair(Store, Left, Right, A, B) :-
    (   compound(Right),
        ( Store:path_ordering -> permutes(Left, Right) ; true ),
        Left =.. [Name|Lefts],
        Right =.. [Name|Rights],
        \+ leaves_differ(Left, Right),
        pairs_keys_values(Pairs, Lefts, Rights),
        member(A-B, Pairs),
        A \== B
    ->  true
    ;   A-B = Left-Right
    ).

%   In the path ordering, that holds of commutativity and left commutativity.

permutes(Left, Right) :-
    functor(Left, Name, 2),
    (   Terms = [X, Y, Y, X]
    ;   First =.. [Name, Y, Z],
        Second =.. [Name, X, Z],
        Terms = [X, First, Y, Second]
    ),
    Left =.. [_|Lefts],
    Right =.. [_|Rights],
    append(Lefts, Rights, Own),
    Own =@= Terms,
    !.

leaves_differ(Left, Right) :-
    symbols(Left, Lefts, []),
    symbols(Right, Rights, []),
    msort(Lefts, Sorted),
    msort(Rights, Others),
    Sorted \== Others.

symbols(Term, Symbols, Tail) :-
    (   var(Term)
    ->  Symbols = [Term|Tail]
    ;   Term =.. [Name|Arguments],
        Symbols = [Name|More],
        foldl(symbols, Arguments, More, Tail)
    ).

build(Store, Term, Normal, Before-Reasons, After-Tail) :-
    (   var(Term)
    ->  Normal = Term,
        After-Tail = Before-Reasons
    ;   Term =.. [Name|Arguments],
        foldl(build(Store), Arguments, Normals, Before-Reasons, Inside-Rest),
        Inner =.. [Name|Normals],
        rewriting_goal(Store, Inner, Normal, Rest, Tail, Goal, _),
        After = (Inside, Goal)
    ).

%!  simplifiable(+Store, +Id, +Frozen, -Others) is det.
%
%   Others are the active clauses that the lemma Id may demodulate, cut or subsume.

simplifiable(Store, Id, Frozen, Others) :-
    free_literals(Store, Id, Literals, _),
    pairs_keys_values(Pairs, Frozen, Literals),
    call_with_inference_limit(findall(Other, simplifies(Pairs, Store, Other), Repeated),
                              200 000, _),
    ( var(Repeated) -> Others = [] ; sort(Repeated, Others) ).

simplifies([Frozen-(A=B)], Store, Other) :-
    greater_side(Store, Frozen, A=B, Left, Right, Order),
    nonvar(Left),
    Store:occurs(Left, Other),
    (   Order == (>)
    ->  true
    ;   ground(Right),
        compare_terms(Store, Left, Right, Found),
        Found == (>)
    ).
simplifies(Pairs, Store, Other) :-
    most_telling_first(Store, Pairs, [Key|Rest]),
    length(Pairs, Count),
    literal_atom(Key, Atom),
    (   Found = Atom
    ;   Atom = (A=B),
        Found = (B=A)
    ),
    Store:occurs(Found, Other),
    Store:active(Other, Frozen),
    length(Frozen, Length),
    Count =< Length,
    once(embeds([Key|Rest], Frozen, none, _)).

%!  retire(+Store, +Id) is det.
%
%   Take a clause out of the indexes. Its entries stay, for the passive clauses
%   that were made from it.

retire(Store, Id) :-
    forall(( retract(Store:references(Id, References)),
             member(Reference, References)
           ),
           erase_indexed(Store, Reference)).
