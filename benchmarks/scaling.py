"""Long runs, with checkpoints: Ray against threads, memory, linearity and the driver's cost."""

import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import trialsim
from benchmarks.timing import paper_cell, seconds, show
from trialsim.run.executors import open_executor
from trialsim.run.scheduler import LONGEST_CHUNK_SECONDS, advance
from trialsim.run.study_run import StudyRun


def run_alone(replicates: int, ray: str | None) -> tuple[float, float]:
    """Return a run's seconds, with Ray's start and stop, and its driver's peak memory in MB."""
    trialsim.simulate(paper_cell("A", "lord_I", 1))
    study = paper_cell("A", "lord_I", replicates)
    taken = seconds(lambda: trialsim.simulate(study, f"run-{replicates}-{ray}", ray=ray))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return taken, peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def in_new_process(replicates: int, ray: str | None = None) -> tuple[float, float]:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(run_alone, replicates, ray).result()


def driver_seconds_a_chunk(trials: int) -> float:
    """Return the driver's processor time for each Ray chunk, with its checkpoint."""
    chunks = 200
    run = StudyRun(paper_cell("A", "rwr", chunks * trials), {}, Path("driver"))
    with open_executor(None, "local") as executor:
        started = time.process_time()
        advance([run], executor, chunk_size=trials)
        return (time.process_time() - started) / chunks


def main() -> None:
    (small, _), (large, memory) = in_new_process(100_000), in_new_process(1_000_000)
    on_ray, _ = in_new_process(1_000_000, "local")
    show("100,000 adaptive I′ trials on threads", small, "s")
    show("1,000,000 on threads", large, "s")
    show("  time a trial, against 100,000", large / small / 10, "times", most=1.1)
    show("  peak memory", memory, "MB", most=1000)
    show("1,000,000 on Ray", on_ray, "s")
    show("  throughput against threads", 100 * large / on_ray, "%", least=85)
    cost = driver_seconds_a_chunk(16_000)
    show("Driver's processor time for a chunk of 16,000 trials", 1000 * cost, "ms")
    show(
        f"  estimate: cores fed with such chunks of {LONGEST_CHUNK_SECONDS:g} s",
        LONGEST_CHUNK_SECONDS / cost,
        "cores",
    )
