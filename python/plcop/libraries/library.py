"""A library with its memory of proofs, as the commands and the workers hold it."""

import copy
import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from plcop.base import cache
from plcop.base.errors import PlcopError
from plcop.base.files import Watch, checksum, write_whole
from plcop.base.kept import Kept
from plcop.libraries.arrays import packed, unpacked
from plcop.libraries.index import FORMAT, Index, open_index
from plcop.libraries.lists import Proof, find_formula, read_theorems
from plcop.libraries.memory import Memory
from plcop.store.problems import Problem, Source
from plcop.store.results import Result

if TYPE_CHECKING:
    import leancheck


_checkers: "Kept[leancheck.Library]" = Kept()
_indexes: Kept[Index] = Kept()
_libraries: "Kept[list[Library]]" = Kept()


def kept_library(file: Path, dependencies: Sequence[Path]) -> "Library":
    """The one that this process has opened before, unless its files have changed."""
    files = tuple(each.expanduser().absolute() for each in (file, *dependencies))
    if not all(each.is_file() for each in files):  # a pipe has other text each time
        return Library(file, dependencies)
    latest = _libraries.get((files, os.environ.get("TPTP")), None, list)
    latest[:] = [latest[0].current() if latest else Library(file, dependencies)]
    return latest[0]


class Library:
    """A TPTP file of axioms in order, and the files of dependencies that are known of it."""

    def __init__(self, file: Source, dependencies: Source | Iterable[Source] = ()) -> None:
        self.path = Path(file).expanduser().absolute()
        self.index, kept = open_index(self.path)
        self._stored: Path | bytes = kept or packed(self.index.arrays)
        self.digest = self.index.digest
        self.files = [entry["path"] for entry in self.index.files]
        given = [dependencies] if isinstance(dependencies, str | os.PathLike) else dependencies
        files = [Path(each).expanduser() for each in given]
        self.dependencies = [file.absolute() for file in files]
        self._checksums = list(map(checksum, files))
        self.memory = Memory.read(files, self._checksums, self.index)

    def current(self) -> "Library":
        """This one, or a new one if its files have changed."""
        if list(map(checksum, self.dependencies)) == self._checksums and self.index.is_current():
            return self
        if None in self._checksums:
            raise PlcopError(
                "the library has changed, and a pipe of dependencies is read only once"
            )
        return Library(self.path, self.dependencies)

    @cached_property
    def index(self) -> Index:
        """A worker keeps it from one batch to the next."""
        return _indexes.get(self.path, self.digest, self._stored_index)

    def _stored_index(self) -> Index:
        source = self._stored
        data = cache.fetch(source, verified=True) if isinstance(source, Path) else bytearray(source)
        if not data or (index := Index(unpacked(data))).digest != self.digest:
            raise PlcopError("the library or its index has changed meanwhile; start again")
        return index

    def _checker(self) -> "leancheck.Library":
        import leancheck

        def opened() -> leancheck.Library:
            return leancheck.Library(self.path, cache=cache.folder("checker", self.path))

        try:
            return _checkers.get(self.path, self.digest, opened)
        except leancheck.Unreadable as error:
            raise PlcopError(f"leancheck cannot read the library: {error}") from error

    def remembering(self, proofs: Iterable[Proof]) -> Self:
        """The same library with just these proofs."""
        other = copy.copy(self)
        other.index, other.memory = self.index, Memory.of(proofs)
        return other

    def theorems(self, given: Source | Iterable[str]) -> list[Problem]:
        """From a list's file, or from names."""
        if isinstance(given, str | os.PathLike):
            return list(map(self.theorem, read_theorems(Path(given), self.index)))
        positions = [find_formula(name, self.index, str(self.path)) for name in given]
        return list(map(self.theorem, dict.fromkeys(positions)))

    def theorem(self, position: int) -> Problem:
        name = self.index.names[position]
        return Problem(name, self.path, self.path.parent, theorem=True)

    def proofs_in(self, results: Iterable[Result]) -> list[Proof]:
        """The checked proofs of its theorems."""
        known = self.index.positions
        return [
            (known[r.problem], tuple(sorted(known[name] for name in r.used if name != r.problem)))
            for r in results
            if r.proved and r.checked
        ]

    def dependencies_text(self, proofs: Iterable[Proof]) -> str:
        names = self.index.names
        return "".join(
            " ".join([f"{names[theorem]}:", *(names[premise] for premise in premises)]) + "\n"
            for theorem, premises in sorted(set(proofs))
        )

    def guard(self) -> Callable[[], None]:
        """A function that raises once a file has been written to. Call it after each attempt.

        Formulas are read by their places in the index, so in a changed file a search would find
        other formulas, or half of one.
        """
        watch = Watch(map(Path, self.files))
        if not self.index.is_current():
            raise PlcopError(f"the library {self.path} has changed since it was opened")

        def require_unchanged() -> None:
            if file := watch.changed():
                raise PlcopError(
                    f"{file} was changed while it was in use, so the attempts under way are dropped"
                )

        return require_unchanged

    def check(self, problem: Problem, proof: str) -> "leancheck.Verdict":
        if problem.theorem:
            return self._checker().check_theorem(problem.name, proof)
        return self._checker().check(problem.path, proof, base=problem.base)

    def open(self) -> None:
        """Does what is too slow for the first attempt. The checker's index is made with ours."""
        assert self.index.positions
        mark = cache.folder("checker", self.path) / "indexed"
        with suppress(OSError):
            if mark.read_bytes() == self.digest.encode():
                return
        self._checker()
        with suppress(OSError):
            write_whole(mark, self.digest.encode())

    def __getstate__(self) -> dict[str, Any]:
        """Another process reads the index from its file, once it needs it."""
        return {name: value for name, value in vars(self).items() if name != "index"}

    def portable(self) -> Self:
        """For another machine, which cannot read our cache."""
        other = copy.copy(self)
        other._stored = packed(self.index.arrays)
        return other

    def under(self, root: str) -> Self:
        """Where copies of its files stand below that folder. Workers there share one index."""
        other = copy.copy(self)
        other.path, other.files = Path(root + str(self.path)), [root + f for f in self.files]
        kept = cache.entry("index", FORMAT, self.digest)
        if isinstance(self._stored, bytes) and cache.store(kept, self._stored):
            other._stored = kept
        return other
