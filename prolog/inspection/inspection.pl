:- module(plcop_inspection,
          [ describe_clauses/1,         % +Premises
            describe_searches/0
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/journal',
              [ begin_activity/1, journal_detailed/0, journal_note/1, journal_open/0, known_proof/1
              ]).
:- use_module('../base/work', [for_free/1]).
:- use_module('../clauses/kinds', [problem_kind/1]).
:- use_module('../clauses/matrix', [own_clause_count/1]).
:- use_module('../clauses/sources', [source/3]).
:- use_module('../premises/ranking', [best_axioms/3, ranking_size/2]).
:- use_module('../searches/environment',
              [enter/1, environment_record/2, environment_settings/2, inspected_environment/1]).
:- use_module(axiom_counts, [axiom_counts/3]).
:- use_module(known_steps, [step_fates/2, watch_steps/1]).
:- use_module(search_tree, [search_tree/2]).

/** <module> Telling the observer of a view's clauses, and of what its searches have recorded
*/

%!  describe_clauses(+Premises) is det.
%
%   Call this once the clauses of a view with these Premises are at hand.

describe_clauses(Premises) :-
    (   journal_open
    ->  begin_activity(inspecting),
        for_free(clause_notes(Premises))
    ;   true
    ).

clause_notes(Premises) :-
    aggregate_all(count, axiom_name(_), Axioms),
    own_clause_count(Clauses),
    problem_kind(Kind),
    journal_note(_{matrix: _{axioms: Axioms, clauses: Clauses, kind: Kind}}),
    (   journal_detailed
    ->  findall(Name, axiom_name(Name), Names),
        journal_note(_{axioms: Names})
    ;   true
    ),
    (   known_proof(Known)
    ->  watch_steps(Known),
        (   Premises = best(Ranking, _)
        ->  ranking_size(Ranking, Size),
            best_axioms(Ranking, Size, Inputs),
            findall(Name, member(input(Name, _, _, _, _), Inputs), Ranked),
            journal_note(_{ranking: Ranked})
        ;   true
        )
    ;   true
    ).

axiom_name(Name) :-
    source(_, assumed(input(Name, _, _, _)), _).

%!  describe_searches is det.
%
%   Call this after a view has run, while its clauses are still at hand.

describe_searches :-
    (   journal_detailed
    ->  begin_activity(inspecting),
        forall(inspected_environment(Environment), for_free(describe(Environment)))
    ;   true
    ).

describe(Environment) :-
    enter(Environment),
    environment_settings(Environment, Settings),
    get_dict('Label', Settings, Label),
    environment_record(Environment, Record),
    findall(Key-Value,
            (   Key = tree,
                search_tree(Environment, Value)
            ;   Key = bred,
                axiom_counts(Record, Unit, Counts),
                Value = _{unit: Unit, counts: Counts}
            ;   Key = known_steps,
                known_proof(_),
                step_fates(Environment, Value)
            ),
            Pairs),
    dict_pairs(Details, _, Pairs),
    journal_note(_{details: Details, strategy: Label}).
