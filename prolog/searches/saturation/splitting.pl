:- module(plcop_splitting,
          [ begin_cases/2,              % +Store, +Shared
            free_literals/4,            % +Store, +Id, -Literals, -Instance
            guard_of/3,                 % +Store, +Reasons, -Guard
            conditional/4,              % +Store, +Id, +Clause, -Conditional
            in_this_case/4,             % +Store, +Candidate, :Simplify, -Outcome
            next_case/3                 % +Store, -Outcome, -Suspended
          ]).
:- use_module(library(apply), [convlist/3, exclude/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, same_length/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(ordsets), [ord_subtract/3, ord_union/3]).
:- use_module(plcop(lemmas), [lemma_clause/3, record_lemma/3]).
:- use_module(plcop(pool),
              [ add_instances/2, newly_needed/2, own_pool/2, pool_core/3, pool_literal/3,
                solve_pool/2
              ]).
:- use_module(plcop(formula), [complement/2]).
:- use_module(weights, [clause_weight/3]).

/** <module> Splitting: ground literals are left to the SAT solver

This is Voronkov's AVATAR, for ground literals only. They are put at the end of
their lemma, as its _guard_, and take part in no inference. A conclusion inherits
its parents' guards, so each lemma holds as it stands. One that has nothing but
its guard goes to the solver.

The solver's assignment is the _case_. A lemma is active only while its guard is
false there. Each true literal L is active too, as the lemma `L | ~L` with the
guard `~L`. A clause that is not needed in this case waits on a shelf, until one
of certain literals turns true.
*/

:- meta_predicate in_this_case(+, +, 2, -).

%!  begin_cases(+Store, +Shared) is det.

begin_cases(Store, Shared) :-
    own_pool(Shared, Pool),
    assertz(Store:cases(Pool)).

%!  free_literals(+Store, +Id, -Literals, -Instance) is det.
%
%   As lemma_clause/3, without the guard.

free_literals(Store, Id, Literals, Instance) :-
    lemma_clause(Id, All, Instance),
    (   Store:guard(Id, Guard)
    ->  same_length(Guard, End),
        once(append(Literals, End, All))
    ;   Literals = All
    ).

%!  guard_of(+Store, +Reasons, -Guard) is det.

guard_of(Store, Reasons, Guard) :-
    findall(Literal,
            ( member(lemma(Id, _), Reasons), Store:guard(Id, Own), member(Literal, Own) ),
            Literals),
    sort(Literals, Guard).

%!  conditional(+Store, +Id, +Clause, -Conditional) is det.
%
%   Clause simplifies by the lemma Id. If that has a guard, each use is noted.

conditional(Store, Id, Clause, Conditional) :-
    (   Store:guard(Id, _)
    ->  ( Clause = (Head :- Body) -> true ; Clause-Body = Head-true ),
        Conditional = (Head :- b_getval(plcop_thorough, true),
                               ( consulted(Id) -> true ; assertz(consulted(Id)) ),
                               Body)
    ;   Conditional = Clause
    ).

%!  in_this_case(+Store, +Candidate, :Simplify, -Outcome) is semidet.
%
%   The candidate's clause is from call(Simplify, Frozen, Reasons). Outcome is
%   active(Id, Frozen), or split(News) with candidates, and `undecided` if it
%   is time for next_case/3.

in_this_case(Store, Candidate, Simplify, Outcome) :-
    Candidate = candidate(Recipe, _, _, _),
    findall(lemma(Parent, _), parent(Recipe, Parent), Parents),
    guard_of(Store, Parents, Inherited),
    retractall(Store:consulted(_)),
    (   true_literal(Store, Inherited, Number)
    ->  Opposite is -Number,
        shelve(Store, [Opposite], Candidate),
        fail
    ;   call(Simplify, Frozen, Used)
    ->  guard_of(Store, Used, Guard),
        ord_subtract(Guard, Inherited, Borrowed),
        shelve_for(Store, Borrowed, Candidate),
        split(Store, Candidate, Frozen, Guard, Used, Outcome)
    ;   findall(lemma(Id, _), Store:consulted(Id), Consulted),
        guard_of(Store, Consulted, Borrowed),
        shelve_for(Store, Borrowed, Candidate),
        fail
    ).

parent(Recipe, Id) :-
    (   ( Recipe = superpose(_, _) ; Recipe = resolve(_, _) )
    ->  arg(_, Recipe, Key),
        Id is Key>>16
    ;   Recipe \= input(_),
        arg(1, Recipe, Id)
    ).

true_literal(Store, Literals, Number) :-
    member(Literal, Literals),
    literal_number(Store, Literal, Number),
    Store:holds(Number),
    !.

literal_number(Store, Literal, Number) :-
    Store:cases(Pool),
    pool_literal(Pool, Literal, Number).

shelve_for(Store, Guard, Candidate) :-
    maplist(literal_number(Store), Guard, Numbers),
    ( Numbers == [] -> true ; shelve(Store, Numbers, Candidate) ).

shelve(Store, Numbers, Candidate) :-
    assertz(Store:shelved(Candidate), Reference),
    forall(member(Number, Numbers), assertz(Store:wakes(Number, Reference))).

split(Store, candidate(_, Weight, Age, Role), Frozen, Before, Used, Outcome) :-
    Store:cases(Pool),
    (   Frozen = [_, _|_]
    ->  partition(decidable(Pool), Frozen, Ground, Free)
    ;   Ground-Free = []-Frozen
    ),
    ord_union(Before, Ground, Guard),
    exclude(is_assumption(Store), Used, Reasons),
    guarded_lemma(Store, Free, Guard, Reasons, Age-Role, Id),
    findall(New, ( member(Literal, Ground), assumption(Store, Literal, Age-Role, New) ), Fresh),
    ( Fresh == [] -> News = [] ; News = [undecided|Fresh] ),
    (   Free == [],
        Guard \== []
    ->  add_instances(Pool, [lemma(Id, v)]),
        ( true_literal(Store, Guard, _) -> Next = News ; Next = [undecided|Fresh] ),
        Outcome = split(Next)
    ;   Ground \== []
    ->  Outcome = split([candidate(again(Id), Weight, Age, Role)|News])
    ;   maplist(literal_number(Store), Guard, Numbers),
        forall(member(Number, Numbers), assertz(Store:guarded(Number, Id, Weight))),
        Outcome = active(Id, Free)
    ).

%   The tautology has the solver decide the literal. The pool refuses a huge one.

decidable(Pool, Literal) :-
    \+ ( sub_term(Term, Literal), integer(Term) ),
    complement(Literal, Complement),
    msort([Literal, Complement], Tautology),
    add_instances(Pool, [equality(Tautology)]),
    pool_literal(Pool, Literal, _).

%   `L | ~L` needs no proof, and no proof needs it.

is_assumption(Store, lemma(Id, _)) :-
    Store:assumption(Id).

guarded_lemma(Store, Free, Guard, Reasons, Age-Role, Id) :-
    append(Free, Guard, Literals),
    record_lemma(Literals, Reasons, Id),
    assertz(Store:ancestry(Id, Age, Role)),
    ( Reasons == [] -> assertz(Store:assumption(Id)) ; true ),
    ( Guard == [] -> true ; assertz(Store:guard(Id, Guard)) ).

assumption(Store, Literal, Age-Role, candidate(again(Id), Weight, Age, Role)) :-
    complement(Literal, Complement),
    member(Own-Other, [Literal-Complement, Complement-Literal]),
    literal_number(Store, Own, Number),
    \+ Store:assumed(Number),
    assertz(Store:assumed(Number)),
    guarded_lemma(Store, [Own], [Other], [], Age-Role, Id),
    clause_weight(Store, [Own], Weight).

%!  next_case(+Store, -Outcome, -Suspended) is det.
%
%   Outcome is refuted(Reasons), or woken(Candidates). The caller must retire
%   the Suspended lemmas.

next_case(Store, Outcome, Suspended) :-
    Store:cases(Pool),
    solve_pool(Pool, Answer),
    (   Answer == unsatisfiable
    ->  pool_core(Pool, _, Reasons),
        Outcome-Suspended = refuted(Reasons)-[]
    ;   newly_needed(Pool, Numbers),
        findall(Id-(Number-Weight),
                ( member(Number, Numbers),
                  Opposite is -Number,
                  retractall(Store:holds(Opposite)),
                  assertz(Store:holds(Number)),
                  retract(Store:guarded(Number, Id, Weight))
                ),
                Repeated),
        sort(1, @<, Repeated, Guarded),
        convlist(suspend(Store), Guarded, Suspended),
        findall(Candidate, ( member(Number, Numbers), woken(Store, Number, Candidate) ), Woken),
        Outcome = woken(Woken)
    ).

suspend(Store, Id-(Number-Weight), Id) :-
    Store:active(Id, _),
    Store:ancestry(Id, Age, Role),
    Opposite is -Number,
    shelve(Store, [Opposite], candidate(again(Id), Weight, Age, Role)).

woken(Store, Number, Candidate) :-
    retract(Store:wakes(Number, Reference)),
    \+ clause_property(Reference, erased),
    clause(Store:shelved(Candidate), true, Reference),
    erase(Reference).
