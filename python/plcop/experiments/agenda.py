"""Which open theorems of a library to try next, learned from a run's own attempts.

A logistic regression estimates the chance of a theorem's next try. It sees the theorem's symbols,
size and place in the library, its failed tries, and the proofs found just before it since then.
"""

import zlib
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import optimize, sparse, special

from plcop.libraries.index import Index
from plcop.libraries.rarity import Floats
from plcop.store.results import Result

FIRST_SHARE = 1 / 4
"""Of the limits, for a theorem's first try. It doubles with each next one."""
NEIGHBOURHOODS = (64, 512)
"""Theorems in one stretch of so many formulas tend to be alike."""
PRIOR_ODDS, PRIOR_LOSS = -1.5, 1.0
"""The log odds of a first try, and what each failure takes off them, until attempts say more."""
PENALTY = 4.0


@dataclass(frozen=True)
class Try:
    theorem: int
    """Its position in the library."""
    failures: int
    news: int
    """Proofs of the theorems just before it that came since its last try."""

    @property
    def share(self) -> float:
        return min(1.0, FIRST_SHARE * 2.0 ** min(self.failures, 64))


class Agenda:
    def __init__(self, index: Index) -> None:
        self._index = index
        self._tries: list[Try] = []
        self._proved: list[bool] = []
        self._last: dict[int, tuple[Try, str, int]] = {}
        """A theorem's last try, its model, and how many proofs the run had found before it."""
        self._found: list[int] = []

    def note(self, tries: Iterable[Try], results: Iterable[Result], found: Iterable[int]) -> None:
        """The tries were made side by side, and gave new proofs of the theorems `found`."""
        planned = {self._index.names[own.theorem]: own for own in tries}
        for result in results:
            if result.settled:
                own = planned[result.problem]
                self._tries.append(own)
                self._proved.append(result.proved)
                self._last[own.theorem] = own, result.model, len(self._found)
        self._found += found

    def due(self, theorems: Iterable[int], model: str, begun: Container[int] = ()) -> list[Try]:
        """A theorem that failed at the whole limits waits for another model or an earlier proof,
        unless its try has `begun` already."""
        found, tries = np.array(self._found, int), []
        for theorem in theorems:
            if theorem not in self._last:
                tries.append(Try(theorem, 0, 0))
                continue
            last, last_model, known = self._last[theorem]
            distances = theorem - found[known:]
            if last.share < 1 or last_model != model or theorem in begun or (distances > 0).any():
                news = np.count_nonzero((distances > 0) & (distances <= NEIGHBOURHOODS[-1]))
                tries.append(Try(theorem, last.failures + 1, int(news)))
        return tries

    def by_promise(self, tries: Sequence[Try]) -> list[Try]:
        """The most proofs for the time first. Equal ones stand in an order that looks random."""
        promise = self.chances(tries) / np.array([own.share for own in tries])
        lots = [zlib.crc32(self._index.names[own.theorem].encode()) for own in tries]
        return [tries[place] for place in np.lexsort((lots, -promise))]

    def chances(self, tries: Sequence[Try]) -> Floats:
        rows, odds = self._rows(tries)
        if self._tries:
            odds += rows @ _fitted(*self._rows(self._tries), np.array(self._proved, float))
        chances: Floats = special.expit(odds)
        return chances

    def _rows(self, tries: Sequence[Try]) -> tuple[Any, Floats]:
        """With the prior log odds of each."""
        theorems, failures, news = (
            np.array([getattr(own, name) for own in tries], int)
            for name in ("theorem", "failures", "news")
        )
        size, variables, _ = np.log1p(self._index.arrays["shapes"][theorems].T)
        numbers = np.stack([theorems >= 0, size - 4, variables - 1, failures, np.log1p(news)], 1)
        stretches = [
            sparse.identity(len(self._index) // width + 1, format="csr")[theorems // width]
            for width in NEIGHBOURHOODS
        ]
        blocks = [sparse.csr_matrix(3 * numbers), self._index.symbols[theorems], *stretches]
        return sparse.hstack(blocks, "csr", float), PRIOR_ODDS - PRIOR_LOSS * failures


def _fitted(rows: Any, prior: Floats, proved: Floats) -> Floats:
    def loss(weights: Floats) -> tuple[float, Floats]:
        odds = prior + rows @ weights
        value = np.logaddexp(0, odds).sum() - odds @ proved + PENALTY / 2 * weights @ weights
        return value, (special.expit(odds) - proved) @ rows + PENALTY * weights

    weights: Floats = optimize.minimize(
        loss, np.zeros(rows.shape[1]), jac=True, method="L-BFGS-B"
    ).x
    return weights
