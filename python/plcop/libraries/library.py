"""A library with its memory of proofs, as the commands and the workers hold it."""

import copy
import io
import os
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import leancheck
from plcop.errors import PlcopError
from plcop.libraries.cache import fetch, packed
from plcop.libraries.index import FORMAT, Index, open_index
from plcop.libraries.lists import Proof, find_formula, read_theorems
from plcop.libraries.memory import Memory
from plcop.problems import Problem, Source
from plcop.results import Result

_opened: dict[str, tuple[Index, leancheck.Library]] = {}
"""A worker keeps the last library that it was sent, by its place and content."""


class Library:
    """A TPTP file of axioms in order, and the files of dependencies that are known of it."""

    def __init__(self, file: Source, dependencies: Source | Iterable[Source] = ()) -> None:
        self.path = Path(file).expanduser().absolute()
        self.index, self._index_file = open_index(self.path)
        self.digest = self.index.digest
        self.files = [entry["path"] for entry in self.index.files]
        given = [dependencies] if isinstance(dependencies, str | os.PathLike) else dependencies
        self.memory = Memory.read((Path(each).expanduser() for each in given), self.index)

    def remembering(self, proofs: Iterable[Proof]) -> Self:
        """The same library with just these proofs."""
        other = copy.copy(self)
        other.memory = Memory.of(proofs)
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

    @cached_property
    def checker(self) -> leancheck.Library:
        try:
            return leancheck.Library(self.path)
        except leancheck.Unreadable as error:
            raise PlcopError(f"leancheck cannot read the library: {error}") from error

    def check(self, problem: Problem, proof: str) -> leancheck.Verdict:
        if problem.theorem:
            return self.checker.check_theorem(problem.name, proof)
        return self.checker.check(problem.path, proof, base=problem.base)

    def __copy__(self) -> Self:
        other = object.__new__(type(self))
        vars(other).update(vars(self))
        return other

    def __getstate__(self) -> dict[str, Any]:
        """Another process of this machine reads the index from its file, when it calls `open`."""
        state = {k: v for k, v in vars(self).items() if k not in ("index", "checker")}
        if self._index_file is None and "index" in vars(self):
            state["_index_data"] = packed(self.index.arrays, FORMAT)
        return state

    def open(self) -> None:
        """Makes ready all that the first attempt would otherwise wait for."""
        key = f"{self.path} {self.digest}"
        if "index" not in vars(self):
            if key not in _opened:
                data = vars(self).pop("_index_data", None)
                arrays = fetch(self._index_file or io.BytesIO(data or b""), FORMAT)
                if arrays is None or (index := Index(arrays)).digest != self.digest:
                    raise PlcopError(f"{self.path} or its index has changed meanwhile; start again")
                _opened.clear()
                _opened[key] = index, self.checker
            self.index, self.checker = _opened[key]
        assert self.checker and self.index.positions

    def packed(self) -> dict[str, bytes]:
        """All that another machine needs, by its path here."""
        files = {file: Path(file).read_bytes() for file in self.files}
        return files | {"/index.npz": packed(self.index.arrays, FORMAT)}

    def under(self, root: str) -> Self:
        """Where the `packed` files are in that folder."""
        other = copy.copy(self)
        other.path, other.files = Path(root + str(self.path)), [root + f for f in self.files]
        other._index_file = Path(root + "/index.npz")
        vars(other).pop("index", None)
        vars(other).pop("checker", None)
        return other
