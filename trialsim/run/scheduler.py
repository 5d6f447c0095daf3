"""Cutting the missing replicates into chunks, and keeping the workers fed."""

import time
from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass, field
from queue import Empty, SimpleQueue
from typing import Any, Protocol

from trialsim.compiling.processes import compile_side_by_side
from trialsim.run.executors import Executor
from trialsim.run.work import Work

Progress = Callable[[int, int], None]  # trials done, and trials in all

CHUNKS_A_WORKER = 2  # one running and one waiting
LONGEST_CHUNK_SECONDS = 4.0  # the most that a crash can cost a worker
_FIRST_CHUNK = 16
_TRIFLE_SECONDS = 0.001
_SHORTEST_CELL_SECONDS = 0.005  # several times what it costs to start on a cell
_MOST_GROWTH = 16
# A design's speed is guessed until it has run more trials than would wait for its compiling.
_GUESSED_SECONDS_A_TRIAL, _TRIALS_TO_JUDGE = 0.001, 512


class Run(Protocol):
    @property
    def works(self) -> Sequence[Work]: ...

    @property
    def trials_in_all(self) -> int: ...

    def missing(self, work: int) -> list[tuple[int, int]]:
        """Return the first and the stop of each stretch of replicates still to run."""

    def largest_chunk(self, in_flight: int) -> int:
        """Limit a chunk's trials, since chunks pile up here if the workers outrun the driver."""

    def add(self, work: int, first: int, chunk: Any) -> None: ...

    def save(self) -> None:
        """Store what has been added and is not yet stored."""


@dataclass
class _Backlog:
    """The replicates of one piece of work that no worker has yet."""

    run: Run
    place: int
    work: Work
    stretches: deque[tuple[int, int]]

    def take(self, trials: int) -> tuple[int, int]:
        (first, stop), size = self.stretches.popleft(), max(trials // len(self.work.cells), 1)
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

    def record(self, design: str, trials: int, seconds: float) -> None:
        self.latest[design] = trials, max(seconds, 1e-6)
        self.quickest[design] = min(seconds / trials, self.quickest.get(design, seconds))
        self.seen[design] += trials

    def core_seconds(self, trials: Counter[str]) -> float:
        """Estimate the work in so many trials of each design."""
        known = {k: v for k, v in self.quickest.items() if self.seen[k] >= _TRIALS_TO_JUDGE}
        return sum(count * known.get(k, _GUESSED_SECONDS_A_TRIAL) for k, count in trials.items())

    def is_trifle(self, design: str, count: int) -> bool:
        """Tell whether handing a chunk over would cost about as much as running it."""
        trials, seconds = self.latest.get(design, (0, 1.0))
        return count * seconds < _TRIFLE_SECONDS * trials

    def size(self, design: str, fair_share: int, cells: int = 1) -> int:
        if design not in self.latest:
            return _FIRST_CHUNK
        trials, seconds = self.latest[design]
        shortest = max(self.shortest_seconds, _SHORTEST_CELL_SECONDS * cells) * trials / seconds
        wanted = (
            min((time.monotonic() - self.started) / 10, LONGEST_CHUNK_SECONDS) * trials / seconds
        )
        # Toward the end chunks shrink again, so that the workers finish together.
        size = max(min(wanted, fair_share), shortest, 1)
        return int(min(size, _MOST_GROWTH * max(trials, 256)))


def _compile(backlogs: Sequence[_Backlog], cores: int) -> None:
    cells = (cell for backlog in backlogs for cell in backlog.work.cells)
    # Cells need the same code if their design is the same, and both have curves or neither.
    kinds = {(cell.design, cell.scenario_context.truth.theta is None): cell for cell in cells}
    compile_side_by_side((own for cell in kinds.values() for own in cell.compilations()), cores)


def _arrived(finished: "SimpleQueue[Future[Any]]") -> Iterator[Future[Any]]:
    with suppress(Empty):
        yield finished.get(timeout=1)
        for _ in range(finished.qsize()):
            yield finished.get_nowait()


def advance(
    runs: Sequence[Run],
    executor: Executor,
    progress: Progress | None = None,
    chunk_size: int | None = None,
    later_trials: int = 0,
) -> None:
    """Run every replicate that the runs lack. `later_trials` of the first design will follow."""
    backlogs = deque(
        _Backlog(run, place, work, deque(missing))
        for run in runs
        for place, work in enumerate(run.works)
        if (missing := run.missing(place))
    )
    _compile(backlogs, executor.local_cores)
    left = Counter({runs[0].works[0].design: 0})
    for own in backlogs:
        left[own.work.design] += len(own.work.cells) * sum(b - a for a, b in own.stretches)
    trials = sum(run.trials_in_all for run in runs)
    done = handed_out = trials - left.total()
    left[runs[0].works[0].design] += later_trials
    sizer, finished = _Sizer(executor.shortest_chunk_seconds), SimpleQueue[Future[Any]]()
    running: dict[Future[Any], tuple[_Backlog, int, int]] = {}

    def receive(backlog: _Backlog, first: int, size: int, chunk: Any) -> None:
        nonlocal done
        backlog.run.add(backlog.place, first, chunk)
        sizer.record(backlog.work.design, size, chunk.seconds)
        done += size
        left[backlog.work.design] -= size
        if progress:
            progress(done, trials)

    try:
        while backlogs or running:
            executor.expect(sizer.core_seconds(left))
            slots = CHUNKS_A_WORKER * executor.workers()
            while backlogs and len(running) < slots:
                work = (backlog := backlogs[0]).work
                fair_share = (trials - handed_out) // (2 * slots)
                size = chunk_size or sizer.size(work.design, fair_share, len(work.cells))
                first, count = backlog.take(min(size, backlog.run.largest_chunk(slots)))
                size = count * len(work.cells)
                if chunk_size is None and sizer.is_trifle(work.design, size) and executor.is_local:
                    receive(backlog, first, size, work.run_chunk(first, count))
                else:
                    running[future := executor.submit(work, first, count)] = backlog, first, size
                    future.add_done_callback(finished.put)
                handed_out += size
                if not backlog.stretches:
                    backlogs.popleft()
            if progress:
                progress(done, trials)
            # A failure comes last, so that it costs no finished chunk.
            arrived = _arrived(finished) if running else ()
            for future in sorted(arrived, key=lambda future: future.exception() is not None):
                receive(*running.pop(future), future.result())
    finally:
        for run in runs:
            run.save()
    if progress:
        progress(done, trials)
