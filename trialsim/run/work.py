"""What the workers are given."""

import pickle
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, Protocol

from trialsim.run.cell import Cell


class Work(Protocol):
    """One cell, or several, whose replicates are run in chunks."""

    @property
    def design(self) -> str:
        """Name what sets its speed."""

    @property
    def cells(self) -> Sequence[Cell]: ...

    def run_chunk(self, first: int, count: int) -> Any:
        """Return what its run keeps of these replicates, with the `seconds` that they took."""


@lru_cache(maxsize=4)
def unpacked(packed: bytes) -> Work:
    """A worker process keeps its latest work, whose tables then serve its next chunks too."""
    work: Work = pickle.loads(packed)
    return work
