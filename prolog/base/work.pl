:- module(plcop_work,
          [ with_deadline/2,            % +Time, :Goal
            report_counts/1,            % +Counts
            spend/1,                    % +Units
            metered/2,                  % +Percent, :Goal
            for_free/1,                 % :Goal
            restart_work/0,
            work_done/1                 % -Units
          ]).
:- use_module('../ports/process', [heed_signals/2]).
:- use_module(watchdog, [with_watchdog/2]).
:- set_prolog_flag(optimise, true).

/** <module> Work: a measure of effort that follows time, and repeats exactly

Every phase reports what it does, in units that take about a microsecond each.
Strategies share the budget by this measure. Every few milliseconds of it, the
clock is read, and Python gets the counts so far and may handle its signals.
*/

:- meta_predicate
    with_deadline(+, 0),
    metered(+, 0),
    for_free(0).

%   Each thread has its own meter(Done, NextLook, Deadline, Counts).

:- multifile user:exception/3.

user:exception(undefined_global_variable, plcop_work, retry) :-
    new_meter(inf).

new_meter(Deadline) :-
    nb_setval(plcop_work, meter(0, 0, Deadline, counts(0, 0))).

%!  with_deadline(+Time, :Goal) is semidet.
%
%   Run Goal once, counting its work from 0.
%
%   @throws out_of_time after the time stamp Time.

with_deadline(Time, Goal) :-
    setup_call_cleanup(new_meter(Time),
                       with_watchdog(Time, Goal),
                       ( nb_getval(plcop_work, Meter), nb_setarg(3, Meter, inf) )).

%!  report_counts(+Counts) is det.
%
%   Within with_deadline/2, the first two arguments of Counts hold the steps
%   and the inferences, for a supervisor that has to kill this process.

report_counts(Counts) :-
    nb_getval(plcop_work, Meter),
    setarg(4, Meter, Counts).

%!  spend(+Units) is det.
%
%   It runs under metered/2, so a further call here would change results.
%   Unification, arithmetic and arg/3 are compiled inline, and do not count.

spend(Units) :-
    nb_getval(plcop_work, Meter),
    Meter = meter(Before, NextLook, Deadline, Counts),
    Done is Before+Units,
    nb_setarg(1, Meter, Done),
    (   ( Done < NextLook ; Deadline == inf )
    ->  true
    ;   Later is Done+4000,
        nb_setarg(2, Meter, Later),
        arg(1, Counts, Steps),
        arg(2, Counts, Inferences),
        heed_signals(Steps, Inferences),
        get_time(Now),
        (   Now > Deadline
        ->  throw(out_of_time)
        ;   true
        )
    ).

%!  metered(+Percent, :Goal) is semidet.
%
%   Run Goal once, and spend Percent units for each hundred of its logical
%   inferences. Goal must load no code, or the count would not repeat.

metered(Percent, Goal) :-
    statistics(inferences, Before),
    (   call(Goal)
    ->  charge(Percent, Before)
    ;   charge(Percent, Before),
        fail
    ).

charge(Percent, Before) :-
    statistics(inferences, After),
    Units is (After-Before)*Percent//100,
    spend(Units).

%!  for_free(:Goal) is det.
%
%   Run Goal once, and take back its work, so that the searches go on as they would without it.

for_free(Goal) :-
    work_done(Done),
    once(Goal),
    nb_getval(plcop_work, Meter),
    nb_setarg(1, Meter, Done).

%!  restart_work is det.
%
%   Count from 0 again, so that what came before has no say in the schedule.

restart_work :-
    nb_getval(plcop_work, Meter),
    nb_setarg(1, Meter, 0),
    nb_setarg(2, Meter, 0).

%!  work_done(-Units) is det.

work_done(Units) :-
    nb_getval(plcop_work, meter(Units, _, _, _)).
