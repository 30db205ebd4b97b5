:- module(plcop_unfolding,
          [ unfolded_instances/1        % -Instances
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [append/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(plcop(normal_form), [normal_clause/4]).
:- use_module(plcop(work), [spend/1]).
:- use_module(plcop(lemmas), [lemma_clause/3, record_lemma/3]).
:- use_module(plcop(matrix), [clause_in_use/1, clause_origin/2, matrix_clause/3]).
:- use_module(plcop(formula), [literal_atom/2]).
:- use_module(plcop(tptp/numbers), [numeral_value/3, operation/4]).

/** <module> Unfolding recursive definitions at numerals

To compute `fact(10)`, E-matching needs ten instances that each bring the term for the
next, and it takes ever later terms ever more reluctantly. So where a ground clause applies
a function to numerals, its defining equations are unfolded at the start: those whose
conditions evaluate to true, and then those of the calls that they make. If that does not
end soon, the equations were no definition, and nothing is kept of them.
*/

most_instances(600).                            % for one term,
most_in_all(3000).                              % and for all, counting those that are not kept

%!  unfolded_instances(-Instances) is det.
%
%   Instances are of new lemmas, such as `fact(10) = 10 * fact(9)`.

unfolded_instances(Instances) :-
    findall(Call, ( usable_clause(Literals, _), ground(Literals), call_in(Literals, Call) ), All),
    sort(All, Calls),
    findall(Head-(Literals-Instance),
            ( Calls \== [], usable_clause(Literals, Instance), defined_call(Literals, Head) ),
            Equations),
    most_in_all(Fuel),
    empty_assoc(None),
    foldl(unfold_call(Equations), Calls, state(Fuel, None, []), state(_, _, Unfolded)),
    maplist(as_lemma, Unfolded, Instances).

as_lemma(Literals-Reasons, Instance) :-
    record_lemma(Literals, Reasons, Id),
    lemma_clause(Id, _, Instance).

usable_clause(Literals, Instance) :-
    clause_origin(Id, from(_, _, _)),
    clause_in_use(Id),
    matrix_clause(Id, Literals, Instance).

call_in(Literals, Call) :-
    member(Literal, Literals),
    literal_atom(Literal, Atom),
    compound(Atom),
    arg(_, Atom, Argument),
    sub_term(Call, Argument),
    applied_to(is_numeral, Call).

%   Head is a side of an equation in the clause, with all its variables as plain arguments.

defined_call(Literals, Head) :-
    member(Left=Right, Literals),
    member(Head, [Left, Right]),
    applied_to(is_parameter, Head),
    term_variables(Head, Variables),
    Variables \== [],
    term_variables(Head-Literals, All),
    All == Variables.

:- meta_predicate applied_to(1, +).

applied_to(Test, Term) :-
    compound(Term),
    compound_name_arguments(Term, Name, Arguments),
    \+ operation(Name, _, _, _),
    maplist(Test, Arguments).

is_numeral(Term) :-
    numeral_value(Term, _, _).

is_parameter(Term) :-
    ( var(Term) -> true ; is_numeral(Term) ).

unfold_call(Equations, Call, state(Fuel0, Seen0, Kept0), state(Fuel, Seen, Kept)) :-
    most_instances(Most),
    Allowed is min(Most, Fuel0),
    (   unfold([Call], Equations, Allowed, Left, Seen0, Seen, Kept0, Kept)
    ->  Fuel is Fuel0-Allowed+Left
    ;   Fuel is Fuel0-Allowed,
        Seen-Kept = Seen0-Kept0
    ).

unfold([], _, Fuel, Fuel, Seen, Seen, Kept, Kept).
unfold([Call|Calls], Equations, Fuel0, Fuel, Seen0, Seen, Kept0, Kept) :-
    (   get_assoc(Call, Seen0, _)
    ->  unfold(Calls, Equations, Fuel0, Fuel, Seen0, Seen, Kept0, Kept)
    ;   put_assoc(Call, Seen0, true, Seen1),
        findall(Normal-[Instance|Reasons],
                ( member(Call-(Literals-Instance), Equations),
                  spend(40),
                  normal_clause(Literals, Normal, Reasons, []),
                  Normal = [_=_]
                ),
                Unfolded),
        length(Unfolded, Count),
        Fuel1 is Fuel0-Count,
        Fuel1 >= 0,
        findall(Inner, ( member(Result-_, Unfolded), call_in(Result, Inner) ), Next, Calls),
        append(Unfolded, Kept0, Kept1),
        unfold(Next, Equations, Fuel1, Fuel, Seen1, Seen, Kept1, Kept)
    ).
