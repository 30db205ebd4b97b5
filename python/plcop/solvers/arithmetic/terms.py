"""What the nodes of a pool mean as numbers, and lemmas about them in the form that Prolog reads."""

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from plcop.solvers.arithmetic.polynomials import (
    Bound,
    Monomial,
    Number,
    Polynomial,
    constant,
    negated,
    plus_times,
    times,
)
from plcop.solvers.sat._congruence import Store

TYPES = ("$int", "$rat", "$real")
ROUNDINGS = {"floor": math.floor, "ceiling": math.ceil, "truncate": math.trunc, "round": round}
MOST_PRODUCTS, HIGHEST_DEGREE, MOST_BITS = 2000, 200, 3000
"""A term beyond these has no meaning as a number here, so that its lemmas stay checkable."""

Sort = str | int
Term = int | tuple[str, list["Term"]]
"""A node, or a name with its arguments. A negative literal has the name `-`."""

Lemma = tuple[object, list[Term]]
"""A certificate, in the same form but for numbers and lists, and its clause."""


class Symbol(NamedTuple):
    sort: Sort
    operation: str
    """It is empty for the problem's own symbols, and `numeral` for one with a `value`."""
    type: str
    value: Number


class Hypothesis(NamedTuple):
    """The bound holds if the literal is false. For `s != t`, it has a `side` and a `type`."""

    bound: Bound
    literal: Term
    side: str = ""
    type: str = ""


class Terms:
    def __init__(self, store: Store) -> None:
        self.store = store
        self.symbols: list[Symbol] = []
        self.nodes: list[tuple[int, list[int]]] = []
        self.sorts: list[Sort] = []
        self.polynomials: dict[int, Polynomial] = {}
        """Of the nodes that are numbers."""
        self.own: set[int] = set()
        """The nodes that only congruence knows about: unknowns, and what is no number."""
        self.comparisons: dict[int, Polynomial] = {}
        """For an atom `s < t` or `s = t` of numbers, `s - t`."""
        self.has_roundings = False
        self._whole: set[int] = set()

    def read(self, symbols: Iterable[tuple[Sort, str, str, Number]]) -> list[int]:
        """Takes in the new symbols and nodes. Returns those that need defining clauses."""
        self.symbols += [Symbol(*symbol) for symbol in symbols]
        undefined = []
        for node in range(len(self.nodes), self.store.sizes()[0]):
            number, arguments = self.store.node(node)
            self.nodes.append((number, arguments))
            symbol = self.symbols[number]
            self.sorts.append(symbol.sort)
            own = symbol.type if number else self.sorts[arguments[0]]
            if (symbol.operation or not number) and own in TYPES:
                if all(self.sorts[argument] == own for argument in arguments):
                    if self._read_operation(node, symbol.operation or "=", arguments):
                        undefined.append(node)
                    continue
                self.sorts[node] = "$o" if symbol.sort == "$o" else 0
            self._read_own(node)
        return undefined

    def _read_own(self, node: int) -> None:
        self.own.add(node)
        if self.sorts[node] in TYPES:
            self.polynomials[node] = {(node,): 1}
            operation = self.symbols[self.nodes[node][0]].operation
            if self.sorts[node] == "$int" or operation in ROUNDINGS:
                self._whole.add(node)
            self.has_roundings |= operation in ROUNDINGS

    def _read_operation(self, node: int, operation: str, arguments: list[int]) -> bool:
        parts = [self.polynomials[argument] for argument in arguments]
        if operation in ("less", "="):
            self.comparisons[node] = plus_times(parts[0], -1, parts[1])
            return False
        large = operation == "product" and len(parts[0]) * len(parts[1]) > MOST_PRODUCTS
        found = None if large else polynomial_of(self.symbols[self.nodes[node][0]], parts)
        if large or (found and not is_small(found)):
            self.sorts[node] = 0
            self._read_own(node)
            return False
        if found is None:
            self._read_own(node)
        else:
            self.polynomials[node] = found
        return found is None

    def is_whole(self, monomial: Monomial) -> bool:
        return self._whole.issuperset(monomial)

    def under(self, literals: Iterable[int]) -> list[int]:
        """The atoms of the literals and all their terms."""
        found, pending = set(), [self.store.atom(abs(literal)) for literal in literals]
        while pending:
            if (node := pending.pop()) not in found:
                found.add(node)
                pending += self.nodes[node][1]
        return sorted(found)

    def hypotheses(self, literals: Iterable[int]) -> Iterator[Hypothesis]:
        """What these true literals say as bounds."""
        for literal in literals:
            atom = self.store.atom(abs(literal))
            if (gap := self.comparisons.get(atom)) is None:
                continue
            symbol, (left, right) = self.nodes[atom]
            if symbol:
                bound = Bound(negated(gap), True) if literal > 0 else Bound(gap)
                false: Term = ("-", [atom]) if literal > 0 else atom
                yield Hypothesis(bound.tightened(self.is_whole), false)
            elif literal > 0:
                yield from self.equation(left, right)

    def equation(self, left: int, right: int) -> Iterator[Hypothesis]:
        gap = plus_times(self.polynomials[left], -1, self.polynomials[right])
        false: Term = ("-", [("=", [left, right])])
        for side, own in (("at_least", gap), ("at_most", negated(gap))):
            yield Hypothesis(
                Bound(own).tightened(self.is_whole), false, side, str(self.sorts[left])
            )

    def stated(self, bound: Bound) -> Hypothesis:
        """A new comparison, for a bound with whole coefficients."""
        unknowns = (unknown for monomial in bound.polynomial for unknown in monomial)
        own = max((str(self.sorts[unknown]) for unknown in unknowns), default="$int")
        above, below = (
            self._sum(own, {m: sign * c for m, c in bound.polynomial.items() if sign * c > 0})
            for sign in (1, -1)
        )
        if bound.strict:
            false: Term = ("-", [operation(own, "less", below, above)])
        else:
            false = operation(own, "less", above, below)
        return Hypothesis(bound.tightened(self.is_whole), false)

    def split(self, form: Polynomial, at: int) -> Lemma:
        """The whole number `form` is at most `at`, or at least one more."""
        above = plus_times(form, -1, constant(at))
        below = plus_times(constant(1), -1, above)
        return farkas([(1, [self.stated(Bound(own, True))]) for own in (above, below)])

    def _sum(self, own: str, polynomial: Polynomial) -> Term:
        def joined(name: str, terms: list[Term], unit: int) -> Term:
            if not terms:
                return _numeral(own, unit)
            return reduce(lambda left, right: operation(own, name, left, right), terms)

        def factors(monomial: Monomial) -> list[Term]:
            number = [] if polynomial[monomial] == 1 else [_numeral(own, polynomial[monomial])]
            return [*number, *map(converted, monomial)]

        def converted(node: int) -> Term:
            sort = str(self.sorts[node])
            return node if sort == own else operation(sort, f"to_{own[1:]}", node)

        monomials = sorted(polynomial, key=lambda monomial: (not monomial, monomial))
        return joined("sum", [joined("product", factors(m), 1) for m in monomials], 0)


