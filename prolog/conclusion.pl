:- module(plcop_conclusion,
          [ conclude/4                  % +Task, +Outcome, -Conclusion, -Taught
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [member/2]).
:- use_module(ground/pool, [pool_core/3]).
:- use_module(guidance/lessons, [borrowed_lessons/3, core_lessons/3, proof_lessons/3]).
:- use_module(search/stages, [search_briefly/3]).
:- use_module(proof/interpretation, [model_text/3]).
:- use_module(proof/proof, [ground_proof/2, premises/3, tableau_proof/3]).

/** <module> From an outcome to the text that leancheck verifies, and to lessons
*/

%!  conclude(+Task, +Outcome, -Conclusion, -Taught) is det.
%
%   Conclusion is Name-Text, as prove/2 replies them. Where there is no proof, a
%   model is sought, and where an answer is disjunctive, a definite one.

conclude(Task, Outcome, Conclusion, Taught) :-
    written(Outcome, Task, First, Taught),
    (   improvement(First, Task, Changes),
        search_briefly(Task, Changes, Better),
        ( Better = model(_, _) ; Better = refuted(_) ),
        written(Better, Task, Found, _)
    ->  Conclusion = Found
    ;   Conclusion = First
    ).

improvement(no_proof-_, task(Settings, _, _, _, _, _), _{search: finite}) :-
    get_dict(sat, Settings, true).
improvement(_-Text, task(Settings, _, _, _, _, _), _{search: saturate, definite: true}) :-
    get_dict(sat, Settings, true),
    string(Text),
    aggregate_all(count, sub_string(Text, _, _, _, "inference(answer,"), Answers),
    Answers > 1.

written(tableau(Settings, Closed, Own), Task, tableau-Proof, [Settings-Lessons]) :-
    tableau_proof(Settings, Closed, Proof),
    (   arg(6, Task, true),
        Own == []
    ->  proof_lessons(Settings, Closed, Lessons)
    ;   Lessons = Own
    ).
written(shared_pool(Pool), Task, sat-Proof, Taught) :-
    pool_core(Pool, Numbers, Reasons),
    ground_proof(Reasons, Proof),
    (   arg(6, Task, true)
    ->  core_lessons(Numbers, Reasons, Taught)
    ;   Taught = []
    ).
written(refuted_pool(Pool), Task, sat-Proof, Taught) :-
    pool_core(Pool, _, Reasons),
    ground_proof(Reasons, Proof),
    borrow(Task, Reasons, Taught).
written(refuted(Reasons), Task, saturation-Proof, Taught) :-
    ground_proof(Reasons, Proof),
    premises(Reasons, Ids, _),
    findall(instance(Id, _), member(Id, Ids), Instances),
    borrow(Task, Instances, Taught).
written(model(Size, Tables), _, Conclusion, []) :-
    (   model_text(Size, Tables, Text)
    ->  Conclusion = model-Text
    ;   Conclusion = no_proof- @(none)
    ).
written(no_proof, _, no_proof- @(none), []).
written(stopped(Why, Taught), _, Why- @(none), Taught).

borrow(task(_, Strategies, _, _, _, Collect), Instances, Taught) :-
    (   Collect == true,
        member(_-Settings, Strategies),
        get_dict(search, Settings, Search),
        memberchk(Search, [split, best_first, mcts])
    ->  borrowed_lessons(Settings, Instances, Lessons),
        Taught = [Settings-Lessons]
    ;   Taught = []
    ).
