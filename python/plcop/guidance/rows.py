"""The columns of a feature row, and rows as sparse matrices.

A row has the state's numbers, the action's numbers, and then one block of hashed term walks for
each name in BLOCKS. prolog/features.pl fills them in this order. A count of 0 is a missing entry.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import NDArray

from plcop.guidance._forest import NUMBERS, STATE_NUMBERS

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix

BLOCKS = ("goal", "open goals", "path", "action", "lemmas", "parent")

STATE_NAMES = (
    "open goals",
    "path length",
    "symbols in open goals",
    "size of the largest open goal",
    "depth of the deepest open goal",
    "commonest symbol in open goals",
    "second commonest symbol in open goals",
    "goal: symbols",
    "goal: term depth",
    "goal: variables",
    "goal: Skolem symbols of the conjecture",
    "goal: symbols not in the conjecture",
    "goal: actions",
)

ACTION_NAMES = (
    "new goals that the path could close",
    "new goals that repeat the path",
    "action was taken before",
    "new goals",
    "size of the new goals",
    "size of the largest new goal",
    "variables in the new goals",
    "ground new goals",
    "new goals that a unit clause could close",
    "new goals that only equality could close",
    "goal variables that get bound",
    "growth of the goal",
    "clause: symbols in the connected literal",
    "clause: variables in the connected literal",
    "clause: symbols in the other literals",
    "clause: symbols not in the conjecture",
    "kind of inference rule",
    "clause: variables that stay unbound",
    "clause: from the conjecture",
    "clause: kind of equality axiom",
    "clause: distance from the conjecture",
)


def column_count(dimension: int) -> int:
    return NUMBERS + len(BLOCKS) * dimension


def column_name(column: int, dimension: int, walks: Mapping[int, str]) -> str:
    """A readable name, given the names of the hashed walks."""
    if column < STATE_NUMBERS:
        return STATE_NAMES[column]
    if column < NUMBERS:
        return ACTION_NAMES[column - STATE_NUMBERS]
    block, walk = divmod(column - NUMBERS, dimension)
    return f"{BLOCKS[block]}: {walks.get(walk, f'walk {walk}')}"


@dataclass(frozen=True)
class Rows:
    """A matrix in compressed sparse rows. Workers use it to spare the import of SciPy."""

    ends: NDArray[np.int32]
    columns: NDArray[np.int32]
    counts: NDArray[np.int32]

    @classmethod
    def from_pairs(cls, rows: Sequence[bytes]) -> Self:
        """From the results of `Vectors.pairs`."""
        pairs = np.frombuffer(b"".join(rows), np.int32).reshape(-1, 2)
        row = np.repeat(np.arange(len(rows)), [len(data) // 8 for data in rows])
        cells, cell = np.unique(row << 32 | pairs[:, 0], return_inverse=True)
        return cls(
            np.searchsorted(cells >> 32, np.arange(len(rows) + 1)).astype(np.int32),
            (cells & 0xFFFFFFFF).astype(np.int32),
            np.bincount(cell, pairs[:, 1], len(cells)).astype(np.int32),
        )

    def matrix(self, dimension: int) -> "csr_matrix[Any]":
        from scipy.sparse import csr_matrix

        shape = (len(self.ends) - 1, column_count(dimension))
        return csr_matrix((self.counts.astype(np.float32), self.columns, self.ends), shape=shape)
