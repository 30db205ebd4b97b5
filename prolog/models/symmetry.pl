:- module(plcop_symmetry,
          [ ordered_symbols/2           % +Flat, -Orders
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, partition/4]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [clumped/2, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys/2, pairs_values/2]).

/** <module> Sort inference, for breaking symmetries

Argument places that no variable links are of different sorts. The elements of
each sort can be renamed on their own, so that its first constant is the first
element, its second constant one of the first two, and so on.
*/

%!  ordered_symbols(+Flat, -Orders) is det.
%
%   Orders has a pair Constants-Functions for each sort, the commonest first.
%   The Functions have all their arguments in that sort too.

ordered_symbols(Flat, Orders) :-
    findall(Symbol, ( member(Clause, Flat), member(holds(_, Symbol, _), Clause) ), Occurrences),
    msort(Occurrences, Sorted),
    clumped(Sorted, Counted),
    sort(2, @>=, Counted, Commonest),
    pairs_keys(Commonest, Symbols),
    maplist(with_places, Symbols, Typed),
    list_to_assoc(Typed, Places),
    copy_term(Flat, Sorts),
    maplist(maplist(link_sorts(Places)), Sorts),
    numbervars(Typed, 0, _),
    findall(Sort-Symbol,
            ( member(Symbol-Own, Typed),
              Symbol = function(_, _),
              Own = [Sort|_],
              maplist(==(Sort), Own)
            ),
            Pairs),
    keysort(Pairs, BySort),
    group_pairs_by_key(BySort, Groups),
    pairs_values(Groups, Lists),
    maplist(constants_first, Lists, Orders).

with_places(Symbol, Symbol-_).

link_sorts(Places, Literal) :-
    (   Literal = holds(_, Symbol, Sorts)
    ->  get_assoc(Symbol, Places, Sorts)
    ;   Literal = same(Sort, Sort)
    ).

constants_first(Symbols, Constants-Functions) :-
    partition(is_constant, Symbols, Constants, Functions).

is_constant(function(_, 0)).
