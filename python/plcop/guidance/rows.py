"""Feature rows as sparse matrices, and their columns in words. A count of 0 is a missing entry."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import NDArray

from plcop.guidance._forest import NUMBERS
from plcop.guidance.layout import BLOCKS, Layout, built_in_layout, choice_of

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix


def column_count(dimension: int) -> int:
    """Of a row that has no numbers behind its blocks."""
    return NUMBERS + len(BLOCKS) * dimension


def column_name(
    column: int,
    dimension: int,
    walks: Mapping[int, str],
    part: str = "policy",
    layout: Layout | None = None,
) -> str:
    """What a column means, given the names of the hashed walks."""
    if not NUMBERS <= column < column_count(dimension):
        return (layout or built_in_layout(choice_of(part))).places(dimension)[column].meaning
    block, walk = divmod(column - NUMBERS, dimension)
    if choice_of(part) == "actions":
        return f"{BLOCKS[block]}: {walks.get(walk, f'the walks with the hash {walk}')}"
    return f"{'option' if block else 'conjecture'}: the symbols or roles with the hash {walk}"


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

    def moved(self, moves: NDArray[np.int64]) -> Self:
        """With the columns that `Layout.moves` gives."""
        columns = moves[self.columns]
        if np.array_equal(columns, self.columns):
            return self
        row = np.repeat(np.arange(len(self.ends) - 1), np.diff(self.ends))
        order = np.lexsort((columns, row))
        order = order[columns[order] >= 0]
        ends = np.searchsorted(row[order], np.arange(len(self.ends)))
        return type(self)(
            ends.astype(np.int32), columns[order].astype(np.int32), self.counts[order]
        )

    def matrix(self, dimension: int, layout: Layout | None = None) -> "csr_matrix[Any]":
        from scipy.sparse import csr_matrix

        shape = (len(self.ends) - 1, layout.width(dimension) if layout else column_count(dimension))
        return csr_matrix((self.counts.astype(np.float32), self.columns, self.ends), shape=shape)
