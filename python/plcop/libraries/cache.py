"""Arrays that are slow to make, kept in the user's cache folder."""

import hashlib
import io
import logging
import os
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from plcop.paths import cache_folder
from plcop.storage import write_whole

log = logging.getLogger(__name__)

Arrays = dict[str, NDArray[Any]]


def cache_file(kind: str, key: str) -> Path:
    name = hashlib.sha256(os.fsencode(key)).hexdigest()[:24]
    return cache_folder() / "libraries" / f"{kind}-{name}.npz"


def packed(arrays: Mapping[str, Any], version: int) -> bytes:
    file = io.BytesIO()
    np.savez(file, format=version, **arrays)
    return file.getvalue()


def store(file: Path, data: bytes) -> bool:
    try:
        write_whole(file, data)
    except OSError as error:
        log.warning("cannot keep %s (%s); XDG_CACHE_HOME names another place", file, error.strerror)
        return False
    return True


def fetch(file: Path | io.BytesIO, version: int) -> Arrays | None:
    """None unless it is whole and of that version. The zip format has a checksum for each array."""
    try:
        with np.load(file, allow_pickle=False) as stored:
            arrays = {name: stored[name] for name in stored.files}
        return arrays if arrays.pop("format") == version else None
    except _DAMAGE:
        return None


_DAMAGE = (
    *(OSError, ValueError, KeyError, EOFError, TypeError, SyntaxError, RuntimeError),
    *(zipfile.BadZipFile, zlib.error),
)
