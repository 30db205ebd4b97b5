"""Equality in the ground problem: lemmas for the solver, and their proofs from the axioms.

A lemma is a clause over the solver's variables that holds by equality alone, such as
`a != b | b != c | ~p(f(a)) | p(f(c))`. The few lemmas that end up in a refutation are taken apart
into plain instances of reflexivity, symmetry, transitivity and congruence.
"""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from plcop.solvers.sat._congruence import Store

Atom = tuple[int, ...]
"""The two sides of an equation, or the one node of any other atom."""

Clause = tuple[tuple[int, Atom], ...]
"""Literals as a sign, 1 or -1, and an atom."""


class Conflict(NamedTuple):
    """Two nodes are equal though they must not be, for the literals or as distinct objects."""

    left: int
    right: int
    literals: tuple[int, ...]


class Equality:
    def __init__(self, store: Store) -> None:
        self.store = store
        self.distinct: dict[int, str] = {}

    def lemmas(self, literals: list[int], most: int) -> list[list[int]]:
        """Lemmas that the literals violate. There are none if they have a model with equality."""
        conflicts = islice(self._conflicts(literals), most)
        return [
            [*conflict.literals, *sorted(self.store.explain(conflict.left, conflict.right))]
            for conflict in conflicts
        ]

    def atom(self, variable: int) -> Atom:
        node = self.store.atom(variable)
        symbol, arguments = self.store.node(node)
        return tuple(arguments) if symbol == 0 else (node,)

    def axioms(self, lemma: list[int]) -> list[Clause]:
        """Instances of the axioms that entail the lemma."""
        conflict = next(self._conflicts([-literal for literal in lemma]))
        left, right = conflict.left, conflict.right
        clauses: list[Clause] = []
        goals: list[tuple[int, int]] = []
        if len(conflict.literals) == 2:
            goals = self._differences(left, right)
            clauses.append((*_unequal(goals), (-1, (left,)), (1, (right,))))
        else:
            goals = [(left, right)]
            if not conflict.literals:
                clauses.append(((-1, (left, right)),))
        done = set()
        while goals:
            goal = goals.pop()
            if goal not in done:
                done.add(goal)
                clauses.extend(self._chain(*goal, goals))
        return clauses

    def _chain(self, start: int, end: int, goals: list[tuple[int, int]]) -> Iterator[Clause]:
        if start == end:
            yield ((1, (start, end)),)
        for here, there, variable in self.store.path(start, end):
            if not variable:
                pairs = self._differences(here, there)
                goals.extend(pairs)
                yield (*_unequal(pairs), (1, (here, there)))
            elif self.atom(variable) != (here, there):
                yield ((-1, (there, here)), (1, (here, there)))
            if here != start:
                yield ((-1, (start, here)), (-1, (here, there)), (1, (start, there)))

    def _conflicts(self, literals: list[int]) -> Iterator[Conflict]:
        store = self.store
        for false, true in store.close(literals):
            if true:
                yield Conflict(store.atom(true), store.atom(false), (false, -true))
            else:
                left, right = self.atom(false)
                yield Conflict(left, right, (false,))
        first: dict[int, int] = {}
        for node, value in self.distinct.items():
            other = first.setdefault(store.root(node), node)
            if self.distinct[other] != value:
                yield Conflict(other, node, ())

    def _differences(self, left: int, right: int) -> list[tuple[int, int]]:
        pairs = zip(self.store.node(left)[1], self.store.node(right)[1], strict=True)
        return [(a, b) for a, b in pairs if a != b]


def _unequal(pairs: list[tuple[int, int]]) -> Clause:
    return tuple((-1, pair) for pair in dict.fromkeys(pairs))
