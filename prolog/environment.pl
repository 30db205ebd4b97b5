:- module(environment,
          [ new_environment/3,          % +Settings, +Shared, -Environment
            enter/1,                    % +Environment
            root/2,                     % +Environment, -State
            advance/4,                  % +Environment, +State, +Action, -Next
            advance_in_place/4,         % +Environment, +State, +Action, -Next
            new_parts/4,                % +Environment, +Seen, +State, -Parts
            worth_solving/2,            % +Environment, +Anchor
            solver_due/1,               % +Steps
            ranked_actions/3,           % +Environment, +State, -Ranked
            ranked_actions/4,           % +Environment, +State, ?Notes, -Ranked
            evaluate/4,                 % +Environment, +State, -Notes, -Value
            state_status/2,             % +State, -Status
            open_goals/3,               % +State, -Count, -Depth
            has_model/1,                % +Environment
            environment_budget/2,       % +Environment, -Budget
            environment_settings/2,     % +Environment, -Settings
            environment_complete/1,     % +Environment
            instance_origin/3           % +Number, -Settings, -History
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module(budget, [count_step/2]).
:- use_module(cache, [cache/2]).
:- use_module(pool,
              [add_instances/2, literal_needed/2, pool_literal/3, pool_size/2, solve_pool/2]).
:- use_module(guidance, [guidance/4, guided/1, policy/4, value/4]).
:- use_module(leancop_step,
              [ calculus/3, calculus_complete/1, choose/4, initial_state/2, set_log/3,
                state_actions/2, state_goals/2, state_history/2, state_log/2, step/4,
                split/3, step_in_place/4, take_part/4
              ]).
:- use_module(matrix, [restrict_matrix/2, small_term/1]).
:- set_prolog_flag(optimise, true).

/** <module> All that a search sees of the problem

A search takes the root, ranks a state's actions, advances by one, and
evaluates the result. It knows nothing of literals.

Advancing also counts the step and feeds the pool of ground instances. If the
pool turns out unsatisfiable, it throws `pool_refuted` through the search.
*/

:- record environment(settings, calculus, guidance, budget, feed).

%!  new_environment(+Settings, +Shared, -Environment) is det.
%
%   Shared is shared(Predictor, Budget, Pool, Collect), the same for all the
%   searches on a problem. Pool may be `none`. If Collect is `true`, the
%   origin of each ground instance is kept.

new_environment(Settings, shared(Predictor, Budget, Pool, Collect), Environment) :-
    (   Pool == none
    ->  Log = nothing,
        Feed = none
    ;   Log = reasons,
        origins(Collect, Settings, Origins),
        Feed = feed(Pool, Origins)
    ),
    calculus(Settings, Log, Calculus),
    guidance(Settings, Calculus, Predictor, Guidance),
    make_environment([ settings(Settings), calculus(Calculus), guidance(Guidance),
                       budget(Budget), feed(Feed)
                     ], Environment).

origins(false, _, none).
origins(true, Settings, origins(Trie, Strategy)) :-
    cache(origins, Trie),
    trie_property(Trie, value_count(Count)),
    Strategy = strategy(Count),
    trie_insert(Trie, Strategy, Settings).

%!  environment_budget(+Environment, -Budget) is det.
%!  environment_settings(+Environment, -Settings) is det.

%!  enter(+Environment) is det.
%
%   Call this when another Environment has been in use.

enter(Environment) :-
    environment_settings(Environment, Settings),
    restrict_matrix(Settings, _).

%!  root(+Environment, -State) is det.
%
%   If the settings have the key `prefix`, the search starts where those
%   choices lead.

root(Environment, State) :-
    environment_calculus(Environment, Calculus),
    initial_state(Calculus, Initial),
    environment_settings(Environment, Settings),
    (   get_dict(prefix, Settings, Choices)
    ->  foldl(choose(Calculus), Choices, Initial, State)
    ;   State = Initial
    ).

%!  advance(+Environment, +State, +Action, -Next) is det.
%!  advance_in_place(+Environment, +State, +Action, -Next) is det.
%
%   The second is quicker, but spoils State until Prolog backtracks.

advance(Environment, State, Action, Next) :-
    environment_calculus(Environment, Calculus),
    step(Calculus, State, Action, Reached),
    account(Environment, Reached, Next).

advance_in_place(Environment, State, Action, Next) :-
    environment_calculus(Environment, Calculus),
    step_in_place(Calculus, State, Action, Reached),
    account(Environment, Reached, Next).

account(environment(_, _, _, Budget, Feed), Reached, Next) :-
    count_step(Budget, Steps),
    (   Feed = feed(Pool, Origins)
    ->  state_log(Reached, Reasons),
        feed(Origins, Pool, Reasons, Reached),
        exclude(ground, Reasons, Open),
        set_log(Reached, Open, Next),
        (   solver_due(Steps),
            \+ state_goals(Reached, []),
            solve_pool(Pool, unsatisfiable)
        ->  throw(pool_refuted)
        ;   true
        )
    ;   Next = Reached
    ).

feed(none, Pool, Reasons, _) :-
    add_instances(Pool, Reasons).
feed(origins(Trie, Strategy), Pool, Reasons, State) :-
    pool_size(Pool, First),
    add_instances(Pool, Reasons),
    (   pool_size(Pool, First)
    ->  true
    ;   state_history(State, History),
        trie_insert(Trie, First, Strategy-History)
    ).

%!  solver_due(+Steps) is semidet.
%
%   The pool is solved after so many Steps. A call costs more as the pool
%   grows, so there are at most 16 each time that the steps double.

solver_due(Steps) :-
    Steps /\ 31 =:= 0,
    lsb(Steps) >= msb(Steps)-4.

%!  new_parts(+Environment, +Seen, +State, -Parts) is det.
%
%   Parts are the open states that State falls apart into: one for each ground
%   goal, and one for the other goals. Those in the trie Seen are left out, and
%   the others entered. Each is Anchor-Part, where Anchor stands for the ground
%   goal that Part is to solve, or is 0 if that is the one of State.

new_parts(Environment, Seen, State, Parts) :-
    Environment = environment(_, Calculus, _, _, feed(Pool, _)),
    (   state_actions(State, [])
    ->  Parts = []
    ;   split(State, Ground, Others),
        foldl(ground_part(Calculus, Pool, Seen, State), Ground, Parts, Rest),
        (   Others == true,
            (   Ground == []
            ->  Part = State
            ;   take_part(Calculus, State, others, Part)
            ),
            state_status(Part, open),
            first_visit(Seen, Part)
        ->  Rest = [0-Part]
        ;   Rest = []
        )
    ).

ground_part(Calculus, Pool, Seen, State, Index-Literal, Parts, Tail) :-
    (   pool_literal(Pool, Literal, Anchor),
        \+ trie_lookup(Seen, Anchor, _),
        take_part(Calculus, State, Index, Part),
        state_status(Part, open)
    ->  trie_insert(Seen, Anchor, true),
        Parts = [Anchor-Part|Tail]
    ;   Parts = Tail
    ).

first_visit(Seen, State) :-
    state_goals(State, Goals),
    maplist(arg(1), Goals, Literals),
    state_log(State, Log),
    (   small_term(Literals-Log)
    ->  variant_sha1(Literals-Log, Key),
        trie_insert(Seen, Key, true)
    ;   true
    ).

%!  worth_solving(+Environment, +Anchor) is semidet.
%
%   Refuting the Anchor's goal would rule out the solver's last model.

worth_solving(environment(_, _, _, _, feed(Pool, _)), Anchor) :-
    (   Anchor == 0
    ->  true
    ;   literal_needed(Pool, Anchor)
    ).

%!  instance_origin(+Number, -Settings, -History) is semidet.
%
%   The pool's clause Number first arose after History, under Settings. Fails
%   for the clauses that the pool started with.

instance_origin(Number, Settings, History) :-
    cache(origins, Trie),
    between(0, Number, Back),
    First is Number-Back,
    trie_lookup(Trie, First, Strategy-History),
    !,
    trie_lookup(Trie, Strategy, Settings).

%!  ranked_actions(+Environment, +State, -Ranked) is det.
%!  ranked_actions(+Environment, +State, ?Notes, -Ranked) is det.
%
%   Ranked holds Probability-Action, the likeliest first. The Notes from
%   evaluating State save some work.

ranked_actions(Environment, State, Ranked) :-
    ranked_actions(Environment, State, _, Ranked).

ranked_actions(Environment, State, Notes, Ranked) :-
    environment_guidance(Environment, Guidance),
    policy(Guidance, State, Notes, Ranked).

%!  evaluate(+Environment, +State, -Notes, -Value) is det.

evaluate(Environment, State, Notes, Value) :-
    environment_guidance(Environment, Guidance),
    value(Guidance, State, Notes, Value).

%!  has_model(+Environment) is semidet.

has_model(Environment) :-
    environment_guidance(Environment, Guidance),
    guided(Guidance).

%!  state_status(+State, -Status) is det.
%
%   Status is `open`, `closed` or `dead`.

state_status(State, Status) :-
    (   state_actions(State, [_|_])
    ->  Status = open
    ;   state_goals(State, [])
    ->  Status = closed
    ;   Status = dead
    ).

%!  open_goals(+State, -Count, -Depth) is det.
%
%   State has Count open goals, of which the first lies at Depth.

open_goals(State, Count, Depth) :-
    state_goals(State, Goals),
    length(Goals, Count),
    (   Goals = [goal(_, _, Depth, _)|_]
    ->  true
    ;   Depth = 0
    ).

%!  environment_complete(+Environment) is semidet.
%
%   If a search has met every state, then the problem has no proof.

environment_complete(Environment) :-
    environment_calculus(Environment, Calculus),
    calculus_complete(Calculus).
