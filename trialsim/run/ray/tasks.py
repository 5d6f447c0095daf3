"""What a process that is connected to Ray asks of it. Workers need trialsim, but no files."""

import pickle
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from typing import Any

import ray
from ray.exceptions import RayError, RayTaskError

from trialsim.compiling.cache import code_fingerprint
from trialsim.errors import RunError, one_line
from trialsim.run.ray.demand import Demand
from trialsim.version import __version__

_RETRIES = 10  # of a chunk whose machine died


def _make_task() -> Callable[..., bytes | str]:
    """A nested function travels by value, so it runs whatever trialsim the worker has."""

    def run_chunk(expected: str, packed_cell: bytes, first: int, count: int) -> "bytes | str":
        import socket

        found = "no trialsim"
        try:
            from trialsim.version import __version__ as version

            found = f"trialsim {version} (another engine)"
            from trialsim.compiling.cache import code_fingerprint

            found = f"trialsim {version} (engine {code_fingerprint()})"
        except ImportError:
            pass
        if found != expected:
            name = f"{socket.gethostname()} ({ray.util.get_node_ip_address()})"
            return f"worker {name} has {found}, but this run needs {expected}"
        from trialsim.errors import RunError as Refusal
        from trialsim.run.work import unpacked

        try:
            # As bytes, which a head node can pass on whether or not it has trialsim.
            return pickle.dumps(unpacked(packed_cell).run_chunk(first, count), protocol=5)
        except Refusal as error:
            return str(error)

    return run_chunk


class Connection:
    """A `Cluster`, from inside this process."""

    def __init__(self, may_grow: bool) -> None:
        self._task: Any = ray.remote(num_cpus=1, max_retries=_RETRIES)(_make_task())
        self._version = f"trialsim {__version__} (engine {code_fingerprint()})"
        self._references: dict[Future[bytes], Any] = {}
        self._demand = Demand() if may_grow else None

    def cores(self) -> int:
        return int(ray.cluster_resources().get("CPU", 0))

    def ask_for(self, cores: int, seconds: float = 60) -> None:
        if self._demand:
            self._demand.renew(cores, seconds)

    def start(self, packed_cell: bytes, first: int, count: int) -> Future[bytes]:
        answer = Future[bytes]()
        reference = self._task.remote(self._version, packed_cell, first, count)
        self._references[answer] = reference
        reference.future().add_done_callback(partial(self._settle, answer))
        return answer

    def _settle(self, answer: Future[bytes], task: Future[bytes | str]) -> None:
        self._references.pop(answer, None)
        error = task.exception()
        if isinstance(error, RayError):
            cause = error.cause if isinstance(error, RayTaskError) else error
            error = RunError(f"a Ray task failed: {type(cause).__name__}: {one_line(cause)}")
        if error is not None:
            answer.set_exception(error)
        elif isinstance(result := task.result(), str):
            answer.set_exception(RunError(result))
        else:
            answer.set_result(result)

    def close(self) -> None:
        if self._demand:
            self._demand.release()
        for reference in self._references.copy().values():
            with suppress(TypeError):  # from an older Ray, once the connection is gone
                ray.cancel(reference)
