"""The values of a model's numbers, so that E-matching can match modulo them."""

import operator

from plcop.solvers.arithmetic.polynomials import Number, constant
from plcop.solvers.arithmetic.terms import Sort, Terms, is_small, polynomial_of

UNKNOWN = -1
_QUICK = {"sum": operator.add, "difference": operator.sub}


class Values:
    """A value that no term has gets a class of its own, with a number below UNKNOWN."""

    def __init__(self, terms: Terms, numbers: dict[int, Number]) -> None:
        self._terms, self._numbers = terms, dict(numbers)
        self._classes: dict[tuple[Sort, Number], int] = {}
        self.same = [-1] * len(terms.sorts)
        """For each number's node, the first that has its value."""
        for node, value in numbers.items():
            self.same[node] = self._classes.setdefault((terms.sorts[node], value), node)
        self.symbols = [0, *(n for n, symbol in enumerate(terms.symbols) if symbol.operation)]
        """Those that `compute` knows."""

    def compute(self, number: int, classes: list[int]) -> int:
        """A node or a class with the value of that symbol's application, or 1 or 0 for an atom."""
        try:
            values = [self._numbers[each] for each in classes]
        except KeyError:
            return UNKNOWN
        symbol = self._terms.symbols[number]
        if not number or symbol.operation == "less":
            return int(values[0] < values[1] if number else values[0] == values[1])
        if symbol.operation in _QUICK:
            value = _QUICK[symbol.operation](*values)
        elif (found := polynomial_of(symbol, list(map(constant, values)))) is not None and is_small(
            found
        ):
            value = found.get((), 0)
        else:
            return UNKNOWN
        own = self._classes.setdefault((symbol.sort, value), UNKNOWN - 1 - len(self._classes))
        self._numbers[own] = value
        return own
