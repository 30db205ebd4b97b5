"""The SAT solver behind the pool of ground instances in prolog/ground/pool.pl.

Its effort is bounded by conflicts and rounds, never by the clock, so that results repeat.
"""

from collections.abc import Sequence

from pysat.solvers import Solver

from plcop.sat._congruence import Store
from plcop.sat.congruence import Atom, Clause, Equality

CONFLICTS_A_CALL = 20_000
ROUNDS_A_CALL = 30
LEMMAS_A_ROUND = 200
LARGEST_CORE_TO_MINIMISE = 600


class GroundProblem:
    def __init__(self, congruence: bool) -> None:
        self.store = Store()
        self._equality = Equality(self.store)
        self._congruence = congruence
        self._solver = Solver(name="glucose4")
        self._given = 0
        self._lemmas: list[list[int]] = []

    def mark_distinct(self, node: int, value: str) -> None:
        self._equality.distinct[node] = value

    def solve(self) -> str:
        """`unsatisfiable`, `satisfiable` or `unknown`."""
        fresh = self.store.clauses(self._given)
        self._given += len(fresh)
        for _ in range(ROUNDS_A_CALL):
            if [] in fresh:
                return "unsatisfiable"
            self._solver.append_formula(fresh)
            self._solver.conf_budget(CONFLICTS_A_CALL)
            satisfiable = self._solver.solve_limited()
            if not satisfiable:
                return "unknown" if satisfiable is None else "unsatisfiable"
            needed = self.store.needed(self._solver.get_model())
            fresh = self._equality.lemmas(needed, LEMMAS_A_ROUND) if self._congruence else []
            if not fresh:
                return "satisfiable"
            self._lemmas += fresh
        self._solver.append_formula(fresh)
        return "unknown"

    def core(self) -> tuple[list[int], list[list[tuple[int, Atom]]]]:
        """A refutation: the numbers of clauses, and instances of the axioms of equality."""
        given = self.store.clauses(0)
        core = minimal_core(given + self._lemmas)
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
            ]
        )
        return (
            [numbers[index] for index in core if index < len(numbers)],
            [list(plain[index]) for index in core if index >= len(numbers)],
        )

    def _plain(self, clause: list[int]) -> Clause:
        return tuple((1 if n > 0 else -1, self._equality.atom(abs(n))) for n in clause)


def minimal_core(clauses: Sequence[list[int]]) -> list[int]:
    """The sorted indices of an unsatisfiable subset, from which no clause can be dropped.

    A core that is very large, or hard to solve, is only trimmed.
    """
    if [] in clauses:
        return [clauses.index([])]
    core = _without_pure(clauses)
    with _Selectable(clauses, core) as solver:
        core = solver.refute(core, 0) or core
    with _Selectable(clauses, core) as solver:
        while (smaller := solver.refute(core, CONFLICTS_A_CALL)) and len(smaller) < len(core):
            core = smaller
        if len(core) <= LARGEST_CORE_TO_MINIMISE:
            for index in reversed(core):
                if index in core:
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

    def __init__(self, clauses: Sequence[list[int]], indices: list[int]) -> None:
        self._solver = Solver(name="glucose4")
        self._indices = indices
        self._selector = {index: place + 1 for place, index in enumerate(indices)}
        variables: dict[int, int] = {}
        for index in indices:
            clause = [-self._selector[index]]
            for literal in clauses[index]:
                variable = variables.setdefault(abs(literal), len(indices) + len(variables) + 1)
                clause.append(variable if literal > 0 else -variable)
            self._solver.add_clause(clause)

    def __enter__(self) -> "_Selectable":
        return self

    def __exit__(self, *_: object) -> None:
        self._solver.delete()

    def refute(self, indices: list[int], conflicts: int) -> list[int] | None:
        """A core of these clauses, if one is found within so many conflicts (0: no limit)."""
        self._solver.conf_budget(conflicts or -1)
        if self._solver.solve_limited([self._selector[index] for index in indices]) is not False:
            return None
        return sorted({self._indices[selector - 1] for selector in self._solver.get_core()})
