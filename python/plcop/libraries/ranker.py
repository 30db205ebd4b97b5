"""The learned order of the candidates: the part `ranker` of a model."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from plcop.guidance._forest import Vectors
from plcop.guidance.learners.learner import Dataset
from plcop.guidance.model import Model, load_model
from plcop.guidance.predictor import Score, load_part
from plcop.libraries.index import Index, Ints
from plcop.libraries.memory import Memory
from plcop.libraries.rarity import Floats
from plcop.libraries.signals import LAYOUT, Candidates, Goal, candidates
from plcop.settings import Settings

PART = "ranker"
MOST_THEOREMS = 5000
OTHERS = 100
"""About so many of a theorem's unused candidates are taught, more of them from the top."""
THINNED = ((0.08, 0.0), (0.08, 0.15))
"""These shares of the theorems are ranked with that share of the memory, as in a new library."""


class Ranker:
    def __init__(self, model: Model, predictor: str) -> None:
        self._score: Score = load_part(model, PART, predictor, LAYOUT)
        self._dimension = model.features["dimension"]

    def scores(self, found: Candidates) -> Floats:
        if not len(found.positions):
            return np.zeros(0)
        vectors = Vectors(self._dimension)
        nothing = vectors.add([])
        actions = [vectors.add_action(nothing, row) << 6 for row in found.rows.tolist()]
        scores: Floats = _prior(found) + self._score(vectors, [], found.situation, actions)
        return scores


def _prior(found: Candidates) -> Floats:
    """The trees correct the plain ranking. From an even start, their first steps overshoot."""
    return -1.3 * np.log(4 + np.arange(len(found.positions)))


def ranker_of(model: Model | None, predictor: str) -> Ranker | None:
    """A model that has none borrows the shipped one."""
    if model and PART not in model.parts:
        model = load_model(Settings(), library=True)
    return Ranker(model, predictor) if model else None


Lesson = tuple[Ints, NDArray[np.bool_], Floats]
"""A theorem's rows, which of them are used, and what is added to their scores."""


def teachers(known: Ints, proved: Iterable[int], seed: int) -> Ints:
    """Up to half of them are among those just `proved`, which tell most of what is still open."""
    order = np.random.default_rng(seed).permutation(known)
    first = order[np.isin(order, list(proved))][: MOST_THEOREMS // 2]
    return np.concatenate([first, order[~np.isin(order, first)]])[:MOST_THEOREMS]


def lessons(index: Index, memory: Memory, theorems: Ints, seed: int) -> Iterator[Lesson]:
    """Each theorem is ranked from earlier proofs only, or the ranker would learn to copy its own.

    A premise counts as used if any of the theorem's proofs has it.
    """
    random = np.random.default_rng(seed)

    @lru_cache
    def thinned(share: float) -> Memory:
        return Memory.of(proof for proof in memory if random.random() < share)

    for theorem in np.sort(theorems).tolist():
        lot = np.searchsorted(np.cumsum([share for share, _ in THINNED]), random.random())
        known = thinned(THINNED[lot][1]) if lot < len(THINNED) else memory
        found = candidates(index, known, Goal.theorem(index, theorem))
        used = np.isin(found.positions, [p for own in memory.proofs_of(theorem) for p in own])
        if not used.any():
            continue
        weights = 1 / (60 + np.arange(len(used)))
        chances = np.where(used, 1, np.minimum(1, OTHERS * weights / weights.sum()))
        kept = random.random(len(used)) < chances
        offsets = _prior(found) - np.log(chances)  # a row stands for those left out too
        situation = np.tile(np.array(found.situation, np.int32), (kept.sum(), 1))
        yield np.hstack([situation, found.rows[kept]]), used[kept], offsets[kept]


def ranker_dataset(taught: list[Lesson], dimension: int) -> Dataset | None:
    if not taught:
        return None
    rows, used, offsets = (np.concatenate(part) for part in zip(*taught, strict=True))
    sizes = [len(lesson[1]) for lesson in taught]
    counts = np.repeat([lesson[1].sum() for lesson in taught], sizes)
    compact = sparse.csr_matrix(rows.astype(np.float32))
    columns = np.array(LAYOUT.columns(dimension), np.int32)[compact.indices]
    shape = len(rows), LAYOUT.width(dimension)
    matrix = sparse.csr_matrix((compact.data, columns, compact.indptr), shape)
    ends = np.cumsum([0, *sizes])
    return Dataset(matrix, used / counts, counts.astype(float), ends, offsets)
