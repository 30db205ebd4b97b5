:- module(plcop_own,
          [ own_features/3,             % +Row, +Settings, -Features
            with_own/4                  % +Features, +Subject, +Numbers0, -Numbers
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../../base/loading', [at_fault/4, guarded/3, load_own/3]).

/** <module> The user's features

Their module has a fact column(Row, Name, Meaning) for each, and computes it by
feature(+Name, +Subject, -Number). docs/extending.md gives each row's Subject.
*/

%!  own_features(+Row, +Settings, -Features) is det.
%
%   In the order of their columns, which python/plcop/guidance/layout.py sets.

own_features(Row, Settings, Features) :-
    ( get_dict(own_features, Settings, Listed) -> true ; Listed = [] ),
    findall(Module:Name,
            ( member(-(File, Row, Name), Listed),
              (   load_own(File, [feature/3], Module)
              ->  true
              ;   throw(bad_input('UsageError', File, not_a_feature))
              )
            ),
            Features).

%!  with_own(+Features, +Subject, +Numbers0, -Numbers) is det.
%
%   Numbers has a number more for each of the Features. One that fails is 0.

with_own(Features, Subject, Numbers0, Numbers) :-
    maplist(number_of(Subject), Features, Own),
    append(Numbers0, Own, Numbers).

number_of(Subject, Module:Name, Number) :-
    Call = feature(Name, Subject, Value),
    findall(Value, once(guarded(feature, Name, Module:Call)), Values),
    (   Values = [Number]
    ->  (   integer(Number),
            between(0, 1 000 000 000, Number)
        ->  true
        ;   at_fault(feature, Name, Call, gave('', Number, ', not a whole number from 0 to 10^9'))
        )
    ;   Number = 0
    ).

:- multifile prolog:message//1.

prolog:message(bad_input(_, File, not_a_feature)) -->
    [ '~w: features must be a module that loads without errors, and defines feature/3'-[File] ].
