:- encoding(utf8).
:- module(plcop_flatten,
          [ flat_clauses/2              % +Clauses, -Flat
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, last/2, member/2, same_length/2]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(plcop(work), [spend/1]).
:- use_module(plcop(formula), [literal_atom/2]).

/** <module> Clauses without nested terms, and with few variables

A flat literal is holds(Sign, Symbol, Variables), or same(X, Y). A function is
taken as a relation, with its value last. So `p(f(X))` becomes `f(X) != Y | p(Y)`.

A clause with n variables has size^n instances. So it is split where it can be:
`C(X, Y) | D(Y, Z)` becomes `C(X, Y) | s(Y)` and `~s(Y) | D(Y, Z)`, for a new s
(Claessen and Sörensson).
*/

%!  flat_clauses(+Clauses, -Flat) is det.
%
%   A Symbol is predicate(Name, Arity), function(Name, Arity) or link(Number, Arity).
%   A clause with very many variables is not split, as that takes long.

flat_clauses(Clauses, Flat) :-
    Links = links(0),
    findall(Part,
            ( member(Clause, Clauses),
              flatten(Clause, Whole),
              split(Whole, Links, Parts),
              member(Part, Parts)
            ),
            Flat).

flatten(Clause, Flat) :-
    foldl(flat_literal, Clause, []-Literals, Named-[]),
    maplist(naming, Named, Namings),
    append(Literals, Namings, Flat).

naming(_-Literal, Literal).

flat_literal(Literal, Named0-Flat, Named-Tail) :-
    literal_atom(Literal, Atom),
    Atom =.. [Name|Arguments],
    (   Literal = (Left=Right),
        ( nonvar(Left), Term-Other = Left-Right ; nonvar(Right), Term-Other = Right-Left )
    ->  variable_for(Other, Value, Named0, Named1),
        application(Term, 1, Value, Own, Named1, Named),
        Flat = [Own|Tail]
    ;   foldl(variable_for, Arguments, Variables, Named0, Named),
        (   Literal = -(_=_)
        ->  Variables = [Same, Same],
            Flat = Tail
        ;   Literal = (_=_)
        ->  Own =.. [same|Variables],
            Flat = [Own|Tail]
        ;   length(Arguments, Arity),
            ( Literal == Atom -> Sign = 1 ; Sign = -1 ),
            Flat = [holds(Sign, predicate(Name, Arity), Variables)|Tail]
        )
    ).

variable_for(Term, Variable, Named0, Named) :-
    (   var(Term)
    ->  Variable = Term,
        Named = Named0
    ;   member(Other-holds(_, _, Variables), Named0),
        Other == Term
    ->  last(Variables, Variable),
        Named = Named0
    ;   application(Term, -1, Variable, Literal, Named0, Inner),
        Named = [Term-Literal|Inner]
    ).

application(Term, Sign, Value, holds(Sign, function(Name, Arity), Variables), Named0, Named) :-
    spend(5),
    Term =.. [Name|Arguments],
    length(Arguments, Arity),
    foldl(variable_for, Arguments, Inputs, Named0, Named),
    append(Inputs, [Value], Variables).

%   Split off the literals of the variable that meets the fewest others.

split(Clause, Links, Parts) :-
    term_variables(Clause, Variables),
    length(Variables, Count),
    length(Clause, Length),
    Units is 4*Length,
    spend(Units),
    (   between(3, 120, Count),
        findall(Counts, neighbour_counts(Clause, Variables, Counts), [Counts]),
        pairs_keys_values(Pairs, Counts, Variables),
        keysort(Pairs, [Fewest-Variable|_]),
        Fewest < Count
    ->  neighbourhood(Clause, Variable, Near),
        partition(within(Near), Clause, Own, Others),
        term_variables(Others, Outside),
        include(among(Outside), Near, Shared),
        new_link(Links, Shared, Link),
        Parts = [[holds(1, Link, Shared)|Own]|More],
        split([holds(-1, Link, Shared)|Others], Links, More)
    ;   Parts = [Clause]
    ).

%   Each variable becomes cell(Bit, Mask), and gathers the bits of those it meets.

neighbour_counts(Clause, Variables, Counts) :-
    maplist(term_variables, Clause, Groups),
    foldl(new_cell, Variables, 1, _),
    maplist(meet, Groups),
    maplist(met, Variables, Counts).

new_cell(cell(Bit, 0), Bit, Next) :-
    Next is 2*Bit.

meet(Cells) :-
    foldl(add_bit, Cells, 0, Mask),
    maplist(add_mask(Mask), Cells).

add_bit(cell(Bit, _), Before, After) :-
    After is Before \/ Bit.

add_mask(Mask, Cell) :-
    arg(2, Cell, Before),
    After is Before \/ Mask,
    setarg(2, Cell, After).

met(cell(_, Mask), Count) :-
    Count is popcount(Mask).

neighbourhood(Clause, Variable, Near) :-
    include(mentions(Variable), Clause, Own),
    term_variables(Own, Near).

mentions(Variable, Literal) :-
    (   Literal = holds(_, _, Variables)
    ->  among(Variables, Variable)
    ;   contains_var(Variable, Literal)
    ).

within(Variables, Literal) :-
    term_variables(Variables-Literal, All),
    same_length(Variables, All).

among([First|Rest], Variable) :-
    ( First == Variable -> true ; among(Rest, Variable) ).

new_link(Links, Variables, link(Number, Arity)) :-
    arg(1, Links, Last),
    Number is Last+1,
    nb_setarg(1, Links, Number),
    length(Variables, Arity).