def operation(own: str, name: str, *arguments: Term) -> Term:
    return (f"${own}_{name}", list(arguments))


def farkas(members: Sequence[tuple[int, Sequence[Hypothesis]]]) -> Lemma:
    """The lemma whose certificate is this sum of multiples of products."""
    literals: list[Term] = []

    def factor(hypothesis: Hypothesis) -> object:
        if hypothesis.literal not in literals:
            literals.append(hypothesis.literal)
        place = literals.index(hypothesis.literal) + 1
        return (hypothesis.side, [place, hypothesis.type]) if hypothesis.side else place

    summands = [("times", [number, *map(factor, factors)]) for number, factors in members]
    return ("sum", [summands]), literals


def trichotomy(own: str, left: int, right: int) -> Lemma:
    below, above = (("sum", [[("times", [1, 1]), ("times", [1, place])]]) for place in (2, 3))
    less, greater = operation(own, "less", left, right), operation(own, "less", right, left)
    return ("cases", [1, own, below, above]), [("=", [left, right]), less, greater]


def is_small(polynomial: Polynomial) -> bool:
    return all(
        len(monomial) <= HIGHEST_DEGREE
        and own.numerator.bit_length() + own.denominator.bit_length() <= MOST_BITS
        for monomial, own in polynomial.items()
    )


def _numeral(own: str, whole: Number) -> Term:
    return (f"{whole}{('', '/1', '.0')[TYPES.index(own)]}", [])


def polynomial_of(symbol: Symbol, parts: list[Polynomial]) -> Polynomial | None:
    """None for an unknown, or a predicate."""
    name = symbol.operation
    numbers = [part.get((), 0) for part in parts if part.keys() <= {()}]
    if name == "numeral":
        return constant(symbol.value)
    if name in ("sum", "difference"):
        return plus_times(parts[0], 1 if name == "sum" else -1, parts[1])
    if name == "uminus":
        return negated(parts[0])
    if name == "product":
        return times(*parts)
    if name == "quotient" and parts[1].keys() == {()}:
        return plus_times({}, 1 / Fraction(parts[1][()]), parts[0])
    if name.startswith("to_") and TYPES.index(symbol.type) <= TYPES.index(str(symbol.sort)):
        return parts[0]
    if symbol.sort == "$o" or len(numbers) < len(parts) or numbers[1:] == [0]:
        return None
    return constant(_value(name, *numbers))


def _value(name: str, x: Number, y: Number = 1) -> Number:
    if name in ROUNDINGS or name == "to_int":
        return int(ROUNDINGS.get(name, math.floor)(x))  # type: ignore[operator]
    if name in ("abs", "to_rat"):
        return max(x, -x) if name == "abs" else x
    down = name.endswith("_f") or (y > 0 if name.endswith("_e") else x * y >= 0)
    quotient = x // y if down else -(-x // y)
    return quotient if name.startswith("quotient") else x - y * quotient
