:- module(plcop_queries,
          [ compile_clause/5            % +Model, +Pool, +Id, +Literals, +Bindings
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../clauses/cache', [cache/2, count_of/3, count_up/2]).
:- use_module('../tptp/formula', [literal_atom/2]).
:- use_module(model, [fact_goal/5]).
:- use_module(pool, [pool_symbol/3]).
:- use_module(triggers, [clause_triggers/2]).
:- set_prolog_flag(optimise, true).

/** <module> A clause as queries on the model's facts

The model's module gets, for a clause whose variables stand for classes,

    trigger(Id, Number, Bindings)    % matches a trigger, modulo equality
    judge(Id, Bindings, Open, New)   % fails if the model satisfies the instance

where Open counts the literals that the model leaves open, and New the terms
that it lacks.
*/

%!  compile_clause(+Model, +Pool, +Id, +Literals, +Bindings) is det.

compile_clause(Model, Pool, Id, Literals, Bindings) :-
    Context = Model-Pool,
    \+ \+ ( foldl(judge_literal(Context), Literals, judged([], true, 0, 0),
                  judged(_, Body, Open, New)),
            assertz(Model:(judge(Id, Bindings, O, N) :- Body, O = Open, N = New))
          ),
    clause_triggers(Literals, Triggers),
    foldl(compile_trigger(Context, Id, Bindings), Triggers, 1, _).

judge_literal(Context, Literal, judged(Known0, Body0, Open0, New0),
              judged(Known, (Body1, Test), Open, New)) :-
    literal_atom(Literal, Atom),
    Atom =.. [Name|Arguments],
    foldl(judge_term(Context), Arguments, Classes, Known0-Body0-New0, Known-Body1-New),
    fact(Context, Name/_, Classes, Value, Fact),
    ( Literal == Atom -> False = 0 ; False = 1 ),
    Listed = ( Fact -> Value == False, Open = Open0 ; succ(Open0, Open) ),
    (   Atom = (_=_)
    ->  Classes = [Left, Right],
        Test = ( Left == Right -> False == 1, Open = Open0 ; Listed )
    ;   Test = Listed
    ).

judge_term(Context, Term, Class, Known0-Body0-New0, Known-Body-New) :-
    (   known(Term, Known0, Class)
    ->  Known-Body-New = Known0-Body0-New0
    ;   Term =.. [Name|Arguments],
        foldl(judge_term(Context), Arguments, Classes, Known0-Body0-New0, Known1-Body1-New1),
        fact(Context, Name-_, Classes, Class, Fact),
        length(Known1, Count),
        Unknown is -1-Count,
        Known = [Term-Class|Known1],
        Body = ( Body1, ( Fact -> New = New1 ; Class = Unknown, succ(New1, New) ) )
    ).

known(Term, Known, Class) :-
    (   var(Term)
    ->  Class = Term
    ;   member(Other-Class, Known),
        Other == Term
    ->  true
    ).

fact(Model-Pool, Symbol, Classes, Value, Fact) :-
    length(Classes, Arity),
    arg(2, Symbol, Arity),
    pool_symbol(Pool, Symbol, Number),
    fact_goal(Model, Number, Classes, Value, Fact).

compile_trigger(Context, Id, Bindings, Patterns, Number, Next) :-
    Context = Model-_,
    \+ \+ ( foldl(flatten_pattern(Context), Patterns, []-[], _-Facts),
            term_variables(Facts-Bindings, All),
            term_variables(Facts, Matched),
            append(Matched, Loose, All),
            join(Facts, Joined),
            foldl(enumerated, Loose, Joined, Body),
            assertz(Model:(trigger(Id, Number, Bindings) :- Body))
          ),
    Next is Number+1.

enumerated(Variable, Body, (Body, small_class(Variable))).

%   Facts are pairs Frequency-Goal.

flatten_pattern(Context, term(Term), Before, After) :-
    flatten_term(Context, Term, _, Before, After).
flatten_pattern(Context, false(Literal), Before, Known-Facts) :-
    literal_atom(Literal, Atom),
    Atom =.. [Name|Arguments],
    foldl(flatten_term(Context), Arguments, Classes, Before, Known-Inner),
    (   Literal = -(_=_)
    ->  Classes = [Same, Same],
        Facts = Inner
    ;   ( Literal == Atom -> Value = 0 ; Value = 1 ),
        fact(Context, Name/_, Classes, Value, Fact),
        frequency(Name, Count),
        Facts = [Count-Fact|Inner]
    ).

flatten_term(Context, Term, Class, Known0-Facts0, After) :-
    (   known(Term, Known0, Class)
    ->  After = Known0-Facts0
    ;   Term =.. [Name|Arguments],
        foldl(flatten_term(Context), Arguments, Classes, Known0-Facts0, Known-Facts),
        fact(Context, Name-_, Classes, Class, Fact),
        ( Arguments == [] -> Count = 0 ; frequency(Name, Count) ),
        After = [Term-Class|Known]-[Count-Fact|Facts]
    ).

%   How often the clauses so far have asked for a symbol. A rare one has few facts.

frequency(Name, Count) :-
    cache(query_symbols, Counts),
    count_up(Counts, Name),
    count_of(Counts, Name, Count).

%   Order the goals so that each has as few answers as may be. A copy of them
%   shows which variables are bound by then.

join(Facts, Body) :-
    pairs_values(Facts, Goals),
    copy_term(Facts, Copies),
    maplist(paired, Copies, Goals, Pending),
    join(Pending, true, Body).

paired(Count-Copy, Goal, pending(Count, Copy, Goal)).

join([], Body, Body) :-
    !.
join(Pending, Before, Body) :-
    maplist(urgency, Pending, Keyed),
    keysort(Keyed, [_-pending(_, Copy, Goal)|Sorted]),
    term_variables(Copy, Variables),
    maplist(=(bound), Variables),
    pairs_values(Sorted, Rest),
    join(Rest, (Before, Goal), Body).

urgency(Pending, Kind-Count-Pending) :-
    Pending = pending(Count, Copy, _),
    Copy =.. [_|All],
    reverse(All, [Value|Arguments]),
    include(==(bound), Arguments, Bound),
    (   Bound == Arguments
    ->  Kind = 0
    ;   Value == bound
    ->  Kind = 1
    ;   Bound \== []
    ->  Kind = 2
    ;   Kind = 3
    ).
