:- module(plcop_worker,
          [ serve/1                     % +Descriptor
          ]).
:- use_module(library(janus), [py_call/2]).
:- use_module(python, [start_python/0]).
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
    start_python,
    py_call('plcop.proving.worker_main':'Server'(Descriptor), Server),
    repeat,
    py_call(Server:next_trial(), Trial),
    (   catch(run_trial(Trial), Error, record_fault(Trial, Error))
    ->  true
    ;   record_fault(Trial, failed)
    ),
    py_call(Server:send(Trial), _),
    tidy,
    fail.

record_fault(Trial, Error) :-
    (   Error = error(python_error(Class, Object), _)
    ->  py_call(str(Object), Text)
    ;   Class = 'PrologError',
        format(string(Text), '~W', [Error, [quoted(true), max_depth(10)]])
    ),
    py_call(Trial:fail(Class, Text), _).
