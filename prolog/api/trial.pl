:- module(plcop_trial,
          [ run_trial/1,                % +Trial
            tidy/0
          ]).
:- use_module('../clauses/cache', [clear_caches/0, release_memory/0]).
:- use_module('../ports/host', [python/2]).
:- use_module('../ports/process', [memory_held/1]).
:- use_module('../ports/tuples', [without_tuples/2]).
:- use_module(prover, [prove/2, size_stacks/1]).

/** <module> The one way from a problem to a result, whichever language hosts
*/

%!  run_trial(+Trial) is det.
%
%   Trial is a `plcop.proving.engine.Trial`. It has the request for the prover,
%   and takes the reply to leancheck.

run_trial(Trial) :-
    python(Trial:request, Request),
    current_prolog_flag(stack_limit, Before),
    setup_call_cleanup(size_stacks(Request.stacks),
                       prove(Request, Reply),
                       restore_stacks(Before)),
    without_tuples(Reply, Lists),
    python(Trial:finish(Lists), _).

restore_stacks(Limit) :-
    catch(set_prolog_flag(stack_limit, Limit), error(permission_error(_, _, _), _), true).

%!  tidy is det.
%
%   Free what the last problem left. Prolog holds Python objects until it
%   collects atoms. Giving memory back to the system takes time, and so does
%   getting it again, so that is done only every few seconds, or when much has piled up.

tidy :-
    clear_caches,
    statistics(process_cputime, Now),
    memory_held(Held),
    ( nb_current(plcop_released_at, Before-Least) -> true ; Before-Least = 0-Held ),
    statistics(stack, Bytes),
    (   ( Now > Before+3 ; Bytes > 1<<27 ; Held > Least+(1<<25) )
    ->  release_memory,
        memory_held(Left),
        nb_setval(plcop_released_at, Now-Left)
    ;   garbage_collect_atoms
    ).
