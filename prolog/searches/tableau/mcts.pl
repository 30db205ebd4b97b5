:- module(plcop_mcts,
          [ begin/2,                    % +Environment, -Progress
            resume/3,                   % +Environment, +Progress, -Outcome
            failure_lessons/2           % +Progress, -Lessons
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module(plcop(budget), [count_inferences/2, must_pause/1, steps_left/2]).
:- use_module(plcop(environment),
              [ advance/4, environment_budget/2, environment_settings/2, evaluate/4, has_model/1,
                inspected/1, ranked_actions/4, root/2, show_states/2, state_status/2
              ]).
:- set_prolog_flag(optimise, true).

/** <module> Monte Carlo tree search

A playout walks down from the current root, at a node with N visits to the
child with the highest

    reward / visits + cp * prior * sqrt(ln(N) / visits)

or to the likeliest of its n untried actions, if `cp / n * sqrt(ln(N - 1))` is
higher. It creates that one node, and adds its value to the rewards on the
way. Every so many playouts, a _bigstep_ moves the root down to its best
child. A subtree with nothing left to try is removed.

A node is node(Visits, Reward, Prior, Children, Untried, Count, Action, State),
updated in place. Untried is unranked(Notes) until its second visit, since most
nodes never get one.
*/

:- public search/3, setting/4.

search(mcts, "The paper's Monte Carlo tree search.", [needs(tableau), learns(actions), complete]).

setting(cp, number, 3.0, "The exploration constant.").
setting(cp_guided, number, 0.0,
        "Replaces `cp` when a model is in use, unless 0. Giving `cp` alone, outside an ini file, \c
         sets it to 0.").
setting(bigstep_interval, integer, 2000, "Playouts between bigsteps; 0 for no bigsteps.").
setting(return_to_root, boolean, true,
        "Undo a bigstep when nothing is left under it, instead of giving up.").

%!  begin(+Environment, -Progress) is det.
%
%   Progress is tree(Roots, Left, Playouts): the current root and those above
%   it, the roots that were given up, and the playouts until the next bigstep.

begin(Environment, tree([node(1, 0.0, 1.0, [], unranked(_), 0, none, Root)], [], Interval)) :-
    root(Environment, Root),
    environment_settings(Environment, Settings),
    get_dict(bigstep_interval, Settings, Interval).

%!  resume(+Environment, +Progress, -Outcome) is det.

resume(Environment, Tree, Outcome) :-
    environment_settings(Environment, Settings),
    _{cp: Plain, cp_guided: Guided} :< Settings,
    (   has_model(Environment),
        Guided > 0
    ->  Exploration = Guided
    ;   Exploration = Plain
    ),
    environment_budget(Environment, Budget),
    playouts(Tree, search(Environment, Exploration, Budget, Settings), Last, Outcome),
    ( inspected(Environment) -> show_tree(Environment, Exploration, Last) ; true ).

playouts(Tree, Search, Last, Outcome) :-
    Tree = tree(Roots, Left, Due),
    Roots = [Root|Above],
    Search = search(_, _, Budget, Settings),
    (   must_pause(Budget)
    ->  Last-Outcome = Tree-paused(Tree)
    ;   playout(Root, Search, 0, Result),
        (   Result = proof(Closed, Branch)
        ->  success_lessons(Tree, Branch, Search, Lessons),
            Last-Outcome = Tree-proof(Closed, Lessons)
        ;   Result \== dead
        ->  count_playout(Due, Roots, Left, Settings, Next),
            playouts(Next, Search, Last, Outcome)
        ;   Above == []
        ->  Last-Outcome = Tree-exhausted
        ;   get_dict(return_to_root, Settings, true)
        ->  playouts(tree(Above, [Root|Left], Due), Search, Last, Outcome)
        ;   Last-Outcome = Tree-abandoned(Tree)
        )
    ).

count_playout(Due, [Root|Above], Left, Settings, Tree) :-
    (   Due == 1,
        arg(4, Root, [First|Others])
    ->  best_mean(Others, First, Best),
        get_dict(bigstep_interval, Settings, Interval),
        Tree = tree([Best, Root|Above], Left, Interval)
    ;   Due > 1
    ->  Sooner is Due-1,
        Tree = tree([Root|Above], Left, Sooner)
    ;   Tree = tree([Root|Above], Left, Due)
    ).

best_mean([], Best, Best).
best_mean([Node|Nodes], Best0, Best) :-
    Node = node(Visits, Reward, _, _, _, _, _, _),
    Best0 = node(Visits0, Reward0, _, _, _, _, _, _),
    (   Reward/Visits > Reward0/Visits0
    ->  best_mean(Nodes, Node, Best)
    ;   best_mean(Nodes, Best0, Best)
    ).

%   playout(+Node, +Search, +Edges, -Result). Result is a reward, `dead`, or
%   proof(Closed, Branch) with the pairs Node-Action that lead there.

playout(Node, Search, Edges, Result) :-
    Node = node(Visits, Reward, _, Children, Untried, Count, _, _),
    Search = search(_, Exploration, _, _),
    (   Children == []
    ->  Child = none
    ;   ( Untried == [] -> Bar = -1.0 ; Bar is Exploration/Count*sqrt(log(Visits-1)) ),
        Log is log(Visits),
        best_child(Children, Exploration, Log, Bar, none, _, Child)
    ),
    (   Child \== none
    ->  Further is Edges+1,
        playout(Child, Search, Further, Below),
        (   float(Below)                        % inline, as a guided search walks deep
        ->  More is Visits+1,
            Sum is Reward+Below,
            setarg(1, Node, More),
            setarg(2, Node, Sum),
            Result = Below
        ;   (   Below == dead
            ->  remove(Children, Child, Living),
                setarg(4, Node, Living)
            ;   true
            ),
            arg(7, Child, Action),
            back_up(Below, Node, Action, Result)
        )
    ;   untried(Node, Search, [Prior-Action|Others])
    ->  setarg(5, Node, Others),
        expand(Node, Prior, Action, Search, Edges, Below),
        back_up(Below, Node, Action, Result)
    ;   Result = dead
    ).

untried(Node, search(Environment, _, _, _), Ranked) :-
    Node = node(_, _, _, _, Untried, _, _, State),
    (   Untried = unranked(Notes)
    ->  ranked_actions(Environment, State, Notes, All),
        length(All, Count),
        setarg(6, Node, Count),
        Ranked = All
    ;   Ranked = Untried
    ).

%   Best is the child with the highest UCT score, if that is above the Bar. Log is that of
%   their parent's visits.

best_child([], _, _, Score, Best, Score, Best).
best_child([Node|Nodes], Exploration, Log, Bar, Best0, Highest, Best) :-
    Node = node(Visits, Reward, Prior, _, _, _, _, _),
    Score is Reward/Visits+Exploration*sqrt(Log)*Prior/sqrt(Visits),
    (   Score > Bar
    ->  best_child(Nodes, Exploration, Log, Score, Node, Highest, Best)
    ;   best_child(Nodes, Exploration, Log, Bar, Best0, Highest, Best)
    ).

remove([Node|Nodes], Child, Living) :-
    (   same_term(Node, Child)
    ->  Living = Nodes
    ;   Living = [Node|More],
        remove(Nodes, Child, More)
    ).

expand(Node, Prior, Action, search(Environment, _, Budget, _), Edges, Result) :-
    Node = node(_, _, _, Children, _, _, _, State),
    count_inferences(Budget, Edges),
    advance(Environment, State, Action, Next),
    state_status(Next, Status),
    (   Status == open
    ->  evaluate(Environment, Next, Notes, Result),
        Child = node(1, Result, Prior, [], unranked(Notes), 0, Action, Next),
        setarg(4, Node, [Child|Children])
    ;   Status == closed
    ->  Result = proof(Next, [])
    ;   Result = dead
    ).

back_up(Below, Node, Action, Result) :-
    Node = node(Visits0, Reward0, _, Children, Untried, _, _, _),
    Visits is Visits0+1,
    setarg(1, Node, Visits),
    (   float(Below)
    ->  Reward is Reward0+Below,
        setarg(2, Node, Reward),
        Result = Below
    ;   Below = proof(Closed, Branch)
    ->  Result = proof(Closed, [Node-Action|Branch])
    ;   Children == [],
        Untried == []
    ->  Result = dead
    ;   Result = 0.0
    ).

%   For `plcop inspect`. The first root is no bigstep.

show_tree(Environment, Exploration, tree(Roots, Left, _)) :-
    once(append(Below, [Top], Roots)),
    append(Below, Left, Bigsteps),
    phrase(( shown(Exploration, [], Top), foldl(bigstep_mark, Bigsteps) ), Pairs),
    show_states(Environment, Pairs).

shown(Exploration, Scores, node(Visits, Reward, _, Children, _, _, _, State)) -->
    { Mean is Reward/Visits,
      Log is log(Visits)
    },
    [State-[visits=Visits, mean_reward=Mean|Scores]],
    foldl(shown_child(Exploration, Log), Children).

shown_child(Exploration, Log, Child) -->
    { best_child([Child], Exploration, Log, -1.0e300, none, Score, _) },
    shown(Exploration, [uct_score=Score], Child).

bigstep_mark(node(_, _, _, _, _, _, _, State)) -->
    [State-[bigstep=true]].

                 /*******************************
                 *            LESSONS           *
                 *******************************/

%   The search stops at its first proof. Had it gone on, each further bigstep
%   would have followed that proof, so those nodes count as bigstep nodes too.

success_lessons(tree([Root|Above], Left, _), Below, search(_, _, Budget, Settings), Lessons) :-
    links(Above, Root, Below, Branch),
    length(Above, Taken),
    steps_left(Budget, Steps),
    get_dict(bigstep_interval, Settings, Interval),
    (   Interval > 0
    ->  Bigsteps is Taken+Steps//Interval
    ;   Bigsteps = 0
    ),
    length(Branch, Length),
    branch_lessons(Branch, Length, Bigsteps, Lessons, Failures),
    maplist(failure_lesson, Left, Failures).

links([], _, Branch, Branch).
links([Parent|Above], Child, Below, Branch) :-
    arg(7, Child, Action),
    links(Above, Parent, [Parent-Action|Below], Branch).

branch_lessons([], _, _, Lessons, Lessons).
branch_lessons([Node-Action|Branch], Distance, Bigsteps,
               [lesson(State, Distance, Bigstep, [Action], Visits)|Lessons], Tail) :-
    arg(8, Node, State),
    visits(Node, Visits),
    (   Bigsteps >= 0
    ->  Bigstep = true
    ;   Bigstep = false
    ),
    Nearer is Distance-1,
    Fewer is Bigsteps-1,
    branch_lessons(Branch, Nearer, Fewer, Lessons, Tail).

%!  failure_lessons(+Progress, -Lessons) is det.
%
%   The bigstep nodes of a search that found no proof.

failure_lessons(tree(Roots, Left, _), Lessons) :-
    append(Roots, Left, Nodes),
    maplist(failure_lesson, Nodes, Lessons).

failure_lesson(Node, lesson(State, none, true, [], Visits)) :-
    arg(8, Node, State),
    visits(Node, Visits).

visits(Node, Visits) :-
    arg(4, Node, Children),
    maplist(action_visits, Children, Visits).

action_visits(node(Visits, _, _, _, _, _, Action, _), Action-Visits).
