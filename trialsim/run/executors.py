"""Where chunks run: on this machine's threads, or on Ray."""

import os
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, Protocol

from trialsim.errors import InputError
from trialsim.run.work import Work

MOST_JOBS = 1024


class Executor(Protocol):
    shortest_chunk_seconds: float  # long enough for scheduling to cost little
    is_local: bool  # so a tiny chunk may as well run where it is scheduled
    local_cores: int  # of this machine, to compile on

    def workers(self) -> int: ...

    def submit(self, work: Work, first: int, count: int) -> Future[Any]: ...

    def expect(self, core_seconds: float) -> None:
        """Hear how much work is left."""


class Threads:
    shortest_chunk_seconds = 0.1
    is_local = True

    def __init__(self, pool: ThreadPoolExecutor, jobs: int) -> None:
        self._pool, self._jobs, self.local_cores = pool, jobs, min(jobs, usable_cores())

    def workers(self) -> int:
        return self._jobs

    def submit(self, work: Work, first: int, count: int) -> Future[Any]:
        return self._pool.submit(work.run_chunk, first, count)

    def expect(self, core_seconds: float) -> None:
        pass


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def check_jobs(jobs: int | None) -> None:
    if jobs is not None and not 1 <= jobs <= MOST_JOBS:
        raise InputError(f"jobs: must be from 1 to {MOST_JOBS}, not {jobs}")


@contextmanager
def open_executor(jobs: int | None, ray: str | None) -> Iterator[Executor]:
    check_jobs(jobs)
    if ray is not None:
        from trialsim.run.ray.cluster import connected
        from trialsim.run.ray.executor import RayTasks

        with connected(ray, jobs or usable_cores()) as cluster:
            yield RayTasks(cluster, jobs, min(jobs or MOST_JOBS, usable_cores()))
        return
    pool = ThreadPoolExecutor(jobs or usable_cores(), thread_name_prefix="trialsim")
    try:
        yield Threads(pool, jobs or usable_cores())
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
