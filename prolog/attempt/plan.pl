:- module(plcop_plan,
          [ first_plan/3,               % +Task, +Problem, -Plan
            stepping_view/1,            % -View
            next_view/4,                % +Task, +Plan, -View, -Later
            revised_plan/5              % +Task, +View, +Outcome, +Later, -Plan
          ]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../arithmetic/smt_lib', [ground_when_skolemised/1]).
:- use_module('../guidance/choices', [chooser/5, chooser_active/1]).
:- use_module('../premises/ranking', [new_ranking/4]).
:- use_module('../premises/selection', [all_premises/1, more_premises/3]).
:- use_module('../tptp/problem', [problem_has/2, problem_inputs/2]).
:- use_module(task, [task_data/3]).
:- use_module(view, [make_view/2, model_meaning/3, set_view_fields/3, view_data/3]).

/** <module> Which views of a problem to run, and in what order

The first plan has a view for each choice of premises and each encoding of the types.
A view that ends without a verdict goes to the back of the queue, with more premises and
more work. Once its work reaches the setting `restart_after`, it comes again with other
settings instead.
*/

first_slice_work(2 500 000).
fewest_to_rank(9).                              % with fewer formulas, their order hardly matters
least_ranked(300).                              % the model ranks four times so many, at least
restart_growth(1.2).                            % of the work, so that no proof is out of reach

%   Polymorphism is encoded by types as terms with tags, by monomorphisation, and by types
%   as terms with guards. Each has its work. No one of them is best, but with numbers, as in a
%   verifier's goals, monomorphisation nearly always is.

polymorphic_encodings(Problem, Encodings) :-
    Instances = instances(bounds(3, 3, 1))-guard,
    (   problem_has(Problem, arithmetic)
    ->  Encodings = [Instances-2 000 000, terms-tag-400 000, terms-guard-400 000]
    ;   Encodings = [terms-tag-400 000, Instances-400 000, terms-guard-400 000]
    ).

model_work(100 000).                            % for a view that only seeks a model

%!  first_plan(+Task, +Problem, -Plan) is det.

first_plan(Task, _, [View]) :-
    task_data(options, Task, Options),
    memberchk(prefix(_), Options),
    !,
    stepping_view(View).
first_plan(Task, _, Plan) :-
    task_data(library, Task, Library),
    Library \== none,
    !,
    task_data(settings, Task, Settings),
    findall(View,
            ( member(-(Ranking, Count, Work), Settings.slices),
              make_view([premises(slice(Library, Ranking, Count)), work(Work), growth(1.5-3)],
                        View)
            ),
            Plan).
first_plan(Task, Problem, Plan) :-
    own_premises(Task, Problem, Premises),
    first_slice_work(Work),
    make_view([premises(Premises), work(Work), growth(4-1.5)], Usual),
    (   problem_has(Problem, polymorphic)
    ->  polymorphic_encodings(Problem, Encodings),
        maplist(encoding_view(Usual), Encodings, Proving),
        model_views(Problem, Usual, [encoding(terms-guard), strategies(seeking([models]))], Last),
        append(Proving, Last, Plan)
    ;   problem_has(Problem, arithmetic),
        ground_when_skolemised(Problem)
    ->  model_views(Problem, Usual, [strategies(seeking([counterexamples]))], First),
        append(First, [Usual], Plan)
    ;   Plan = [Usual]
    ).

own_premises(Task, Problem, Premises) :-
    task_data(settings, Task, Settings),
    task_data(predictor, Task, Predictor),
    task_data(collect, Task, Collect),
    chooser(premises, Settings, Predictor, Collect, Chooser),
    problem_inputs(Problem, Inputs),
    length(Inputs, Size),
    ( Settings.premises > 0 -> Count = Settings.premises ; Count = Size ),
    (   (   Size > 3*Count//2
        ;   chooser_active(Chooser),
            fewest_to_rank(Fewest),
            Size > Fewest
        ),
        least_ranked(Least),
        Most is 4*max(Settings.premises, Least),
        new_ranking(Chooser, Problem, Most, Ranking)
    ->  Premises = best(Ranking, Count)
    ;   Premises = all
    ).

encoding_view(Usual, Encoding-Work, View) :-
    set_view_fields([encoding(Encoding), work(Work), growth(4-3)], Usual, View).

%   Where the portfolio's own models would say nothing, a brief view seeks those that do.

model_views(Problem, Usual, Fields, Views) :-
    view_data(premises, Usual, Own),
    ( all_premises(Own) -> Premises = Own ; Premises = all ),
    model_work(Work),
    set_view_fields([premises(Premises), work(Work), growth(1-3)|Fields], Usual, View),
    ( model_meaning(Problem, View, nothing) -> Views = [] ; Views = [View] ).

%!  stepping_view(-View) is det.
%
%   The view in which a proof is stepped through by hand, and a search goes on from there.

stepping_view(View) :-
    make_view([encoding(terms-guard)], View).

%!  next_view(+Task, +Plan, -View, -Later) is det.
%
%   A view that has all premises makes those with fewer needless. If it then has no
%   rival, nothing is gained by stopping it before its restart.

next_view(Task, [First|Others], View, Later) :-
    view_data(premises, First, Premises),
    (   view_data(strategies, First, portfolio),
        all_premises(Premises)
    ->  view_data(encoding, First, Encoding),
        exclude(runs_portfolio(Encoding), Others, Later),
        (   \+ ( member(Rival, Later), runs_portfolio(_, Rival) ),
            view_data(restart, First, 0),
            \+ view_data(growth, First, none)
        ->  period(Task, Period),
            set_view_fields([work(Period)], First, View)
        ;   View = First
        )
    ;   View-Later = First-Others
    ).

runs_portfolio(Encoding, View) :-
    view_data(strategies, View, portfolio),
    view_data(encoding, View, Encoding).

period(Task, Period) :-
    task_data(settings, Task, Settings),
    (   Settings.search == schedule,
        Settings.restart_after > 0
    ->  Period is ceiling(1 000 000*Settings.restart_after)
    ;   Period = inf
    ).

%!  revised_plan(+Task, +View, +Outcome, +Later, -Plan) is semidet.
%
%   View has had the Outcome, and Later was to follow it. Fails if the Outcome ends the
%   attempt. Beside those of run_view/5, it may be uncertified(Found), or
%   `insufficient` if its clauses have a model that gives no verdict.

revised_plan(Task, View, stopped(Why, _), Later, Plan) :-
    memberchk(Why, [incomplete, out_of_work, full]),
    requeued(Task, View, Why, Later, Plan).
revised_plan(Task, View, insufficient, Later, Plan) :-
    \+ view_data(premises, View, slice(_, _, _)),
    requeued(Task, View, incomplete, Later, Plan).
revised_plan(_, View, uncertified(Found), Later, Plan) :-
    (   view_data(strategies, View, portfolio)
    ->  certifying_view(View, [models, saturated_sets], Plan)
    ;   view_data(strategies, View, seeking([models, saturated_sets]))
    ->  ( Found = saturated(_) -> Left = models ; Left = saturated_sets ),
        certifying_view(View, [Left], Plan)
    ;   Plan = Later
    ).

%   There is no proof, so all the time that is left goes to finding a certificate.

certifying_view(View, Kinds, [Certifying]) :-
    set_view_fields([strategies(seeking(Kinds)), reversible(true), work(inf), growth(none)],
                    View, Certifying).

requeued(Task, View, Why, Later, Plan) :-
    (   successor(Task, View, Why, Next)
    ->  append(Later, [Next], Plan)
    ;   Plan = Later
    ).

%   A view whose searches have all ended comes again only if it can have more premises.

successor(Task, View, Why, Next) :-
    view_data(growth, View, Wider-Longer),
    view_data(premises, View, Premises),
    \+ ( Why == incomplete, all_premises(Premises) ),
    more_premises(Premises, Wider, More),
    view_data(work, View, Work),
    view_data(restart, View, Restart),
    period(Task, Period),
    (   ( Why == full ; Work >= Period )
    ->  restart_growth(Factor),
        Later is Restart+1,
        Enough is ceiling(Factor*Work)
    ;   Later = Restart,
        Enough is min(ceiling(Longer*Work), Period)
    ),
    set_view_fields([premises(More), work(Enough), restart(Later)], View, Next).
