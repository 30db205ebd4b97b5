"""A library's index: where each formula stands, and its features as a sparse matrix.

prolog/premises/indexing.pl reads the formulas and gives their features. Of a library that has
only grown at its end, it reads just the new ones.
"""

import hashlib
import json
import logging
import os
import time
from array import array
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from plcop.base import cache
from plcop.base.errors import PlcopError
from plcop.base.files import checksum, stamp
from plcop.base.prolog import interruptible, load_prolog
from plcop.libraries.arrays import Arrays, packed, unpacked

log = logging.getLogger(__name__)

FORMAT = 4
KINDS = ("symbols", "walks", "subterms", "atoms")
_CLOCK_TICK_NS = 2 * 10**9
"""On the coarsest file systems, two changes this close together get the same time."""

Ints = NDArray[np.integer[Any]]


def incidence(columns: Ints, ends: Ints, width: int, kind: Any = np.float32) -> Any:
    """A sparse matrix of ones. Only the processes that rank premises wait for SciPy to load."""
    from scipy import sparse

    return sparse.csr_array((np.ones(len(columns), kind), columns, ends), (len(ends) - 1, width))


class Index:
    """Formulas are known by their position, and features by their column, symbols first."""

    def __init__(self, arrays: Arrays) -> None:
        self.arrays = arrays
        self.names: list[str] = _lines(arrays["names"])
        self.files: list[dict[str, Any]] = json.loads(arrays["files"].tobytes())
        self.digest = hashlib.sha256("".join(f["sha256"] for f in self.files).encode()).hexdigest()
        self.declarations = arrays.get("declarations")
        """Their places, or None unless the library is typed."""

    @cached_property
    def features(self) -> Any:
        """A row for each formula and each of the KINDS, in turn."""
        return self._matrix("columns", "ends", len(self.arrays["keys"]))

    def columns_of(self, position: int) -> Ints:
        first, last = self.arrays["ends"][[len(KINDS) * position, len(KINDS) * (position + 1)]]
        found: Ints = self.arrays["columns"][first:last]
        return found

    @cached_property
    def postings(self) -> Any:
        """A row for each formula, stored by columns."""
        return self._matrix("rows", "row_ends", len(self), np.int8).T

    @cached_property
    def symbols(self) -> Any:
        return self._matrix("symbol_columns", "symbol_ends", self.arrays["kind_ends"][1])

    def _matrix(self, columns: str, ends: str, width: int, kind: Any = np.float32) -> Any:
        return incidence(self.arrays[columns], self.arrays[ends], width, kind)

    def is_current(self) -> bool:
        """Indexing the library again would give the same."""
        return all(map(_is_unchanged, self.files))

    def __len__(self) -> int:
        return len(self.names)

    @cached_property
    def positions(self) -> dict[str, int]:
        return dict(zip(self.names, range(len(self)), strict=True))

    @cached_property
    def symbol_names(self) -> set[str]:
        return set(_lines(self.arrays["symbol_names"]))

    def growth(self) -> tuple[int, int] | None:
        """The line and the byte at which new text starts, if text was only added to the end."""
        first, *included = self.files
        size = first["stamp"][0]
        if not all(map(_is_unchanged, included)):
            return None
        text = Path(first["path"]).read_bytes()
        if hashlib.sha256(memoryview(text)[:size]).hexdigest() != first["sha256"]:
            return None
        file, line, start, end = self.place(len(self) - 1)
        if text[size : size + 1] == b"\n":
            size += 1
        elif text[size - 1 : size] != b"\n" and (file, end) != (0, size):
            return None  # the new text may go on with a comment
        since = text[start:size] if file == 0 else text[:size]
        breaks = since.count(b"\n") + since.count(b"\r") - since.count(b"\r\n")
        return (line if file == 0 else 1) + breaks, size

    def columns(self, keys: list[int]) -> Ints:
        """Of those keys that some formula has."""
        known, wanted = self.arrays["keys"], np.sort(_by_kind(np.array(keys, np.int64)))
        places = np.searchsorted(known, wanted)
        places = places[places < len(known)]
        found: Ints = places[known[places] == wanted[: len(places)]]
        return found

    def place(self, position: int) -> tuple[int, int, int, int]:
        """Its file's number, its line, and the range of its bytes."""
        file, line, start, end = self.arrays["places"][position].tolist()
        return file, line, start, end


