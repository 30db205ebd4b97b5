:- module(plcop_prover,
          [ prove/2,                    % +Request, -Reply
            size_stacks/1,              % +Bytes
            load_problem/3,             % +File, +Base, +Settings
            from_python/2               % +Settings, -Native
          ]).
:- set_prolog_flag(optimise, true).             % for the libraries too
:- use_module(library(apply), [maplist/3]).
:- use_module('../attempt/attempt', [attempt/4]).
:- use_module('../attempt/conclusion', [conclude/6]).
:- use_module('../attempt/plan', [stepping_view/1]).
:- use_module('../attempt/task', [make_task/2, task_data/3]).
:- use_module('../attempt/view', [load_view/3]).
:- use_module('../base/budget', [budget_used/3, new_budget/2, within_time/3]).
:- use_module('../base/journal',
              [begin_activity/1, close_journal/0, last_activity/2, open_journal/2]).
:- use_module('../calculus/rules', [plug_ins_in_use/2]).
:- use_module('../clauses/sources', [overloaded_name/1]).
:- use_module('../inspection/inspection', [describe_searches/0]).
:- use_module('../portfolio/registry', [load_search/1]).
:- use_module('../premises/library', [library_goal/4]).
:- use_module('../tptp/problem', [make_problem/2, problem_inputs/2, problem_warning/2]).
:- use_module('../tptp/read', [read_problem/3]).
:- use_module(errors, [message_text/2, reporting_errors/2]).

/** <module> From a request to a reply

Both hosts come here, through api/trial.pl. The reply holds no verdict: Python takes
that from leancheck, which gets the reply's proof, model or saturated set.
*/

%!  prove(+Request, -Reply) is det.
%
%   Request has the keys `file`, `base`, `settings`, `strategies`, `predictor`, `checker`,
%   `collect`, `options` for run_portfolio/5, and perhaps the query of a `library` and an
%   `observer`.
%
%   Reply has `outcome`, which is `tableau`, `sat` or `saturation` for a proof, `model` or
%   `saturated` for a certificate that there is none, a reason to stop, or the SZS status
%   of bad input. With it come `message`, or else `steps`, `inferences`, `warnings`,
%   `proof`, `examples`, `choices`, `plug_ins`, the last `activity` and `strategy`, and
%   perhaps `not_understood`.

prove(Request, Reply) :-
    reporting_errors(reply(Request), Reply).

reply(Request, Reply) :-
    request_task(Request, Task),
    task_data(settings, Task, Settings),
    plug_ins_in_use(Settings, PlugIns),
    task_data(budget, Task, Budget),
    open_journal(Request.get(observer, none), Budget),
    begin_activity(reading),
    within_time(Budget, read_request(Request, Problem), make_problem([], Problem)),
    (   problem_inputs(Problem, [])
    ->  View-Outcome = none-stopped(time_limit, [])
    ;   attempt(Task, Problem, View, Outcome)
    ),
    last_activity(Activity, Strategy),
    describe_searches,
    begin_activity(certifying),
    close_journal,
    findall(Text, ( warning(Problem, View, Warning), warning_text(Warning, Text) ), Warnings),
    conclude(Task, Problem, View, Outcome, Name-Proof, Examples-Choices),
    budget_used(Budget, Steps, Inferences),
    Found = _{outcome: Name, steps: Steps, inferences: Inferences, warnings: Warnings,
              proof: Proof, examples: Examples, choices: Choices, plug_ins: PlugIns,
              activity: Activity, strategy: Strategy},
    (   ( Gap = uninterpreted(_) ; Gap = ignored(_, _) ),
        problem_warning(Problem, Gap)
    ->  warning_text(Gap, Why),
        put_dict(not_understood, Found, Why, Reply)
    ;   Reply = Found
    ).

request_task(Request, Task) :-
    _{predictor: Predictor, checker: Checker, collect: @(Collect)} :< Request,
    from_python(Request.settings, Settings),
    maplist(strategy, Request.strategies, Strategies),
    findall(Option, ( get_dict(Key, Request.options, Value), Option =.. [Key, Value] ), Options),
    new_budget(Settings, Budget),
    make_task([ settings(Settings), strategies(Strategies), predictor(Predictor), budget(Budget),
                checker(Checker), collect(Collect), options(Options),
                library(Request.get(library, none))
              ], Task).

read_request(Request, Problem) :-
    _{file: File, base: Base} :< Request,
    (   get_dict(library, Request, Query)
    ->  library_goal(Query, File, Base, Problem)
    ;   read_problem(File, Base, Problem)
    ).

warning(Problem, View, Warning) :-
    (   problem_warning(Problem, Warning)
    ;   View \== none,
        overloaded_name(Warning)
    ).

strategy(Share-Foreign, Share-Settings) :-
    from_python(Foreign, Settings),
    load_search(Settings.search).

%!  size_stacks(+Bytes) is det.
%
%   Limit Prolog's stacks. A search keeps most of what it builds, so garbage
%   collection gains little, and is made rare.

size_stacks(Bytes) :-
    set_prolog_flag(stack_limit, Bytes),
    Cells is min(2 000 000, Bytes//256),
    set_prolog_stack(global, min_free(Cells)),
    set_prolog_stack(trail, min_free(Cells)).

%!  load_problem(+File, +Base, +Settings) is det.
%
%   Make File the problem at hand, with all its formulas.

load_problem(File, Base, Settings) :-
    read_problem(File, Base, Problem),
    stepping_view(View),
    load_view(Settings, Problem, View).

warning_text(Warning, Text) :-
    message_text(input_warning(Warning), Text).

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
