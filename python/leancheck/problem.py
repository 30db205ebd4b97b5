"""Reading a problem together with the files that it includes."""

import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from leancheck import symbols
from leancheck.errors import brief
from leancheck.formulas import Formula, Term, functions_of, symbols_of
from leancheck.limits import PROBLEM, room
from leancheck.parser import CONJECTURE_ROLES, Parser
from leancheck.source import Source, from_file
from leancheck.tokens import END


@dataclass(frozen=True, slots=True, eq=False)
class Statement:
    """A formula of the problem. Its free variables are not yet closed."""

    name: str
    role: str
    formula: Formula
    lone_terms: tuple[Term, ...]
    """Each t of a `$distinct(t)`, which is `$true` in the formula."""


@dataclass(frozen=True)
class Include:
    """An include directive: the file it is in, the name it gives, and the file it leads to."""

    including: Path
    name: str
    path: Path


class Problem:
    """The statements of a problem, by name, and the symbols that they use."""

    def __init__(self, statements: list[Statement], symbols_read: set[str]) -> None:
        self._statements = statements
        self._symbols_read = symbols_read
        self.conjectures = [s for s in statements if s.role in CONJECTURE_ROLES]
        self.by_name: dict[str, list[Statement]] = {}
        for statement in statements:
            self.by_name.setdefault(statement.name, []).append(statement)

    def mentions(self, symbol: str) -> bool:
        # The parser's symbols are at hand, but include those of unselected formulas.
        return symbol in self._symbols_read and symbol in self._symbols

    @cached_property
    def _symbols(self) -> set[str]:
        lone_terms = [term for statement in self._statements for term in statement.lone_terms]
        formulas = [statement.formula for statement in self._statements]
        return symbols_of(formulas) | functions_of(lone_terms)


def read_problem(source: Source, path: Path | None, base: Path) -> Problem:
    """Read the problem whose text came from `path`, and whose includes start from `base`."""
    reader = _Reader()
    with room():
        return Problem(reader.read(source, path, base), reader.symbols)


def included_files(problem: Path, *, base: Path | None = None) -> list[Include]:
    """Each include that the problem reaches, once, in reading order, with absolute real paths."""
    reader = _Reader()
    with room():
        reader.read(from_file(problem, PROBLEM), problem, base or problem.parent)
    return list(reader.includes)


class _Reader:
    """Reads each file once, however often it is included."""

    def __init__(self) -> None:
        self.symbols: set[str] = set()
        self.includes: dict[Include, None] = {}
        self._size = 0
        self._open: dict[Path, None] = {}
        self._finished: dict[tuple[Path, Path], list[Statement]] = {}

    def read(self, source: Source, path: Path | None, folder: Path) -> list[Statement]:
        self._size += source.size
        real = _real(path) if path else Path(source.name)
        self._open[real] = None
        parser = Parser(source, PROBLEM)
        statements: list[Statement] = []
        while parser.token != END:
            if parser.token == "include":
                statements += self._include(parser, real, folder)
            else:
                statements.append(_statement(parser))
        del self._open[real]
        self.symbols |= parser.symbols_seen()
        return list(dict.fromkeys(statements))

    def _include(self, parser: Parser, including: Path, folder: Path) -> list[Statement]:
        start = parser.offset
        name, selection = _directive(parser)
        try:
            path = _find(name, folder)
            self.includes[Include(including, name, _real(path))] = None
            return _select(self._contents(path), selection)
        except _BadInclude as error:
            raise parser.source.error(start, f"cannot include '{brief(name)}': {error}") from None

    def _contents(self, path: Path) -> list[Statement]:
        real = _real(path)
        if real in self._open:
            chain = [*self._open, real]
            cycle = " -> ".join(file.name for file in chain[chain.index(real) :])
            raise _BadInclude(f"the includes form a cycle: {cycle}")
        key = (real, _real(path.parent))
        if key not in self._finished:
            source = from_file(path, PROBLEM)
            if self._size + source.size > PROBLEM.size:
                raise _BadInclude(f"the problem is larger than {PROBLEM.megabytes} MB in all")
            self._finished[key] = self.read(source, path, key[1])
        return self._finished[key]


class _BadInclude(Exception):
    """Why an include directive cannot be followed."""


def _statement(parser: Parser) -> Statement:
    language, name, role = parser.header()
    formula = parser.formula(language)
    if parser.accept(","):
        parser.skip_until(")")
    parser.expect(")")
    parser.expect(".")
    return Statement(name, role, formula, tuple(parser.lone_terms))


def _directive(parser: Parser) -> tuple[str, set[str] | None]:
    """Read an include directive: the file's name, and the names selected, or None for all."""
    parser.advance()
    parser.expect("(")
    file = parser.symbol()
    if file is None or not symbols.is_plain(file):
        raise parser.unexpected("a file name")
    parser.advance()
    selection = None
    if parser.accept(","):
        if not (parser.accept("*") or parser.accept("all")):
            parser.expect("[")
            selection = {parser.name()}
            while parser.accept(","):
                selection.add(parser.name())
            parser.expect("]")
        if parser.accept(","):
            parser.name()
    parser.expect(")")
    parser.expect(".")
    return symbols.unquoted(file), selection


def _find(name: str, folder: Path) -> Path:
    library = os.environ.get("TPTP")
    for root in [folder, Path(library)] if library else [folder]:
        try:
            if (root / name).is_file():
                return root / name
        except OSError as error:
            raise _BadInclude(error.strerror) from None
    where = f" or under $TPTP ({library})" if library else ", and $TPTP is not set"
    raise _BadInclude(f"no such file in {folder}{where}")


def _select(statements: list[Statement], names: set[str] | None) -> list[Statement]:
    if names is None:
        return statements
    selected = [statement for statement in statements if statement.name in names]
    if missing := names - {statement.name for statement in selected}:
        raise _BadInclude(f"it has no formula named {brief(min(missing))}")
    return selected


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))
