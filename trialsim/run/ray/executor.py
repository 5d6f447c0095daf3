"""Chunks as the tasks of a cluster, which may grow and shrink."""

import logging
import math
import pickle
import sys
import time
from concurrent.futures import Future
from typing import Protocol
from weakref import WeakKeyDictionary

from trialsim.errors import RunError
from trialsim.run.cell import Cell, Chunk

_RECOUNT_SECONDS = 2.0
_SECONDS_A_CORE = 30  # a new machine must compile, so less work would not repay it
_MOST_CORES_ASKED = 1024  # beyond what one driver can feed


class Cluster(Protocol):
    def cores(self) -> int: ...

    def ask_for(self, cores: int) -> None: ...

    def start(self, packed_cell: bytes, first: int, count: int) -> Future[bytes]:
        """Run a chunk. The answer is its pickle."""


def _pack(cell: Cell) -> bytes:
    """Pickle a cell, with a user's design by value: its module may not exist on the workers."""
    from ray import cloudpickle

    own = cell.design_context.user_design
    module = sys.modules.get(type(own).__module__) if own else None
    if module is not None:
        cloudpickle.register_pickle_by_value(module)
    try:
        return bytes(cloudpickle.dumps(cell))
    except Exception as error:
        message = f"design '{cell.design}' cannot be sent to Ray's workers: {error}"
        raise RunError(message) from error
    finally:
        if module is not None:
            cloudpickle.unregister_pickle_by_value(module)


class RayTasks:
    shortest_chunk_seconds = 0.5
    is_local = False

    def __init__(self, cluster: Cluster, most_workers: int | None, local_cores: int = 1) -> None:
        self.local_cores = local_cores
        self._cluster, self._most_workers = cluster, most_workers or sys.maxsize
        self._packed: WeakKeyDictionary[Cell, bytes] = WeakKeyDictionary()
        self._cores, self._counted, self._asked = 1, -math.inf, -math.inf

    def expect(self, core_seconds: float) -> None:
        if time.monotonic() - self._asked >= _RECOUNT_SECONDS:
            wanted = math.ceil(core_seconds / _SECONDS_A_CORE)
            self._cluster.ask_for(min(wanted, self._most_workers, _MOST_CORES_ASKED))
            self._asked = time.monotonic()

    def workers(self) -> int:
        if time.monotonic() - self._counted >= _RECOUNT_SECONDS:
            cores = self._cluster.cores()
            if self._cores and not cores:
                logging.getLogger("trialsim").warning("The cluster has no cores; waiting for some.")
            self._cores, self._counted = cores, time.monotonic()
        return min(max(self._cores, 1), self._most_workers)

    def submit(self, cell: Cell, first: int, count: int) -> Future[Chunk]:
        if cell not in self._packed:
            self._packed[cell] = _pack(cell)
        chunk = Future[Chunk]()

        def unpack(answer: Future[bytes]) -> None:
            try:
                chunk.set_result(pickle.loads(answer.result()))
            except Exception as error:
                chunk.set_exception(error)

        self._cluster.start(self._packed[cell], first, count).add_done_callback(unpack)
        return chunk
