:- module(plcop_prover,
          [ prove/2,                    % +Request, -Reply
            size_stacks/1,              % +Bytes
            load_problem/4,             % +File, +Base, +Settings, -Warnings
            reporting_errors/2,         % :Goal, -Reply
            from_python/2               % +Settings, -Native
          ]).
:- set_prolog_flag(optimise, true).             % for the libraries too
:- use_module(library(apply), [maplist/3]).
:- use_module(search/budget, [budget_deadline/2, budget_used/3, limit_reached/2, new_budget/2]).
:- use_module(library(janus), [py_call/2]).
:- use_module(clauses/premises, [first_premises/3, rank_premises/2]).
:- use_module(clauses/work, [with_deadline/2, work_done/1]).
:- use_module(guidance/lessons, [core_lessons/3, export_lessons/3, proof_lessons/3]).
:- use_module(ground/pool, [all_clauses_ground/0, new_pool/2, pool_core/3, solve_pool/2]).
:- use_module(clauses/matrix, [clause_origin/2, load_matrix/2, matrix_complete/0]).
:- use_module(calculus/rules, [plug_ins_in_use/2]).
:- use_module(clauses/problem, [has_conjecture/0]).
:- use_module(proof/proof, [ground_proof/2, tableau_proof/3]).
:- use_module(released/names, []).
:- use_module(search/schedule, [run_schedule/4]).
:- use_module(tptp/read, [read_problem/3]).

/** <module> From a problem file to a proof

Both hosts come here, through host/trial.pl. A proof counts only once
leancheck has accepted it. The outcome `no_proof` has no such check.
*/

%!  prove(+Request, -Reply) is det.
%
%   Request has the keys `file`, `base`, `settings`, `strategies`, `predictor`,
%   `solver` and `collect`. Reply has `outcome`, which is `tableau`, `sat` or
%   `saturation` for a proof, `no_proof`, `incomplete`, the name of a limit, or the SZS status of
%   bad input. With it come `message`, or else `steps`, `inferences`,
%   `warnings`, `conjecture`, `proof`, `examples` and `plug_ins`.

prove(Request, Reply) :-
    reporting_errors(attempt(Request), Reply).

attempt(Request, Reply) :-
    _{file: File, base: Base, predictor: Predictor, collect: @(Collect)} :< Request,
    from_python(Request.settings, Settings),
    maplist(strategy, Request.strategies, Strategies),
    plug_ins_in_use(Settings, PlugIns),
    new_budget(Settings, Budget),
    within_time(Budget, read_problem(File, Base, Problem), Problem = problem([], [], [])),
    Task = task(Settings, Strategies, Predictor, Budget, Request.solver, Collect),
    within_time(Budget, solve(Task, Problem, Outcome), Outcome = stopped(time_limit, [])),
    conclude(Outcome, Collect, Name, Proof, Taught),
    (   Collect == true
    ->  export_lessons(Taught, Predictor, Examples)
    ;   Examples = @(none)
    ),
    budget_used(Budget, Steps, Inferences),
    warning_texts(Problem, Warnings),
    ( has_conjecture -> Conjecture = true ; Conjecture = false ),
    Reply = _{outcome: Name, steps: Steps, inferences: Inferences, warnings: Warnings,
              conjecture: @(Conjecture), proof: Proof, examples: Examples, plug_ins: PlugIns}.

strategy(Share-Foreign, Share-Settings) :-
    from_python(Foreign, Settings).

%   A search pauses by itself when the time is up. Anything else is stopped.

:- meta_predicate within_time(+, 0, 0).

within_time(Budget, Goal, Otherwise) :-
    budget_deadline(Budget, Deadline),
    Latest is Deadline+0.05,
    catch(with_deadline(Latest, Goal), out_of_time, Otherwise).

%   A problem with many formulas is tried in stages, each with four times as
%   many of them as the one before, and more work.

solve(task(_, _, _, Budget, _, _), _, stopped(time_limit, [])) :-
    limit_reached(Budget, time_limit),
    !.
solve(Task, Problem, Outcome) :-
    arg(1, Task, Settings),
    (   Settings.premises > 0,
        too_many(Problem, Settings.premises),
        rank_premises(Problem, Ranked)
    ->  stages(Task, Problem, Ranked, Settings.premises, 2 500 000, Outcome)
    ;   search(Task, Settings, Problem, Outcome)
    ).

too_many(problem(Inputs, _, _), Premises) :-
    length(Inputs, Count),
    Count > 3*Premises//2.

stages(Task, Problem, Ranked, Premises, Work, Outcome) :-
    arg(1, Task, Settings),
    (   too_many(Problem, Premises)
    ->  first_premises(Ranked, Premises, Part),
        work_done(Done),
        End is Done+Work,
        search(Task, Settings.put(stage_work, End), Part, Found),
        (   Found = stopped(incomplete, _)
        ->  More is 4*Premises,
            Longer is 3*Work//2,
            stages(Task, Problem, Ranked, More, Longer, Outcome)
        ;   Outcome = Found
        )
    ;   search(Task, Settings, Problem, Outcome)
    ).

