:- module(plcop_choices,
          [ chooser/5,                  % +Choice, +Settings, +Predictor, +Collect, -Chooser
            chooser_scores/1,           % +Chooser
            chooser_active/1,           % +Chooser
            chooser_dimension/2,        % +Chooser, -Dimension
            register_walks/3,           % +Chooser, +Columns, -Handle
            score_options/4,            % +Chooser, +Situation, +Options, -Scores
            by_score/5,                 % +Chooser, +Situation, +Options, +Items, -Best
            note_options/4,             % +Chooser, +Group, +Situation, +Options
            note_taken/3,               % +Chooser, +Key, +Outcome
            export_choices/2            % +Used, -Groups
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(janus), [py_call/2]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3, pairs_values/2]).
:- use_module('../clauses/cache', [cache/2, count_of/3, count_up/2]).

/** <module> The choices of the engines: instances, given clauses and premises

An engine's own order proposes a few times more _options_ than it will take,
and the model's scores decide among them. An option is `Key-(Handle-Numbers)`,
with a ground Key of the engine's choosing and the handle of its term walks. A
_situation_ is `References-Numbers`, the features that the options share.

For learning, options are noted as they are proposed. Once there is a proof,
those that it uses are taught against the others of their group. Noting spends
no work, so a search is the same with it and without.
*/

%!  chooser(+Choice, +Settings, +Predictor, +Collect, -Chooser) is det.
%!  chooser_scores(+Chooser) is semidet.
%!  chooser_active(+Chooser) is semidet.
%!  chooser_dimension(+Chooser, -Dimension) is det.
%
%   Choice is `instances`, `clauses` or `premises`. A Chooser scores if there
%   is a model for it, and is active if it scores or still notes.

chooser(Choice, Settings, Predictor, Collect, Chooser) :-
    Chooser = chooser(Choice, Predictor, Scores, Notes, Settings.dimension, Owner),
    flag(plcop_chooser, Owner, Owner+1),
    (   get_dict(choices, Settings, Learned),
        memberchk(Choice, Learned)
    ->  Notes = Collect,
        py_call(Predictor:parts, Parts),
        ( Settings.model \== none, memberchk(Choice, Parts) -> Scores = true ; Scores = false )
    ;   Scores-Notes = false-false
    ).

chooser_scores(chooser(_, _, true, _, _, _)).

chooser_active(Chooser) :-
    ( chooser_scores(Chooser) -> true ; noting(Chooser) ).

%   The first options teach enough, and a long search would fill the memory.

noting(chooser(_, _, _, true, _, Owner)) :-
    cache(option_counts, Counts),
    count_of(Counts, Owner, Count),
    Count < 25 000.

chooser_dimension(chooser(_, _, _, _, Dimension, _), Dimension).

%!  register_walks(+Chooser, +Columns, -Handle) is det.

register_walks(chooser(_, Predictor, _, _, _, _), Columns, Handle) :-
    py_call(Predictor:vectors:add(Columns), Handle).

%!  score_options(+Chooser, +Situation, +Options, -Scores) is det.

score_options(chooser(Choice, Predictor, _, _, _, _), References-Numbers, Options, Scores) :-
    pairs_values(Options, Rows),
    py_call(Predictor:choose(Choice, References, Numbers, Rows), Scores).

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
    ->  Chooser = chooser(Choice, _, _, _, _, Owner),
        cache(option_counts, Counts),
        forall(member(_, Options), count_up(Counts, Owner)),
        cache(options, Noted),
        trie_property(Noted, value_count(Count)),
        trie_insert(Noted, Count, group(Owner, Group, Choice, Situation)-Options)
    ;   true
    ).

note_taken(chooser(_, _, _, Notes, _, Owner), Key, Outcome) :-
    (   Notes == true
    ->  cache(taken, Taken),
        ignore(trie_insert(Taken, taken(Outcome, Owner, Key)))
    ;   true
    ).

%!  export_choices(+Used, -Groups) is det.
%
%   Used lists what a proof rests on: instances, lemma(Id) and formula(Name).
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
