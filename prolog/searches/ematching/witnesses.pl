:- module(plcop_witnesses,
          [ root_reasons/1              % -Reasons
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [max_list/2, member/2, nth1/3, numlist/3]).
:- use_module(plcop(polynomials), [difference/4]).
:- use_module(plcop(roots), [root_intervals/2]).
:- use_module(plcop(sort_inference), [declare_constant/2]).
:- use_module(plcop(work), [spend/1]).
:- use_module(plcop(matrix), [clause_in_use/1, clause_origin/2, matrix_clause/3]).
:- use_module(plcop(sources), [spare_constant/1]).
:- use_module(plcop(tptp/numbers), [number_term/3]).

/** <module> Witnesses that no term names: the real roots of polynomials

To refute `X*X != 3.0` takes the square root of 3. A new constant stands for each root of
such a literal, with its equation and its bounds, and the clause is instantiated with it.
*/

highest_degree(12).

%!  root_reasons(-Reasons) is det.
%
%   Reasons are clauses about the new constants, and instances that may still have variables.

root_reasons(Reasons) :-
    findall(Reason, ( root_instance(Own), member(Reason, Own) ), Reasons).

root_instance([Instance|Facts]) :-
    clause_origin(Id, from(_, _, _)),
    clause_in_use(Id),
    matrix_clause(Id, Literals, Instance),
    nth1(Place, Literals, -(Left=Right)),
    term_variables(Left=Right, [Variable]),
    difference('$real', Left, Right, Polynomial),
    coefficients(Polynomial, Variable, Coefficients),
    spend(500),
    root_intervals(Coefficients, Intervals),
    nth1(Number, Intervals, Low-High),
    spare_constant(Prefix),
    atomic_list_concat([Prefix, root, Id, Place, Number], '_', Variable),
    declare_constant(Variable, '$real'),
    maplist(number_term('$rat'), [Low, High|Coefficients], [From, To|Written]),
    maplist(number_term('$real'), [Low, High], [Below, Above]),
    Atoms = [Left=Right, '$$real_less'(Below, Variable), '$$real_less'(Variable, Above)],
    findall(arithmetic(root(Variable, Written, From, To), [Atom]), member(Atom, Atoms), Facts).

coefficients(Polynomial, Variable, Coefficients) :-
    findall(Power-Coefficient,
            ( member(Monomial-Coefficient, Polynomial), length(Monomial, Power) ),
            Terms),
    forall(member(Monomial-_, Polynomial), maplist(==(Variable), Monomial)),
    findall(Power, member(Power-_, Terms), Powers),
    max_list(Powers, Degree),
    highest_degree(Highest),
    between(2, Highest, Degree),
    numlist(0, Degree, All),
    maplist(coefficient(Terms), All, Coefficients).

coefficient(Terms, Power, Coefficient) :-
    ( memberchk(Power-Own, Terms) -> Coefficient = Own ; Coefficient = 0 ).
