:- module(test_soft_types, []).
:- use_module(library(plunit)).
:- use_module(library(lists), [member/2]).
:- use_module('../../prolog/base/loading', []).
:- use_module('../../prolog/searches/ematching/soft_types').

:- begin_tests(soft_types).

test(a_function_is_typed_where_its_term_is, Patterns == [term(f(X, Y))]) :-
    type_trigger([-p(X), -q(Y, X), r(f(X, Y), g(X))], Patterns).

test(a_parameter_comes_from_a_premise, Patterns == [term(f(X)), false(-on(X, S))]) :-
    type_trigger([-on(X, S), on(f(X), S)], Patterns).

test(an_inclusion_starts_from_its_widest_premise, Patterns == [false(-in(S, subsets(T)))]) :-
    type_trigger([-finite(T), -in(S, subsets(T)), finite(S)], Patterns).

test(other_clauses_state_no_type, fail) :-
    member(Literals, [ [-p(X), f(X)=X],
                       [-less(X, Y), -less(Y, Z), less(X, Z)],
                       [-in(X, meet(R, S)), in(X, R)],
                       [-near(X, Y), near(Y, X)],
                       [-rel(then(R, S), X, Z), rel(R, X, witness(R, S, X, Z))]
                     ]),
    type_trigger(Literals, _).

:- end_tests(soft_types).
