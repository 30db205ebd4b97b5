:- module(plcop_conclusion,
          [ conclude/4                  % +Task, +Outcome, -Conclusion, -Examples
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [member/2]).
:- use_module(clauses/matrix, [clause_origin/2]).
:- use_module(clauses/problem, [source/3]).
:- use_module(ground/pool, [pool_core/3]).
:- use_module(guidance/choices, [export_choices/2]).
:- use_module(guidance/lessons,
              [borrowed_lessons/3, core_lessons/3, export_lessons/3, proof_lessons/3]).
:- use_module(search/stages, [search_briefly/3]).
:- use_module(proof/interpretation, [model_text/3]).
:- use_module(proof/proof, [ground_proof/2, premises/3, tableau_proof/3, tableau_reasons/3]).

/** <module> From an outcome to the text that leancheck verifies, and to examples
*/

%!  conclude(+Task, +Outcome, -Conclusion, -Examples) is det.
%
%   Conclusion is Name-Text, and Examples is Lessons-Choices, as prove/2
%   replies them. Where there is no proof, a model is sought, and where an answer
%   is disjunctive, a definite one.

conclude(Task, Outcome, Conclusion, Examples) :-
    written(Outcome, First, Proof),
    examples(Task, Proof, Examples),
    (   improvement(First, Task, Changes),
        search_briefly(Task, Changes, Better),
        ( Better = model(_, _) ; Better = refuted(_) ),
        written(Better, Found, _)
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

written(tableau(Settings, Closed, Own), tableau-Text, tableau(Settings, Closed, Own)) :-
    tableau_proof(Settings, Closed, Text).
written(shared_pool(Pool), sat-Text, shared_core(Numbers, Reasons)) :-
    pool_core(Pool, Numbers, Reasons),
    ground_proof(Reasons, Text).
written(refuted_pool(Pool), sat-Text, core(Reasons)) :-
    pool_core(Pool, _, Reasons),
    ground_proof(Reasons, Text).
written(refuted(Reasons), saturation-Text, derivation(Reasons)) :-
    ground_proof(Reasons, Text).
written(model(Size, Tables), Conclusion, none([])) :-
    (   model_text(Size, Tables, Text)
    ->  Conclusion = model-Text
    ;   Conclusion = no_proof- @(none)
    ).
written(no_proof, no_proof- @(none), none([])).
written(stopped(Why, Taught), Why- @(none), none(Taught)).

examples(task(_, Strategies, Predictor, _, _, Collect), Proof, Examples) :-
    (   Collect == true
    ->  taught(Proof, Strategies, Reasons, Taught),
        export_lessons(Taught, Predictor, Lessons),
        findall(Part, rests_on(Reasons, Part), Used),
        export_choices(Used, Choices),
        Examples = Lessons-Choices
    ;   Examples = @(none)-[]
    ).

taught(tableau(Settings, Closed, Own), _, Reasons, [Settings-Lessons]) :-
    tableau_reasons(Settings, Closed, Reasons),
    ( Own == [] -> proof_lessons(Settings, Closed, Lessons) ; Lessons = Own ).
taught(shared_core(Numbers, Reasons), Strategies, Reasons, Taught) :-
    core_lessons(Numbers, Reasons, Own),
    ( member(_-[_|_], Own) -> Taught = Own ; borrow(Strategies, Reasons, Taught) ).
taught(core(Reasons), Strategies, Reasons, Taught) :-
    borrow(Strategies, Reasons, Taught).
taught(derivation(Reasons), Strategies, Reasons, Taught) :-
    premises(Reasons, Ids, _),
    findall(instance(Id, _), member(Id, Ids), Instances),
    borrow(Strategies, Instances, Taught).
taught(none(Taught), _, [], Taught).

borrow(Strategies, Instances, Taught) :-
    (   member(_-Settings, Strategies),
        get_dict(search, Settings, Search),
        memberchk(Search, [split, best_first, mcts])
    ->  borrowed_lessons(Settings, Instances, Lessons),
        Taught = [Settings-Lessons]
    ;   Taught = []
    ).

rests_on(Reasons, Part) :-
    premises(Reasons, Ids, Lemmas),
    (   member(Part, Reasons),
        Part = instance(_, _)
    ;   member(Lemma, Lemmas),
        Part = lemma(Lemma)
    ;   member(Id, Ids),
        clause_origin(Id, from(Index, _, _)),
        source(Index, assumed(input(Name, _, _, _)), _),
        Part = formula(Name)
    ).
