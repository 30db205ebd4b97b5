"""The inner loop of E-matching, against trying every instance."""

import math
import random
from itertools import product

import pytest

from plcop.solvers.sat._congruence import Matcher, Store

F, G, P, Q, FIRST_CONSTANT = 1, 2, 3, 4, 5
ARITY = {0: 2, F: 1, G: 2, P: 1, Q: 2}
TERM, PLENTY = -1, 10**6
COSTS = (8, 6, 4, 1, 0, 12)


def assignment(chance):
    """A store, literals that have a model with equality, and that model's facts."""
    while True:
        store = Store()
        nodes = [store.add_term(FIRST_CONSTANT + n, []) for n in range(3)]
        for symbol in chance.choices([F, G], k=5):
            nodes.append(store.add_term(symbol, chance.choices(nodes, k=ARITY[symbol])))
        symbols = chance.choices([0, P, P, Q, Q], k=10)
        atoms = {store.add_atom(s, chance.choices(nodes, k=ARITY[s])) for s in symbols}
        literals = [chance.choice([1, -1]) * atom for atom in sorted(atoms)]
        if not store.close(literals):
            break
    facts, pending = {}, [(store.atom(abs(own)), int(own > 0)) for own in literals]
    for node, truth in pending:
        symbol, arguments = store.node(node)
        classes = tuple(map(store.root, arguments))
        facts[symbol, classes] = store.root(node) if truth is None else truth
        if symbol == 0:
            facts[0, classes[::-1]] = truth
        pending += [(argument, None) for argument in arguments]
    return store, literals, facts


def clause(chance):
    """Its steps, after the slots of two variables."""
    steps, terms = [], [0, 1]
    for symbol in chance.choices([F, G], k=chance.randrange(3)):
        steps.append([symbol, TERM, *chance.choices(terms, k=ARITY[symbol])])
        terms.append(len(terms))
    for symbol in chance.choices([0, P, Q], k=chance.randrange(1, 4)):
        steps.append([symbol, chance.randrange(2), *chance.choices(terms, k=ARITY[symbol])])
    used = {slot for step in steps for slot in step[2:]}
    return steps + [[P, chance.randrange(2), slot] for slot in terms[2:] if slot not in used]


def values(steps, binding, facts):
    """Of each slot. A term that is not there is a tuple, and an open atom is None."""
    found = list(binding)
    for symbol, falsity, *slots in steps:
        key = symbol, tuple(found[slot] for slot in slots)
        is_trivial = symbol == 0 and key[1][0] == key[1][1]
        found.append(1 if is_trivial else facts.get(key, key if falsity == TERM else None))
    return found


def expected(steps, pattern, facts):
    """Each binding at which the pattern matches, with its open literals and new terms."""
    classes = {value for (symbol, _), value in facts.items() if symbol not in (0, P, Q)}
    for binding in product(classes, repeat=2):
        own = values(steps, binding, facts)
        literals = [(own[n], step[1]) for n, step in enumerate(steps, 2) if step[1] != TERM]
        if any(value not in (None, falsity) for value, falsity in literals):
            continue
        falsity = steps[pattern - 2][1]
        if isinstance(own[pattern], int) and falsity in (TERM, own[pattern]):
            left_open = sum(value is None for value, _ in literals)
            yield binding, left_open, sum(isinstance(value, tuple) for value in own)


def matcher_for(store, literals, steps, pattern):
    matcher = Matcher(store, -1, math.inf)
    matcher.add_clause(7, 0, [None, None], steps, [[pattern]])
    matcher.assume(literals, [], [], None)
    return matcher


def cases():
    for seed in range(400):
        chance = random.Random(seed)
        steps = clause(chance)
        patterns = [n for n, step in enumerate(steps, 2) if step[:2] != [0, 1]]
        if patterns:
            yield *assignment(chance), steps, chance.choice(patterns)


def test_a_trigger_finds_just_the_instances_that_match_and_are_not_satisfied():
    total = 0
    for store, literals, facts, steps, pattern in cases():
        matcher = matcher_for(store, literals, steps, pattern)
        count = matcher.match([PLENTY], [0], COSTS, PLENTY, PLENTY)
        found = [(tuple(map(store.root, m[1])), m[5], m[6]) for m in matcher.cheapest()]
        assert sorted(found) == sorted(expected(steps, pattern, facts))
        total += count
    assert total > 1000


def test_dropping_dear_matches_early_keeps_the_cheapest():
    def cheapest(store, literals, steps, pattern, most):
        matcher = matcher_for(store, literals, steps, pattern)
        matcher.add_clause(8, 1, [None, None], steps, [[pattern]])
        matcher.assume(literals, [], [], None)
        matcher.match([PLENTY], [0, 3], COSTS, PLENTY, most)
        return [
            3 * (m[0] - 7) + 8 * (m[5] - 1) + 6 * min(m[6], 3) + 4 * m[4] + m[7] if m[5] else -1
            for m in matcher.cheapest()
        ]

    for store, literals, _, steps, pattern in cases():
        if any(step[:2] == [0, 1] for step in steps):  # `t != t` is false even if t is not there
            continue
        every = cheapest(store, literals, steps, pattern, PLENTY)
        assert cheapest(store, literals, steps, pattern, 4) == every[:4] == sorted(every)[:4]


def test_an_instance_goes_into_the_store_once_with_its_origin():
    store = Store()
    a = store.add_term(FIRST_CONSTANT, [])
    fact = store.add_atom(P, [a])
    matcher = Matcher(store, -1, math.inf)
    matcher.add_clause(7, 0, [None], [[P, 1, 0], [F, TERM, 0], [P, 0, 2]], [[1]])
    matcher.assume([fact], [], [], None)
    matcher.match([PLENTY], [0], COSTS, 4, 4)
    assert (matcher.take([0, 0], 5), matcher.take(None, 5)) == ([0], [])
    assert store.clauses(0) == [[-fact, store.add_atom(P, [store.add_term(F, [a])])]]
    assert (store.instance(0), store.instance(store.add_clause([fact]))) == ((7, [a]), None)


@pytest.mark.parametrize(
    ("steps", "triggers"),
    [([[P, 0, 1]], []), ([[P, 0, 0], [F, TERM, 1]], []), ([[0, 0, 0]], []), ([[P, 0, 0]], [[2]])],
)
def test_a_malformed_clause_is_refused(steps, triggers):
    with pytest.raises(ValueError, match=r"no step|out of range"):
        Matcher(Store(), -1, math.inf).add_clause(1, 0, [None], steps, triggers)


def test_a_tagged_variable_gets_one_term_of_each_value():
    def matches(tag):
        store = Store()
        kind, *terms = (store.add_term(FIRST_CONSTANT + n, []) for n in range(4))
        a, b, c = (store.add_term(G, [kind, term]) for term in terms)
        literals = [store.add_atom(0, [a, b]), store.add_atom(P, [a]), store.add_atom(P, [c])]
        matcher = Matcher(store, tag, math.inf)
        steps = [[G, TERM, 0, 1], [P, 1, 2], [Q, 0, 2, 2]]  # ~p(g(T, X)) | q(g(T, X), g(T, X))
        matcher.add_clause(7, 0, [None, None], steps, [[3]])
        matcher.assume(literals, [], [], None)
        matcher.match([PLENTY], [0], COSTS, 4, 10)
        return sorted(terms.index(match[1][1]) for match in matcher.cheapest())

    assert (matches(-1), matches(G)) == ([0, 1, 2], [0, 2])