search(task(_, Strategies, Predictor, Budget, Solvers, Collect), Settings, Problem, Outcome) :-
    load_matrix(Problem, Settings),
    (   Settings.sat == true
    ->  py_call(Solvers:another(), Solver),
        new_pool(Solver, Pool)
    ;   Pool = none
    ),
    (   pool_decides(Settings),
        pool_answer(Pool, Answer),
        Answer \== unknown
    ->  ( Answer == satisfiable -> Outcome = no_proof ; Outcome = shared_pool(Pool) )
    ;   catch(run_schedule(Settings, Strategies, shared(Predictor, Budget, Pool, Collect), Found),
              pool_refuted,
              Found = refuted_pool(Pool)),
        (   (   Found == refuted_pool(Pool)
            ;   Found = stopped(Why, _),
                Why \== time_limit,
                pool_answer(Pool, unsatisfiable)
            )
        ->  Outcome = shared_pool(Pool)
        ;   Outcome = Found
        )
    ).

pool_answer(Pool, Answer) :-
    (   Pool == none
    ->  Answer = unknown
    ;   solve_pool(Pool, Answer)
    ).

pool_decides(Settings) :-
    matrix_complete,
    all_clauses_ground,
    (   clause_origin(_, equality(_))
    ->  Settings.congruence == true
    ;   true
    ).

conclude(tableau(Settings, Closed, Own), Collect, tableau, Proof, [Settings-Lessons]) :-
    tableau_proof(Settings, Closed, Proof),
    (   Collect == true,
        Own == []
    ->  proof_lessons(Settings, Closed, Lessons)
    ;   Lessons = Own
    ).
conclude(shared_pool(Pool), Collect, sat, Proof, Taught) :-
    pool_core(Pool, Numbers, Reasons),
    ground_proof(Reasons, Proof),
    (   Collect == true
    ->  core_lessons(Numbers, Reasons, Taught)
    ;   Taught = []
    ).
conclude(refuted_pool(Pool), _, sat, Proof, []) :-
    pool_core(Pool, _, Reasons),
    ground_proof(Reasons, Proof).
conclude(refuted(Reasons), _, saturation, Proof, []) :-
    ground_proof(Reasons, Proof).
conclude(no_proof, _, no_proof, @(none), []).
conclude(stopped(Why, Taught), _, Why, @(none), Taught).

%!  size_stacks(+Bytes) is det.
%
%   Limit Prolog's stacks. A search keeps most of what it builds, so garbage
%   collection gains little, and is made rare.

size_stacks(Bytes) :-
    set_prolog_flag(stack_limit, Bytes),
    Cells is min(2 000 000, Bytes//256),
    set_prolog_stack(global, min_free(Cells)),
    set_prolog_stack(trail, min_free(Cells)).

%!  load_problem(+File, +Base, +Settings, -Warnings) is det.
%
%   Make File the problem at hand. Warnings are strings.

load_problem(File, Base, Settings, Warnings) :-
    read_problem(File, Base, Problem),
    warning_texts(Problem, Warnings),
    load_matrix(Problem, Settings).

warning_texts(problem(_, _, Warnings), Texts) :-
    maplist(warning_text, Warnings, Texts).

warning_text(Warning, Text) :-
    message_text(input_warning(Warning), Text).

message_text(Message, Text) :-
    once(phrase(prolog:message(Message), Lines)),
    with_output_to(string(Line), print_message_lines(current_output, '', Lines)),
    split_string(Line, "", "\n", [Text]).

%!  reporting_errors(:Goal, -Reply) is det.
%
%   Reply is what call(Goal, Reply) gives, or tells of bad input, a faulty
%   rule or the memory running out.

:- meta_predicate reporting_errors(1, -).

reporting_errors(Goal, Reply) :-
    catch(once(call(Goal, Reply)), Error, error_reply(Error, Reply)).

error_reply(bad_input(Status, Place, Cause), _{outcome: Status, message: Text}) :-
    !,
    message_text(bad_input(Status, Place, Cause), Text).
error_reply(bad_rule(Rule, Predicate, Fault), _{outcome: 'Error', message: Text}) :-
    !,
    message_text(bad_rule(Rule, Predicate, Fault), Text).
error_reply(error(resource_error(_), _), _{outcome: memory_limit}) :-
    !.
error_reply(Error, _) :-
    throw(Error).

%!  from_python(+Settings, -Native) is det.
%
%   Native is the dict Settings with `true` and `false` for Python's booleans.

from_python(Settings, Native) :-
    dict_pairs(Settings, _, Pairs),
    maplist(native_pair, Pairs, NativePairs),
    dict_pairs(Native, settings, NativePairs).

native_pair(Key-Value, Key-Native) :-
    (   Value = @(Boolean)
    ->  Native = Boolean
    ;   Native = Value
    ).
