:- module(plcop_ranking,
          [ new_ranking/4,              % +Chooser, +Problem, +Most, -Ranking
            ranked_part/4,              % +Ranking, +Count, -Problem, -Learned
            learned_whole/2,            % +Ranking, -Problem
            note_ranking/1              % +Ranking
          ]).
:- use_module(library(lists), [append/3, nth1/3]).
:- use_module('../clauses/premises', [rank_premises/2, survey_premises/3, with_premises/3]).
:- use_module('../guidance/choices',
              [by_score/5, chooser_active/1, chooser_scores/1, note_options/4, note_taken/3]).
:- use_module(premise_rows, [premise_options/5]).

/** <module> The order of a problem's premises: by distance, and then by the model
*/

%!  new_ranking(+Chooser, +Problem, +Most, -Ranking) is semidet.
%
%   The model ranks the Most nearest premises. Fails if there is no conjecture.

new_ranking(Chooser, Problem, Most, ranking(Ranked, Best, Noted)) :-
    rank_premises(Problem, Ranked),
    (   chooser_active(Chooser)
    ->  survey_premises(Ranked, Most, Survey),
        arg(1, Ranked, Goals),
        arg(3, Survey, Premises),
        premise_options(Chooser, Goals, Survey, Situation, Options),
        Noted = noted(Chooser, Situation, Options, Premises)
    ;   Noted = none
    ),
    (   chooser_scores(Chooser)
    ->  by_score(Chooser, Situation, Options, Premises, Best)
    ;   Best = []
    ).

%!  ranked_part(+Ranking, +Count, -Problem, -Learned) is det.
%
%   Problem has the first Count premises. Learned is `true` if they stand in
%   the model's order.

ranked_part(ranking(Ranked, Best, _), Count, Problem, Learned) :-
    length(Best, Scored),
    (   Count =< Scored
    ->  length(Premises, Count),
        append(Premises, _, Best)
    ;   survey_premises(Ranked, Count, survey(_, _, Nearest)),
        length(Replaced, Scored),
        append(Replaced, Further, Nearest),
        append(Best, Further, Premises)
    ),
    with_premises(Ranked, Premises, Problem),
    ( Best == [] -> Learned = false ; Learned = true ).

%!  learned_whole(+Ranking, -Problem) is semidet.
%
%   Problem has all the premises in the model's order, if there is one.

learned_whole(Ranking, Problem) :-
    Ranking = ranking(Ranked, [_|_], _),
    arg(2, Ranked, Axioms),
    functor(Axioms, _, Total),
    ranked_part(Ranking, Total, Problem, _).

%!  note_ranking(+Ranking) is det.
%
%   Call this for each matrix, since notes last only as long as that.

note_ranking(ranking(_, _, Noted)) :-
    (   Noted = noted(Chooser, Situation, Options, Premises)
    ->  note_options(Chooser, all, Situation, Options),
        forall(nth1(Key, Premises, premise(input(Name, _, _, _, _), _, _, _)),
               note_taken(Chooser, Key, formula(Name)))
    ;   true
    ).
