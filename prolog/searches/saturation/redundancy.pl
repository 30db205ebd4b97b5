:- module(plcop_redundancy,
          [ note_laws/2,                % +Store, +Frozen
            joinable/2,                 % +Store, +Frozen
            composite/2,                % +Store, +Term
            orphan/2                    % +Store, +Recipe
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(plcop(lemmas), [thaw_literals/2]).
:- use_module(simplification, [simplify/5]).
:- set_prolog_flag(optimise, true).

/** <module> Conclusions that no proof needs, though nothing simplifies them

These are short cuts, so no verdict that a set is saturated rests on them.
*/

most_variables(4).                              % they can be ordered in 75 ways

%!  note_laws(+Store, +Frozen) is det.
%
%   Call this for each new active clause. Ordered rewriting sorts any ground
%   product once it has associativity, commutativity and left commutativity. The
%   third follows from the others in one step, and is the only other reordering to keep.

note_laws(Store, Frozen) :-
    (   Frozen = [Left=_],
        compound(Left),
        functor(Left, Name, 2),
        \+ Store:commuting(Name),
        forall(( member(Law, [commutative, associative]), law(Law, Name, 1-2-3, A=B) ),
               \+ simplify(Store, [A=B], _, _, []))
    ->  assertz(Store:commuting(Name))
    ;   true
    ).

law(Law, Name, X-Y-Z, Left=Right) :-
    member(Law-Sides, [ commutative-[[X, Y], [Y, X]],
                        associative-[[[X, Y], Z], [X, [Y, Z]]],
                        left_commutative-[[X, [Y, Z]], [Y, [X, Z]]]
                      ]),
    maplist(product(Name), Sides, [Left, Right]).

product(Name, Shape, Term) :-
    (   is_list(Shape)
    ->  maplist(product(Name), Shape, Factors),
        Term =.. [Name|Factors]
    ;   Term = Shape
    ).

%!  joinable(+Store, +Frozen) is semidet.
%
%   Frozen is an equation of which every ground instance rewrites to a trivial
%   one: its sides differ only in the order and the brackets of products, or they
%   are joined however its variables are ordered (Martin and Nipkow).

joinable(Store, [Left=Right]) :-
    (   \+ \+ Store:commuting(_),
        sorted_term(Store, Left, Same),
        sorted_term(Store, Right, Other),
        Same == Other
    ->  \+ is_law(Left, Right)
    ;   \+ \+ Store:unoriented(_, _, _),
        thaw_literals([Left=Right], Literals),
        term_variables(Literals, Variables),
        length(Variables, Count),
        most_variables(Most),
        between(2, Most, Count),
        \+ ( ordered(Variables, -1),
             simplify(Store, Literals, _, _, [])
           )
    ).

is_law(Left, Right) :-
    functor(Left, Name, 2),
    thaw_literals([Left=Right], [A=B]),
    law(_, Name, _, Law),
    ( Law =@= (A=B) ; Law =@= (B=A) ).

sorted_term(Store, Term, Sorted) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        (   Arguments = [_, _],
            Store:commuting(Name)
        ->  factors(Name, Term, Factors, []),
            maplist(sorted_term(Store), Factors, Unsorted),
            msort(Unsorted, Parts)
        ;   maplist(sorted_term(Store), Arguments, Parts)
        ),
        Sorted = Name-Parts
    ;   Sorted = Term
    ).

factors(Name, Term, Factors, Tail) :-
    (   compound(Term),
        compound_name_arguments(Term, Name, [A, B])
    ->  factors(Name, A, Factors, Middle),
        factors(Name, B, Middle, Tail)
    ;   Factors = [Term|Tail]
    ).

%   Bind the variables to negative integers in each order, with ties.

ordered([], _).
ordered([First|Others], Number) :-
    some_get([First|Others], Number, Left),
    Left \== [First|Others],
    Next is Number-1,
    ordered(Left, Next).

some_get([], _, []).
some_get([Variable|Variables], Number, Left) :-
    ( Left = [Variable|More] ; Variable = Number, Left = More ),
    some_get(Variables, Number, More).

%!  composite(+Store, +Term) is semidet.
%
%   An argument of the frozen Term can be rewritten. A superposition into Term then
%   follows from smaller ones (Kapur, Musser and Narendran).

composite(Store, Term) :-
    compound(Term),
    arg(_, Term, Argument),
    \+ integer(Argument),
    Store:normal(Argument, _, Reasons, []),
    Reasons \== [],
    !.

%!  orphan(+Store, +Recipe) is semidet.
%
%   A premise is active no more. What has replaced it makes its own inferences.

orphan(Store, Recipe) :-
    ( Recipe = superpose(_, _) ; Recipe = resolve(_, _) ),
    arg(_, Recipe, Key),
    Id is Key>>16,
    \+ Store:active(Id, _),
    !.
