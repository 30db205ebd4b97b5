:- module(plcop_choices,
          [ chooser/5,                  % +Choice, +Settings, +Predictor, +Collect, -Chooser
            chooser_scores/1,           % +Chooser
            chooser_active/1,           % +Chooser
            chooser_notes/1,            % +Chooser
            chooser_dimension/2,        % +Chooser, -Dimension
            chooser_columns/2,          % +Chooser, -Names
            chooser_features/2,         % +Chooser, -Features
            register_walks/3,           % +Chooser, +Columns, -Handle
            score_rows/4,               % +Chooser, +Situation, +Rows, -Scores
            score_situation/3,          % +Chooser, +Situation, -Score
            chooser_values/1,           % +Chooser
            score_options/4,            % +Chooser, +Situation, +Options, -Scores
            by_score/5,                 % +Chooser, +Situation, +Options, +Items, -Best
            note_options/4,             % +Chooser, +Group, +Situation, +Options
            note_taken/3,               % +Chooser, +Key, +Outcome
            outcome_noted/1,            % ?Outcome
            export_choices/2            % +Used, -Groups
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3, pairs_values/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../clauses/cache', [cache/2, count_of/3, count_up/2]).
:- use_module('../ports/scorer',
              [ action_scores/5, add_walks/3, model_parts/2, option_scores/5, predictor_vectors/2,
                state_score/3
              ]).
:- use_module(features/own, [own_features/3]).

/** <module> A learned choice: rows in, scores out, and lessons kept

Every choice asks the model here: the tableau's actions, a search's own choices,
and the order of the premises. A search's own order proposes its _options_, and
the scores decide among them. An option is `Key-(Handle-Numbers)`, with a ground
Key of the search's choosing and the handle of its term walks. A _situation_ is
`References-Numbers`, the features that the options share. options.pl makes
both from names.

For learning, options are noted as they are proposed. Once there is a proof,
those that it uses are taught against the others of their group. Noting spends
no work, so a search is the same with it and without. A tableau's states need no
notes, as lessons.pl can replay them.
*/

:- record chooser_state(choice, predictor, vectors, scores, notes, dimension, owner, values,
                        columns, features).

%!  chooser(+Choice, +Settings, +Predictor, +Collect, -Chooser) is det.
%!  chooser_scores(+Chooser) is semidet.
%!  chooser_values(+Chooser) is semidet.
%!  chooser_notes(+Chooser) is semidet.
%!  chooser_active(+Chooser) is semidet.
%
%   Choice is `actions`, `premises`, or one that a search `learns`. A Chooser
%   scores if there is a model for it, values if that also judges a situation
%   alone, and is active if it scores or still notes.

chooser(Choice, Settings, Predictor, Collect, Chooser) :-
    ( Settings.model == none -> Parts = [] ; model_parts(Predictor, Parts) ),
    model_part(Choice, Part),
    (   memberchk(Choice, Settings.get(choices, [actions]))
    ->  Notes = Collect,
        ( memberchk(Part, Parts) -> Scores = true ; Scores = false )
    ;   Scores-Notes = false-false
    ),
    ( Choice == actions, memberchk(value, Parts) -> Values = true ; Values = false ),
    own_features(Choice, Settings, Features),
    flag(plcop_chooser, Owner, Owner+1),
    ( Predictor == none -> Vectors = none ; predictor_vectors(Predictor, Vectors) ),
    make_chooser_state([ choice(Part), predictor(Predictor), vectors(Vectors), scores(Scores),
                         notes(Notes), dimension(Settings.dimension), owner(Owner), values(Values),
                         columns(Settings.get(columns/Choice, [])), features(Features)
                       ], Chooser).

model_part(Choice, Part) :-
    ( Choice == actions -> Part = policy ; Part = Choice ).

chooser_scores(Chooser) :-
    chooser_state_scores(Chooser, true).

chooser_values(Chooser) :-
    chooser_state_values(Chooser, true).

chooser_notes(Chooser) :-
    chooser_state_notes(Chooser, true).

chooser_active(Chooser) :-
    ( chooser_scores(Chooser) -> true ; noting(Chooser) ).

%   The first options teach enough, and a long search would fill the memory.

noting(Chooser) :-
    chooser_notes(Chooser),
    chooser_state_owner(Chooser, Owner),
    cache(option_counts, Counts),
    count_of(Counts, Owner, Count),
    Count < 25 000.

%!  chooser_dimension(+Chooser, -Dimension) is det.
%!  chooser_columns(+Chooser, -Names) is det.
%!  chooser_features(+Chooser, -Features) is det.
%
%   Names are the columns that the user's search states for its choice, and
%   Features are the user's, for with_own/4.

chooser_dimension(Chooser, Dimension) :-
    chooser_state_dimension(Chooser, Dimension).

chooser_columns(Chooser, Names) :-
    chooser_state_columns(Chooser, Names).

chooser_features(Chooser, Features) :-
    chooser_state_features(Chooser, Features).

%!  register_walks(+Chooser, +Columns, -Handle) is det.

register_walks(Chooser, Columns, Handle) :-
    chooser_state_vectors(Chooser, Vectors),
    add_walks(Vectors, Columns, Handle).

%!  score_options(+Chooser, +Situation, +Options, -Scores) is det.
%!  score_rows(+Chooser, +Situation, +Rows, -Scores) is det.
%!  score_situation(+Chooser, +Situation, -Score) is det.
%
%   Rows are options that recur, so Python keeps them; see action_features/3.

score_options(Chooser, Situation, Options, Scores) :-
    chooser_state_choice(Chooser, Part),
    chooser_state_predictor(Chooser, Predictor),
    pairs_values(Options, Rows),
    option_scores(Predictor, Part, Situation, Rows, Scores).

score_rows(Chooser, Situation, Rows, Scores) :-
    chooser_state_choice(Chooser, Part),
    chooser_state_predictor(Chooser, Predictor),
    action_scores(Predictor, Part, Situation, Rows, Scores).

score_situation(Chooser, Situation, Score) :-
    chooser_state_predictor(Chooser, Predictor),
    state_score(Predictor, Situation, Score).

%!  by_score(+Chooser, +Situation, +Options, +Items, -Best) is det.
%
%   Best has the Items, one for each option, with the highest score first.

by_score(Chooser, Situation, Options, Items, Best) :-
    score_options(Chooser, Situation, Options, Scores),
    pairs_keys_values(Scored, Scores, Items),
    sort(1, @>=, Scored, Descending),
    pairs_values(Descending, Best).

%!  note_options(+Chooser, +Group, +Situation, +Options) is det.
%!  note_taken(+Chooser, +Key, +Outcome) is det.
%
%   Options compete with those of the same Group. Outcome is what a proof would
%   call the option with that Key; see export_choices/2.

note_options(Chooser, Group, Situation, Options) :-
    (   noting(Chooser)
    ->  chooser_state_choice(Chooser, Choice),
        chooser_state_owner(Chooser, Owner),
        cache(option_counts, Counts),
        forall(member(_, Options), count_up(Counts, Owner)),
        cache(options, Noted),
        trie_property(Noted, value_count(Count)),
        trie_insert(Noted, Count, group(Owner, Group, Choice, Situation)-Options)
    ;   true
    ).

note_taken(Chooser, Key, Outcome) :-
    (   chooser_notes(Chooser)
    ->  chooser_state_owner(Chooser, Owner),
        cache(taken, Taken),
        ignore(trie_insert(Taken, taken(Outcome, Owner, Key)))
    ;   true
    ).

%!  outcome_noted(?Outcome) is nondet.

outcome_noted(Outcome) :-
    cache(taken, Taken),
    trie_gen(Taken, taken(Outcome, _, _)).

%!  export_choices(+Used, -Groups) is det.
%
%   Used lists the outcomes that a proof has; see rank_options/3.
%   Groups are as Python's `Examples.from_choices` takes them.

export_choices(Used, Groups) :-
    cache(taken, Taken),
    findall(Owner-Key,
            ( member(Outcome, Used), trie_gen(Taken, taken(Outcome, Owner, Key)) ),
            Keys),
    sort(Keys, Good),
    cache(options, Noted),
    findall(Count-Note, trie_gen(Noted, Count, Note), Numbered),
    keysort(Numbered, Sorted),
    pairs_values(Sorted, Notes),
    keysort(Notes, ByGroup),
    group_pairs_by_key(ByGroup, Grouped),
    findall([Choice, References, Numbers, Rows, Flags],
            ( member(group(Owner, _, Choice, References-Numbers)-Lists, Grouped),
              memberchk(Owner-_, Good),
              append(Lists, Options),
              pairs_keys_values(Options, Own, Rows),
              maplist(flag_of(Good, Owner), Own, Flags),
              memberchk(1, Flags)
            ),
            Groups).

flag_of(Good, Owner, Key, Flag) :-
    ( ord_memberchk(Owner-Key, Good) -> Flag = 1 ; Flag = 0 ).
