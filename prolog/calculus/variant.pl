:- module(plcop_variant,
          [ calculus/3,                 % +Settings, +Log, -Calculus
            calculus_option/3,          % +Name, +Calculus, -Value
            option_expansion/2,         % +Goal, -Inline
            without_backtracking/2,     % +Calculus, -Plain
            calculus_key/2,             % +Calculus, -Key
            calculus_complete/1,        % +Calculus
            note_shortening/1,          % +Calculus
            note_pruning/1              % +Calculus
          ]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../clauses/cache', [cache/2]).
:- use_module('../clauses/matrix', [matrix_complete/0, restrict_matrix/2]).
:- use_module(rules, [rules_in_use/3]).
:- use_module(rules/start, [start_actions/2]).

/** <module> The variant of the calculus that the settings choose
*/

:- record calculus(key, cache, literal_rules, path_rules, start, log, lemmas,
                   eager_reduction, unit_closing, regularity, single_action,
                   action_order, goal_order, path_limit, backtrack, shortlist, pruned).

%!  calculus(+Settings, +Log, -Calculus) is det.
%
%   Set up the calculus for the problem at hand, and hide the clauses that
%   Settings leave out, until the next restrict_matrix/2. Log is `nothing`,
%   `reasons` for those of each inference, or `inferences` for terms
%   inference(Depth, Literal, Rule, Reasons). The latest entry comes first.

calculus(Settings, Log, Calculus) :-
    restrict_matrix(Settings, Restriction),
    rules_in_use(Settings, LiteralRules, PathRules),
    Most = Settings.get(shortlist, 0),
    Key = actions(Restriction, LiteralRules, Settings.unit_closing, Settings.action_order, Most),
    cache(Key, Cache),
    (   start_actions(Settings.start, [_|_])
    ->  Start = Settings.start
    ;   Start = negative
    ),
    make_calculus([ key(Key), cache(Cache), start(Start), log(Log),
                    literal_rules(LiteralRules), path_rules(PathRules),
                    lemmas(Settings.lemmas),
                    eager_reduction(Settings.eager_reduction),
                    unit_closing(Settings.unit_closing),
                    regularity(Settings.regularity),
                    single_action(Settings.single_action),
                    action_order(Settings.action_order),
                    goal_order(Settings.goal_order),
                    path_limit(Settings.path_limit),
                    backtrack(Settings.backtrack),
                    shortlist(Most),
                    pruned(pruned(false))
                  ], Calculus).

%!  calculus_option(+Name, +Calculus, -Value) is semidet.
%!  option_expansion(+Goal, -Inline) is semidet.
%
%   Options are read in every inference, so modules compile them inline.

calculus_option(Name, Calculus, Value) :-
    calculus_data(Name, Calculus, Value).

option_expansion(calculus_option(Name, Calculus, Value), Calculus = Pattern) :-
    atom(Name),
    calculus_data(Name, Pattern, Value).

%!  without_backtracking(+Calculus, -Plain) is det.

without_backtracking(Calculus, Plain) :-
    set_backtrack_of_calculus(false, Calculus, Plain).

%!  calculus_key(+Calculus, -Key) is det.
%
%   Calculi with the same Key agree on literal_actions/3.

%!  calculus_complete(+Calculus) is semidet.
%
%   No step so far has cut off a state that might have led to a proof.

calculus_complete(Calculus) :-
    calculus_start(Calculus, negative),
    calculus_pruned(Calculus, pruned(false)),
    calculus_cache(Calculus, Cache),
    \+ trie_lookup(Cache, 'Shortened', _),
    matrix_complete.

%!  note_pruning(+Calculus) is det.

note_pruning(Calculus) :-
    calculus_pruned(Calculus, Flag),
    nb_setarg(1, Flag, true).

%!  note_shortening(+Calculus) is det.
%
%   A goal has lost actions. That holds for all who share the cache of actions.

note_shortening(Calculus) :-
    calculus_cache(Calculus, Cache),
    trie_update(Cache, 'Shortened', []).
