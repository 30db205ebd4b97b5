:- module(plcop_symmetry,
          [ infer_sorts/3               % +Flat, -Orders, -Bounds
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, partition/4]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [clumped/2, last/2, member/2]).
:- use_module(library(pairs),
              [group_pairs_by_key/2, pairs_keys/2, pairs_keys_values/3, pairs_values/2]).

/** <module> Sort inference, for breaking symmetries and bounding variables

Argument places that no variable links are of different sorts. The elements of
each sort can be renamed on their own, so that its first constant is the first
element, its second constant one of the first two, and so on.

A sort whose only terms are constants needs no more elements than those. If no
equation can limit its size, the rest of the domain can copy one of them.
*/

%!  infer_sorts(+Flat, -Orders, -Bounds) is det.
%
%   Orders has a pair Constants-Functions for each sort, the commonest first.
%   The Functions have all their arguments in that sort too. Bounds has a pair
%   Symbol-Sizes for each symbol, with a size or 0 for each of its places.

infer_sorts(Flat, Orders, Bounds) :-
    findall(Symbol, ( member(Clause, Flat), member(holds(_, Symbol, _), Clause) ), Occurrences),
    msort(Occurrences, Sorted),
    clumped(Sorted, Counted),
    sort(2, @>=, Counted, Commonest),
    pairs_keys(Commonest, Symbols),
    maplist(with_places, Symbols, Typed),
    list_to_assoc(Typed, Places),
    copy_term(Flat, Sorts),
    maplist(maplist(link_sorts(Places)), Sorts),
    numbervars(Typed-Sorts, 0, _),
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
    maplist(constants_first, Lists, Orders),
    findall(Sort, unbounded(Flat, Sorts, Typed, Sort), Repeated),
    sort(Repeated, Unbounded),
    maplist(symbol_bounds(Groups, Unbounded), Typed, Bounds).

unbounded(_, _, Typed, Sort) :-
    member(function(_, Arity)-Own, Typed),
    Arity > 0,
    last(Own, Sort).
unbounded(Flat, Sorts, _, Sort) :-
    pairs_keys_values(Clauses, Flat, Sorts),
    member(Clause-Sorted, Clauses),
    pairs_keys_values(Literals, Clause, Sorted),
    (   member(_-same(Sort, _), Literals)
    ;   member(holds(1, function(_, _), Variables)-holds(_, _, Own), Literals),
        last(Variables, Value),
        \+ ( member(holds(-1, function(_, _), Others), Clause), last(Others, Same), Same == Value ),
        last(Own, Sort)
    ).

symbol_bounds(Groups, Unbounded, Symbol-Own, Symbol-Sizes) :-
    maplist(sort_bound(Groups, Unbounded), Own, Sizes).

sort_bound(Groups, Unbounded, Sort, Size) :-
    (   memberchk(Sort, Unbounded)
    ->  Size = 0
    ;   memberchk(Sort-Constants, Groups)
    ->  length(Constants, Size)
    ;   Size = 1
    ).

with_places(Symbol, Symbol-_).

link_sorts(Places, Literal) :-
    (   Literal = holds(_, Symbol, Sorts)
    ->  get_assoc(Symbol, Places, Sorts)
    ;   Literal = same(Sort, Sort)
    ).

constants_first(Symbols, Constants-Functions) :-
    partition(is_constant, Symbols, Constants, Functions).

is_constant(function(_, 0)).
