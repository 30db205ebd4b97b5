"""The columns of a feature row, and rows as sparse matrices.

A row has the state's numbers, the action's numbers, and then one block of hashed term walks for
each name in BLOCKS. prolog/guidance/features/numbers.tsv names the numbers. A count of 0 is a
missing entry.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import NDArray

from plcop.guidance._forest import NUMBERS, STATE_NUMBERS
from plcop.paths import PROLOG

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix

BLOCKS = ("goal", "open goals", "path", "action", "lemmas", "parent")

_TABLE = [
    line.split("\t")
    for line in (PROLOG / "guidance/features/numbers.tsv").read_text("utf-8").splitlines()[1:]
]


def _meanings(*rows: str) -> tuple[str, ...]:
    return tuple(meaning for row, _, meaning in _TABLE if row in rows)


STATE_NAMES = _meanings("state")
ACTION_NAMES = _meanings("path", "action")


def column_count(dimension: int) -> int:
    return NUMBERS + len(BLOCKS) * dimension


def column_name(column: int, dimension: int, walks: Mapping[int, str], part: str = "policy") -> str:
    """A readable name, given the names of the hashed walks."""
    tableau = part in ("policy", "value")
    if column < STATE_NUMBERS:
        return (STATE_NAMES if tableau else _meanings("problem"))[column]
    if column < NUMBERS:
        return (ACTION_NAMES if tableau else _meanings("path", part))[column - STATE_NUMBERS]
    if not tableau:
        walks = {}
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
