:- module(test_clausification, []).
:- use_module(library(plunit)).
:- use_module(library(lists), [member/2, numlist/3]).
:- use_module(fixtures).
:- use_module('../../prolog/clauses/matrix').

clauses(Text, Changes, Clauses) :-
    load_text(Text, Changes, _),
    findall(Literals, ( clause_origin(Id, from(_, _, _)), matrix_clause(Id, Literals, _) ), Clauses).

:- begin_tests(clausification).

test(skolem_terms_take_only_the_variables_they_need, Clauses =@= [[p(_), q(Y, sK1_1(Y))]]) :-
    clauses("fof(a, axiom, ![X,Y]: (p(X) | ?[Z]: q(Y,Z))).", [], Clauses).

test(miniscoping_makes_skolem_terms_smaller, Clauses =@= [[p(_)], [q(sK1_1)]]) :-
    clauses("fof(a, axiom, ![X]: ?[Y]: (p(X) & q(Y))).", [miniscoping=true], Clauses).

test(a_recurring_subformula_has_one_name, Symbols == [sK1_1]) :-
    clauses("fof(a, axiom, (p <=> ((![X]: q(X)) <=> r)) & (s <=> ((![Y]: q(Y)) <=> t))).",
            [shared_definitions=true], Clauses),
    setof(Name, Clause^( member(Clause, Clauses), member(Name, Clause),
                         atom(Name), sub_atom(Name, 0, _, _, sK)
                       ), Symbols).

test(the_unused_direction_of_a_definition_goes, Clauses == [[-p(a)], [p(a), -q(a)], [q(a), -q(b)]]) :-
    clauses("fof(d, axiom, ![X]: (p(X) <=> q(X))). fof(u, axiom, ![X]: (unused(X) <=> p(X))).
             fof(a, axiom, (q(a) | ~q(b)) & (q(b) | ~q(a))). fof(g, conjecture, p(a)).",
            [pure_literals=true, unused_definitions=true], [A, B, C, _]),
    B = [p(a)|_],
    Clauses = [A, B, C].

test(tautologies_and_repeats_go, Clauses == [[p, q]]) :-
    clauses("fof(a, axiom, p | q | p). fof(b, axiom, r | s | ~r).", [], Clauses).

test(definitions_keep_the_number_of_clauses_linear, true(Count < 100)) :-
    numlist(1, 30, Numbers),
    findall(Pair, ( member(N, Numbers), format(string(Pair), "(p~d & q~d)", [N, N]) ), Pairs),
    atomic_list_concat(Pairs, ' | ', Formula),
    format(string(Text), "fof(a, axiom, ~w).", [Formula]),
    clauses(Text, [], Clauses),
    length(Clauses, Count).

test(pure_clauses_go, Clauses == [[p], [-p]]) :-
    clauses("fof(a, axiom, p & ~p & (q | ~r) & r).", [pure_literals=true], Clauses).

test(clauses_are_ranked_from_the_conjecture, Clauses == [[-p], [-q, p], [q], [z]]) :-
    clauses("fof(a, axiom, z). fof(b, axiom, q). fof(c, axiom, q => p). fof(d, conjecture, p).",
            [], Clauses).

test(one_congruence_axiom_an_argument, Kinds == [ reflexivity, symmetry, transitivity,
                                                  function_congruence, function_congruence,
                                                  predicate_congruence
                                                ]) :-
    load_text("fof(a, axiom, p(f(a,b)) | a = b).", [], _),
    findall(Kind, clause_origin(_, equality(Kind)), Kinds).

:- end_tests(clausification).
