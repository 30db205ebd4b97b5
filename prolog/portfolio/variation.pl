:- module(plcop_variation,
          [ varied_strategies/3,        % +Restart, +Strategies, -Varied
            changed_strategy/3          % +Changes, +Settings, -Changed
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module('../base/hash', [occasion_hash/2]).
:- use_module(registry, [search_property/2]).

/** <module> Other settings for the strategies, at each restart

A strategy that has failed for seconds is less likely to succeed than a new one. So at
a restart, each draws new values for the settings that its search `varies`. The draws
are the same in every attempt.
*/

%!  varied_strategies(+Restart, +Strategies, -Varied) is det.
%
%   Both are lists of Share-Settings. Before the first restart, nothing changes.

varied_strategies(0, Strategies, Strategies) :-
    !.
varied_strategies(Restart, Strategies, Varied) :-
    foldl(varied_strategy(Restart), Strategies, Varied, 1, _).

varied_strategy(Restart, Share-Given, Share-Settings, Place, Next) :-
    Next is Place+1,
    get_dict(search, Given, Search),
    findall(Key-Value,
            ( search_property(Search, varies(Key, Values)),
              drawn(Restart-Place-Key, Values, Value)
            ),
            Pairs),
    changed_strategy(Pairs, Given, Changed),
    put_dict(restart, Changed, Restart, Settings).

drawn(Occasion, Values, Value) :-
    occasion_hash(Occasion, Hash),
    length(Values, Count),
    Index is Hash mod Count,
    nth0(Index, Values, Value).

%!  changed_strategy(+Changes, +Settings, -Changed) is det.
%
%   Changes are pairs Key-Value, which its label gets too.

changed_strategy(Changes, Settings, Changed) :-
    get_dict('Label', Settings, Old),
    atomic_list_concat(Words, ' ', Old),
    findall(Word,
            (   member(Word, Words),
                \+ ( atomic_list_concat([Key|_], =, Word), memberchk(Key-_, Changes) )
            ;   member(Key-Value, Changes),
                atomic_list_concat([Key, Value], =, Word)
            ),
            New),
    atomic_list_concat(New, ' ', Label),
    put_dict(['Label'-Label|Changes], Settings, Changed).
