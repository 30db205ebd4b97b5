:- module(plcop_hammer,
          [ prove_from_library/6        % +Task, +Query, +Goal, +Options, -Conclusion, -Examples
          ]).
:- use_module(library(apply), [include/3]).
:- use_module(library(lists), [selectchk/3, reverse/2]).
:- use_module(base/budget, [seconds_left/2, within_time/3]).
:- use_module(base/work, [work_done/1]).
:- use_module(clauses/problem, [answer_atom/1]).
:- use_module(conclusion, [conclude/5]).
:- use_module(examples, [proof_formulas/2]).
:- use_module(schedule/slices, [solve_slice/6, solve_slices/6]).
:- use_module(schedule/task, [set_collect_of_task/3, task_data/3]).

/** <module> A proof from a library, with few premises

The premises that a proof used are tried on their own, and then without each in
turn, the worst ranked first. That is bounded, so a needless one may remain.
*/

minimising_work(600 000).                       % in all
least_work(30 000).                             % for one try, or else twice what the first took
seconds_to_check(1).                            % no try begins with less time left

%!  prove_from_library(+Task, +Query, +Goal, +Options, -Conclusion, -Examples) is det.
%
%   As solve/4 and then conclude/4. The examples are those of the first proof.

prove_from_library(Task, Query, Goal, Options, Conclusion, Examples) :-
    task_data(budget, Task, Budget),
    within_time(Budget, solve_slices(Task, Query, Goal, Options, Premises, Outcome),
                Outcome = stopped(time_limit, [])),
    conclude(Task, Outcome, First, Proof, Examples),
    task_data(settings, Task, Settings),
    (   Outcome \= stopped(_, _),
        Settings.minimise == true,
        \+ answer_atom(_)
    ->  used(Proof, Premises, Used),
        set_collect_of_task(false, Task, Plain),
        minimised(Plain-Goal, Used-First, Conclusion)
    ;   Conclusion = First
    ).

used(Proof, Premises, Used) :-
    proof_formulas(Proof, Names),
    include(named_in(Names), Premises, Used).

named_in(Names, _-read(Input, _)) :-
    arg(1, Input, Name),
    memberchk(Name, Names).

minimised(Asked, Used-First, Conclusion) :-
    minimising_work(Work),
    Half is Work//2,
    (   Used = [_|_],
        proved(Asked, Used, Half, Fewer-Again)
    ->  work_done(Done),
        least_work(Least),
        Each is max(Least, 2*Done),
        Left is Work-Done,
        ( Fewer == Used -> Best = Used-First ; Best = Fewer-Again ),
        reverse(Fewer, Doubtful),
        drop_each(Doubtful, Asked, Each, Left, Best, Conclusion)
    ;   Conclusion = First
    ).

drop_each(Doubtful, Asked, Each, Left, Used-Best, Conclusion) :-
    (   Left > 0,
        Doubtful = [Position-_|Others]
    ->  (   selectchk(Position-_, Used, Without)
        ->  ( proved(Asked, Without, Each, Better) -> Next = Better ; Next = Used-Best ),
            work_done(Done)
        ;   Next-Done = (Used-Best)-0
        ),
        Less is Left-Done,
        drop_each(Others, Asked, Each, Less, Next, Conclusion)
    ;   Conclusion = Best
    ).

proved(Task-Goal, Premises, Work, Used-Conclusion) :-
    task_data(budget, Task, Budget),
    seconds_left(Budget, Seconds),
    seconds_to_check(Needed),
    Seconds > Needed,
    within_time(Budget, solve_slice(Task, Goal, Premises, proofs, [stop_at(Work)], Outcome), fail),
    Outcome \= stopped(_, _),
    conclude(Task, Outcome, Conclusion, Proof, _),
    Proof \= none(_),
    used(Proof, Premises, Used).
