:- module(plcop_stages,
          [ solve/3,                    % +Task, +Problem, -Outcome
            search_briefly/3            % +Task, +Changes, -Outcome
          ]).
:- use_module(library(janus), [py_call/2]).
:- use_module('../clauses/matrix', [clause_origin/2, load_matrix/2, matrix_complete/0]).
:- use_module('../guidance/choices', [chooser/5, chooser_active/1]).
:- use_module('../base/work', [restart_work/0, work_done/1]).
:- use_module('../ground/pool', [all_clauses_ground/0, new_pool/2, solve_pool/2]).
:- use_module('../base/budget', [limit_reached/2, within_time/3]).
:- use_module(ranking, [learned_whole/2, new_ranking/4, note_ranking/1, ranked_part/4]).
:- use_module(schedule, [run_schedule/4]).

/** <module> Running the schedule on ever more of a problem's formulas

A Task is task(Settings, Strategies, Predictor, Budget, Solver, Collect).
*/

%!  solve(+Task, +Problem, -Outcome) is det.
%
%   Outcome is as from run_schedule/4, or shared_pool(Pool) if that is refuted.
%
%   A problem with many formulas is tried in stages, each with four times as
%   many of them as the one before, and more work.

solve(task(_, _, _, Budget, _, _), _, stopped(time_limit, [])) :-
    limit_reached(Budget, time_limit),
    !.
solve(Task, Problem, Outcome) :-
    Task = task(Settings, _, Predictor, _, _, Collect),
    chooser(premises, Settings, Predictor, Collect, Chooser),
    (   ( too_many(Problem, Settings.premises) ; chooser_active(Chooser), too_many(Problem, 6) ),
        Most is 4*max(Settings.premises, 300),
        new_ranking(Chooser, Problem, Most, Ranking)
    ->  restart_work,
        stages(Task, Problem, Ranking, Settings.premises, 2 500 000, Outcome)
    ;   restart_work,
        load_matrix(Problem, Settings),
        search(Task, Settings, Outcome)
    ).

too_many(problem(Inputs, _, _), Premises) :-
    Premises > 0,
    length(Inputs, Count),
    Count > 3*Premises//2.

stages(Task, Problem, Ranking, Premises, Work, Outcome) :-
    arg(1, Task, Settings),
    (   too_many(Problem, Premises)
    ->  ranked_part(Ranking, Premises, Part, Learned),
        work_done(Done),
        End is Done+Work,
        load_ranked(Part, Settings, Ranking, Learned),
        search(Task, Settings.put(stage_work, End), Found),
        (   Found = stopped(incomplete, _)
        ->  More is 4*Premises,
            Longer is 3*Work//2,
            stages(Task, Problem, Ranking, More, Longer, Outcome)
        ;   Outcome = Found
        )
    ;   (   learned_whole(Ranking, Whole)
        ->  load_ranked(Whole, Settings, Ranking, true)
        ;   load_ranked(Problem, Settings, Ranking, false)
        ),
        search(Task, Settings, Outcome)
    ).

load_ranked(Problem, Settings, Ranking, Learned) :-
    load_matrix(Problem, Settings.put(keep_order, Learned)),
    note_ranking(Ranking).

search(task(_, Strategies, Predictor, Budget, Solvers, Collect), Settings, Outcome) :-
    (   Settings.sat == true
    ->  py_call(Solvers:another(), Solver),
        new_pool(Solver, Pool)
    ;   Pool = none
    ),
    (   pool_decides(Settings),
        pool_answer(Pool, Answer),
        Answer \== unknown
    ->  ( Answer == satisfiable -> Outcome = no_proof ; Outcome = shared_pool(Pool) )
    ;   catch(run_schedule(Settings, Strategies, shared(Predictor, Budget, Pool, Collect), Found),
              pool_refuted,
              Found = refuted_pool(Pool)),
        (   (   Found == refuted_pool(Pool)
            ;   Found = stopped(Why, _),
                Why \== time_limit,
                pool_answer(Pool, unsatisfiable)
            )
        ->  Outcome = shared_pool(Pool)
        ;   Outcome = Found
        )
    ).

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

%!  search_briefly(+Task, +Changes, -Outcome) is det.
%
%   Run one more strategy on the clauses at hand, for about a second of work.

search_briefly(task(Given, _, Predictor, Budget, _, _), Changes, Outcome) :-
    ( del_dict(lane, Given, _, Whole) -> true ; Whole = Given ),
    Settings = Whole.put(_{stage_work: 1 000 000, share_by: work, model: none, with_lemmas: 0,
                           relevant_clauses: 0, support: false}).put(Changes),
    Shared = shared(Predictor, Budget, none, false),
    within_time(Budget,
                run_schedule(Settings, [1-Settings], Shared, Outcome),
                Outcome = stopped(time_limit, [])).
