"""Named arrays as bytes: a line of JSON that says where each lies, and then the arrays.

Unlike those of an `.npz` they are aligned, so they can be used in place, in a mapped file.
"""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

Arrays = dict[str, NDArray[Any]]

_HEAD_BYTES, _ALIGNMENT = 4096, 64


def packed(arrays: Mapping[str, Any]) -> bytes:
    parts: list[bytes | memoryview] = []
    places, offset = {}, _HEAD_BYTES
    for name, given in arrays.items():
        array = np.asarray(given, order="C")
        places[name] = [array.dtype.str, array.shape, offset]
        parts += [array.data, bytes(-array.nbytes % _ALIGNMENT)]
        offset += array.nbytes + len(parts[-1])
    return b"".join([json.dumps(places).encode().ljust(_HEAD_BYTES), *parts])


def unpacked(data: memoryview | bytearray) -> Arrays:
    places = json.loads(bytes(data[:_HEAD_BYTES]))
    return {name: np.ndarray(shape, kind, data, at) for name, (kind, shape, at) in places.items()}
