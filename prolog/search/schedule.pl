:- module(plcop_schedule,
          [ run_schedule/4              % +Settings, +Strategies, +Shared, -Outcome
          ]).
:- use_module(library(apply), [convlist/3, maplist/3]).
:- use_module(library(lists), [append/3, reverse/2]).
:- use_module(budget, [allow_steps/2, limit_reached/2]).
:- use_module(environment,
              [enter/1, environment_complete/1, environment_settings/2, new_environment/3]).
:- use_module('../guidance/guidance', [unfamiliar_problem/1]).
:- use_module(best_first, []).
:- use_module(deepening, []).
:- use_module(mcts, []).
:- use_module(split, []).

/** <module> Sharing the budget among strategies

A strategy is a search with its settings. Strategies take turns, each for a
number of steps in proportion to its share, and the turns double in length
with each round. As the clock plays no part, a result depends only on how
many steps were made. A single search is a schedule of one.

The setting `search = NAME` stands for a module `plcop_NAME` that defines

  - begin(+Environment, -Progress)
  - resume(+Environment, +Progress, -Outcome), which searches until the budget
    says to pause. Outcome is paused(Progress), proof(ClosedState, Lessons),
    `exhausted` if it has met every state, or abandoned(Progress).
  - failure_lessons(+Progress, -Lessons), if it has any.

Lessons are described in lessons.pl. With none, the proof itself is taught.
*/

%!  run_schedule(+Settings, +Strategies, +Shared, -Outcome) is det.
%
%   Strategies are pairs Share-Settings. Outcome is
%
%     - tableau(Settings, ClosedState, Lessons),
%     - `no_proof`, if a complete search was exhausted, or
%     - stopped(Why, Taught), where Why is a limit or `incomplete`, and
%       Taught holds pairs Settings-Lessons.
%
%   @throws pool_refuted

run_schedule(Settings, Strategies, Shared, Outcome) :-
    arg(1, Shared, Predictor),
    (   get_dict(search, Settings, schedule),
        unfamiliar_problem(Predictor)
    ->  convlist(unguided_twin, Strategies, Twins)
    ;   Twins = []
    ),
    append(Strategies, Twins, All),
    maplist(waiting, All, Turns),
    take_turns(Turns, [], 64, Shared, [], Outcome).

%   On a problem that has none of its symbols, a model is about as good as the
%   hand-made prior, and errs differently. So both get turns.

unguided_twin(Share-Guided, Share-Unguided) :-
    \+ get_dict(model, Guided, none),
    put_dict(model, Guided, none, Unguided).

waiting(Share-Settings, turn(Share, waiting(Settings))).

take_turns([], [], _, _, Ended, stopped(incomplete, Taught)) :-
    !,
    taught(Ended, Taught).
take_turns([], Done, Unit, Shared, Ended, Outcome) :-
    !,
    reverse(Done, Turns),
    Longer is min(2*Unit, 1<<40),
    take_turns(Turns, [], Longer, Shared, Ended, Outcome).
take_turns(Turns, Done, _, shared(_, Budget, _, _), Ended, stopped(Limit, Taught)) :-
    limit_reached(Budget, Limit),
    !,
    append(Turns, Done, Unfinished),
    append(Unfinished, Ended, All),
    taught(All, Taught).
take_turns([turn(Share, Run)|Turns], Done, Unit, Shared, Ended, Outcome) :-
    arg(2, Shared, Budget),
    Steps is Share*Unit,
    allow_steps(Budget, Steps),
    running(Run, Shared, running(Search, Environment, Progress)),
    Search:resume(Environment, Progress, Result),
    environment_settings(Environment, Settings),
    (   Result = paused(Further)
    ->  Turn = turn(Share, running(Search, Environment, Further)),
        take_turns(Turns, [Turn|Done], Unit, Shared, Ended, Outcome)
    ;   Result = proof(Closed, Lessons)
    ->  Outcome = tableau(Settings, Closed, Lessons)
    ;   Result = abandoned(Last)
    ->  Turn = turn(Share, running(Search, Environment, Last)),
        take_turns(Turns, Done, Unit, Shared, [Turn|Ended], Outcome)
    ;   get_dict(prefix, Settings, _)
    ->  Outcome = stopped(incomplete, [])
    ;   environment_complete(Environment)
    ->  Outcome = no_proof
    ;   get_dict(start, Settings, conjecture)   % the axioms alone may be contradictory
    ->  put_dict(start, Settings, negative, Wider),
        take_turns([turn(Share, waiting(Wider))|Turns], Done, Unit, Shared, Ended, Outcome)
    ;   take_turns(Turns, Done, Unit, Shared, Ended, Outcome)
    ).

running(waiting(Settings), Shared, running(Search, Environment, Progress)) :-
    get_dict(search, Settings, Name),
    atom_concat(plcop_, Name, Search),
    new_environment(Settings, Shared, Environment),
    Search:begin(Environment, Progress).
running(running(Search, Environment, Progress), _, running(Search, Environment, Progress)) :-
    enter(Environment).

taught([], []).
taught([turn(_, Run)|Turns], Taught) :-
    (   Run = running(Search, Environment, Progress),
        current_predicate(Search:failure_lessons/2)
    ->  Search:failure_lessons(Progress, Lessons),
        environment_settings(Environment, Settings),
        Taught = [Settings-Lessons|More]
    ;   Taught = More
    ),
    taught(Turns, More).