def open_index(library: Path) -> tuple[Index, Path | None]:
    """With its file, if it could be kept."""
    path = library.absolute()
    file = cache.entry("index", FORMAT, path, _tptp_folder())
    earlier = Index(unpacked(stored)) if (stored := cache.fetch(file)) else None
    if earlier and earlier.is_current():
        return earlier, file
    if not path.is_file():
        raise PlcopError(f"the library {library} is no file")
    if earlier and (start := earlier.growth()):
        data = packed(_Builder(earlier).read(path, start))
    else:
        log.info("indexing %s, which is done once", library)
        data = packed(_Builder().read(path, (1, 0)))
    if not (kept := cache.store(file, data)):
        log.warning("cannot keep the index in %s; XDG_CACHE_HOME names another place", file.parent)
    return Index(unpacked(bytearray(data))), file if kept else None


def _tptp_folder() -> Path | None:
    return Path(name).absolute() if (name := os.environ.get("TPTP")) else None


def _rivals(file: Path, folders: set[Path]) -> list[str]:
    """An include is sought beside its file before $TPTP, so a new file there would replace it."""
    if not ((root := _tptp_folder()) and file.is_relative_to(root)):
        return []
    places = sorted(folder / file.relative_to(root) for folder in folders)
    return [str(place) for place in places if not place.is_file()]


def _is_unchanged(file: dict[str, Any]) -> bool:
    """A file is read only if its times leave a doubt."""
    path, then = Path(file["path"]), tuple(file["stamp"])
    if any(map(os.path.isfile, file["rivals"])):
        return False
    seen, now = time.time_ns(), stamp(path)
    if now == then and then[2] < file["seen"] - _CLOCK_TICK_NS:
        return True
    if not now or now[0] != then[0] or checksum(path) != file["sha256"]:
        return False
    file.update(stamp=now, seen=seen)
    return True


def _lines(text: NDArray[np.uint8]) -> list[str]:
    return text.tobytes().decode().split("\n")[:-1]


def _text(lines: Iterable[str]) -> NDArray[np.uint8]:
    return np.frombuffer("".join(f"{line}\n" for line in lines).encode(), np.uint8)


def _by_kind(keys: NDArray[np.int64]) -> NDArray[np.int64]:
    """Keys that sort by their kind first."""
    return (keys & 3) << 48 | keys >> 2


