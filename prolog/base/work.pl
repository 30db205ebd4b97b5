:- module(plcop_work,
          [ with_deadline/2,            % +Time, :Goal
            spend/1,                    % +Units
            metered/2,                  % +Percent, :Goal
            restart_work/0,
            work_done/1                 % -Units
          ]).
:- use_module(library(janus), [py_call/2]).
:- set_prolog_flag(optimise, true).

/** <module> Work: a measure of effort that follows time, and repeats exactly

Every phase reports what it does, in units that take about a microsecond each.
Strategies share the budget by this measure. Every few milliseconds of it, the
clock is read and Python may handle its signals, so no phase runs on unstopped.
*/

:- meta_predicate
    with_deadline(+, 0),
    metered(+, 0).

:- thread_initialization(nb_setval(plcop_work, meter(0, 0, inf))).

%!  with_deadline(+Time, :Goal) is semidet.
%
%   Run Goal once, counting its work from 0.
%
%   @throws out_of_time from spend/1, after the time stamp Time.

with_deadline(Time, Goal) :-
    setup_call_cleanup(nb_setval(plcop_work, meter(0, 0, Time)),
                       once(Goal),
                       ( nb_getval(plcop_work, Meter), nb_setarg(3, Meter, inf) )).

%!  spend(+Units) is det.

spend(Units) :-
    nb_getval(plcop_work, Meter),
    Meter = meter(Before, NextLook, Deadline),
    Done is Before+Units,
    nb_setarg(1, Meter, Done),
    (   ( Done < NextLook ; Deadline == inf )
    ->  true
    ;   Later is Done+4000,
        nb_setarg(2, Meter, Later),
        py_call('plcop.proving.prolog':heed_signals(), _),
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

%!  restart_work is det.
%
%   Count from 0 again, so that what came before has no say in the schedule.

restart_work :-
    nb_getval(plcop_work, Meter),
    nb_setarg(1, Meter, 0),
    nb_setarg(2, Meter, 0).

%!  work_done(-Units) is det.

work_done(Units) :-
    nb_getval(plcop_work, meter(Units, _, _)).
