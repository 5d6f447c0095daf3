"""Cutting the missing replicates into chunks, and keeping the workers fed."""

import time
from collections import Counter, deque
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass, field

from trialsim.compiling.processes import compile_side_by_side
from trialsim.run.cell import Chunk
from trialsim.run.executors import Executor
from trialsim.run.study_run import StudyRun

Progress = Callable[[int, int], None]  # trials done, and trials in all

CHUNKS_A_WORKER = 2  # one running and one waiting
LONGEST_CHUNK_SECONDS = 4.0  # the most that a crash can cost a worker
_FIRST_CHUNK = 16
_TRIFLE_SECONDS = 0.001
_MOST_GROWTH = 16
_LARGEST_CHUNK = 100_000
_MOST_BYTES_IN_FLIGHT = 1_000_000_000  # they pile up here if the workers outrun the driver
# A design's speed is guessed until it has run more trials than would wait for its compiling.
_GUESSED_SECONDS_A_TRIAL, _TRIALS_TO_JUDGE = 0.001, 512


@dataclass
class _Backlog:
    """One cell's replicates that no worker has yet."""

    run: StudyRun
    cell: int
    stretches: deque[tuple[int, int]]

    @property
    def design(self) -> str:
        return self.run.cells[self.cell].design

    def take(self, size: int) -> tuple[int, int]:
        first, stop = self.stretches.popleft()
        if first + size < stop:
            self.stretches.appendleft((first + size, stop))
        return first, min(size, stop - first)


@dataclass
class _Sizer:
    """Sizes chunks by each design's measured speed. They lengthen as the run goes on."""

    shortest_seconds: float
    started: float = field(default_factory=time.monotonic)
    latest: dict[str, tuple[int, float]] = field(default_factory=dict)

    quickest: dict[str, float] = field(default_factory=dict)  # seconds a trial
    seen: Counter[str] = field(default_factory=Counter)

    def record(self, design: str, chunk: Chunk) -> None:
        self.latest[design] = len(chunk.rows), max(chunk.seconds, 1e-6)
        each = chunk.seconds / len(chunk.rows)
        self.quickest[design] = min(each, self.quickest.get(design, each))
        self.seen[design] += len(chunk.rows)

    def core_seconds(self, trials: Counter[str]) -> float:
        """Estimate the work in so many trials of each design."""
        known = {k: v for k, v in self.quickest.items() if self.seen[k] >= _TRIALS_TO_JUDGE}
        return sum(count * known.get(k, _GUESSED_SECONDS_A_TRIAL) for k, count in trials.items())

    def is_trifle(self, design: str, count: int) -> bool:
        """Tell whether handing a chunk over would cost about as much as running it."""
        trials, seconds = self.latest.get(design, (0, 1.0))
        return count * seconds < _TRIFLE_SECONDS * trials

    def size(self, design: str, fair_share: int) -> int:
        if design not in self.latest:
            return _FIRST_CHUNK
        trials, seconds = self.latest[design]
        shortest = self.shortest_seconds * trials / seconds
        wanted = (
            min((time.monotonic() - self.started) / 10, LONGEST_CHUNK_SECONDS) * trials / seconds
        )
        # Toward the end chunks shrink again, so that the workers finish together.
        size = max(min(wanted, fair_share), shortest, 1)
        return int(min(size, _MOST_GROWTH * max(trials, 256), _LARGEST_CHUNK))


def advance(
    runs: Sequence[StudyRun],
    executor: Executor,
    progress: Progress | None = None,
    chunk_size: int | None = None,
    later_trials: int = 0,
) -> None:
    """Run every replicate that the runs lack. `later_trials` of the first design will follow."""
    backlogs = deque(
        _Backlog(run, cell, deque(run.missing(cell)))
        for run in runs
        for cell in range(len(run.cells))
        if not run.done[cell].all()
    )
    cells = (backlog.run.cells[backlog.cell] for backlog in backlogs)
    # Cells need the same code if their design is the same, and both have curves or neither.
    kinds = {(cell.design, cell.scenario_context.truth.theta is None): cell for cell in cells}
    needed = (own for cell in kinds.values() for own in cell.compilations())
    compile_side_by_side(needed, executor.local_cores)
    trials = sum(run.done.size for run in runs)
    done = handed_out = sum(int(run.done.sum()) for run in runs)
    sizer = _Sizer(executor.shortest_chunk_seconds)
    left = Counter({runs[0].cells[0].design: later_trials})
    for backlog in backlogs:
        left[backlog.design] += sum(stop - first for first, stop in backlog.stretches)
    most_in_flight = _MOST_BYTES_IN_FLIGHT // runs[0].trials.row_type.itemsize
    running: dict[Future[Chunk], tuple[_Backlog, int]] = {}

    def receive(backlog: _Backlog, first: int, chunk: Chunk) -> None:
        nonlocal done
        backlog.run.add(backlog.cell, first, chunk.rows)
        sizer.record(backlog.design, chunk)
        done += len(chunk.rows)
        left[backlog.design] -= len(chunk.rows)
        if progress:
            progress(done, trials)

    while backlogs or running:
        executor.expect(sizer.core_seconds(left))
        slots = CHUNKS_A_WORKER * executor.workers()
        while backlogs and len(running) < slots:
            backlog = backlogs[0]
            size = chunk_size or sizer.size(backlog.design, (trials - handed_out) // (2 * slots))
            first, count = backlog.take(min(size, max(most_in_flight // slots, 1)))
            cell = backlog.run.cells[backlog.cell]
            if chunk_size is None and sizer.is_trifle(backlog.design, count) and executor.is_local:
                receive(backlog, first, cell.run_chunk(first, count))
            else:
                running[executor.submit(cell, first, count)] = backlog, first
            handed_out += count
            if not backlog.stretches:
                backlogs.popleft()
        if progress:
            progress(done, trials)
        finished = wait(running, timeout=1, return_when=FIRST_COMPLETED).done
        # A failure comes last, so that it costs no finished chunk.
        for future in sorted(finished, key=lambda future: future.exception() is not None):
            receive(*running.pop(future), future.result())
    if progress:
        progress(done, trials)
