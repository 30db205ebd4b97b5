"""Reading a problem together with the files that it includes."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from leancheck import symbols
from leancheck.errors import brief
from leancheck.formulas import INDIVIDUAL, Application, Atom, Formula, subformulas, subterms
from leancheck.includes import Directive, Gatherer, read_directive
from leancheck.includes import Include as Include
from leancheck.limits import PROBLEM, room
from leancheck.parser import CONJECTURE_ROLES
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
    reader = Reader()
    with room():
        statements = reader.statements(source, path, base)
        typing = Typing(reader.declarations) if reader.has_types else None
        return Problem(statements, reader.symbols, typing)


def included_files(problem: Path, *, base: Path | None = None) -> list[Include]:
    """Each include that the problem reaches, once, in reading order, with absolute real paths."""
    gatherer = Gatherer(Reader().entries, PROBLEM)
    with room():
        gatherer.read(from_file(problem, PROBLEM), problem, base or problem.parent)
    return list(gatherer.includes)


class Reader:
    """Parses formulas, and keeps what holds of all that it has seen, selected or not."""

    def __init__(self) -> None:
        self.symbols: set[str] = set()
        self.declarations: list[Declaration] = []
        self.has_types = False

    def statements(self, source: Source, path: Path | None, base: Path) -> list[Statement]:
        entries = Gatherer(self.entries, PROBLEM).read(source, path, base)
        return [entry for entry in entries if isinstance(entry, Statement)]

    def entries(self, source: Source) -> Iterator[Statement | Declaration | Directive]:
        parser = ProblemParser(source, PROBLEM)
        while parser.token != END:
            if parser.token == "include":
                yield read_directive(parser)
            else:
                yield self.entry(parser)
                for name, role, offset, atom in parser.plain_facts():
                    yield Statement(name, role, atom, (), (source, offset))
        self.symbols |= parser.symbols_seen()

    def entry(self, parser: ProblemParser) -> Statement | Declaration:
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
