:- module(plcop_given,
          [ new_waiting/3,              % +Environment, +Store, -Waiting
            add_waiting/3,              % +Candidates, +Waiting0, -Waiting
            next_given/3,               % +Waiting0, -Candidate, -Waiting
            note_given/3,               % +Waiting, +Candidate, +Lemma
            inference_work/1            % -Percent
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, foldl/5]).
:- use_module(library(heaps), [add_to_heap/4, empty_heap/1]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(plcop(work), [metered/2, spend/1]).
:- use_module(plcop(lemmas), [freeze_variables/1]).
:- use_module(plcop(matrix), [own_clause_count/1]).
:- use_module(plcop(choices),
              [chooser_active/1, chooser_scores/1, note_options/4, note_taken/3, score_options/4]).
:- use_module(plcop(features/numbers), [numbers/3]).
:- use_module(plcop(environment), [environment_chooser/3, environment_record/2, environment_settings/2]).
:- use_module(plcop(recording), [record_scores/3]).
:- use_module(clause_rows,
              [clause_describer/2, clause_option/4, count_children/2, describe_name/2]).
:- use_module(passive, [add_item/3, add_passive/3, new_passive/2, next_passive/3, take_item/3]).
:- use_module(simplification, [resolve_variables/2, simplify/5]).
:- use_module(superposition, [conclusion/4]).
:- use_module(weights, [plain_weight/2, weight_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> The choice of the given clause

Without a model, it is the next one of the passive queues. With one, those run
ahead: for each clause that becomes active, as many as the setting `screening`
says are made and scored. Two times in three the best of them is given, and
else the one that those queues would choose now, so the search stays fair.
*/

goal_expansion(Goal, Inline) :-
    weight_expansion(Goal, Inline).

%!  inference_work(-Percent) is det.
%
%   The work for a hundred of Prolog's inferences in saturation, as timed.

inference_work(17).

%   The work of scoring one clause, besides a unit for each of its symbols.
scoring_work(30).

%   Screening runs so many clauses ahead, so that the first choices have options.
head_start(4).

%   One turn in so many ignores the scores.
fair_turn(3).

%   Trees cannot tell a huge clause from a large one, so a clause loses this
%   much of its score for each symbol, and for each step of its age.
handicap(0.04, 0.15).

%!  new_waiting(+Environment, +Store, -Waiting) is det.

new_waiting(Environment, Store, waiting(Passive, Guide, screened(0, 0, Empty, Passive))) :-
    environment_settings(Environment, Settings),
    new_passive(Settings, Passive),
    empty_heap(Empty),
    environment_chooser(Environment, clauses, Chooser),
    (   chooser_active(Chooser)
    ->  clause_describer(Chooser, Describer),
        forall(Store:named(Name, _), describe_name(Describer, Name)),
        own_clause_count(Clauses),
        numbers(problem, [only, formulas=Clauses], Numbers),
        get_dict(screening, Settings, Screening),
        environment_record(Environment, Record),
        Guide = guide(Chooser, Describer, Store, []-Numbers, Screening, active(0), Record)
    ;   Guide = none
    ).

%!  add_waiting(+Candidates, +Waiting0, -Waiting) is det.

add_waiting(Candidates, waiting(Passive0, Guide, Screened), waiting(Passive, Guide, Screened)) :-
    foldl(add_passive, Candidates, Passive0, Passive).

%!  next_given(+Waiting0, -Candidate, -Waiting) is semidet.

next_given(waiting(Passive0, Guide, Screened0), Candidate, Waiting) :-
    (   Guide = guide(Chooser, _, _, _, Screening, active(Active), _),
        chooser_scores(Chooser)
    ->  arg(2, Screened0, Seen),
        head_start(Ahead),
        Wanted is Screening*(Active+Ahead)-Seen,
        pull(Wanted, Passive0, Pulled, Passive1),
        screen(Pulled, Guide, Screened0, Screened1),
        (   best(Screened1, Candidate, Screened)
        ->  Waiting = waiting(Passive1, Guide, Screened)
        ;   next_passive(Passive1, Candidate, Passive),
            Waiting = waiting(Passive, Guide, Screened1)
        )
    ;   next_passive(Passive0, Candidate, Passive),
        Waiting = waiting(Passive, Guide, Screened0),
        (   Guide = guide(Chooser, Describer, Store, Situation, _, _, _),
            chooser_active(Chooser),
            findall(Own, made(Store, Candidate, Own), [Made])
        ->  clause_option(Describer, Candidate, Made, Option),
            note_options(Chooser, all, Situation, [Option])
        ;   true
        )
    ).

pull(Count, Passive0, Candidates, Passive) :-
    (   Count > 0,
        next_passive(Passive0, Candidate, Passive1)
    ->  Candidates = [Candidate|More],
        Fewer is Count-1,
        pull(Fewer, Passive1, More, Passive)
    ;   Candidates-Passive = []-Passive0
    ).

screen([], _, Screened, Screened) :-
    !.
screen(Pulled, guide(Chooser, Describer, Store, Situation, _, _, Record), Screened0, Screened) :-
    convlist(option(Describer, Store), Pulled, Pairs),
    pairs_keys_values(Pairs, Made, Options),
    pairs_keys_values(Made, Candidates, Clauses),
    note_options(Chooser, all, Situation, Options),
    score_options(Chooser, Situation, Options, Scores),
    ( Record == none -> true ; record_scores(Record, Clauses, Scores) ),
    foldl(add_screened, Candidates, Scores, Screened0, Screened).

option(Describer, Store, Candidate, Candidate-Frozen-Option) :-
    inference_work(Percent),
    metered(Percent, findall(Made, made(Store, Candidate, Made), [Made])),
    arg(1, Made, Frozen),
    clause_option(Describer, Candidate, Made, Option),
    arg(2, Candidate, Weight),
    plain_weight(Weight, Size),
    scoring_work(Fixed),
    Units is Fixed+Size,
    spend(Units).

made(Store, candidate(Recipe, _, _, _), made(Frozen, Premises, Rewrites)) :-
    conclusion(Recipe, Store, Literals, Premises),
    resolve_variables(Store, Literals),
    freeze_variables(Literals),
    ( Store:cases(_) -> b_setval(plcop_thorough, false) ; true ),
    simplify(Store, Literals, Frozen, Rewrites, []),
    !.

%   A clause without weight is a contradiction, or was active before.

add_screened(Candidate, Score, screened(Turn, Seen0, Best0, Usual0),
             screened(Turn, Seen, Best, Usual)) :-
    Seen is Seen0+1,
    Candidate = candidate(_, Weight, Age, _),
    plain_weight(Weight, Size),
    handicap(PerSymbol, PerAge),
    ( Weight =:= 0 -> Key = -1.0e9 ; Key is PerSymbol*Size+PerAge*Age-Score ),
    Item = item(Candidate),
    add_to_heap(Best0, Key-Seen, Item, Best),
    add_item(Item, Usual0, Usual).

best(screened(Turn0, Seen, Best0, Usual0), Candidate, screened(Turn, Seen, Best, Usual)) :-
    Turn is Turn0+1,
    fair_turn(Every),
    (   Turn mod Every =:= 0
    ->  next_passive(Usual0, Candidate, Usual),
        Best = Best0
    ;   take_item(Best0, Candidate, Best),
        Usual = Usual0
    ).

%!  note_given(+Waiting, +Candidate, +Lemma) is det.
%
%   Candidate has become the active clause Lemma.

note_given(waiting(_, Guide, _), candidate(Recipe, _, _, _), Lemma) :-
    (   Guide = guide(Chooser, Describer, _, _, _, Count, _)
    ->  arg(1, Count, Before),
        Active is Before+1,
        setarg(1, Count, Active),
        count_children(Describer, Lemma),
        note_taken(Chooser, Recipe, lemma(Lemma))
    ;   true
    ).
