:- module(plcop_watchdog,
          [ with_watchdog/2             % +Time, :Goal
          ]).

/** <module> Stopping a goal that does not read the clock

A second thread sleeps until the time is up, and then signals the first. That
stops any Prolog code, such as a loop in a user's rule, and costs it no logical
inference. A garbage collection or a call of Python ends first.
*/

:- meta_predicate with_watchdog(+, 0).

%!  with_watchdog(+Time, :Goal) is semidet.
%
%   Run Goal once.
%
%   @throws out_of_time after the time stamp Time.

with_watchdog(Time, Goal) :-
    get_time(Now),
    Time-Now > 1.0e9,                           % there is no limit
    !,
    once(Goal).
with_watchdog(Time, Goal) :-
    setup_call_cleanup(start(Time, Watchdog), once(Goal), stop(Watchdog)).

start(Time, Watchdog) :-
    thread_self(Watched),
    loading(File),
    thread_create(watch(Time, Watched, File), Watchdog, [debug(false)]),
    nb_setval(plcop_watchdog, Watchdog).

stop(Watchdog) :-
    nb_setval(plcop_watchdog, none),
    catch(thread_send_message(Watchdog, stop), error(existence_error(_, _), _), true),
    thread_join(Watchdog, _).

watch(Time, Watched, File) :-
    thread_self(Watchdog),
    (   thread_get_message(Watchdog, stop, [deadline(Time)])
    ->  true
    ;   thread_signal(Watched, overdue(Watchdog, File)),
        get_time(Now),
        Again is Now+0.05,
        watch(Again, Watched, File)
    ).

%   A signal may come after Goal has ended. A file that Goal is loading must
%   be whole for the next problem, so that waits for a later signal.

overdue(Watchdog, File) :-
    (   nb_current(plcop_watchdog, Watchdog),
        loading(File)
    ->  lift_inference_limit,
        throw(out_of_time)
    ;   true
    ).

%   The signal may come just as call_with_inference_limit/3 sets or restores its
%   limit, which would then strike the next problem. No documented call lifts it.

lift_inference_limit :-
    None is (1<<63)-1,
    ignore(catch('$inference_limit_false'(None), error(_, _), true)).

loading(File) :-
    ( prolog_load_context(source, Source) -> File = Source ; File = none ).
