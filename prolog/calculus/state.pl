:- module(plcop_state,
          [ initial_state/2,            % +Calculus, -State
            state_goals/2,              % +State, -Goals
            state_log/2,                % +State, -Log
            state_actions/2,            % +State, -Actions
            state_history/2,            % +State, -History
            state_node/2,               % +State, ?Node
            state_status/2,             % +State, -Status
            set_log/3,                  % +State, +Log, -Next
            step/4,                     % +Calculus, +State, +Action, -Next
            step_in_place/4,            % +Calculus, +State, +Action, -Next
            choose/4,                   % +Calculus, +Index, +State, -Next
            replay/3,                   % +Calculus, +History, -States
            split/3,                    % +State, -Ground, -Others
            take_part/4                 % +Calculus, +State, +Part, -Next
          ]).
:- use_module(library(apply), [exclude/3, foldl/4]).
:- use_module(library(lists), [nth0/3, reverse/2, selectchk/3]).
:- use_module(leancop_step, [infer/6, settle/5]).
:- use_module(rules/start, [start_actions/2]).
:- use_module(variant, [calculus_option/3, option_expansion/2, without_backtracking/2]).
:- set_prolog_flag(optimise, true).

/** <module> States, and the ways from one to the next

A state is a partial tableau, as in leancop_step.pl, with the actions of its
first goal. It holds no proof, only the history of the actions that were
chosen. What else it logs is set by calculus/3.
*/

goal_expansion(Goal, Inline) :-
    option_expansion(Goal, Inline).

%!  initial_state(+Calculus, -State) is det.

initial_state(Calculus, state([goal(#, [], 0, [])], [], Actions, [], [], 0)) :-
    calculus_option(start, Calculus, Start),
    start_actions(Start, Actions).

%!  state_goals(+State, -Goals) is det.
%!  state_log(+State, -Log) is det.
%!  state_actions(+State, -Actions) is det.
%!  state_history(+State, -History) is det.
%
%   History holds the chosen actions, the latest first.

state_goals(state(Goals, _, _, _, _, _), Goals).
state_log(state(_, Log, _, _, _, _), Log).
state_actions(state(_, _, Actions, _, _, _), Actions).
state_history(state(_, _, _, History, _, _), History).

%!  state_node(+State, ?Node) is semidet.
%
%   Node is the state's place in the tree of an inspected search, which binds it after a step.
%   It is 0 for the root, and part(Part, Node) for a part of the state at that Node.

state_node(state(_, _, _, _, _, Node), Node).

%!  set_log(+State, +Log, -Next) is det.

set_log(state(Goals, _, Actions, History, Stored, Node), Log,
        state(Goals, Log, Actions, History, Stored, Node)).

%!  state_status(+State, -Status) is det.
%
%   Status is `open`, `closed` or `dead`: it has goals and no action.

state_status(State, Status) :-
    (   state_actions(State, [_|_])
    ->  Status = open
    ;   state_goals(State, [])
    ->  Status = closed
    ;   Status = dead
    ).

%!  step(+Calculus, +State, +Action, -Next) is det.
%
%   State stays as it is. With the setting `backtrack`, the actions not taken
%   are stored, and a step that dies returns to the latest of them.

step(Calculus, State, Action, Next) :-
    State = state(Goals0, Log0, _, History, Stored0, _),
    copy_term(Goals0-Log0, Goals-Log),
    (   calculus_option(backtrack, Calculus, false)
    ->  step_in_place(Calculus, state(Goals, Log, [], History, [], _), Action, Next)
    ;   store_alternatives(State, Action, Stored0, Stored),
        step_in_place(Calculus, state(Goals, Log, [], History, Stored, _), Action, Reached),
        (   Reached = state([_|_], _, [], _, [Alternative|_], _)
        ->  Next = Alternative
        ;   Next = Reached
        )
    ).

store_alternatives(state(Goals, Log, Actions, History, _, Node), Action, Stored0, Stored) :-
    selectchk(Action, Actions, Others),
    (   Others == []
    ->  Stored = Stored0
    ;   Stored = [state(Goals, Log, Others, History, Stored0, Node)|Stored0]
    ).

%!  step_in_place(+Calculus, +State, +Action, -Next) is det.
%
%   As step/4, but binds the variables of State, until Prolog backtracks.

step_in_place(Calculus, state(Goals0, Log0, _, History, Stored, _), Action,
              state(Goals, Log, Actions, [Action|History], Stored, _)) :-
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
    without_backtracking(Calculus0, Calculus),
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

split(state(Goals, _, _, _, _, _), Ground, Others) :-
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

take_part(Calculus, state(Goals0, Log0, _, History, _, Node), Part,
          state(Goals, Log, Actions, [part(Part)|History], [], part(Part, Node))) :-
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