class _Builder:
    """Adds to an `earlier` index, if there is one."""

    def __init__(self, earlier: Index | None = None) -> None:
        self._earlier = earlier
        self._files = {file["path"]: file for file in earlier.files} if earlier else {}
        self._numbers = {file: number for number, file in enumerate(self._files)}
        self._positions = dict(earlier.positions) if earlier else {}
        self._symbols = set(earlier.symbol_names) if earlier else set()
        self._places, self._shapes, self._declarations = (
            array("q", earlier.arrays[name].astype(np.int64).tobytes())
            if earlier and name in earlier.arrays
            else array("q")
            for name in ("places", "shapes", "declarations")
        )
        self._keys, self._ends = array("q"), array("q")
        self._typed = bool(earlier and earlier.declarations is not None)
        self._fault: str | None = None

    def read(self, path: Path, start: tuple[int, int]) -> Arrays:
        load_prolog("api/errors.pl")
        load_prolog("premises/indexing.pl")
        index = "plcop_indexing:index_library(File, Start, To)"
        goal = f"plcop_errors:reporting_errors({index}, _Reply), py_call(To:end(_Reply), _)"
        interruptible(goal, File=str(path), Start=start, To=self)
        folders = {Path(file["path"]).parent for file in self._files.values()}
        for file in self._files.values():
            if stamp(Path(file["path"])) != tuple(file["stamp"]):
                raise PlcopError(f"{file['path']} was changed while it was indexed; try again")
            file["rivals"] = _rivals(Path(file["path"]), folders)
        if self._fault:
            raise PlcopError(self._fault)
        if not self._positions:
            raise PlcopError(f"the library {path} has no formula")
        declared = {"declarations": np.array(self._declarations).reshape(-1, 4)}
        return self._arrays() | (declared if self._typed else {})

    def add_file(self, file: str) -> None:
        path = Path(file).absolute()
        entry: dict[str, Any] = {"path": str(path), "seen": time.time_ns(), "stamp": stamp(path)}
        self._numbers[file] = self._numbers.get(str(path), len(self._files))
        self._numbers[str(path)] = self._numbers[file]
        if self._numbers[file] == 0 or str(path) not in self._files:  # the first may have grown
            self._files[str(path)] = entry | {"sha256": checksum(path)}

    def add(
        self, name: str, file: str, place: list[int], keys: list[int], shape: list[int]
    ) -> None:
        if (first := self._positions.get(name)) is not None:
            number, line = self._places[4 * first : 4 * first + 2]
            other = list(self._files)[number]
            raise PlcopError(f"{file}:{place[0]}: the name {name} is taken, at {other}:{line}")
        self._positions[name] = len(self._positions)
        self._places.extend([self._numbers[file], *place])
        self._shapes.extend(shape)
        self._keys.extend(keys)
        self._ends.append(len(self._keys))

    def declare(self, file: str, place: list[int]) -> None:
        self._declarations.extend([self._numbers[file], *place])
        self.note_types()

    def add_symbols(self, symbols: list[str]) -> None:
        self._symbols.update(symbols)

    def note_types(self) -> None:
        self._typed = True

    def end(self, reply: dict[str, str]) -> None:
        if reply["outcome"] != "indexed":
            self._fault = reply.get("message", "the library exceeds the memory limit")

    def _all_features(self) -> tuple[Ints, Ints, Ints]:
        """The keys in order, each formula's columns among them, and the ends of its KINDS."""
        keys, columns, ends = np.zeros(0, np.int64), np.zeros(0, np.int32), np.zeros(1, np.int32)
        if self._earlier:
            keys, columns, ends = (self._earlier.arrays[n] for n in ("keys", "columns", "ends"))
        both = np.concatenate([keys, _by_kind(np.array(self._keys, np.int64))])
        merged, moved = np.unique(both, return_inverse=True)
        moved = moved.astype(np.int32)
        new = incidence(moved[len(keys) :], np.array([0, *self._ends], np.int32), len(merged))
        new.sort_indices()
        count = len(self._ends)
        firsts = np.repeat(np.arange(count) * len(KINDS), np.diff(new.indptr))
        sizes = np.bincount(firsts + (merged[new.indices] >> 48), minlength=count * len(KINDS))
        return (
            merged,
            np.concatenate([moved[columns], new.indices]),
            np.concatenate([ends, ends[-1] + np.cumsum(sizes, dtype=np.int32)]),
        )

    def _arrays(self) -> Arrays:
        keys, columns, ends = self._all_features()
        count = len(self._positions)
        features = incidence(columns, ends[:: len(KINDS)].copy(), len(keys), np.int8)
        postings = features.tocsc()
        kind_ends = np.searchsorted(keys >> 48, np.arange(len(KINDS) + 1))
        symbols = features[:, : kind_ends[1]]
        return {
            "names": _text(self._positions),
            "symbol_names": _text(sorted(self._symbols)),
            "files": np.frombuffer(json.dumps(list(self._files.values())).encode(), np.uint8),
            "places": np.array(self._places).reshape(-1, 4),
            "shapes": np.array(self._shapes, np.int32).reshape(count, -1),
            "keys": keys,
            "kind_ends": kind_ends,
            "columns": columns,
            "ends": ends,
            "rows": postings.indices,
            "row_ends": postings.indptr,
            "symbol_columns": symbols.indices,
            "symbol_ends": symbols.indptr,
        } | _by_newest(symbols, postings.indices[postings.indptr[: kind_ends[1]]])


def _by_newest(symbols: Any, firsts: Ints) -> Arrays:
    """For each formula its newest symbol, with how many had that before."""
    count = symbols.shape[0]
    row = np.repeat(np.arange(count), np.diff(symbols.indptr))
    order = np.argsort(firsts[symbols.indices], kind="stable")
    newest = np.full(count, -1)
    newest[row[order]] = symbols.indices[order]
    by_newest = np.argsort(newest, kind="stable")
    before = np.empty(count, np.int32)
    before[by_newest] = np.arange(count) - np.searchsorted(newest[by_newest], newest[by_newest])
    return {"newest": newest, "newest_before": before}
