:- module(plcop_slices,
          [ library_goal/4,             % +Query, +File, +Base, -Goal
            read_premise/2,             % +Place, -Premise
            solve_slices/6,             % +Task, +Query, +Goal, +Options, -Premises, -Outcome
            solve_slice/6               % +Task, +Goal, +Premises, +Purpose, +Options, -Outcome
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, maplist/3]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(debug), [debug/3]).
:- use_module(library(janus), [py_call/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_subset/2, ord_union/2]).
:- use_module(library(pairs), [pairs_keys/2, pairs_values/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../base/budget', [limit_reached/2]).
:- use_module('../base/work', [restart_work/0, work_done/1]).
:- use_module('../clauses/matrix', [load_matrix/3]).
:- use_module('../tptp/read', [input_at/3, read_unchecked/4]).
:- use_module(indexing, [problem_keys/3]).
:- use_module(stages, [search_matrix/3]).
:- use_module(task, [task_data/3]).
:- use_module(truth, [false_in/2, structure/3]).
:- use_module(typed_slices, [untyped_slice/2, with_types/4]).
:- set_prolog_flag(optimise_debug, false).

/** <module> Running the schedule on slices of a library

A Query is a `plcop.libraries.query.Query`, which ranks the library's formulas.
Only those in a slice are read. A premise is Position-read(Input, Symbols).

A slice that has a model says nothing of the goal. But a proof must have some
premise that is false in that model, so the best such ones join the slice, as in
SRASS (Sutcliffe and Puzis).
*/

most_for_models(100).                           % in a larger slice, no model is sought
repair_candidates(400).                         % the false premises come from so many of the best
repair_count(6).                                % and so many join at a time

%!  library_goal(+Query, +File, +Base, -Goal) is det.
%
%   Goal is the problem that is in every slice: the theorem of Query, or else File.

library_goal(Query, File, Base, Goal) :-
    py_call(Query:theorem, Theorem),
    (   Theorem == @(none)
    ->  read_unchecked(File, Base, Declarations, Own),
        problem_keys(Own, Keys, Shape),
        py_call(Query:aim(Keys, Shape), _)
    ;   read_premise(Theorem, _-read(input(Name, _, _, At, Formula), Symbols)),
        Own = problem([input(Name, conjecture, conjecture, At, Formula)], Symbols, []),
        Declarations = []
    ),
    with_types(Query, Declarations, Own, Goal).

%!  read_premise(+Place, -Premise) is det.
%
%   Place is as the Query gives it.

read_premise(-(Position, File, Line, Start, End), Position-read(Input, Symbols)) :-
    input_at(place(File, Line, Start, End), Input, Symbols).

%!  solve_slices(+Task, +Query, +Goal, +Options, -Premises, -Outcome) is det.
%
%   Outcome is as from solve/4, but never a model or `no_proof`. Premises are those
%   of the last slice. After the setting `slices`, all come again, half as large
%   again and with three times the work, until one has the whole library.

solve_slices(Task, _, _, _, [], stopped(time_limit, [])) :-
    task_data(budget, Task, Budget),
    limit_reached(Budget, time_limit),
    !.
solve_slices(Task, Query, Goal, Options, Premises, Outcome) :-
    task_data(settings, Task, Settings),
    empty_assoc(Nothing),
    slices(Settings.slices, [], asked(Task, Query, Goal, Options), seen(Nothing, []),
           Premises-Outcome).

%   In seen(Read, Hopeless), Read has the premises by position, and Hopeless the
%   sets of positions that are known not to suffice.

slices([], Later, Asked, Seen, Result) :-
    findall(-(Ranking, Size, Work),
            ( member(-(Ranking, Small, Little), Later), Size is (3*Small+1)//2, Work is 3*Little ),
            Slices),
    slices(Slices, [], Asked, Seen, Result).
slices([Slice|Slices], Done, Asked, Seen0, Result) :-
    Slice = -(Ranking, Size, Work),
    ranked(Asked, Ranking, Size, Premises, Seen0, Seen1),
    Asked = asked(Task, Query, Goal, Options),
    length(Premises, Count),
    (   py_call(Query:is_last(Count), @(true))
    ->  debug(plcop(premises), 'trying all ~d', [Count]),
        solve_slice(Task, Goal, Premises, models, Options, Found),
        ( hopeless(Found) -> Outcome = stopped(no_premises_left, []) ; Outcome = Found ),
        Result = Premises-Outcome
    ;   repaired(Asked, Premises, Work, Last-Found, Seen1, Seen),
        (   ( hopeless(Found) ; Found = stopped(incomplete, _) )
        ->  append(Done, [Slice], Later),
            slices(Slices, Later, Asked, Seen, Result)
        ;   Result = Last-Found
        )
    ).

hopeless(no_proof).
hopeless(model(_, _)).
hopeless(claimed(_)).

ranked(asked(_, Query, _, _), Ranking, Size, Premises, seen(Read0, Sets), seen(Read, Sets)) :-
    py_call(Query:places(Ranking, Size), Places),
    foldl(premise, Places, Premises, Read0, Read).

premise(Place, Position-Formula, Read0, Read) :-
    arg(1, Place, Position),
    (   get_assoc(Position, Read0, Formula)
    ->  Read = Read0
    ;   read_premise(Place, Position-Formula),
        put_assoc(Position, Read0, Formula, Read)
    ).

%   Try the Premises, and go on with those that each model makes false.

repaired(Asked, Premises, Work, Result, Seen0, Seen) :-
    Asked = asked(Task, _, Goal, Options),
    pairs_keys(Premises, Positions),
    sort(Positions, Set),
    length(Set, Count),
    Seen0 = seen(Read, Sets),
    (   member(Larger, Sets),
        ord_subset(Set, Larger)
    ->  Result-Seen = (Premises-no_proof)-Seen0
    ;   most_for_models(Most),
        ( Count =< Most -> Purpose = models ; Purpose = proofs ),
        solve_slice(Task, Goal, Premises, Purpose, [stop_at(Work)|Options], Found),
        work_done(Done),
        functor(Found, Name, _),
        debug(plcop(premises), '~d premises: ~w after ~D units of work', [Count, Name, Done]),
        ( hopeless(Found) -> Seen1 = seen(Read, [Set|Sets]) ; Seen1 = Seen0 ),
        (   Found = model(Size, Tables),
            Left is Work-Done,
            Left > 0,
            false_premises(Asked, Size, Tables, Set, False, Seen1, Seen2),
            False \== []
        ->  append(Premises, False, More),
            repaired(Asked, More, Left, Result, Seen2, Seen)
        ;   Result-Seen = (Premises-Found)-Seen1
        )
    ).

false_premises(Asked, Size, Tables, Set, False, Seen0, Seen) :-
    repair_candidates(Most),
    ranked(Asked, best, Most, Candidates, Seen0, Seen),
    exclude(among(Set), Candidates, Others),
    structure(Size, Tables, Structure),
    repair_count(Count),
    findall(Premise,
            limit(Count, ( member(Premise, Others),
                           Premise = _-read(input(_, _, _, _, Formula), _),
                           false_in(Structure, Formula)
                         )),
            False).

among(Set, Position-_) :-
    ord_memberchk(Position, Set).

%!  solve_slice(+Task, +Goal, +Premises, +Purpose, +Options, -Outcome) is det.
%
%   Run the schedule, with its work counted from 0. If the Purpose is `models`
%   rather than `proofs`, Outcome may be a model of the slice, or `no_proof`.

solve_slice(Task, problem(Own, OwnSymbols, Remarks), Premises, Purpose, Options, Outcome) :-
    pairs_values(Premises, Read),
    maplist(arg(1), Read, Axioms),
    append(Own, Axioms, Inputs),
    maplist(arg(2), Read, Lists),
    ord_union([OwnSymbols|Lists], Symbols),
    ( Purpose == models -> Warnings = Remarks ; Warnings = [selected|Remarks] ),
    task_data(settings, Task, Settings),
    restart_work,
    untyped_slice(problem(Inputs, Symbols, Warnings), Problem),
    load_matrix(Problem, Settings, ranked),
    search_matrix(Task, Options, Outcome).
