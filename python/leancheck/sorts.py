"""Monomorphic types: what a problem declares, and whether its formulas are well typed.

A declared name has one type, and so one arity. Any other name takes arguments of sort `$i`, and
gives `$i` in a term. Sorts have a name space of their own.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from leancheck.errors import Unreadable, brief
from leancheck.formulas import INDIVIDUAL, Atom, Compound, Formula, Not, Term
from leancheck.source import Source
from leancheck.symbols import EQUALS

BOOLEAN, SORT = "$o", "$tType"


@dataclass(frozen=True, slots=True)
class Type:
    arguments: tuple[str, ...]
    result: str
    """A sort, `BOOLEAN` for a predicate, or `SORT` in the declaration of a sort."""


@dataclass(frozen=True, slots=True, eq=False)
class Declaration:
    """`tff(name, type, symbol: type)`."""

    name: str
    symbol: str
    type: Type
    place: tuple[Source, int]
    subrole: str = ""

    def error(self, cause: str) -> Unreadable:
        source, offset = self.place
        return source.error(offset, cause)


class IllTyped(Exception):
    """What is wrong with a formula. The caller adds the place."""


class Typing:
    """The declarations of a problem, which hold in whatever order they stand."""

    def __init__(self, declarations: Sequence[Declaration]) -> None:
        self.sorts = {INDIVIDUAL} | {d.symbol for d in declarations if d.type.result == SORT}
        self.declarations: dict[tuple[str, Type], list[Declaration]] = {}
        self._types: dict[str, Type] = {}
        for declaration in declarations:
            symbol, declared = declaration.symbol, declaration.type
            self.declarations.setdefault((symbol, declared), []).append(declaration)
            if declared.result == SORT:
                continue
            for sort in (*declared.arguments, declared.result):
                if sort != BOOLEAN and sort not in self.sorts:
                    raise declaration.error(_undeclared(sort))
            if self._types.setdefault(symbol, declared) != declared:
                raise declaration.error(f"{brief(symbol)} is already declared with another type")

    def of_function(self, symbol: str, arity: int) -> Type:
        return self._types.get(symbol) or Type((INDIVIDUAL,) * arity, INDIVIDUAL)

    def of_predicate(self, symbol: str, arity: int) -> Type:
        return self._types.get(symbol) or Type((INDIVIDUAL,) * arity, BOOLEAN)

    def sorts_in(self, formula: Formula) -> set[str]:
        """The sorts of a formula's variables and terms. Raises `IllTyped`."""
        found: set[str] = set()
        self._check(formula, {}, found)
        return found

    def _check(self, formula: Formula, scope: dict[str, str], found: set[str]) -> None:
        if isinstance(formula, Atom):
            self._check_atom(formula, scope, found)
        elif isinstance(formula, Not):
            self._check(formula.body, scope, found)
        elif isinstance(formula, Compound):
            for part in formula.parts:
                self._check(part, scope, found)
        else:
            outer = {variable: scope.get(variable, INDIVIDUAL) for variable in formula.variables}
            for variable, sort in formula.sorted_variables():
                if sort not in self.sorts:
                    raise IllTyped(_undeclared(sort))
                scope[variable] = sort
                found.add(sort)
            self._check(formula.body, scope, found)
            scope.update(outer)

    def _check_atom(self, atom: Atom, scope: dict[str, str], found: set[str]) -> None:
        sorts = tuple([self._sort(arg, scope, found) for arg in atom.args])
        if atom.predicate == EQUALS:
            if sorts[0] != sorts[1]:
                raise IllTyped(f"terms of different sorts are compared: {_listed(sorts)}")
            return
        expected = self.of_predicate(atom.predicate, len(sorts))
        if expected.result != BOOLEAN:
            raise IllTyped(f"the function {brief(atom.predicate)} is used as a predicate")
        if sorts != expected.arguments:
            raise _mismatch(atom.predicate, expected, sorts)

    def _sort(self, term: Term, scope: dict[str, str], found: set[str]) -> str:
        if isinstance(term, str):
            sort = scope.get(term, INDIVIDUAL)
        else:
            sorts = tuple([self._sort(arg, scope, found) for arg in term.args])
            expected = self.of_function(term.symbol, len(sorts))
            sort = expected.result
            if sort == BOOLEAN:
                name = brief(term.symbol)
                raise IllTyped(f"{name} is a predicate, and Boolean terms are not supported")
            if sorts != expected.arguments:
                raise _mismatch(term.symbol, expected, sorts)
        found.add(sort)
        return sort


def _undeclared(sort: str) -> str:
    return f"the sort {brief(sort)} is not declared"


def _mismatch(symbol: str, expected: Type, sorts: tuple[str, ...]) -> IllTyped:
    takes, given = _listed(expected.arguments), _listed(sorts)
    return IllTyped(f"{brief(symbol)} takes {takes}, but is given {given}")


def _listed(sorts: tuple[str, ...]) -> str:
    return f"({brief(', '.join(sorts))})" if sorts else "no arguments"
