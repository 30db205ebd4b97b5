:- module(leancop_step,
          [ calculus/3,                 % +Settings, +Log, -Calculus
            initial_state/2,            % +Calculus, -State
            step/4,                     % +Calculus, +State, +Action, -Next
            step_in_place/4,            % +Calculus, +State, +Action, -Next
            choose/4,                   % +Calculus, +Index, +State, -Next
            split/3,                    % +State, -Ground, -Others
            take_part/4,                % +Calculus, +State, +Part, -Next
            replay/3,                   % +Calculus, +History, -States
            state_actions/2,            % +State, -Actions
            state_goals/2,              % +State, -Goals
            state_history/2,            % +State, -History
            state_log/2,                % +State, -Log
            set_log/3,                  % +State, +Log, -Next
            literal_actions/3,          % +Calculus, +Literal, -Actions
            calculus_key/2,             % +Calculus, -Key
            calculus_complete/1         % +Calculus
          ]).
:- use_module(library(apply), [exclude/3, foldl/4]).
:- use_module(library(lists), [append/3, member/2, nth0/3, reverse/2, selectchk/3]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module(cache, [cache/2]).
:- use_module(formula, [complement/2]).
:- use_module(matrix, [restrict_matrix/2, matrix_complete/0, small_term/1, unit_connection/2]).
:- use_module(rules, [rules_in_use/3]).
:- use_module(rules/start, [start_actions/2]).
:- set_prolog_flag(optimise, true).

/** <module> The connection calculus, one step at a time

A state is a partial tableau: a list of open goals, of which the first is the
one to solve next. Each is goal(Literal, Path, Depth, Lemmas), where Path holds
its ancestors, nearest first, and Lemmas the literals that are solved by the
time that its turn comes. The root has the one goal `#`.

A step applies an action of an inference rule (see rules.pl), and then all
that needs no choice: loop elimination, lemmas, reductions, and the only
action of a goal that has just one. It ends in a state that has actions, is
closed, or is dead: it has goals and no action.

A state holds no proof, only the history of the actions that were chosen. What
else it logs is set by calculus/3.
*/

:- record calculus(key, cache, literal_rules, path_rules, start, log, lemmas,
                   eager_reduction, unit_closing, regularity, single_action,
                   action_order, goal_order, path_limit, backtrack, pruned).

%!  calculus(+Settings, +Log, -Calculus) is det.
%
%   Set up the calculus for the problem at hand, and hide the clauses that
%   Settings leave out, until the next restrict_matrix/2. Log is `nothing`,
%   `reasons` for those of each inference, or `inferences` for terms
%   inference(Depth, Literal, Rule, Reasons). The latest entry comes first.

calculus(Settings, Log, Calculus) :-
    restrict_matrix(Settings, Restriction),
    rules_in_use(Settings, LiteralRules, PathRules),
    Key = actions(Restriction, LiteralRules, Settings.unit_closing, Settings.action_order),
    cache(Key, Cache),
    (   start_actions(Settings.start, [_|_])
    ->  Start = Settings.start
    ;   Start = negative
    ),
    make_calculus([ key(Key), cache(Cache), start(Start), log(Log),
                    literal_rules(LiteralRules), path_rules(PathRules),
                    lemmas(Settings.lemmas),
                    eager_reduction(Settings.eager_reduction),
                    unit_closing(Settings.unit_closing),
                    regularity(Settings.regularity),
                    single_action(Settings.single_action),
                    action_order(Settings.action_order),
                    goal_order(Settings.goal_order),
                    path_limit(Settings.path_limit),
                    backtrack(Settings.backtrack),
                    pruned(pruned(false))
                  ], Calculus).

%!  calculus_key(+Calculus, -Key) is det.
%
%   Calculi with the same Key agree on literal_actions/3.

%!  calculus_complete(+Calculus) is semidet.
%
%   No step so far has cut off a state that might have led to a proof.

calculus_complete(Calculus) :-
    calculus_start(Calculus, negative),
    calculus_pruned(Calculus, pruned(false)),
    matrix_complete.

note_pruning(Calculus) :-
    calculus_pruned(Calculus, Flag),
    nb_setarg(1, Flag, true).

%!  initial_state(+Calculus, -State) is det.

initial_state(Calculus, state([goal(#, [], 0, [])], [], Actions, [], [])) :-
    calculus_start(Calculus, Start),
    start_actions(Start, Actions).

%!  state_goals(+State, -Goals) is det.
%!  state_log(+State, -Log) is det.
%!  state_actions(+State, -Actions) is det.
%!  state_history(+State, -History) is det.
%
%   History holds the chosen actions, the latest first.

state_goals(state(Goals, _, _, _, _), Goals).
state_log(state(_, Log, _, _, _), Log).
state_actions(state(_, _, Actions, _, _), Actions).
state_history(state(_, _, _, History, _), History).

%!  set_log(+State, +Log, -Next) is det.

set_log(state(Goals, _, Actions, History, Stored), Log,
        state(Goals, Log, Actions, History, Stored)).

%!  step(+Calculus, +State, +Action, -Next) is det.
%
%   State stays as it is. With the setting `backtrack`, the actions not taken
%   are stored, and a step that dies returns to the latest of them.

step(Calculus, State, Action, Next) :-
    State = state(Goals0, Log0, _, History, Stored0),
    copy_term(Goals0-Log0, Goals-Log),
    (   calculus_backtrack(Calculus, false)
    ->  step_in_place(Calculus, state(Goals, Log, [], History, []), Action, Next)
    ;   store_alternatives(State, Action, Stored0, Stored),
        step_in_place(Calculus, state(Goals, Log, [], History, Stored), Action, Reached),
        (   Reached = state([_|_], _, [], _, [Alternative|_])
        ->  Next = Alternative
        ;   Next = Reached
        )
    ).

store_alternatives(state(Goals, Log, Actions, History, _), Action, Stored0, Stored) :-
    selectchk(Action, Actions, Others),
    (   Others == []
    ->  Stored = Stored0
    ;   Stored = [state(Goals, Log, Others, History, Stored0)|Stored0]
    ).

%!  step_in_place(+Calculus, +State, +Action, -Next) is det.
%
%   As step/4, but binds the variables of State, until Prolog backtracks.

step_in_place(Calculus, state(Goals0, Log0, _, History, Stored), Action,
              state(Goals, Log, Actions, [Action|History], Stored)) :-
    infer(Action, Calculus, Goals0, Log0, 50, outcome(Goals, Log, Actions)).

%!  choose(+Calculus, +Index, +State, -Next) is det.
%
%   Step by the action with that Index, counted from 0.

choose(Calculus, Index, State, Next) :-
    state_actions(State, Actions),
    nth0(Index, Actions, Action),
    step(Calculus, State, Action, Next).

%!  replay(+Calculus, +History, -States) is det.
%
%   States are those that History went through, the latest first.

replay(Calculus0, History, States) :-
    set_backtrack_of_calculus(false, Calculus0, Calculus),
    initial_state(Calculus, Root),
    reverse(History, Actions),
    foldl(replay_action(Calculus), Actions, [Root], States).

replay_action(Calculus, Action, [State|States], [Next, State|States]) :-
    (   Action = part(Part)
    ->  take_part(Calculus, State, Part, Next)
    ;   step(Calculus, State, Action, Next)
    ).

%!  split(+State, -Ground, -Others) is det.
%
%   Ground holds Part-Literal for each ground goal, which can be solved apart
%   from the rest. Others is `true` if there is a rest, the Part `others`.

split(state(Goals, _, _, _, _), Ground, Others) :-
    split(Goals, 0, Ground, false, Others).

split([], _, [], Others, Others).
split([goal(Literal, _, _, _)|Goals], Index, Ground, Others0, Others) :-
    Next is Index+1,
    (   ground(Literal)
    ->  Ground = [Index-Literal|More],
        split(Goals, Next, More, Others0, Others)
    ;   split(Goals, Next, Ground, true, Others)
    ).

%!  take_part(+Calculus, +State, +Part, -Next) is det.
%
%   Next has only that Part of the goals of State, so it is no proof when it
%   closes. No action is applied, and its history records part(Part).

take_part(Calculus, state(Goals0, Log0, _, History, _), Part,
          state(Goals, Log, Actions, [part(Part)|History], [])) :-
    (   Part == others
    ->  exclude(ground_goal, Goals0, Kept),
        copy_term(Kept-Log0, Goals1-Log1)
    ;   nth0(Part, Goals0, Goal),
        copy_term([Goal], Goals1),
        Log1 = []
    ),
    settle(Goals1, Calculus, Log1, 0, outcome(Goals, Log, Actions)).

ground_goal(goal(Literal, _, _, _)) :-
    ground(Literal).

                 /*******************************
                 *          THE CALCULUS        *
                 *******************************/

%   infer(+Action, +Calculus, +Goals, +Log, +Forced, -Outcome). Forced is the
%   number of single actions that may still follow within this step.

infer(Rule:Action, Calculus, Goals0, Log0, Forced, Outcome) :-
    Goals0 = [Goal|Others],
    Goal = goal(Literal, Path, Depth, Lemmas),
    (   Rule:apply_action(Action, Literal, Path, Literals, Reasons)
    ->  log(Calculus, Goal, Rule, Reasons, Log0, Log),
        calculus_goal_order(Calculus, Order),
        order_goals(Order, Calculus, Literals, Ordered),
        Below is Depth+1,
        new_goals(Ordered, [Literal|Path], Below, Lemmas, Goals, Others),
        settle(Goals, Calculus, Log, Forced, Outcome)
    ;   Outcome = outcome(Goals0, Log0, [])
    ).

new_goals([], _, _, _, Others, Others).
new_goals([Literal|Literals], Path, Depth, Lemmas,
          [goal(Literal, Path, Depth, Lemmas)|Goals], Others) :-
    new_goals(Literals, Path, Depth, [Literal|Lemmas], Goals, Others).

settle([], _, Log, _, outcome([], Log, [])).
settle([Goal|Goals], Calculus, Log0, Forced, Outcome) :-
    (   irregular(Calculus, Goal)
    ->  Outcome = outcome([Goal|Goals], Log0, [])
    ;   closes_at_once(Calculus, Goal, Rule)
    ->  log(Calculus, Goal, Rule, [], Log0, Log),
        settle(Goals, Calculus, Log, Forced, Outcome)
    ;   goal_actions(Calculus, Goal, Actions),
        (   Actions = [Only],
            calculus_single_action(Calculus, true),
            Forced > 0
        ->  Fewer is Forced-1,
            infer(Only, Calculus, [Goal|Goals], Log0, Fewer, Outcome)
        ;   Outcome = outcome([Goal|Goals], Log0, Actions)
        )
    ).

%   No literal repeats on a branch. Loop elimination looks only at the goal,
%   which must do on the long branches that runaway terms make.

irregular(Calculus, goal(Literal, Path, Depth, _)) :-
    (   calculus_regularity(Calculus, true),
        Depth =< 30
    ->  sort([Literal|Path], Different),
        length(Different, Count),
        Count =< Depth
    ;   identical_member(Path, Literal)
    ).

%   A lemma or a reduction that binds nothing loses no proof. An eager
%   reduction may.

closes_at_once(Calculus, goal(Literal, _, _, Lemmas), lemma) :-
    calculus_lemmas(Calculus, true),
    identical_member(Lemmas, Literal).
closes_at_once(Calculus, goal(Literal, Path, _, _), reduction) :-
    complement(Literal, Complement),
    \+ \+ memberchk(Complement, Path),
    (   identical_member(Path, Complement)
    ->  true
    ;   calculus_eager_reduction(Calculus, true),
        member(Ancestor, Path),
        unify_with_occurs_check(Ancestor, Complement)
    ->  note_pruning(Calculus)
    ).

identical_member([Element|Elements], Term) :-
    (   Element == Term
    ->  true
    ;   identical_member(Elements, Term)
    ).

goal_actions(Calculus, goal(Literal, Path, Depth, _), Actions) :-
    calculus_path_limit(Calculus, Limit),
    (   Limit > 0,
        Depth > Limit,
        \+ ground(Literal)
    ->  note_pruning(Calculus),
        Actions = []
    ;   literal_actions(Calculus, Literal, Own),
        calculus_path_rules(Calculus, Rules),
        add_path_actions(Rules, Literal, Path, Own, Actions)
    ).

add_path_actions([], _, _, Actions, Actions).
add_path_actions([Rule|Rules], Literal, Path, Actions0, Actions) :-
    (   \+ Rule:path_action(Literal, Path, _)
    ->  Actions1 = Actions0
    ;   findall(Rule:Action, Rule:path_action(Literal, Path, Action), More),
        append(Actions0, More, Actions1)
    ),
    add_path_actions(Rules, Literal, Path, Actions1, Actions).

%!  literal_actions(+Calculus, +Literal, -Actions) is det.
%
%   The actions that do not depend on the path. They come first among a
%   state's actions. A literal that has grown too large has only unit clauses.

literal_actions(Calculus, Literal, Actions) :-
    calculus_cache(Calculus, Cache),
    (   trie_lookup(Cache, Literal, Known)
    ->  Actions = Known
    ;   Literal == #
    ->  Actions = []
    ;   small_term(Literal)
    ->  list_actions(Calculus, Literal, Actions),
        trie_insert(Cache, Literal, Actions)
    ;   findall(extension:Key, unit_connection(Literal, Key), Actions),
        note_pruning(Calculus)
    ).

list_actions(Calculus, Literal, Actions) :-
    (   calculus_unit_closing(Calculus, true),
        copy_term(Literal, Instance),
        unit_connection(Instance, Key),
        Instance =@= Literal
    ->  Actions = [extension:Key]
    ;   calculus_literal_rules(Calculus, Rules),
        findall(Rule:Action,
                ( member(Rule, Rules),
                  Rule:literal_action(Literal, Action)
                ),
                Listed),
        calculus_action_order(Calculus, Order),
        order_actions(Order, Literal, Listed, Actions)
    ).

order_actions(input, _, Actions, Actions).
order_actions(fewest_goals, Literal, Listed, Actions) :-
    findall(Count-(Rule:Action),
            ( member(Rule:Action, Listed),
              once(Rule:apply_action(Action, Literal, [], Goals, _)),
              length(Goals, Count)
            ),
            Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Actions).

order_goals(input, _, Literals, Literals).
order_goals(fewest_actions, Calculus, Literals, Ordered) :-
    (   Literals = [_, _|_]
    ->  map_list_to_pairs(action_count(Calculus), Literals, Pairs),
        keysort(Pairs, Sorted),
        pairs_values(Sorted, Ordered)
    ;   Ordered = Literals
    ).

action_count(Calculus, Literal, Count) :-
    literal_actions(Calculus, Literal, Actions),
    length(Actions, Count).

log(Calculus, goal(Literal, _, Depth, _), Rule, Reasons, Log0, Log) :-
    calculus_log(Calculus, What),
    (   What == nothing
    ->  Log = Log0
    ;   What == reasons
    ->  append(Reasons, Log0, Log)
    ;   Log = [inference(Depth, Literal, Rule, Reasons)|Log0]
    ).
