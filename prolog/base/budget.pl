:- module(plcop_budget,
          [ new_budget/2,               % +Settings, -Budget
            allow_steps/2,              % +Budget, +Steps
            allow_work/2,               % +Budget, +Units
            count_steps/2,              % +Budget, +Count
            within_time/3,              % +Budget, :Goal, :Otherwise
            count_step/2,               % +Budget, -Steps
            count_inferences/2,         % +Budget, +Count
            must_pause/1,               % +Budget
            limit_reached/2,            % +Budget, -Limit
            budget_used/3,              % +Budget, -Steps, -Inferences
            seconds_left/2,             % +Budget, -Seconds
            steps_left/2                % +Budget, -Steps
          ]).
:- use_module(work, [report_counts/1, spend/1, with_deadline/2, work_done/1]).
:- set_prolog_flag(optimise, true).

/** <module> Steps, inferences, work and time

A _step_ creates one search node, instance or clause. _Inferences_ are the steps plus the edges
that a search walks on its way to the node that it expands. The counts
survive backtracking.
*/

%!  new_budget(+Settings, -Budget) is det.
%
%   The time starts now.

new_budget(Settings, Budget) :-
    limit(Settings.step_limit, Steps),
    limit(Settings.inference_limit, Inferences),
    limit(Settings.time_limit, Seconds),
    get_time(Now),
    Deadline is Now+Seconds,
    Budget = budget(0, 0, Steps, Steps, Inferences, Deadline, inf).

limit(Setting, Limit) :-
    (   Setting =:= 0
    ->  Limit is 1<<50
    ;   Limit = Setting
    ).

%!  allow_steps(+Budget, +Steps) is det.
%
%   The search must pause after this many further Steps.

allow_steps(Budget, Steps) :-
    Budget = budget(Used, _, _, Limit, _, _, _),
    Pause is min(Limit, Used+Steps),
    nb_setarg(3, Budget, Pause).

%!  allow_work(+Budget, +Units) is det.
%
%   The search must pause after this much further work; see work.pl.

allow_work(Budget, Units) :-
    work_done(Done),
    Pause is Done+Units,
    nb_setarg(7, Budget, Pause).

%!  within_time(+Budget, :Goal, :Otherwise) is semidet.
%
%   A search pauses by itself when the time is up. Any other part of Goal is
%   stopped soon after, and then Otherwise is called.

:- meta_predicate within_time(+, 0, 0).

within_time(Budget, Goal, Otherwise) :-
    arg(6, Budget, Deadline),
    Latest is Deadline+0.05,
    catch(with_deadline(Latest, ( report_counts(Budget), Goal )), out_of_time, Otherwise).

%!  count_steps(+Budget, +Count) is det.
%
%   For steps that are made in one go. Those past the limit are not counted.

count_steps(Budget, Count) :-
    Budget = budget(Steps0, _, _, Limit, _, _, _),
    Steps is min(Limit, Steps0+Count),
    nb_setarg(1, Budget, Steps),
    Counted is Steps-Steps0,
    count_inferences(Budget, Counted).

%!  count_step(+Budget, -Steps) is det.

count_step(Budget, Steps) :-
    Budget = budget(Steps0, Inferences0, _, _, _, _, _),
    Steps is Steps0+1,
    Inferences is Inferences0+1,
    nb_setarg(1, Budget, Steps),
    nb_setarg(2, Budget, Inferences),
    ( Steps /\ 3 =:= 0 -> spend(240) ; true ).

%!  count_inferences(+Budget, +Count) is det.

count_inferences(Budget, Count) :-
    arg(2, Budget, Before),
    After is Before+Count,
    nb_setarg(2, Budget, After).

%!  must_pause(+Budget) is semidet.

must_pause(budget(Steps, Inferences, Pause, _, InferenceLimit, Deadline, WorkPause)) :-
    (   (   Steps >= Pause
        ;   Inferences >= InferenceLimit
        ;   WorkPause \== inf,
            work_done(Work),
            Work >= WorkPause
        )
    ->  true
    ;   ( Steps /\ 3 =:= 0 ; WorkPause \== inf )  % a quick step need not read the clock
    ->  get_time(Now),
        Now >= Deadline
    ).

%!  limit_reached(+Budget, -Limit) is semidet.
%
%   Limit is `step_limit`, `inference_limit` or `time_limit`.

limit_reached(budget(Steps, Inferences, _, StepLimit, InferenceLimit, Deadline, _), Limit) :-
    (   Steps >= StepLimit
    ->  Limit = step_limit
    ;   Inferences >= InferenceLimit
    ->  Limit = inference_limit
    ;   get_time(Now),
        Now >= Deadline
    ->  Limit = time_limit
    ).

%!  budget_used(+Budget, -Steps, -Inferences) is det.

budget_used(budget(Steps, Inferences, _, _, _, _, _), Steps, Inferences).

%!  seconds_left(+Budget, -Seconds) is det.

seconds_left(Budget, Seconds) :-
    arg(6, Budget, Deadline),
    get_time(Now),
    Seconds is Deadline-Now.

%!  steps_left(+Budget, -Steps) is det.
%
%   Steps is what the limits on steps and inferences still allow, at the
%   ratio of the two so far.

steps_left(budget(Steps, Inferences, _, StepLimit, InferenceLimit, _, _), Left) :-
    Left is min(StepLimit-Steps, (InferenceLimit-Inferences)*Steps//max(1, Inferences)).
