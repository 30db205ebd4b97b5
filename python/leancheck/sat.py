"""Propositional unsatisfiability, by python-sat."""

from collections.abc import Sequence

from leancheck.clauses import Clause
from leancheck.formulas import Atom

_CONFLICTS_PER_ROUND = 5000


def unsatisfiable(clauses: Sequence[Clause]) -> bool:
    """Each distinct atom is a proposition: `=` has no meaning, and variables are constants."""
    # Imported here because it takes as long as the rest of the package, and readers need none.
    from pysat.solvers import Glucose4

    if not all(clauses):
        return True
    numbers: dict[Atom, int] = {}
    with Glucose4() as solver:
        for clause in clauses:
            solver.add_clause(
                [
                    numbers.setdefault(literal.atom, len(numbers) + 1)
                    * (1 if literal.positive else -1)
                    for literal in clause
                ]
            )
        # In rounds, so that the caller's signal handlers and threads get their turn.
        satisfiable = None
        while satisfiable is None:
            solver.conf_budget(_CONFLICTS_PER_ROUND)
            satisfiable = solver.solve_limited(expect_interrupt=True)
    return satisfiable is False
