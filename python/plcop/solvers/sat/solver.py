"""The SAT solver behind the pool of ground instances in prolog/ground/pool.pl.

Its effort is bounded by conflicts and rounds, so that results repeat. The clock only ends it at
the time limit.
"""

import math
import time
from collections.abc import Sequence

from plcop.solvers.sat._congruence import Matcher, Store
from plcop.solvers.sat.congruence import Atom, Clause, Equality
from plcop.solvers.sat.glucose import Glucose

CONFLICTS_A_CALL = 20_000
CONFLICTS_A_SLICE = 1000
ROUNDS_A_CALL = 60
LEMMAS_A_ROUND = 100
LARGEST_CORE_TO_MINIMISE = 600
SECONDS_FOR_CHECKING = 1.0
"""No core is minimised this close to the time limit."""


class GroundProblem:
    def __init__(self, congruence: bool, deadline: float = math.inf) -> None:
        """The deadline is a time of `time.monotonic`."""
        self.store = Store()
        self._equality = Equality(self.store)
        self._congruence, self.deadline = congruence, deadline
        self._solver = Glucose()
        self._given = 0
        self._lemmas: list[list[int]] = []
        self._needed: list[int] = []
        self._told: set[int] = set()
        self._work = self._propagations = 0

    def another(self) -> "GroundProblem":
        return GroundProblem(self._congruence, self.deadline)

    def mark_distinct(self, node: int, value: str) -> None:
        self._equality.distinct[node] = value

    def solve(self) -> str:
        """`unsatisfiable`, `satisfiable` or `unknown`."""
        fresh = self.store.clauses(self._given)
        self._given += len(fresh)
        for _ in range(ROUNDS_A_CALL):
            if [] in fresh:
                return "unsatisfiable"
            self._solver.add(fresh)
            self._work += 50 + len(fresh) + self._given // 5
            satisfiable = _solve(self._solver, [], CONFLICTS_A_CALL, self.deadline)
            if not satisfiable:
                return "unknown" if satisfiable is None else "unsatisfiable"
            self._needed = self.store.needed(self._solver.model())
            fresh = self._equality.lemmas(self._needed, LEMMAS_A_ROUND) if self._congruence else []
            if not fresh:
                return "satisfiable"
            self._lemmas += fresh
            self._work += 3 * len(fresh) + sum(map(len, fresh)) // 3
        self._solver.add(fresh)
        return "unknown"

    def new_matcher(self, tag: int) -> Matcher:
        return Matcher(self.store, tag, self.deadline)

    def show(self, matcher: Matcher) -> None:
        """The last assignment becomes the one that it matches."""
        matcher.assume(self._needed, [], [], None)

    def newly_needed(self) -> list[int]:
        before, self._told = self._told, set(self._needed)
        return [literal for literal in self._needed if literal not in before]

    def take_work(self) -> int:
        """The units of prolog/base/work.pl that were spent since the last call."""
        propagations = self._solver.statistics()["propagations"]
        work: int = self._work + (propagations - self._propagations) // 8
        self._work, self._propagations = 0, propagations
        return work

    def core(self) -> tuple[list[int], list[list[tuple[int, Atom]]]]:
        """A refutation: the numbers of clauses, and instances of the axioms of equality."""
        given, hurry = self.store.clauses(0), self.deadline - SECONDS_FOR_CHECKING
        core = minimal_core(given + self._lemmas, hurry)
        numbers = [index for index in core if index < len(given)]
        lemmas = [self._lemmas[index - len(given)] for index in core[len(numbers) :]]
        if not lemmas:
            return numbers, []
        axioms = list(dict.fromkeys(c for lemma in lemmas for c in self._equality.axioms(lemma)))
        plain = [self._plain(given[number]) for number in numbers] + axioms
        variables: dict[Atom, int] = {}
        core = minimal_core(
            [
                [sign * variables.setdefault(atom, len(variables) + 1) for sign, atom in clause]
                for clause in plain
            ],
            hurry,
        )
        return (
            [numbers[index] for index in core if index < len(numbers)],
            [list(plain[index]) for index in core if index >= len(numbers)],
        )

    def _plain(self, clause: list[int]) -> Clause:
        return tuple((1 if n > 0 else -1, self._equality.atom(abs(n))) for n in clause)


def _solve(solver: Glucose, assumed: list[int], conflicts: int, deadline: float) -> bool | None:
    start = solver.statistics()["conflicts"]
    while time.monotonic() < deadline and solver.statistics()["conflicts"] < start + conflicts:
        answer = solver.solve(assumed, min(conflicts, CONFLICTS_A_SLICE), deadline)
        if answer is not None:
            return answer
    return None


def minimal_core(clauses: Sequence[list[int]], deadline: float = math.inf) -> list[int]:
    """The sorted indices of an unsatisfiable subset, from which no clause can be dropped.

    A core that is very large or hard to solve, or whose time is up, is only trimmed.
    """
    if [] in clauses:
        return [clauses.index([])]
    core = _without_pure(clauses)
    latest = deadline + SECONDS_FOR_CHECKING
    core = _Selectable(clauses, core, latest).refute(core, 3 * CONFLICTS_A_CALL) or core
    solver = _Selectable(clauses, core, deadline)
    while (smaller := solver.refute(core, CONFLICTS_A_CALL // 4)) and len(smaller) < len(core):
        core = smaller
    if smaller and len(core) <= LARGEST_CORE_TO_MINIMISE:
        for index in reversed(core):
            if index in core and solver.conflicts < CONFLICTS_A_CALL:
                core = solver.refute([i for i in core if i != index], 200) or core
    return core


def _without_pure(clauses: Sequence[list[int]]) -> list[int]:
    kept = list(range(len(clauses)))
    while True:
        present = {-literal for index in kept for literal in clauses[index]}
        fewer = [index for index in kept if present.issuperset(clauses[index])]
        if len(fewer) > 0.9 * len(kept) or not fewer:
            return fewer
        kept = fewer


class _Selectable:
    """A solver in which each clause can be switched on by an assumption."""

    def __init__(self, clauses: Sequence[list[int]], indices: list[int], deadline: float) -> None:
        self._solver, self._deadline = Glucose(), deadline
        self._indices = indices
        self._selector = {index: place + 1 for place, index in enumerate(indices)}
        variables: dict[int, int] = {}
        for index in indices:
            clause = [-self._selector[index]]
            for literal in clauses[index]:
                variable = variables.setdefault(abs(literal), len(indices) + len(variables) + 1)
                clause.append(variable if literal > 0 else -variable)
            self._solver.add([clause])

    @property
    def conflicts(self) -> int:
        return self._solver.statistics()["conflicts"]

    def refute(self, indices: list[int], conflicts: int) -> list[int] | None:
        """A core of these clauses, if one is found within so many conflicts."""
        assumed = [self._selector[index] for index in indices]
        if _solve(self._solver, assumed, conflicts, self._deadline) is not False:
            return None
        return sorted({self._indices[selector - 1] for selector in self._solver.core()})
