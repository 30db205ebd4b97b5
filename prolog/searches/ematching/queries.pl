:- module(plcop_queries,
          [ clause_query/5              % +Pool, +Kind, +Id, +Literals, -Query
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, reverse/2, same_length/2]).
:- use_module(library(terms), [term_size/2]).
:- use_module(plcop(sort_inference), [term_sorts/3]).
:- use_module(plcop(work), [spend/1]).
:- use_module(plcop(cache), [cache/2]).
:- use_module(plcop(matrix), [matrix_arithmetic/0]).
:- use_module(plcop(pool), [pool_symbol/3]).
:- use_module(plcop(tptp/numbers), [numeric_type/1]).
:- use_module(soft_types, [type_trigger/2]).
:- use_module(triggers, [clause_triggers/4]).
:- set_prolog_flag(optimise, true).

/** <module> A clause in the form that the matcher takes

The matcher sees only numbers. A clause has a _slot_ for each variable, and then one for each
subterm and each literal, in an order in which arguments come first. So `~p(f(X))` has X in
slot 0, `f(0)` in slot 1, and `~p(1)` in slot 2. See matcher_clause/4 in ports/matcher.pl.
*/

%!  clause_query(+Pool, +Kind, +Id, +Literals, -Query) is det.
%
%   Kind is the setting `triggers`. The Query is the same for every pool, so it is
%   made only once.

clause_query(Pool, Kind, Id, Literals, Query) :-
    cache(queries(Kind), Known),
    (   trie_lookup(Known, Id, Found)
    ->  Query = Found
    ;   findall(New, query(Pool, Kind, Literals, New), [Query]),
        trie_insert(Known, Id, Query)
    ),
    term_size(Query, Cells),
    Units is Cells//16,
    spend(Units).

query(Pool, Kind, Literals, query(Sorts, Steps, Triggers)) :-
    term_variables(Literals, Variables),
    sorts(Literals, Variables, Sorts, Numbers),
    ( Kind \== all, type_trigger(Literals, Found) -> Typing = Found ; Typing = [] ),
    foldl(next_slot, Variables, 0, Free),
    foldl(literal_steps(Pool), Literals, slots(Free, [], []), slots(_, Known, Reversed)),
    reverse(Reversed, Steps),
    reverse(Known, Patterns),
    (   Typing == []
    ->  clause_triggers(Kind, Patterns, Numbers, Triggers)
    ;   maplist(pattern_slot(Patterns), Typing, Trigger),
        Triggers = [Trigger]
    ).

sorts(Literals, Variables, Sorts, Numbers) :-
    (   matrix_arithmetic
    ->  convlist(equation_side, Literals, Sides),
        append(Variables, Sides, Terms),
        term_sorts(Literals, Terms, All),
        same_length(Variables, Sorts),
        append(Sorts, SideSorts, All),
        foldl(number_side, Sides, SideSorts, Numbers, [])
    ;   same_length(Variables, Sorts),
        maplist(=(@(none)), Sorts),
        Numbers = []
    ).

equation_side(Side=_, Side).

number_side(Side, Sort, Numbers, Tail) :-
    ( numeric_type(Sort) -> Numbers = [Side|Tail] ; Numbers = Tail ).

next_slot(Slot, Slot, Next) :-
    Next is Slot+1.

pattern_slot(Patterns, Pattern, Slot) :-
    memberchk(pattern(Slot, Pattern, _, _), Patterns).

literal_steps(Pool, Literal, Before, After) :-
    ( Literal = -Atom -> Falsity = 1 ; Atom = Literal, Falsity = 0 ),
    Atom =.. [Name|Arguments],
    functor(Atom, _, Arity),
    pool_symbol(Pool, Name/Arity, Symbol),
    add_step(Pool, false(Literal), Arguments, [Symbol, Falsity|Slots]-Slots, _, Before, After).

term_steps(Pool, Term, Pattern, Before, After) :-
    (   integer(Term)
    ->  Variables is 1<<Term,
        Pattern = pattern(Term, variable, Variables, 0),
        After = Before
    ;   arg(2, Before, Known),
        Pattern = pattern(_, term(Term), _, _),
        memberchk(Pattern, Known)
    ->  After = Before
    ;   Term =.. [Name|Arguments],
        functor(Term, _, Arity),
        pool_symbol(Pool, Name-Arity, Symbol),
        add_step(Pool, term(Term), Arguments, [Symbol, -1|Slots]-Slots, Pattern, Before, After)
    ).

add_step(Pool, What, Arguments, Step-Slots, Pattern, Before,
         slots(Next, [Pattern|Known], [Step|Steps])) :-
    foldl(term_steps(Pool), Arguments, Below, Before, slots(Slot, Known, Steps)),
    slots_below(Below, Slots, 0, Variables),
    inner(Below, Variables, 0, Inner),
    Pattern = pattern(Slot, What, Variables, Inner),
    Next is Slot+1.

slots_below([], [], Variables, Variables).
slots_below([pattern(Slot, _, Own, _)|Below], [Slot|Slots], Before, Variables) :-
    More is Before \/ Own,
    slots_below(Below, Slots, More, Variables).

inner([], _, Inner, Inner).
inner([pattern(Slot, _, Own, Deeper)|Below], Variables, Before, Inner) :-
    ( Own =:= Variables -> More is Before \/ Deeper \/ 1<<Slot ; More = Before ),
    inner(Below, Variables, More, Inner).
