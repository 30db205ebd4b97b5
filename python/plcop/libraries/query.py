"""The premises of one goal, in each order. prolog/premises/library.pl asks for them."""

import difflib
import zlib
from functools import cached_property
from pathlib import Path

import numpy as np

from plcop.base.files import stamp
from plcop.libraries.index import Ints
from plcop.libraries.library import Library
from plcop.libraries.ranker import Ranker
from plcop.libraries.signals import Candidates, Goal, candidates
from plcop.store.problems import Problem

DEFINITION_EVERY = 8
"""Without a ranker, one place in so many is kept for the definitions of the goal's rare symbols."""
PRACTICE_SIZES = (64, 192, 384, 640)
MOST_LACKED = 5

Place = tuple[int, str, int, int, int]
"""A formula's position, its file, its line, and the range of its bytes."""


class Query:
    def __init__(self, library: Library, ranker: Ranker | None, problem: Problem) -> None:
        self._library, self._index, self._ranker = library, library.index, ranker
        self.end = self._index.positions[problem.name] if problem.theorem else len(self._index)
        self.typed, self.digest = self._index.declarations is not None, library.digest
        self.theorem = self.place(self.end) if problem.theorem else None
        self._goal = Goal.theorem(self._index, self.end) if problem.theorem else None
        self._practice = self._practice_slice(problem.name) if problem.practice else None

    @property
    def identity(self) -> str:
        """It changes whenever a file of the library is written to, or moved."""
        return repr([(file, stamp(Path(file))) for file in self._library.files])

    def aim(self, keys: list[int], shape: list[int]) -> None:
        """At a problem with these features."""
        self._goal = Goal(self._index.columns(keys), shape, self.end)

    def lacked(self, symbols: list[str]) -> list[tuple[str, list[str]]]:
        """The first few that the library does not have, each with its nearest names."""
        known = self._index.symbol_names
        lacked = [symbol for symbol in symbols if symbol not in known][:MOST_LACKED]
        return [(symbol, difflib.get_close_matches(symbol[:200], known)) for symbol in lacked]

    @cached_property
    def _found(self) -> Candidates:
        assert self._goal is not None
        return candidates(self._index, self._library.memory, self._goal)

    @cached_property
    def _best(self) -> Ints:
        found = self._found
        if self._ranker:
            return found.positions[np.argsort(-self._ranker.scores(found), kind="stable")]
        definition = found.column("definition")
        defining = np.argsort(-definition, kind="stable")[: np.count_nonzero(definition)]
        places = np.arange(len(definition), dtype=float)
        kept = DEFINITION_EVERY * np.arange(len(defining)) + 0.5
        places[defining] = np.minimum(places[defining], kept)
        return found.positions[np.argsort(places, kind="stable")]

    def order(self, ranking: str, count: int) -> Ints:
        """After the candidates come all other formulas, the latest first."""
        if ranking == "best":
            order = self._best
        elif ranking == "plain":
            order = self._found.positions
        else:
            similarity = self._found.column("similarity")
            order = self._found.positions[np.argsort(-similarity, kind="stable")]
        if count > len(order):
            order = np.concatenate([order, np.setdiff1d(np.arange(self.end), order)[::-1]])
        return order[:count]

    def ranked_names(self) -> list[str]:
        return [self._index.names[position] for position in self.order("best", self.end)]

    def places(self, ranking: str, count: int) -> list[Place]:
        chosen = self.order(ranking, count) if self._practice is None else self._practice
        return list(map(self.place, chosen.tolist()))

    def is_last(self, count: int) -> bool:
        """No other slice could have more than one with so many premises."""
        return count == self.end or self._practice is not None

    def place(self, position: int) -> Place:
        file, line, start, end = self._index.place(position)
        return position, self._library.files[file], line, start, end

    def declarations(self) -> list[tuple[str, int, int, int]]:
        places = [] if self._index.declarations is None else self._index.declarations.tolist()
        return [(self._library.files[file], line, start, end) for file, line, start, end in places]

    def _practice_slice(self, name: str) -> Ints:
        """The best premises, where those of a known proof that are missing replace late ones."""
        random = np.random.default_rng(zlib.crc32(name.encode()))
        known = min(self._library.memory.proofs_of(self.end), key=len)
        order = self.order("best", max(random.choice(PRACTICE_SIZES), 4 * len(known))).copy()
        missing = np.setdiff1d(known, order)
        free = np.flatnonzero(~np.isin(order, known))
        order[random.choice(free[len(free) // 3 :], len(missing), replace=False)] = missing
        return order

    def known_ranks(self) -> set[int]:
        """In practice, those of the premises of known proofs, from 1. The goal's own is 0."""
        assert self._practice is not None
        known = [premise for own in self._library.memory.proofs_of(self.end) for premise in own]
        return {0, *(np.flatnonzero(np.isin(self._practice, known)) + 1).tolist()}
