:- module(plcop_schedule,
          [ run_schedule/4              % +Settings, +Strategies, +Shared, -Outcome
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, reverse/2]).
:- use_module('../clauses/kinds', [problem_kind/1]).
:- use_module('../clauses/matrix', [own_clause_count/1]).
:- use_module('../base/work', [work_done/1]).
:- use_module('../searches/match/match', []).
:- use_module('../guidance/guidance', [unfamiliar_problem/1]).
:- use_module('../searches/saturation/saturate', []).
:- use_module(sharing, [share_lemmas/3]).
:- use_module('../searches/finite/finite', []).
:- use_module('../searches/tableau/best_first', []).
:- use_module('../base/budget', [allow_steps/2, allow_work/2, limit_reached/2]).
:- use_module('../searches/tableau/deepening', []).
:- use_module('../searches/environment',
              [enter/1, environment_complete/1, environment_settings/2, new_environment/3]).
:- use_module('../searches/tableau/mcts', []).
:- use_module('../searches/tableau/split', []).

/** <module> Sharing the budget among strategies

A strategy is a search with its settings. Strategies take turns, each for an
amount of work in proportion to its share for this kind of problem, and the
turns grow with each round. As the clock plays no part, a result depends only
on how many steps were made. A single search is a schedule of one.

The setting `search = NAME` stands for a module `plcop_NAME` that defines

  - begin(+Environment, -Progress)
  - resume(+Environment, +Progress, -Outcome), which searches until the budget
    says to pause. Outcome is paused(Progress), proof(ClosedState, Lessons),
    refuted(Reasons) for ground clauses that contradict each other,
    refuted_pool(Pool), model(Size, Tables), `saturated`, `exhausted` if it has met every state, or
    abandoned(Progress).
  - failure_lessons(+Progress, -Lessons), if it has any.

Lessons are described in lessons.pl. With none, the proof itself is taught.
*/

%!  run_schedule(+Settings, +Strategies, +Shared, -Outcome) is det.
%
%   Strategies are pairs Share-Settings. Outcome is
%
%     - tableau(Settings, ClosedState, Lessons),
%     - refuted(Reasons), refuted_pool(Pool) or model(Size, Tables),
%     - `no_proof`, if a complete search was exhausted, or
%     - stopped(Why, Taught), where Why is a limit or `incomplete`, and
%       Taught holds pairs Settings-Lessons.
%
%   If Settings has the key `stage_work`, the schedule is `incomplete` after so
%   much work. With `lane`, Index-Count, it runs its part of the strategies.
%
%   @throws pool_refuted

run_schedule(Settings, Strategies, Shared, Outcome) :-
    problem_kind(Kind),
    convlist(share_for(Kind), Strategies, Fitting),
    ( Fitting == [] -> Chosen = Strategies ; Chosen = Fitting ),
    arg(1, Shared, Predictor),
    (   get_dict(search, Settings, schedule),
        get_dict(unguided_twins, Settings, true),
        unfamiliar_problem(Predictor)
    ->  convlist(unguided_twin, Chosen, Twins)
    ;   Twins = []
    ),
    append(Chosen, Twins, All),
    (   get_dict(lane, Settings, Lane)
    ->  lane(Lane, All, Own)
    ;   Own = All
    ),
    maplist(waiting, Own, Turns),
    take_turns(Turns, [], 64, Settings-Shared, [], Outcome).

share_for(Kind, Usual-Settings, Share-Settings) :-
    (   get_dict(kind_shares, Settings, Shares),
        get_dict(Kind, Shares, Own)
    ->  Share = Own
    ;   Share = Usual
    ),
    Share > 0.

%   The strategies are dealt out, the largest first, to the lane with the least.

lane(Index-Count, Strategies, Own) :-
    sort(1, @>=, Strategies, Descending),
    findall(0-Number-[], between(1, Count, Number), Empty),
    foldl(deal, Descending, Empty, Lanes),
    memberchk(_-Index-Dealt, Lanes),
    reverse(Dealt, Own).

deal(Share-Settings, Lanes, [Load-Number-[Share-Settings|Dealt]|Others]) :-
    msort(Lanes, [Least-Number-Dealt|Others]),
    Load is Least+Share.

%   On a problem that has none of its symbols, a model is about as good as the
%   hand-made prior, and errs differently. So both get turns.

unguided_twin(Share-Guided, Share-Unguided) :-
    \+ get_dict(model, Guided, none),
    get_dict(search, Guided, Search),
    \+ memberchk(Search, [match, saturate, finite]),
    put_dict(model, Guided, none, Unguided).

%   A turn is turn(Share, Debt, Run). Its Debt is the work that it has done past
%   its allowance, since a search can pause only between its steps.

waiting(Share-Settings, turn(Share, 0, waiting(Settings))).

take_turns([], [], _, _, Ended, stopped(incomplete, Taught)) :-
    !,
    taught(Ended, Taught).
