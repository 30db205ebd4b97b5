:- module(plcop_portfolio,
          [ run_portfolio/5             % +Settings, +Strategies, +Shared, +Options, -Outcome
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, maplist/3]).
:- use_module(library(debug), [debug/3]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../base/budget', [allow_steps/2, allow_work/2, limit_reached/2]).
:- use_module('../base/journal', [begin_turn/1, journal_note/1]).
:- use_module('../base/work', [work_done/1]).
:- use_module('../clauses/kinds', [problem_kind/1, special_kind/2]).
:- use_module('../clauses/matrix', [own_clause_count/1]).
:- use_module('../guidance/guidance', [unfamiliar_problem/1]).
:- use_module('../ports/process', [memory_held/1]).
:- use_module('../searches/environment',
              [end_turn/2, enter/1, environment_complete/1, new_environment/4, shared_data/3]).
:- use_module(lemma_sharing, [share_lemmas/3]).
:- use_module(registry, [begin_search/3, resume_search/4, search_lessons/3, search_property/2]).
:- use_module(variation, [changed_strategy/3]).
:- set_prolog_flag(optimise_debug, false).

/** <module> The portfolio: sharing the budget among strategies

A strategy is a search with its settings. Strategies take turns, each for an
amount of work in proportion to its share for this kind of problem, and the
turns grow with each round. As the clock plays no part, a result depends only
on how many steps were made. The setting `schedule` lists the strategies,
and a single search is a portfolio of one.
*/

%   The figures of the portfolio. A share of 1 has one unit in a turn.

first_unit(64).
work_for_a_step(40).                            % a unit is a step, or this much work
longest_unit(1 000 000 000 000).
work_for_a_second(1 000 000).
trickle(16).                                    % a strategy yet to join gets 1/16 of a unit
first_lemmas(20 000).                           % no lemma is worth a restart before this work
renewal(4).                                     % restart with new ones at 4 times the work

:- record context(settings, shared, options).

%!  run_portfolio(+Settings, +Strategies, +Shared, +Options, -Outcome) is det.
%
%   Strategies are pairs Share-Settings, whose key 'Label', which no setting can have, states
%   them as a schedule would. Outcome is
%
%     - tableau(Settings, ClosedState, Lessons),
%     - refuted(Reasons) or refuted_pool(Pool),
%     - model(Size, Tables), counterexample(Model) or saturated(Set),
%     - `no_proof`, if a complete search has run out, which is no certificate, or
%     - stopped(Why, Taught), where Taught holds pairs Settings-Lessons, and Why is a
%       limit, `incomplete` once all strategies have ended, `out_of_work` or `full`.
%
%   With the option stop_at(Work), the portfolio is `out_of_work` by then. With
%   stop_above(Bytes), it stops as `full` once the process holds more. With
%   lane(Index-Count), it runs its part of the strategies. The other Options go
%   to new_environment/4.
%
%   @throws pool_refuted

run_portfolio(Settings, Strategies, Shared, Options, Outcome) :-
    problem_kind(Kind),
    debug(plcop(schedule), 'the problem is of the kind ~w', [Kind]),
    fitting(Kind, Strategies, Chosen),
    shared_data(predictor, Shared, Predictor),
    (   get_dict(search, Settings, schedule),
        get_dict(unguided_twins, Settings, true),
        unfamiliar_problem(Predictor)
    ->  convlist(unguided_twin, Chosen, Twins)
    ;   Twins = []
    ),
    append(Chosen, Twins, All),
    (   memberchk(lane(Lane), Options)
    ->  lane(Lane, All, Own)
    ;   Own = All
    ),
    maplist(waiting, Own, Turns),
    make_context([settings(Settings), shared(Shared), options(Options)], Context),
    first_unit(Unit),
    take_turns(Turns, [], Unit, Context, [], Outcome).

%   A special kind goes to the strategies that name a share for it, if any does.

fitting(Kind, Strategies, Chosen) :-
    (   (   special_kind(Kind, Special),
            findall(0-Settings, member(_-Settings, Strategies), Idle),
            convlist(share_for(Special), Idle, Fitting)
        ;   convlist(share_for(Kind), Strategies, Fitting)
        ),
        Fitting \== []
    ->  Chosen = Fitting
    ;   findall(Share-Settings, ( member(Own-Settings, Strategies), Share is max(1, Own) ), Chosen)
    ).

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
    once(search_property(Search, needs(tableau))),
    changed_strategy([model-none], Guided, Unguided).

%   A turn is turn(Share, Debt, Run). Its Debt is the work that it has done past
%   its allowance, since a search can pause only between its steps. A Run is
%   run(Settings, State), where State is `waiting`, or is
%   running(Environment, Progress, Renewal) with the work at which it starts afresh.

waiting(Share-Settings, turn(Share, 0, run(Settings, waiting))).

take_turns([], [], _, _, Ended, stopped(incomplete, Taught)) :-
    !,
    taught(Ended, Taught).
take_turns([], Done, Unit, Context, Ended, Outcome) :-
    !,
    reverse(Done, Turns),
    longest_unit(Longest),
    (   shares_steps(Context)
    ->  Longer is min(2*Unit, Longest)
    ;   Longer is min(3*Unit//2, Longest)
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

shares_steps(Context) :-
    context_settings(Context, Settings),
    get_dict(share_by, Settings, steps).

%   A strategy that has yet to join gets a trickle, in case all others have ended.

allowance(run(Settings, _), Share, Unit, Allowed) :-
    work_done(Work),
    work_for_a_second(Second),
    (   get_dict(fade_after, Settings, Late),
        Late > 0,
        Work > Late*Second
    ->  Allowed = Unit
    ;   get_dict(join_after, Settings, Early),
        Work < Early*Second
    ->  trickle(Part),
        Allowed is Unit//Part
    ;   Allowed is Share*Unit
    ).

must_stop(context(_, Shared, Options), Why) :-
    shared_data(budget, Shared, Budget),
    (   limit_reached(Budget, Limit)
    ->  Why = Limit
    ;   memberchk(stop_at(Most), Options),
        work_done(Work),
        Work > Most
    ->  Why = out_of_work
    ;   memberchk(stop_above(Room), Options),
        memory_held(Bytes),
        Bytes > Room
    ->  Why = full
    ).

take_turn(Context, Allowed, Debt0, Debt, Run0, Run, Result) :-
    context_shared(Context, Shared),
    shared_data(budget, Shared, Budget),
    work_for_a_step(Step),
    Units is Step*Allowed-Debt0,
    (   shares_steps(Context)
    ->  allow_steps(Budget, Allowed),
        Debt = 0,
        search_on(Run0, Context, Run, Result)
    ;   entry_cost(Run0, Cost),
        Units > Cost
    ->  work_done(Before),
        allow_work(Budget, Units),
        search_on(Run0, Context, Run, Result),
        work_done(After),
        Debt is After-Before-Units
    ;   Debt is -Units,
        Run = Run0,
        Result = paused
    ).

%   Some searches first compile every clause, and wait until they can afford it.

entry_cost(Run, Cost) :-
    (   Run = run(Settings, waiting),
        get_dict(search, Settings, Search),
        search_property(Search, entry_cost(Each))
    ->  own_clause_count(Count),
        get_dict(relevant_clauses, Settings, Most),
        ( Most > 0 -> Cost is Each*min(Count, Most) ; Cost is Each*Count )
    ;   Cost = 0
    ).

search_on(Run0, Context, Run, Result) :-
    Run0 = run(Given, _),
    get_dict('Label', Given, Label),
    begin_turn(Label),
    running(Run0, Context, run(Settings, running(Environment, Progress, Renewal))),
    get_dict(search, Settings, Search),
    resume_search(Search, Environment, Progress, Ending),
    end_turn(Environment, Ending),
    functor(Ending, Name, _),
    ( Name == paused -> true ; journal_note(_{turn_ended: Name}) ),
    work_done(Work),
    debug(plcop(schedule), '~w: ~w at ~D units of work', [Search, Name, Work]),
    (   ( Ending = paused(Further) ; Ending = abandoned(Further) )
    ->  Result = Name,
        Run = run(Settings, running(Environment, Further, Renewal))
    ;   Ending = proof(Closed, Lessons)
    ->  Result = tableau(Settings, Closed, Lessons)
    ;   \+ memberchk(Ending, [exhausted, saturated])
    ->  Result = Ending
    ;   context_options(Context, Options),
        memberchk(prefix(_), Options)
    ->  Result = stopped(incomplete, [])
    ;   search_property(Search, complete),
        environment_complete(Environment)
    ->  Result = no_proof
    ;   get_dict(start, Settings, conjecture),  % the axioms alone may be contradictory
        search_property(Search, needs(tableau))
    ->  put_dict(start, Settings, negative, Wider),
        Run = run(Wider, waiting),
        Result = widened
    ;   Result = dropped
    ).

%   A strategy that uses lemmas starts afresh now and then, with the best ones by then.

running(run(Given, State), Context, Run) :-
    (   State = running(Environment, _, Renewal),
        work_done(Now),
        Now =< Renewal
    ->  enter(Environment),
        Run = run(Given, State)
    ;   Context = context(_, Shared, Options),
        shared_data(pool, Shared, Pool),
        share_lemmas(Given, Pool, Settings),
        next_renewal(Settings, Next),
        new_environment(Settings, Shared, Options, Fresh),
        get_dict(search, Settings, Search),
        begin_search(Search, Fresh, Progress),
        Run = run(Settings, running(Fresh, Progress, Next))
    ).

next_renewal(Settings, Renewal) :-
    (   get_dict(lemma_clauses, Settings, _)
    ->  work_done(Work),
        first_lemmas(Least),
        renewal(Factor),
        Renewal is Factor*max(Work, Least)
    ;   Renewal = inf
    ).

taught([], []).
taught([turn(_, _, Run)|Turns], Taught) :-
    (   Run = run(Settings, running(_, Progress, _)),
        get_dict(search, Settings, Search),
        search_lessons(Search, Progress, Lessons)
    ->  Taught = [Settings-Lessons|More]
    ;   Taught = More
    ),
    taught(Turns, More).
