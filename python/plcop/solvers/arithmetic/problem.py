"""The solver behind a pool with numbers. Z3 decides it, with products read as unknowns."""

from plcop.solvers.arithmetic.certifier import Certifier, NumericProblem
from plcop.solvers.arithmetic.polynomials import Monomial, Number, Polynomial, value_of
from plcop.solvers.arithmetic.products import product_lemmas
from plcop.solvers.arithmetic.smt import Z3, GaveUp, name_of, polynomial_text
from plcop.solvers.arithmetic.terms import TYPES, Lemma, Sort
from plcop.solvers.arithmetic.values import Values
from plcop.solvers.sat._congruence import Matcher

TRUTHS_A_WORD = 128
"""Z3 tells the value of a bit vector many times quicker than those of as many atoms."""

_SORTS: dict[Sort, str] = {"$int": "Int", "$rat": "Real", "$real": "Real", "$o": "Bool"}


class ArithmeticProblem(NumericProblem):
    def __init__(self, deadline: float) -> None:
        super().__init__(Z3(deadline), deadline)
        self._declarations: list[str] = []
        self._sent = self._atoms = self._nodes = 0
        self._words: list[str] = []
        self._functions: set[str] = set()
        self._monomials: dict[Monomial, str] = {}
        self._objects: dict[int, str] = {}
        self._values: dict[Monomial, Number] = {}
        self._numbers: dict[int, Number] = {}
        self._refuted = False

    def another(self) -> "ArithmeticProblem":
        return ArithmeticProblem(self.deadline)

    def solve(self) -> str:
        if self._refuted:
            return "unsatisfiable"
        fresh = self.store.clauses(self._given)
        self._given += len(fresh)
        self._declare()
        new, self._sent = self._declarations[self._sent :], len(self._declarations)
        try:
            self._z3.run("".join([*new, *(f"(assert {_clause(clause)})" for clause in fresh)]))
            self._refuted = not self._z3.check()
            if not self._refuted:
                self._read_model()
        except GaveUp:
            return "unknown"
        return "unsatisfiable" if self._refuted else "satisfiable"

    def lemmas(self) -> list[Lemma]:
        """Some that the last model violates, on its products."""
        if all(len(monomial) == 1 for monomial in self._monomials):
            return []
        lemmas, work = product_lemmas(self.terms, self._needed, self._values)
        self._work += work
        return lemmas

    def number(self, node: int) -> tuple[Sort, Number] | None:
        """The type of a node, and its value in the last model."""
        return (self.terms.sorts[node], self._numbers[node]) if node in self._numbers else None

    def unsatisfiable_clauses(self) -> list[int]:
        """The numbers of a few that are so together."""
        clauses = self.store.clauses(0)
        core = list(range(len(clauses)))
        self._declare()
        named = (
            f"(declare-const c{n} Bool)(assert (=> c{n} {_clause(own)}))"
            for n, own in enumerate(clauses)
        )
        try:
            self._z3.run("".join(["(pop)(push)", *self._declarations, *named]))
            for _ in range(3):
                self._z3.check(f"c{number}" for number in reversed(core))
                core = self._z3.core()
        except GaveUp:
            pass
        return core

    def certifier(self) -> Certifier:
        self._z3.run("(pop)(push)")
        return Certifier(self._z3, self.deadline)

    def _declare(self) -> None:
        terms, add = self.terms, self._declarations.append
        for node in range(self._nodes, len(terms.nodes)):
            if node in terms.own and terms.sorts[node] != "$o":
                sort, applied = self._sort(node), self._applied(node)
                if node in terms.polynomials:
                    add(f"(assert (= {self._text({(node,): 1})} {applied}))")
                else:
                    add(f"(define-fun n{node} () {sort} {applied})")
        self._nodes = len(terms.nodes)
        fresh = range(self._atoms + 1, self.store.sizes()[1] + 1)
        for variable in fresh:
            meaning, self._atoms = self._atom(self.store.atom(variable)), variable
            add(f"(declare-const a{variable} Bool)(assert (= a{variable} {meaning}))")
        for start in range(0, len(fresh), TRUTHS_A_WORD):
            bits = [f"(ite a{v} #b1 #b0)" for v in fresh[start : start + TRUTHS_A_WORD]]
            self._words.append(f"w{len(self._words)}")
            add(f"(define-fun {self._words[-1]} () (_ BitVec {len(bits) + 1}) ")
            add(f"(concat #b1 {' '.join(bits)}))")
        for node in self._equality.distinct.keys() - self._objects.keys():
            if node not in terms.polynomials:
                add(f"(assert (= (object n{node}) {node}))")
            self._objects[node] = ""

    def _atom(self, node: int) -> str:
        symbol, arguments = self.terms.nodes[node]
        gap = self.terms.comparisons.get(node)
        if symbol:
            return self._applied(node) if gap is None else f"(< {self._text(gap)} 0)"
        side = self._boxed if gap is None else self._argument
        return f"(= {' '.join(map(side, arguments))})"

    def _boxed(self, node: int) -> str:
        """A number may be said to equal what is none, or is of another type."""
        sort = self.terms.sorts[node]
        return f"(box{sort} {self._argument(node)})" if sort in TYPES else f"n{node}"

    def _applied(self, node: int) -> str:
        """A symbol that is used at several sorts is several functions."""
        symbol, arguments = self.terms.nodes[node]
        sorts = [self._sort(own) for own in (*arguments, node)]
        types = (self.terms.sorts[own] for own in arguments)
        name = f"f{symbol}{sorts[-1]}{''.join(str(t) if t in _SORTS else '_' for t in types)}"
        if name not in self._functions:
            self._functions.add(name)
            self._declarations.append(f"(declare-fun {name} ({' '.join(sorts[:-1])}) {sorts[-1]})")
        return f"({name} {' '.join(map(self._argument, arguments))})" if arguments else name

    def _sort(self, node: int) -> str:
        return _SORTS.get(self.terms.sorts[node], "U")

    def _argument(self, node: int) -> str:
        polynomial = self.terms.polynomials.get(node)
        return f"n{node}" if polynomial is None else self._text(polynomial)

    def _text(self, polynomial: Polynomial) -> str:
        for monomial in polynomial:
            if monomial and monomial not in self._monomials:
                name = self._monomials[monomial] = name_of(monomial)
                sort = "Int" if self.terms.is_whole(monomial) else "Real"
                self._declarations.append(f"(declare-const {name} {sort})")
        return polynomial_text(polynomial)

    def _read_model(self) -> None:
        words = self._z3.values(self._words)
        truths = [bit == "1" for word in words for bit in bin(int("0" + word[1:], 0))[3:]]
        numbers = self._z3.numbers(self._monomials.values())
        self._needed = self.store.needed([v if true else -v for v, true in enumerate(truths, 1)])
        self._values = {(): 1, **dict(zip(self._monomials, numbers, strict=True))}
        self._numbers = {n: value_of(p, self._values) for n, p in self.terms.polynomials.items()}
        self._work += 200 + 2 * len(truths) + 6 * len(numbers) + len(self._numbers)

    def show(self, matcher: Matcher) -> None:
        """Numbers of one value are in one class."""
        values = Values(self.terms, self._numbers)
        self.store.identify(values.same)
        self._work += len(self._numbers) // 2
        matcher.assume(self._needed, self.terms.sorts, values.symbols, values.compute)


def _clause(literals: list[int]) -> str:
    return f"(or false {' '.join(f'a{n}' if n > 0 else f'(not a{-n})' for n in literals)})"
