"""Reading a problem together with the files that it includes."""

import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TypeAlias

from leancheck import symbols
from leancheck.errors import brief
from leancheck.formulas import INDIVIDUAL, Application, Atom, Formula, subformulas, subterms
from leancheck.limits import PROBLEM, room
from leancheck.parser import CONJECTURE_ROLES, Parser
from leancheck.sorts import Declaration, IllTyped, Typing
from leancheck.source import Source, from_file
from leancheck.tokens import END
from leancheck.typed_parser import TYPED_LANGUAGES, ProblemParser


@dataclass(frozen=True, slots=True, eq=False)
class Statement:
    """A formula of the problem. Its free variables are not yet closed."""

    name: str
    role: str
    formula: Formula
    lone: tuple[Formula, ...] = ()
    """`t = t` for each `$distinct(t)`, which is `$true` in the formula."""
    place: tuple[Source, int] = (Source("<problem>", "", 0), 0)
    subrole: str = ""


# What an include's selection can name.
_Entry: TypeAlias = Statement | Declaration


@dataclass(frozen=True)
class Include:
    """An include directive: the file it is in, the name it gives, and the file it leads to."""

    including: Path
    name: str
    path: Path


class Problem:
    """The statements of a problem, by name, and the symbols that they use."""

    def __init__(
        self, statements: list[Statement], symbols_read: set[str], typing: Typing | None = None
    ) -> None:
        """`typing` is None if only fof and cnf were read, which cannot be ill-typed."""
        self.statements = statements
        self.typing = typing or Typing([])
        self._symbols_read = symbols_read
        self.conjectures = [s for s in statements if s.role in CONJECTURE_ROLES]
        self.by_name: dict[str, list[Statement]] = {}
        for statement in statements:
            self.by_name.setdefault(statement.name, []).append(statement)
        self.is_sorted = typing is not None and bool(self.sorts - {INDIVIDUAL})
        """Has some formula a variable or term of a sort other than `$i`?"""

    def mentions(self, symbol: str) -> bool:
        # The parser's symbols are at hand, but include those of unselected formulas.
        return symbol in self._symbols_read and symbol in self._symbols

    @cached_property
    def sorts(self) -> set[str]:
        """The sorts of the formulas' variables and terms. Finding them checks the types."""
        sorts: set[str] = set()
        for statement in self.statements:
            try:
                for formula in (statement.formula, *statement.lone):
                    sorts |= self.typing.sorts_in(formula)
            except IllTyped as error:
                source, offset = statement.place
                raise source.error(offset, f"in {brief(statement.name)}, {error}") from None
        return sorts

    @cached_property
    def predicates(self) -> set[tuple[str, int]]:
        """The name and arity of each predicate in the formulas, equality apart."""
        return {(atom.predicate, len(atom.args)) for atom in self._atoms} - {(symbols.EQUALS, 2)}

    @cached_property
    def functions(self) -> set[tuple[str, int]]:
        """The same for functions, with constants, numbers and distinct objects."""
        terms = subterms(tuple({arg for atom in self._atoms for arg in atom.args}))
        return {(term.symbol, len(term.args)) for term in terms if isinstance(term, Application)}

    @cached_property
    def _symbols(self) -> set[str]:
        return {name for name, _ in self.functions | self.predicates}

    @cached_property
    def _atoms(self) -> set[Atom]:
        formulas = [
            f for statement in self.statements for f in (statement.formula, *statement.lone)
        ]
        return {part for f in formulas for part in subformulas(f) if isinstance(part, Atom)}


def read_problem(source: Source, path: Path | None, base: Path) -> Problem:
    """Read the problem whose text came from `path`, and whose includes start from `base`."""
    reader = _Reader()
    with room():
        statements = [s for s in reader.read(source, path, base) if isinstance(s, Statement)]
        typing = Typing(reader.declarations) if reader.has_types else None
        return Problem(statements, reader.symbols, typing)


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
        self.declarations: list[Declaration] = []
        self.has_types = False
        self._size = 0
        self._open: dict[Path, None] = {}
        self._finished: dict[tuple[Path, Path], list[_Entry]] = {}

    def read(self, source: Source, path: Path | None, folder: Path) -> list[_Entry]:
        self._size += source.size
        real = _real(path) if path else Path(source.name)
        self._open[real] = None
        parser = ProblemParser(source, PROBLEM)
        statements: list[_Entry] = []
        while parser.token != END:
            if parser.token == "include":
                statements += self._include(parser, real, folder)
            else:
                statements.append(self._entry(parser))
                statements += [
                    Statement(name, role, atom, (), (source, offset))
                    for name, role, offset, atom in parser.plain_facts()
                ]
        del self._open[real]
        self.symbols |= parser.symbols_seen()
        return list(dict.fromkeys(statements))

    def _entry(self, parser: ProblemParser) -> _Entry:
        language, name, role = parser.header()
        if language in TYPED_LANGUAGES:
            self.has_types = True
            if role == "type":
                self.declarations.append(parser.declaration(name))
                parser.footer()
                return self.declarations[-1]
        place = (parser.source, parser.offset)
        formula = parser.formula(language)
        parser.footer()
        return Statement(name, role, formula, tuple(parser.lone), place, parser.subrole)

    def _include(self, parser: Parser, including: Path, folder: Path) -> list[_Entry]:
        start = parser.offset
        name, selection = _directive(parser)
        try:
            path = _find(name, folder)
            self.includes[Include(including, name, _real(path))] = None
            return _select(self._contents(path), selection)
        except _BadInclude as error:
            raise parser.source.error(start, f"cannot include '{brief(name)}': {error}") from None

    def _contents(self, path: Path) -> list[_Entry]:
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


def _select(statements: list[_Entry], names: set[str] | None) -> list[_Entry]:
    if names is None:
        return statements
    selected = [statement for statement in statements if statement.name in names]
    if missing := names - {statement.name for statement in selected}:
        raise _BadInclude(f"it has no formula named {brief(min(missing))}")
    return selected


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))
