:- module(plcop_worker,
          [ serve/1                     % +Descriptor
          ]).
:- use_module('../ports/host', [python/2, python_fault/3]).
:- use_module(trial, [run_trial/1, tidy/0]).

/** <module> The loop of a worker process

Its supervisor, python/plcop/proving/workers.py, enforces the limits.
*/

%!  serve(+Descriptor) is det.
%
%   Prove the problems that come over the socket with that number. The process
%   ends when the socket is closed.
%
%   Each trial sets its own stack limit, and then restores the one from here.
%   A lower one would have it collect its garbage first, past the time limit.

serve(Descriptor) :-
    Unlimited is 1<<46,
    set_prolog_flag(stack_limit, Unlimited),
    python('plcop.proving.worker_loop':'WorkerLoop'(Descriptor), Loop),
    repeat,
    python(Loop:next_trial(), Trial),
    (   catch(run_trial(Trial), Error, record_fault(Trial, Error))
    ->  true
    ;   record_fault(Trial, failed)
    ),
    python(Loop:send(Trial), _),
    tidy,
    fail.

record_fault(Trial, Error) :-
    (   python_fault(Error, Class, Text)
    ->  true
    ;   Class = 'PrologError',
        format(string(Text), '~W', [Error, [quoted(true), max_depth(10)]])
    ),
    python(Trial:fail(Class, Text), _).
