:- module(plcop_numerals,
          [ numerals_are_a_model/1      % +Inputs
          ]).
:- use_module(library(apply), [maplist/3, partition/4]).
:- use_module(library(lists), [max_list/2, min_list/2]).
:- use_module('../tptp/numbers',
              [arithmetic_operation/2, is_manageable/1, numeral_value/3, operation_value/3]).
:- use_module('../tptp/roles', [is_conjecture/1]).

/** <module> Problems about numerals alone, which need no search
*/

%!  numerals_are_a_model(+Inputs) is semidet.
%
%   The typed Inputs have no variable and no symbol of their own, and never divide by
%   zero. Their assumptions are true, and some conjecture is false if there is one.

numerals_are_a_model(Inputs) :-
    partition(is_conjecture, Inputs, Conjectures, Assumptions),
    conjunction(Assumptions, 1),
    ( Conjectures == [] -> true ; conjunction(Conjectures, 0) ).

conjunction(Inputs, Truth) :-
    maplist(arg(5), Inputs, Formulas),
    truth(and(Formulas), Found),
    Found == Truth.

truth(true, 1).
truth(false, 0).
truth(not(F), Truth) :-
    truth(F, Own),
    Truth is 1-Own.
truth(and(Fs), Truth) :-
    maplist(truth, Fs, Truths),
    min_list([1|Truths], Truth).
truth(or(Fs), Truth) :-
    maplist(truth, Fs, Truths),
    max_list([0|Truths], Truth).
truth(implies(F, G), Truth) :-
    truth(or([not(F), G]), Truth).
truth(iff(F, G), Truth) :-
    value('Formula'(F) = 'Formula'(G), Truth).
truth(atom(Atom), Truth) :-
    value(Atom, Truth).

value(Term, Value) :-
    compound(Term),
    (   Term = 'Number'(Numeral)
    ->  numeral_value(Numeral, _, Value)
    ;   Term = 'Formula'(Formula)
    ->  truth(Formula, Value)
    ;   Term =.. [Symbol|Arguments],
        maplist(value, Arguments, Values),
        applied(Symbol, Values, Value)
    ).

applied(=, [X, Y], Truth) :-
    !,
    ( X =:= Y -> Truth = 1 ; Truth = 0 ).
applied('Ite', [If, Then, Else], Value) :-
    !,
    ( If =:= 1 -> Value = Then ; Value = Else ).
applied(Symbol, Values, Value) :-
    arithmetic_operation(Symbol, Operation),
    operation_value(Operation, Values, Value),
    is_manageable(Value).
