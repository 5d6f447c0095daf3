"""Long runs, with checkpoints: Ray against threads, memory, and the driver's cost."""

import pickle
import random
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import trialsim
from benchmarks.timing import paper_cell, seconds, show, small_study
from trialsim.run.executors import Executor, open_executor
from trialsim.run.ray.executor import RayTasks
from trialsim.run.scheduler import LONGEST_CHUNK_SECONDS, advance
from trialsim.run.study_run import StudyRun
from trialsim.run.summary_run import SummaryRun, WholeStudy

RUN_SECONDS, SIMULATED_CORES = 120, 2000


def lord_seconds(executor: Executor, replicates: int, folder: str) -> float:
    def work() -> None:
        run = StudyRun(paper_cell("A", "lord_I", replicates), {}, Path(folder))
        advance([run], executor)
        run.finish()

    return seconds(work)


def ray_against_threads() -> None:
    """Threads run half as many trials before Ray and after it, which offsets a drifting machine."""
    with open_executor(None, None) as threads:
        lord_seconds(threads, 100, "compiling")
        half = round(50_000 * RUN_SECONDS / 2 / (lord_seconds(threads, 50_000, "pilot") - 2))
        on_threads = lord_seconds(threads, half, "before")
    started = time.perf_counter()
    with open_executor(None, "local") as ray:
        advance([StudyRun(paper_cell("A", "lord_I", 8), {}, None)], ray, chunk_size=1)
        ready = time.perf_counter() - started
        on_ray = lord_seconds(ray, 2 * half, "ray")
    start_up = time.perf_counter() - started - on_ray
    with open_executor(None, None) as threads:
        on_threads += lord_seconds(threads, half, "after")
    show(f"{2 * half:,} adaptive I′ trials on threads", on_threads, "s")
    show("The same on Ray", on_ray, "s")
    show("  throughput against threads", 100 * on_threads / on_ray, "%", least=90)
    show("  apart: starting Ray and its workers", ready, "s")
    show("  apart: stopping it", start_up - ready, "s")


def _peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def _apart(work: Callable[[int], Any], replicates: int) -> Any:
    # A process started from this one would inherit its peak.
    with ProcessPoolExecutor(1, get_context("forkserver")) as pool:
        return pool.submit(work, replicates).result()


def _run_and_reopen(replicates: int) -> tuple[float, float, float]:
    folder = Path(f"run-{replicates}")
    taken = seconds(lambda: trialsim.simulate(paper_cell("A", "rwr", replicates), folder))
    trialsim.replay(folder, "A", "rwr", replicates)
    return taken, _peak_megabytes(), (folder / "results.nc").stat().st_size / 1e6


def memory() -> None:
    trialsim.simulate(paper_cell("A", "rwr", 1))
    for replicates in (1_000_000, 10_000_000):
        taken, peak, size = _apart(_run_and_reopen, replicates)
        show(f"{replicates:,} RWR trials on nine doses, on threads", taken, "s")
        show("  peak memory, with opening the results again", peak, "MB", most=2000)
        show("  results.nc", size, "MB")


def _summarize(replicates: int) -> tuple[float, float]:
    study = small_study("three_plus_three", 1)
    folder = f"sums-{replicates}"
    taken = seconds(
        lambda: trialsim.simulate(study, folder, replicates=replicates, summary_only=True)
    )
    return taken, _peak_megabytes()


def summary_runs() -> None:
    trialsim.simulate(small_study("three_plus_three", 1))
    (few, _), (many, peak) = (_apart(_summarize, count) for count in (10**7, 10**8))
    show("10,000,000 trials of 3+3 that keep only their summary", few, "s")
    show("100,000,000", many, "s")
    show("  against the first", many / few, "times", most=11)
    show("  peak memory", peak, "MB", most=500)


class _StoredAnswers:
    """Stands for a cluster whose workers answer at once, and in any order."""

    def __init__(self, answer: bytes) -> None:
        self._answer, self._asked = answer, list[Future[bytes]]()

    def cores(self) -> int:
        return SIMULATED_CORES

    def ask_for(self, cores: int) -> None:
        pass

    def start(self, packed_cell: bytes, first: int, count: int) -> Future[bytes]:
        self._asked.append(answer := Future[bytes]())
        return answer

    def answer(self, done: int, trials: int) -> None:
        asked, self._asked = self._asked, []
        random.shuffle(asked)
        for own in asked:
            own.set_result(self._answer)


def simulated_cluster() -> None:
    """A chunk is as long as the scheduler makes it in a long run."""
    study = small_study("boin12", 1).model_copy(update={"summary_only": True})
    work = WholeStudy(study, {})
    work.run_chunk(0, 1000)
    a_core = 100_000 / min(work.run_chunk(1000, 100_000).seconds for _ in range(5))
    size, chunks = round(a_core * LONGEST_CHUNK_SECONDS), 10 * SIMULATED_CORES
    cluster = _StoredAnswers(pickle.dumps(work.run_chunk(1000, size)))
    run = SummaryRun(study.model_copy(update={"replicates": size * chunks}), {}, Path("sums.npz"))
    taken = seconds(lambda: advance([run], RayTasks(cluster, None), cluster.answer, size))
    assert run.tally.replicates == size * chunks
    show("Simulation, with stored answers and no Ray: a chunk takes", 1e3 * taken / chunks, "ms")
    fed = size * chunks / taken / a_core
    show("  cores of BOIN12 that one driver keeps up with", fed, "cores", least=SIMULATED_CORES)


def driver_cost() -> None:
    chunks, study = 1000, small_study("boin12", 1)
    with open_executor(None, "local") as executor:
        advance([SummaryRun(study, {})], executor)
        run = SummaryRun(study.model_copy(update={"replicates": chunks}), {}, Path("on-ray.npz"))
        started = time.process_time()
        advance([run], executor, chunk_size=1)
        cost = (time.process_time() - started) / chunks
    show("The driver's processor time for a chunk, on a real Ray", 1000 * cost, "ms")
    show("  estimate: cores that it keeps up with", LONGEST_CHUNK_SECONDS / cost, "cores")


def main() -> None:
    memory()
    summary_runs()
    ray_against_threads()
    simulated_cluster()
    driver_cost()
