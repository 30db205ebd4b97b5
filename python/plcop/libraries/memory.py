"""The known proofs of a library's theorems, as a sparse matrix of the premises that they use."""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any, Self

import numpy as np

from plcop.base import cache
from plcop.base.files import checksum
from plcop.libraries.arrays import packed, unpacked
from plcop.libraries.index import Index, Ints, incidence
from plcop.libraries.lists import Proof, read_dependencies

FORMAT = 2
WORTH_A_CACHE = 1000


@dataclass(frozen=True, eq=False)
class Memory:
    """Each proof once, in the order of their theorems."""

    theorems: Ints
    ends: Ints
    premises: Ints

    @classmethod
    def of(cls, proofs: Iterable[Proof]) -> Self:
        ordered = sorted(set(proofs))
        return cls(
            np.array([theorem for theorem, _ in ordered], np.int32),
            np.cumsum([0, *(len(premises) for _, premises in ordered)], dtype=np.int32),
            np.fromiter(chain.from_iterable(premises for _, premises in ordered), np.int32),
        )

    @classmethod
    def read(cls, files: list[Path], sums: list[str | None], index: Index) -> Self:
        """The `sums` are those of the files."""
        cached = cache.entry("memory", FORMAT, sums)
        if data := cache.fetch(cached):
            stored = unpacked(data)
            names = stored.pop("names")  # it holds as long as the library starts with these
            if np.array_equal(names, index.arrays["names"][: len(names)]):
                return cls(**stored)
        memory = cls.of(proof for file in files for proof in read_dependencies(file, index))
        is_known = None not in sums and sums == list(map(checksum, files))  # a pipe has none
        if len(memory) > WORTH_A_CACHE and is_known:
            cache.store(cached, packed(vars(memory) | {"names": index.arrays["names"]}))
        return memory

    def __len__(self) -> int:
        return len(self.theorems)

    def __iter__(self) -> Iterator[Proof]:
        return map(self.proof, range(len(self)))

    def proof(self, number: int) -> Proof:
        premises = self.premises[self.ends[number] : self.ends[number + 1]]
        return int(self.theorems[number]), tuple(premises.tolist())

    def proofs_of(self, theorem: int) -> list[tuple[int, ...]]:
        numbers = range(*np.searchsorted(self.theorems, [theorem, theorem + 1]))
        return [self.proof(number)[1] for number in numbers]

    def before(self, end: int) -> tuple[Ints, Any]:
        """The theorems before that position, and a row of premises for each of their proofs."""
        count = np.searchsorted(self.theorems, end)
        used = self.premises[: self.ends[count]]
        return self.theorems[:count], incidence(used, self.ends[: count + 1], end)

    @property
    def digest(self) -> str:
        return hashlib.sha256(b"".join(each.tobytes() for each in vars(self).values())).hexdigest()
