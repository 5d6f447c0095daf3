"""Chunks as Ray tasks. Workers need trialsim installed, and no shared files."""

import logging
import sys
import time
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any
from weakref import WeakKeyDictionary

import ray
from ray import cloudpickle
from ray.exceptions import RayError, RayTaskError

from trialsim.code_cache import code_fingerprint
from trialsim.errors import RunError
from trialsim.run.cell import Cell, Chunk
from trialsim.version import __version__

_RETRIES = 10  # of a chunk whose machine died
_RECOUNT_SECONDS = 2.0


def _make_task() -> Callable[..., Chunk | str]:
    """A nested function travels by value, so it runs whatever trialsim the worker has."""

    def run_chunk(expected: str, packed_cell: bytes, first: int, count: int) -> "Chunk | str":
        import pickle
        import socket

        try:
            from trialsim import code_cache, version

            found = f"trialsim {version.__version__} (engine {code_cache.code_fingerprint()})"
        except ImportError:
            found = "no trialsim"
        if found != expected:
            name = f"{socket.gethostname()} ({ray.util.get_node_ip_address()})"
            return f"worker {name} has {found}, but this run needs {expected}"
        from trialsim import errors

        try:
            chunk: Chunk = pickle.loads(packed_cell).run_chunk(first, count)
        except errors.RunError as error:
            return str(error)
        return chunk

    return run_chunk


def _pack(cell: Cell) -> bytes:
    """Pickle a cell, with a user's design by value: its module may not exist on the workers."""
    module = (
        sys.modules.get(type(cell.arm.user_design).__module__) if cell.arm.user_design else None
    )
    if module is not None:
        cloudpickle.register_pickle_by_value(module)
    try:
        return bytes(cloudpickle.dumps(cell))
    except Exception as error:
        raise RunError(
            f"design '{cell.design}' cannot be sent to Ray's workers: {error}"
        ) from error
    finally:
        if module is not None:
            cloudpickle.unregister_pickle_by_value(module)


class RayTasks:
    shortest_chunk_seconds = 0.5
    is_local = False

    def __init__(self, most_workers: int | None) -> None:
        self._task: Any = ray.remote(num_cpus=1, max_retries=_RETRIES)(_make_task())
        self._version = f"trialsim {__version__} (engine {code_fingerprint()})"
        self._packed: WeakKeyDictionary[Cell, bytes] = WeakKeyDictionary()
        self._references: dict[Future[Chunk], Any] = {}
        self._most_workers = most_workers or sys.maxsize
        self._cores, self._counted = 1, -_RECOUNT_SECONDS

    def workers(self) -> int:
        """Follow the cluster as it grows and shrinks."""
        if time.monotonic() - self._counted >= _RECOUNT_SECONDS:
            cores = int(ray.cluster_resources().get("CPU", 0))
            if self._cores and not cores:
                logging.getLogger("trialsim").warning("The cluster has no cores; waiting for some.")
            self._cores, self._counted = cores, time.monotonic()
        return min(max(self._cores, 1), self._most_workers)

    def submit(self, cell: Cell, first: int, count: int) -> Future[Chunk]:
        if cell not in self._packed:
            self._packed[cell] = _pack(cell)
        reference = self._task.remote(self._version, self._packed[cell], first, count)
        future: Future[Chunk] = reference.future()
        self._references[future] = reference
        return future

    def result(self, future: Future[Chunk]) -> Chunk:
        del self._references[future]
        try:
            answer: Chunk | str = future.result()
        except RayError as error:
            cause = error.cause if isinstance(error, RayTaskError) else error
            raise RunError(f"a Ray task failed: {type(cause).__name__}: {cause}") from error
        if isinstance(answer, str):
            raise RunError(answer)
        return answer

    def cancel(self) -> None:
        for reference in self._references.values():
            ray.cancel(reference)
