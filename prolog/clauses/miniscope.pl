:- module(plcop_miniscope,
          [ miniscope/2                 % +Normal, -Scoped
          ]).
:- use_module(library(apply), [foldl/4, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, reverse/2]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module('../tptp/formula', [join/3]).

/** <module> Moving quantifiers inwards, so that Skolem terms get fewer arguments

    ![X]: (A & B)   becomes  (![X]: A) & (![X]: B)
    ![X]: (A | B)   becomes  (![X]: A) | B   if X is not in B

and dually for `?`. docs/proofs.md fixes the order, which leancheck follows too.
*/

%!  miniscope(+Normal, -Scoped) is det.
%
%   Both are in negation normal form, with a variable for each quantifier.

miniscope(Formula, Scoped) :-
    (   Formula =.. [Quantifier, Variables, Body],
        spreads_over(Quantifier, _)
    ->  miniscope(Body, Inner),
        reverse(Variables, Innermost),
        foldl(push(Quantifier), Innermost, Inner, Scoped)
    ;   junction(Formula, Connective, Members)
    ->  maplist(miniscope, Members, Results),
        flat(Connective, Results, Scoped)
    ;   Scoped = Formula
    ).

spreads_over(all, and).
spreads_over(some, or).

junction(and(Members), and, Members).
junction(or(Members), or, Members).

push(Quantifier, Variable, Formula, Scoped) :-
    (   \+ contains_var(Variable, Formula)
    ->  Scoped = Formula
    ;   junction(Formula, Connective, Members),
        spreads_over(Quantifier, Connective)
    ->  maplist(push_apart(Quantifier, Variable), Members, Results),
        flat(Connective, Results, Scoped)
    ;   junction(Formula, Connective, Members),
        once(( append(Before, [First|Later], Members), contains_var(Variable, First) )),
        partition(contains_var(Variable), Later, With, Without),
        ( Before \== [] ; Without \== [] )
    ->  (   With == []
        ->  push(Quantifier, Variable, First, Inner)
        ;   join(Connective, [First|With], Body),
            Inner =.. [Quantifier, [Variable], Body]
        ),
        append(Before, [Inner|Without], Results),
        flat(Connective, Results, Scoped)
    ;   Scoped =.. [Quantifier, [Variable], Formula]
    ).

push_apart(Quantifier, Variable, Member, Scoped) :-
    copy_term([Variable], Member, [Own], Copy),
    push(Quantifier, Own, Copy, Scoped).

flat(Connective, Members, Formula) :-
    foldl(splice(Connective), Members, Flat, []),
    join(Connective, Flat, Formula).

splice(Connective, Member, Members, Tail) :-
    (   junction(Member, Connective, Inner)
    ->  append(Inner, Tail, Members)
    ;   Members = [Member|Tail]
    ).
