"""Array types for annotations, and the placing of tables in memory."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

_CACHE_LINE = 64


def aligned(table: NDArray[Any]) -> NDArray[Any]:
    """Copy a table to the start of a cache line, so that no vector that is read straddles two."""
    spare = np.empty(table.size + _CACHE_LINE // table.itemsize, table.dtype)
    start = -spare.ctypes.data % _CACHE_LINE // table.itemsize
    copy = spare[start : start + table.size].reshape(table.shape)
    copy[:] = table
    return copy
