:- module(test_type_tags, []).
:- use_module(library(plunit)).
:- use_module(library(lists), [member/2]).
:- use_module('../../prolog/base/loading', []).
:- use_module('../../prolog/clauses/matrix', [matrix_clause/3]).
:- use_module('../../prolog/ground/pool', [separate_pool/2]).
:- use_module('../../prolog/base/budget', [new_budget/2]).
:- use_module('../../prolog/searches/ematching/queries', [clause_query/5]).
:- use_module('../../prolog/searches/ematching/type_tags').
:- use_module(fixtures).

:- begin_tests(type_tags).

test(a_tag_is_known_despite_skolem_terms, Name == t) :-
    load_text("fof(a, axiom, ![X]: ?[Y]: p(t(bool, less(t(num, X), t(num, Y))))).", [], _),
    type_tag(Name).

test(other_binary_functions_are_no_tags, fail) :-
    member(Text, [ "cnf(a, axiom, m(X, Y) = m(Y, X)).",
                   "cnf(a, axiom, m(X, m(Y, Z)) = m(m(X, Y), Z)).",
                   "cnf(a, axiom, p(t(num, f(X)))).",
                   "cnf(a, axiom, p(t(num, f(t(num, X))), X))."
                 ]),
    load_text(Text, [], _),
    type_tag(_).

%   The slots are X, num, t(num, X), f(_), t(num, f(_)), p(_).

test(the_trigger_is_the_tagged_application, Triggers == [[4]]) :-
    load_text("cnf(a, axiom, p(t(num, f(t(num, X))))).", [], Settings),
    new_budget(Settings, Budget),
    separate_pool(Budget, Pool),
    once(matrix_clause(Id, Literals, _)),
    clause_query(Pool, all, Id, Literals, query(_, _, Triggers)).

:- end_tests(type_tags).
