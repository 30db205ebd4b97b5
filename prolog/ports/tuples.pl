:- module(plcop_tuples,
          [ without_tuples/2            % +Data, -Lists
          ]).
:- use_module(library(apply), [maplist/3]).

/** <module> Data for Python, with lists in the place of tuples

Janus 1.5 makes a tuple of `A-B`, and never frees its members. So whatever a port sends in
bulk goes as lists.
*/

%!  without_tuples(+Data, -Lists) is det.
%
%   A list that starts with a number is left as it is.

without_tuples(Data, Lists) :-
    (   Data = [First|_]
    ->  ( number(First) -> Lists = Data ; maplist(without_tuples, Data, Lists) )
    ;   is_dict(Data, Tag)
    ->  dict_pairs(Data, Tag, Pairs),
        maplist(value_without_tuples, Pairs, Others),
        dict_pairs(Lists, Tag, Others)
    ;   compound(Data),
        compound_name_arguments(Data, -, Members)
    ->  maplist(without_tuples, Members, Lists)
    ;   Lists = Data
    ).

value_without_tuples(Key-Data, Key-Lists) :-
    without_tuples(Data, Lists).
