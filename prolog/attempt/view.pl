:- module(plcop_view,
          [ make_view/2,                % +Fields, -View
            set_view_fields/3,          % +Fields, +View0, -View
            view_data/3,                % ?Field, +View, -Value
            model_meaning/3,            % +Problem, +View, -Meaning
            load_view/3,                % +Settings, +Problem, +View
            seek_briefly/6,             % +Task, +Problem, +Previous, +View, +Effort, -Outcome
            run_view/5                  % +Task, +Problem, +Previous, +View, -Outcome
          ]).
:- use_module(library(debug), [debug/3]).
:- use_module(library(lists), [append/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../base/budget', [limit_reached/2, within_time/3]).
:- use_module('../base/journal', [begin_activity/1, begin_turn/1, journal_note/1]).
:- use_module('../base/work', [restart_work/0, work_done/1]).
:- use_module('../clauses/cache', [clear_caches_but/1, release_memory/0]).
:- use_module('../clauses/lemmas', [lemma_caches/1]).
:- use_module('../clauses/matrix', [clause_origin/2, load_matrix/4, matrix_complete/0]).
:- use_module('../ground/pool', [all_clauses_ground/0, new_pool/3, solve_pool/2]).
:- use_module('../inspection/inspection', [describe_clauses/1, describe_searches/0]).
:- use_module('../portfolio/portfolio', [run_portfolio/5]).
:- use_module('../portfolio/variation', [changed_strategy/3, varied_strategies/3]).
:- use_module('../ports/process', [memory_allowed/1, memory_held/1]).
:- use_module('../premises/clause_order', [order_clauses/4]).
:- use_module('../premises/selection', [all_premises/1, note_premises/1, select_premises/4]).
:- use_module('../searches/environment', [make_shared/2]).
:- use_module('../tptp/problem',
              [problem_has/2, problem_inputs/2, problem_typing/2, problem_warning/2]).
:- use_module('../tptp/types/type_encoding', [encode_problem/3]).
:- use_module(task, [task_data/3]).
:- set_prolog_flag(optimise_debug, false).

/** <module> A view of a problem, and running the portfolio on it

| field | says |
|---|---|
| `premises` | which formulas it has; see premises/selection.pl |
| `encoding` | how types go, if it has more than sorts; see tptp/types/type_encoding.pl |
| `reversible` | whether leancheck must be able to go from its clauses back to the formulas |
| `strategies` | `portfolio` for the user's, or seeking(Kinds) for those of seeker/4 |
| `answer` | `any`, or the one instance of a question's answer atom to prove |
| `restart` | how often the portfolio's settings have been drawn anew |
| `work` | how long it runs once its clauses are made; see base/work.pl |
| `growth` | Premises-Work, the factors by which it comes again, or `none` |
*/

%!  make_view(+Fields, -View) is det.
%!  set_view_fields(+Fields, +View0, -View) is det.
%!  view_data(?Field, +View, -Value) is nondet.

:- record view(premises = all, encoding = instances(bounds(0, 0, 0))-guard, reversible = false,
               strategies = portfolio, answer = any, restart = 0, work = inf, growth = none).

room(0.6).                                      % of the free memory, as a turn may take the rest

%   The strategies that seek one kind of thing, whatever the user's portfolio is. A Goal hears
%   of each of the answers(Goal), and the instances(Pool) go into a new Pool.

seeker(models,          2, finite,         []).
seeker(saturated_sets,  1, saturate,       [selection-negative, precedence-rare]).
seeker(saturated_sets,  1, saturate,       [selection-maximal, precedence-arity]).
seeker(counterexamples, 1, counterexample, []).
seeker(answers(_),      1, saturate,       [goal_names-false]).
seeker(instances(_),    1, match,          [own_pool-false]).

%!  model_meaning(+Problem, +View, -Meaning) is det.
%
%   What a model of the View's clauses would say. This is the only place that decides it.
%
%     - `verdict`: the Problem has a model.
%     - refusal(Error): only the part of the Problem that was understood has one.
%     - `no_premises_left`: not even the whole of a library proves it.
%     - `nothing`, so none is sought.

model_meaning(Problem, View, Meaning) :-
    view_premises(View, Premises),
    (   ( problem_warning(Problem, uninterpreted(_)) ; \+ keeps_models(Problem, View) )
    ->  Meaning = nothing
    ;   \+ all_premises(Premises)
    ->  Meaning = nothing
    ;   Premises = slice(_, _, _)
    ->  Meaning = no_premises_left
    ;   problem_warning(Problem, ignored(Place, What))
    ->  Meaning = refusal(bad_input('Inappropriate', Place, ignored(What)))
    ;   Meaning = verdict
    ).

%   The clauses do not say what numbers are, and monomorphisation leaves out instances.
%   Type variables range over all tuple types if there is one, which no finite model shows.

keeps_models(Problem, View) :-
    problem_typing(Problem, Typing),
    (   memberchk(Typing, [untyped, erased])
    ->  true
    ;   Typing == lowered,
        \+ problem_has(Problem, mentions),
        (   problem_has(Problem, polymorphic)
        ->  \+ ( problem_has(Problem, extended) ; problem_has(Problem, arithmetic) ),
            view_encoding(View, terms-guard),
            view_strategies(View, seeking([models]))
        ;   problem_has(Problem, arithmetic)
        ->  view_strategies(View, seeking([counterexamples]))
        ;   true
        )
    ).

%   A counterexample with numbers is no model of the clauses, but of the typed formulas.

wants_models(Problem, View, Wanted) :-
    (   ( model_meaning(Problem, View, nothing) ; problem_has(Problem, arithmetic) )
    ->  Wanted = false
    ;   Wanted = true
    ).

%!  load_view(+Settings, +Problem, +View) is semidet.
%
%   Make the clauses of View those at hand, and count work from there. Fails if its
%   encoding cannot serve.

load_view(Settings, Problem, View) :-
    view_premises(View, Premises),
    select_premises(Premises, Problem, Slice, Order),
    encoded(View, Slice, Untyped),
    findall(Option,
            (   Order == ranked,
                Option = ranked
            ;   wants_models(Problem, View, true),
                Option = models
            ),
            Options),
    view_reversible(View, Reversible),
    restart_work,
    view_answer(View, Answer),
    ( Answer == any -> Method = Settings ; put_dict(answer, Settings, Answer, Method) ),
    Seed = Settings.seed,
    load_matrix(Untyped, Method.put(reversible, Reversible), order_clauses(Order, Seed), Options),
    note_premises(Premises),
    problem_inputs(Slice, Inputs),
    length(Inputs, Count),
    debug(plcop(premises), 'trying ~d formulas', [Count]).

%   Whether a slice of a library has type variables shows only once it is read.

encoded(View, Slice, Untyped) :-
    (   problem_typing(Slice, lowered)
    ->  view_encoding(View, Planned),
        (   Planned = instances(bounds(0, 0, 0))-_,
            problem_has(Slice, polymorphic)
        ->  Encoding = terms-tag
        ;   Encoding = Planned
        ),
        debug(plcop(types), 'encoding by ~w', [Encoding]),
        encode_problem(Slice, Encoding, Untyped)
    ;   Untyped = Slice
    ).

%!  run_view(+Task, +Problem, +Previous, +View, -Outcome) is det.
%
%   Previous is the view that ran last, or `none`. If it had the same clauses, they stay,
%   with its lemmas. Outcome is as from run_portfolio/5, or shared_pool(Pool) if that is
%   refuted.

run_view(Task, Problem, Previous, View, Outcome) :-
    describe_searches,
    task_data(budget, Task, Budget),
    task_data(settings, Task, Settings),
    catch((   limit_reached(Budget, time_limit)
          ->  Outcome = stopped(time_limit, [])
          ;   note_view(View),
              begin_activity(clausifying),
              prepared(Settings, Problem, Previous, View)
          ->  view_premises(View, Premises),
              describe_clauses(Premises),
              search(Task, View, Outcome)
          ;   Outcome = stopped(incomplete, [])
          ),
          out_of_time,
          Outcome = stopped(time_limit, [])),
    ( Outcome = stopped(Ending, _) -> true ; functor(Outcome, Ending, _) ),
    journal_note(_{view_ended: Ending}).

note_view(View) :-
    view_restart(View, Restart),
    view_encoding(View, Types-Marks),
    functor(Types, Way, _),
    (   view_strategies(View, seeking(Kinds))
    ->  findall(Name, ( member(Kind, Kinds), functor(Kind, Name, _) ), Sought)
    ;   Sought = []
    ),
    (   ( Types == terms ; Types = instances(bounds(Rounds, _, _)), Rounds > 0 )
    ->  Encoding = [Way, Marks]
    ;   Encoding = []
    ),
    journal_note(_{view: _{restart: Restart, encoding: Encoding, seeks: Sought}}).

%!  seek_briefly(+Task, +Problem, +Previous, +View, +Effort, -Outcome) is semidet.
%
%   As run_view/5, where Effort is Kind-Work for a Kind of seeker/4. Fails if the time runs out.

seek_briefly(Task, Problem, Previous, View, Kind-Work, Outcome) :-
    set_view_fields([strategies(seeking([Kind])), work(Work)], View, Brief),
    task_data(budget, Task, Budget),
    within_time(Budget, run_view(Task, Problem, Previous, Brief, Found), fail),
    Outcome = Found.

prepared(Settings, Problem, Previous, View) :-
    view_restart(View, Restart),
    (   Previous \== none,
        forall(member(Field, [premises, encoding, reversible, answer]),
               ( view_data(Field, Previous, Old), view_data(Field, View, New), Old == New )),
        wants_models(Problem, Previous, Wanted),
        wants_models(Problem, View, Wanted)
    ->  lemma_caches(Kept),
        clear_caches_but(Kept),
        view_premises(View, Premises),
        note_premises(Premises)
    ;   load_view(Settings, Problem, View)
    ),
    (   Restart > 0,
        view_strategies(View, portfolio)
    ->  debug(plcop(schedule), 'restart ~d', [Restart]),
        release_memory
    ;   true
    ).

search(Task, View, Outcome) :-
    work_done(Done),
    view_work(View, Work),
    ( Work == inf -> Limits = [] ; End is Done+Work, Limits = [stop_at(End)] ),
    (   view_strategies(View, seeking(Kinds))
    ->  seek(Task, Kinds, Limits, Outcome)
    ;   run_own_portfolio(Task, View, Limits, Outcome)
    ).

seek(Task, Kinds, Limits, Outcome) :-
    task_data(settings, Task, Given),
    Settings = Given.put(_{share_by: work, model: none, with_lemmas: 0, relevant_clauses: 0,
                           equality_axioms: true, support: false, splitting: false}),
    findall(Share-Own,
            (   member(Kind, Kinds),
                seeker(Kind, Share, Search, Changes),
                changed_strategy(Changes, Settings.put(_{search: Search, 'Label': Search}), Own)
            ),
            Strategies),
    ( Kinds = [answers(Goal)] -> Options = [definite(Goal)|Limits] ; Options = Limits ),
    task_data(budget, Task, Budget),
    ( Kinds = [instances(Pool)] -> new_pool(Budget, true, Pool) ; Pool = none ),
    task_shared(Task, Pool, false, Shared),
    catch(run_portfolio(Settings, Strategies, Shared, Options, Outcome),
          pool_refuted,
          Outcome = refuted_pool(Pool)).

run_own_portfolio(Task, View, Limits, Outcome) :-
    task_data(settings, Task, Settings),
    task_data(budget, Task, Budget),
    (   Settings.sat == true
    ->  begin_turn(sat),
        new_pool(Budget, Settings.congruence, Pool)
    ;   Pool = none
    ),
    (   pool_decides(Settings),
        pool_answer(Pool, Answer),
        Answer \== unknown
    ->  ( Answer == satisfiable -> Outcome = no_proof ; Outcome = shared_pool(Pool) )
    ;   task_data(strategies, Task, Given),
        view_restart(View, Restart),
        varied_strategies(Restart, Given, Strategies),
        task_data(collect, Task, Collect),
        task_shared(Task, Pool, Collect, Shared),
        task_data(options, Task, Asked),
        findall(Bound, memory_bound(Settings, Limits, Bound), Bounds),
        append([Limits, Bounds, Asked], Options),
        catch(run_portfolio(Settings, Strategies, Shared, Options, Found),
              pool_refuted,
              Found = refuted_pool(Pool)),
        (   (   Found == refuted_pool(Pool)
            ;   Found = stopped(Why, _),
                Why \== time_limit,
                Pool \== none,
                begin_turn(sat),
                pool_answer(Pool, unsatisfiable)
            )
        ->  Outcome = shared_pool(Pool)
        ;   Outcome = Found
        )
    ).

%   A portfolio that can restart does so before it outgrows the memory limit. A host that
%   is past the limit by itself is not under a supervisor.

memory_bound(Settings, [stop_at(_)], stop_above(Most)) :-
    _{search: schedule, restart_after: Period, memory_limit: Megabytes} :< Settings,
    Period > 0,
    memory_held(Held),
    memory_allowed(Allowed),
    Free is min(Allowed, Megabytes*2**20-Held),
    Free > 0,
    room(Part),
    Most is Held+Part*Free.

task_shared(Task, Pool, Collect, Shared) :-
    task_data(predictor, Task, Predictor),
    task_data(budget, Task, Budget),
    make_shared([predictor(Predictor), budget(Budget), pool(Pool), collect(Collect)], Shared).

pool_answer(Pool, Answer) :-
    (   Pool == none
    ->  Answer = unknown
    ;   solve_pool(Pool, Answer)
    ).

pool_decides(Settings) :-
    matrix_complete,
    all_clauses_ground,
    (   clause_origin(_, equality(_))
    ->  Settings.congruence == true
    ;   true
    ).
