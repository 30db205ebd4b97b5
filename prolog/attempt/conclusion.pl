:- module(plcop_conclusion,
          [ conclude/6                  % +Task, +Problem, +View, +Outcome, -Conclusion, -Examples
          ]).
:- use_module('../certificate/finite_model', [finite_model/3]).
:- use_module('../certificate/model', [model_text/2]).
:- use_module('../certificate/proof', [proof_text/2]).
:- use_module('../clauses/sources', [answer_atom/1]).
:- use_module('../premises/selection', [slice_premises/2]).
:- use_module(answers, [better_answers/6]).
:- use_module(examples, [examples/3]).
:- use_module(minimising, [fewer_premises/6]).
:- use_module(refutation, [proof/2, refutation/2]).
:- use_module(task, [task_data/3]).
:- use_module(view, [seek_briefly/6, view_data/3]).

/** <module> From an attempt's outcome to the text that leancheck verifies, and to examples

A certificate is first made better where that is cheap. A proof gets better answers, or fewer
premises of a library. A saturated set gives way to a finite model, which people can read.
*/

model_work(200 000).

%!  conclude(+Task, +Problem, +View, +Outcome, -Conclusion, -Examples) is det.
%
%   View and Outcome are from attempt/4. Conclusion is Name-Text, as prove/2 replies them.
%   The Examples are those of the first proof.

conclude(Task, _, _, stopped(Why, Taught), Why- @(none), Examples) :-
    !,
    examples(Task, none(Taught), Examples).
conclude(Task, Problem, View, disproved(Kind, Text), Conclusion, Examples) :-
    !,
    examples(Task, none([]), Examples),
    (   Kind == saturated,
        model_work(Work),
        seek_briefly(Task, Problem, View, View, models-Work, model(Size, Tables)),
        finite_model(Size, Tables, Model)
    ->  model_text(Model, Better),
        Conclusion = model-Better
    ;   Conclusion = Kind-Text
    ).
conclude(Task, Problem, View, Outcome, Method-Text, Examples) :-
    refutation(Outcome, Refutation),
    examples(Task, Refutation, Examples),
    proof(Refutation, First),
    (   better_proof(Task, Problem, View, Refutation, First, Better)
    ->  Method-Steps = Better
    ;   Method-Steps = First
    ),
    proof_text(Steps, Text).

better_proof(Task, Problem, View, Refutation, Proof, Better) :-
    (   answer_atom(_)
    ->  better_answers(Task, Problem, View, Refutation, Proof, Better)
    ;   task_data(settings, Task, Settings),
        Settings.minimise == true,
        view_data(premises, View, Slice),
        Slice = slice(_, _, _),
        slice_premises(Slice, Premises),
        fewer_premises(Task, Problem, Premises, Refutation, Proof, Better)
    ).
