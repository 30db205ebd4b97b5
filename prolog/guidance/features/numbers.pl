:- module(plcop_numbers,
          [ numbers/3,                  % +Row, +Named, ?Numbers
            numbers_row/1,              % +Row
            numbers_expansion/2         % +Goal, -Inline
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(error), [existence_error/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(columns, []).

/** <module> The numbers of a feature row, by name

A module of ours states a row by facts column(Row, Name, Meaning). Python reads
them too, and stores the names with examples and models, so a column may be
added anywhere. Those of the tableau are in columns.pl.
*/

row_names(action, Names) :-                     % as it was released
    !,
    row_names(actions, Names).
row_names(Row, Names) :-
    (   ( Module = plcop_columns ; current_module(Module), sub_atom(Module, 0, _, _, plcop_) ),
        current_predicate(Module:column/3),
        findall(Name, Module:column(Row, Name, _), Names),
        Names \== []
    ->  true
    ;   existence_error(row, Row)
    ).

%!  numbers_row(+Row) is semidet.
%
%   Row is one of ours.

numbers_row(Row) :-
    catch(row_names(Row, _), error(existence_error(row, _), _), fail).

%!  numbers(+Row, +Named, ?Numbers) is semidet.
%!  numbers_expansion(+Goal, -Inline) is semidet.
%
%   Numbers is the list of a Row, such as `state` or `actions`, with the values
%   that Named gives as Name=Value. If Named starts with `only`, the others
%   are 0. Modules compile this to a unification.

numbers(Row, Named, Numbers) :-
    row_names(Row, Names),
    pairs_keys_values(Slots, Names, Numbers),
    (   Named = [only|Pairs]
    ->  maplist(zero_unless_in(Pairs), Slots)
    ;   Pairs = Named
    ),
    maplist(fill(Slots), Pairs).

zero_unless_in(Pairs, Name-Value) :-
    (   memberchk(Name=_, Pairs)
    ->  true
    ;   Value = 0
    ).

fill(Slots, Name=Value) :-
    (   memberchk(Name-Slot, Slots)
    ->  Slot = Value
    ;   existence_error(feature, Name)
    ).

numbers_expansion(numbers(Row, Named, Numbers), Numbers = List) :-
    atom(Row),
    is_list(Named),
    numbers(Row, Named, List).
