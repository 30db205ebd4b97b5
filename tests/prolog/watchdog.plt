:- module(test_watchdog, []).
:- use_module(library(plunit)).
:- use_module('../../prolog/base/watchdog').

:- begin_tests(watchdog).

test(leaves_no_inference_limit_behind) :-
    forall(between(1, 100, _),
           ( get_time(Now),
             Soon is Now+0.001,
             catch(with_watchdog(Soon, ( repeat, call_with_inference_limit(true, 5000, _), fail )),
                   out_of_time, true),
             forall(between(1, 10000, N), succ(N, _))
           )).

:- end_tests(watchdog).
