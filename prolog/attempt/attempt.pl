:- module(plcop_attempt,
          [ attempt/4                   % +Task, +Problem, -View, -Outcome
          ]).
:- use_module('../base/budget', [within_time/3]).
:- use_module('../base/journal', [begin_activity/1]).
:- use_module('../certificate/finite_model', [finite_model/3]).
:- use_module('../certificate/model', [model_text/2]).
:- use_module('../certificate/saturation', [saturation_text/2]).
:- use_module('../ports/checker', [checker_accepts/2]).
:- use_module(plan, [first_plan/3, next_view/4, revised_plan/5]).
:- use_module(task, [task_data/3]).
:- use_module(view, [model_meaning/3, run_view/5, view_data/3]).

/** <module> The one loop: from a problem to an outcome

A _view_ is one way to put the problem before the portfolio: some of its premises, an
encoding of its types, strategies, and an amount of work (view.pl). A _plan_ is a queue
of views (plan.pl). The loop runs the first. What it finds either ends the attempt, or
revises the plan: a slice comes again with more premises, a long search restarts.
*/

%!  attempt(+Task, +Problem, -View, -Outcome) is det.
%
%   View is the last one that ran, whose clauses are still at hand. Outcome is a
%   refutation as from run_portfolio/5, stopped(Why, Taught), or disproved(Kind, Text)
%   with the certificate that there is none.

attempt(Task, Problem, View, Outcome) :-
    task_data(budget, Task, Budget),
    within_time(Budget,
                ( begin_activity(ranking),
                  first_plan(Task, Problem, Plan),
                  follow(Plan, none, Task, Problem, View-Outcome)
                ),
                View-Outcome = none-stopped(time_limit, [])).

follow(Plan0, Previous, Task, Problem, Result) :-
    next_view(Task, Plan0, View, Later),
    run_view(Task, Problem, Previous, View, Found),
    view_outcome(Task, Problem, View, Found, Outcome),
    (   revised_plan(Task, View, Outcome, Later, Plan),
        Plan \== []
    ->  follow(Plan, View, Task, Problem, Result)
    ;   final_outcome(View, Outcome, Final),
        Result = View-Final
    ).

%   That there is no proof counts only with a certificate, and only of the whole problem.

view_outcome(Task, Problem, View, Found, Outcome) :-
    (   \+ shows_no_proof(Found)
    ->  Outcome = Found
    ;   model_meaning(Problem, View, Meaning),
        (   Meaning == verdict
        ->  begin_activity(certifying),
            (   certificate(Task, Found, Kind, Text)
            ->  Outcome = disproved(Kind, Text)
            ;   Outcome = uncertified(Found)
            )
        ;   Meaning = refusal(Error)
        ->  throw(Error)
        ;   Outcome = insufficient
        )
    ).

shows_no_proof(no_proof).
shows_no_proof(model(_, _)).
shows_no_proof(counterexample(_)).
shows_no_proof(saturated(_)).

%   A finite model that leancheck rejects is a fault of ours, and is reported as one. But Z3
%   only proposes, and a saturated set may be redundant in ways that leancheck cannot see,
%   so after those the search goes on.

certificate(_, model(Size, Tables), model, Text) :-
    finite_model(Size, Tables, Model),
    model_text(Model, Text).
certificate(Task, counterexample(Model), model, Text) :-
    model_text(Model, Text),
    accepted(Task, Text).
certificate(Task, saturated(Set), saturated, Text) :-
    saturation_text(Set, Text),
    accepted(Task, Text).

accepted(Task, Text) :-
    task_data(checker, Task, Checker),
    checker_accepts(Checker, Text).

final_outcome(View, Outcome, Final) :-
    (   (   Outcome = uncertified(_)
        ;   Outcome = stopped(_, _),
            view_data(reversible, View, true)
        )
    ->  Final = stopped(uncertified, [])
    ;   Outcome == insufficient
    ->  (   view_data(premises, View, slice(_, _, _))
        ->  Final = stopped(no_premises_left, [])
        ;   Final = stopped(incomplete, [])
        )
    ;   Outcome = stopped(Why, Taught),
        memberchk(Why, [out_of_work, full])
    ->  Final = stopped(incomplete, Taught)
    ;   Final = Outcome
    ).
