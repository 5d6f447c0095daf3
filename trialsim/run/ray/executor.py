"""Chunks as the tasks of a cluster, which may grow and shrink."""

import logging
import math
import pickle
import sys
import time
from concurrent.futures import Future
from typing import Any, Protocol
from weakref import WeakKeyDictionary

from trialsim.errors import RunError
from trialsim.run.work import Work

_RECOUNT_SECONDS = 2.0
_SECONDS_A_CORE = 30  # a new machine must compile, so less work would not repay it
_MOST_CORES_ASKED = 2048


class Cluster(Protocol):
    def cores(self) -> int: ...

    def ask_for(self, cores: int) -> None: ...

    def start(self, packed_cell: bytes, first: int, count: int) -> Future[bytes]:
        """Run a chunk. The answer is its pickle."""


def _pack(work: Work) -> bytes:
    """Pickle it with the user's designs by value: their modules may not exist on the workers."""
    from ray import cloudpickle

    own = {cell.design: cell.design_context.user_design for cell in work.cells}
    own = {name: design for name, design in own.items() if design is not None}
    modules = {sys.modules.get(type(design).__module__) for design in own.values()} - {None}
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        return bytes(cloudpickle.dumps(work))
    except Exception as error:
        message = f"design '{', '.join(own)}' cannot be sent to Ray's workers: {error}"
        raise RunError(message) from error
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)


class RayTasks:
    shortest_chunk_seconds = 0.5
    is_local = False

    def __init__(self, cluster: Cluster, most_workers: int | None, local_cores: int = 1) -> None:
        self.local_cores = local_cores
        self._cluster, self._most_workers = cluster, most_workers or sys.maxsize
        self._packed: WeakKeyDictionary[Work, bytes] = WeakKeyDictionary()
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

    def submit(self, work: Work, first: int, count: int) -> Future[Any]:
        if work not in self._packed:
            self._packed[work] = _pack(work)
        chunk = Future[Any]()

        def unpack(answer: Future[bytes]) -> None:
            try:
                chunk.set_result(pickle.loads(answer.result()))
            except Exception as error:
                chunk.set_exception(error)

        self._cluster.start(self._packed[work], first, count).add_done_callback(unpack)
        return chunk
