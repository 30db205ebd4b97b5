:- module(plcop_premise_selection,
          [ select_premises/4,          % +Premises, +Problem, -Slice, -Order
            slice_premises/2,           % +Slice, -Premises
            all_premises/1,             % +Premises
            more_premises/3,            % +Premises, +Factor, -More
            note_premises/1             % +Premises
          ]).
:- use_module(library, [library_slice/4, with_premises/3]).
:- use_module(library(apply), [include/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../ports/library_ranking', [query_exhausted_by/2]).
:- use_module('../tptp/problem', [problem_inputs/2, set_problem_fields/3]).
:- use_module('../tptp/roles', [is_goal/1]).
:- use_module(ranking, [best_axioms/3, note_ranking/1, ranking_is_learned/1, ranking_size/2]).

/** <module> The premises of a view

Premises is one of

  - `all`, as the problem has them;
  - best(Ranking, Count), of the problem's own, by ranking.pl;
  - slice(Library, Ranking, Count), the best of a library;
  - listed(Premises), just these of a library.
*/

%!  select_premises(+Premises, +Problem, -Slice, -Order) is det.
%
%   Slice is a problem with the goals of Problem and these Premises. Order is the one
%   that its clauses should have; see clause_order.pl.

select_premises(all, Problem, Problem, nearest).
select_premises(best(Ranking, Count), Problem, Slice, Order) :-
    ( ranking_is_learned(Ranking) -> Order = given ; Order = nearest ),
    (   all_premises(best(Ranking, Count))
    ->  ranking_size(Ranking, Size),
        ( Order == given -> own_slice(Ranking, Size, Problem, Slice) ; Slice = Problem )
    ;   own_slice(Ranking, Count, Problem, Slice)
    ).
select_premises(slice(Library, Ranking, Count), Goal, Slice, ranked) :-
    slice_premises(slice(Library, Ranking, Count), Premises),
    with_premises(Goal, Premises, Slice).
select_premises(listed(Premises), Goal, Slice, ranked) :-
    with_premises(Goal, Premises, Slice).

own_slice(Ranking, Count, Problem, Slice) :-
    problem_inputs(Problem, All),
    include(is_goal, All, Goals),
    best_axioms(Ranking, Count, Axioms),
    append(Goals, Axioms, Inputs),
    set_problem_fields([inputs(Inputs)], Problem, Slice).

%!  slice_premises(+Slice, -Premises) is det.

slice_premises(slice(Library, Ranking, Count), Premises) :-
    library_slice(Library, Ranking, Count, Premises).

%!  all_premises(+Premises) is semidet.
%
%   No premise is left out. Two thirds of a problem's own are not worth a view of their own.

all_premises(all).
all_premises(best(Ranking, Count)) :-
    ranking_size(Ranking, Size),
    Size < 3*Count//2.
all_premises(slice(Library, _, Count)) :-
    query_exhausted_by(Library, Count).

%!  more_premises(+Premises, +Factor, -More) is det.

more_premises(Premises, Factor, More) :-
    (   all_premises(Premises)
    ->  More = Premises
    ;   Premises = best(Ranking, Count)
    ->  Larger is ceiling(Factor*Count),
        More = best(Ranking, Larger)
    ;   Premises = slice(Library, Ranking, Count),
        Larger is ceiling(Factor*Count),
        More = slice(Library, Ranking, Larger)
    ).

%!  note_premises(+Premises) is det.
%
%   Call this once their clauses are at hand, so that a proof can teach the ranking.

note_premises(Premises) :-
    ( Premises = best(Ranking, _) -> note_ranking(Ranking) ; true ).