take_turns([], Done, Unit, Context, Ended, Outcome) :-
    !,
    reverse(Done, Turns),
    (   Context = Settings-_,
        get_dict(share_by, Settings, steps)
    ->  Longer is min(2*Unit, 1<<40)
    ;   Longer is min(3*Unit//2, 1<<40)
    ),
    take_turns(Turns, [], Longer, Context, Ended, Outcome).
take_turns(Turns, Done, _, Context, Ended, stopped(Why, Taught)) :-
    must_stop(Context, Why),
    !,
    append(Turns, Done, Unfinished),
    append(Unfinished, Ended, All),
    taught(All, Taught).
take_turns([turn(Share, Debt0, Run0)|Turns], Done, Unit, Context, Ended, Outcome) :-
    allowance(Run0, Share, Unit, Allowed),
    take_turn(Context, Allowed, Debt0, Debt, Run0, Run, Result),
    Turn = turn(Share, Debt, Run),
    (   Result == paused
    ->  take_turns(Turns, [Turn|Done], Unit, Context, Ended, Outcome)
    ;   Result == abandoned
    ->  take_turns(Turns, Done, Unit, Context, [Turn|Ended], Outcome)
    ;   Result == dropped
    ->  take_turns(Turns, Done, Unit, Context, Ended, Outcome)
    ;   Result == widened
    ->  take_turns([Turn|Turns], Done, Unit, Context, Ended, Outcome)
    ;   Outcome = Result
    ).

%   A strategy that has yet to join gets a trickle, in case all others have ended.

allowance(Run, Share, Unit, Allowed) :-
    (   Run = running(_, Environment, _)
    ->  environment_settings(Environment, Settings)
    ;   Run = waiting(Settings)
    ),
    work_done(Work),
    (   get_dict(fade_after, Settings, Late),
        Late > 0,
        Work > Late*1 000 000
    ->  Allowed = Unit
    ;   get_dict(join_after, Settings, Early),
        Work < Early*1 000 000
    ->  Allowed is Unit//16
    ;   Allowed is Share*Unit
    ).

must_stop(Settings-shared(_, Budget, _, _), Why) :-
    (   limit_reached(Budget, Limit)
    ->  Why = Limit
    ;   get_dict(stage_work, Settings, Most),
        work_done(Work),
        Work > Most
    ->  Why = incomplete
    ).

take_turn(Settings-Shared, Allowed, Debt0, Debt, Run0, Run, Result) :-
    arg(2, Shared, Budget),
    (   get_dict(share_by, Settings, steps)
    ->  allow_steps(Budget, Allowed),
        Debt = 0,
        search(Run0, Shared, Run, Result)
    ;   Units is 40*Allowed-Debt0,
        entry_fee(Run0, Fee),
        Units > Fee
    ->  work_done(Before),
        allow_work(Budget, Units),
        search(Run0, Shared, Run, Result),
        work_done(After),
        Debt is After-Before-Units
    ;   Debt is Debt0-40*Allowed,
        Run = Run0,
        Result = paused
    ).

%   Some searches first compile every clause, and wait until they can afford it.

entry_fee(Run, Fee) :-
    (   Run = waiting(Settings),
        get_dict(search, Settings, Search),
        memberchk(Search-Each, [match-150, saturate-60, finite-400])
    ->  own_clause_count(Count),
        get_dict(relevant_clauses, Settings, Most),
        ( Most > 0 -> Fee is Each*min(Count, Most) ; Fee is Each*Count )
    ;   Fee = 0
    ).

search(Run0, Shared, Run, Result) :-
    running(Run0, Shared, running(Search, Environment, Progress)),
    Search:resume(Environment, Progress, Ending),
    environment_settings(Environment, Settings),
    (   ( Ending = paused(Further) ; Ending = abandoned(Further) )
    ->  functor(Ending, Result, _),
        Run = running(Search, Environment, Further)
    ;   Ending = proof(Closed, Lessons)
    ->  Result = tableau(Settings, Closed, Lessons)
    ;   Ending == saturated
    ->  Result = no_proof
    ;   Ending \== exhausted
    ->  Result = Ending
    ;   get_dict(prefix, Settings, _)
    ->  Result = stopped(incomplete, [])
    ;   environment_complete(Environment)
    ->  Result = no_proof
    ;   get_dict(start, Settings, conjecture)   % the axioms alone may be contradictory
    ->  put_dict(start, Settings, negative, Wider),
        Run = waiting(Wider),
        Result = widened
    ;   Result = dropped
    ).

%   A strategy that uses lemmas starts afresh each time that the work has grown
%   fourfold, with the best ones by then.

running(waiting(Given), Shared, running(Search, Environment, Progress)) :-
    arg(3, Shared, Pool),
    share_lemmas(Given, Pool, Settings),
    get_dict(search, Settings, Name),
    atom_concat(plcop_, Name, Search),
    new_environment(Settings, Shared, Environment),
    Search:begin(Environment, Progress).
running(running(Search, Environment, Progress), Shared, Run) :-
    environment_settings(Environment, Settings),
    (   get_dict(lemmas_taken_at, Settings, Then),
        work_done(Now),
        Now > 4*Then
    ->  running(waiting(Settings), Shared, Run)
    ;   enter(Environment),
        Run = running(Search, Environment, Progress)
    ).

taught([], []).
taught([turn(_, _, Run)|Turns], Taught) :-
    (   Run = running(Search, Environment, Progress),
        current_predicate(Search:failure_lessons/2)
    ->  Search:failure_lessons(Progress, Lessons),
        environment_settings(Environment, Settings),
        Taught = [Settings-Lessons|More]
    ;   Taught = More
    ),
    taught(Turns, More).
