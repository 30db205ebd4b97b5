:- module(plcop_numbers,
          [ numbers/3,                  % +Row, +Named, ?Numbers
            numbers_expansion/2         % +Goal, -Inline
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(error), [existence_error/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_values/2]).

/** <module> The numbers of a feature row, by name

numbers.tsv lists them in the order of their columns, for Python too. Stored
models depend on that order, so a new one goes after the others of its row.
*/

term_expansion(the_table, Facts) :-
    prolog_load_context(directory, Folder),
    atom_concat(Folder, '/numbers.tsv', File),
    setup_call_cleanup(open(File, read, In), read_string(In, _, Text), close(In)),
    split_string(Text, "\n", "\r", [_Headings|Lines]),
    findall(number_name(Row, Name),
            ( member(Line, Lines),
              atomic_list_concat([Row, Name, _], '\t', Line)
            ),
            Facts).

the_table.

%!  numbers(+Row, +Named, ?Numbers) is semidet.
%!  numbers_expansion(+Goal, -Inline) is semidet.
%
%   Numbers is the list of a Row, such as `state` or `action`, with the values
%   that Named gives as Name=Value. If Named starts with `only`, the others
%   are 0. Modules compile this to a unification.

numbers(Row, Named, Numbers) :-
    findall(Name-_, number_name(Row, Name), Slots),
    pairs_values(Slots, Numbers),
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
