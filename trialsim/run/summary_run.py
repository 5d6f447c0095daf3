"""A run whose workers return sums, and no trials."""

import bisect
import logging
import sys
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
import xarray as xr

from trialsim.arrays import Flags, Floats
from trialsim.compiling.cache import code_fingerprint
from trialsim.designs import UserDesign
from trialsim.planning.efficiency_benchmark import EfficiencyBenchmark
from trialsim.results import blocks
from trialsim.results.benchmarks import build_benchmarks, truths_of
from trialsim.results.building import reworded, tree_of
from trialsim.results.metrics.definitions import PER_TRIAL, with_errors
from trialsim.results.metrics.per_trial import Truths, efficiencies
from trialsim.results.metrics.summary import summary_of
from trialsim.results.metrics.tally import CHECKED_REPLICATES, CONDITIONS, COURSE, Tally, Tallying
from trialsim.results.results import Results
from trialsim.results.rows import Rows, row_type
from trialsim.results.storage.netcdf import FORMAT_VERSION, Content
from trialsim.run.cell import Cell, Rebuilt, cells_of, examples_of
from trialsim.run.store.folder import RunFolder, fewer_than_stored, other_engine
from trialsim.run.store.tally_file import TALLY_FILE, read_tally, write_tally
from trialsim.study.engine_inputs import amounts_of, overdoses
from trialsim.study.schema import Study

_MOST_TRIALS_HELD = 100_000  # by a worker
_SAVE_SECONDS, _MOST_TIME_SAVING = 2.0, 0.05


class Summed(NamedTuple):
    tally: Tally
    seconds: float


@dataclass(frozen=True, eq=False)
class WholeStudy(Rebuilt):
    """All cells run a chunk's replicates together, since they are compared on those patients."""

    study: Study
    user_designs: Mapping[str, UserDesign]

    @cached_property
    def design(self) -> str:
        return ", ".join(self.study.designs)

    @cached_property
    def cells(self) -> list[Cell]:
        return cells_of(self.study, self.study.scenarios, self.study.designs, self.user_designs)

    @cached_property
    def benchmarks(self) -> list[EfficiencyBenchmark]:
        firsts = self.cells[:: len(self.study.designs)]
        return [
            EfficiencyBenchmark.of(self.study, c.scenario, c.scenario_context.truth) for c in firsts
        ]

    @cached_property
    def truths(self) -> Truths:
        return truths_of(self.study, self.benchmarks)

    @cached_property
    def tallying(self) -> Tallying:
        return Tallying(self.study, self.truths)

    def stretches(self, first: int, count: int) -> Iterable[tuple[int, int]]:
        """Cut replicates into as many as may be held at once."""
        step = min(max(_MOST_TRIALS_HELD // len(self.cells), 1), blocks.TRIALS_AT_ONCE)
        stop = first + count
        return ((start, min(start + step, stop)) for start in range(first, stop, step))

    def tally_of(self, first: int, rows: Rows) -> Tally:
        return self.tallying.of(first, rows, efficiencies(self.benchmarks, rows))

    def run_chunk(self, first: int, count: int) -> Summed:
        started, tally, designs = (
            time.perf_counter(),
            self.tallying.nothing(),
            len(self.study.designs),
        )
        for start, stop in self.stretches(first, count):
            rows = np.empty((len(self.cells), stop - start), row_type(len(amounts_of(self.study))))
            raw = rows[..., None].view(np.uint8)  # NumPy copies records one field at a time
            # One design after another, so that each keeps its memo.
            for at in sorted(range(len(rows)), key=lambda at: at % designs):
                raw[at] = self.cells[at].run_chunk(start, stop - start).rows[:, None].view(np.uint8)
            tally = tally.plus(self.tally_of(start, rows.reshape(-1, designs, stop - start)))
        return Summed(tally, time.perf_counter() - started)


class SummaryRun:
    """With a `path`, the sums are stored there as they grow, and taken up again."""

    def __init__(
        self,
        study: Study,
        user_designs: Mapping[str, UserDesign],
        path: Path | None = None,
        until_se: float | None = None,
    ) -> None:
        # Only those in the study are sent by value, and a worker may lack the others' modules.
        own = {name: design for name, design in user_designs.items() if name in study.designs}
        self.study, self.whole, self._path = study, WholeStudy(study, own), path
        self.works, self.tally = [self.whole], self.whole.tallying.nothing()
        self._until_se = until_se
        self._stretches: list[tuple[int, int]] = []
        self._stored_replicates, self._next_save = 0, time.monotonic() + _SAVE_SECONDS
        if path and (stored := read_tally(path, study, self.whole.tallying)):
            self.tally, self._stretches, engine, goal = stored
            self._stored_replicates, reached = self.tally.replicates, self._stretches[-1][1]
            if reached > study.replicates and until_se is None:
                raise fewer_than_stored(path.parent, reached)
            # The next round is projected from this one's end, wherever it was interrupted.
            reached = goal.replicates if goal.until_se == until_se else reached
            self.extend(max(reached, study.replicates))
            if engine != code_fingerprint():
                self._require_same_trials(path.parent)

    @property
    def trials_in_all(self) -> int:
        return len(self.whole.cells) * self.study.replicates

    def extend(self, replicates: int) -> None:
        self.study = self.study.model_copy(update={"replicates": replicates})

    def missing(self, _: int) -> list[tuple[int, int]]:
        edges = [0, *(edge for own in self._stretches for edge in own), self.study.replicates]
        return [(a, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if a < b]

    def largest_chunk(self, in_flight: int) -> int:
        return sys.maxsize

    def add(self, _: int, first: int, chunk: Summed) -> None:
        stop, done = first + chunk.tally.replicates, list(self._stretches)
        low = high = bisect.bisect(done, (first, stop))
        if low and done[low - 1][1] == first:
            low, first = low - 1, done[low - 1][0]
        if high < len(done) and done[high][0] == stop:
            high, stop = high + 1, done[high][1]
        done[low:high] = [(first, stop)]
        # Together, so that an interruption cannot store one without the other.
        vars(self).update(tally=self.tally.plus(chunk.tally), _stretches=done)
        if time.monotonic() >= self._next_save or self.tally.replicates == self.study.replicates:
            self.save()

    def save(self) -> None:
        if self._path and self.tally.replicates > self._stored_replicates:
            started = time.monotonic()
            sums = self.whole.tallying, self.tally, self._stretches
            write_tally(self._path, self.study, *sums, self._until_se)
            taken, self._stored_replicates = time.monotonic() - started, self.tally.replicates
            self._next_save = started + max(_SAVE_SECONDS, taken / _MOST_TIME_SAVING)

    def summary(self) -> xr.Dataset:
        return summary_of(self.study, [(self.whole.tallying, self.tally)])

    def _is_avoidable(self, metric: str) -> Flags:
        """Where every dose is too toxic, every design overdoses everyone, which tells nothing."""
        truths = self.whole.truths
        if metric.startswith("share_overdosed"):
            return np.logical_not(overdoses(self.study, truths["toxicity"]).all(axis=1))
        return (truths["mtd_level"] > 0) | (not metric.startswith("share_above_mtd"))

    def comparable_values(self, metric: str) -> Floats:
        """Return a metric over (scenario, design), with NaN where no design could do otherwise."""
        values = self.whole.tallying.estimates(self.tally)[metric][..., 0]
        return np.where(self._is_avoidable(metric)[:, None], values, np.nan)

    def comparable(self) -> xr.Dataset:
        """Return each metric of a whole trial in that way, with its error."""
        summary = self.summary()[with_errors(PER_TRIAL)]
        for name in with_errors(["share_above_mtd", "share_overdosed"]):
            summary[name] = summary[name].where(
                xr.DataArray(self._is_avoidable(name), dims="scenario")
            )
        return summary

    def worst_error(self, metrics: Iterable[str]) -> float:
        found = self.whole.tallying.estimates(self.tally)
        return max(found[name][..., 1].max() for name in metrics)

    def _require_same_trials(self, folder: Path) -> None:
        """Go on from another version's work only if this one repeats a sample of its trials."""
        tallying, again = self.whole.tallying, self.whole.tallying.nothing()
        for first, stop in self._stretches:
            for replicate in range(first, min(stop, CHECKED_REPLICATES)):
                again = again.plus(self.whole.run_chunk(replicate, 1).tally)
        if not again.replicates:  # nothing can be checked, so nothing is kept
            self.tally, self._stretches, self._stored_replicates = tallying.nothing(), [], 0
        course = (own.cells[:, :, tallying.columns[COURSE]] for own in (again, self.tally))
        is_same = np.equal(*course).all(axis=(0, 2, 3, 4))
        if not is_same.all():
            raise other_engine(folder, list(self.study.designs)[is_same.argmin()])


class SummarizedStudy(SummaryRun):
    """One that ends in results, as a run that keeps its trials does."""

    def __init__(
        self,
        study: Study,
        user_designs: Mapping[str, UserDesign],
        out: Path | None,
        until_se: float | None = None,
    ) -> None:
        self._folder = None if out is None else RunFolder(out, study)
        finished = self._folder.finished if self._folder else None
        stored, path = finished.study.replicates if finished else 0, out and out / TALLY_FILE
        if stored > study.replicates and until_se is None:
            raise fewer_than_stored(out, stored)
        super().__init__(study, user_designs, path, until_se)
        if path and not path.exists() and stored == study.replicates and until_se is None:
            self._stretches = [(0, stored)]  # only more replicates would need the sums
        if done := self.tally.replicates * len(self.whole.cells):
            counts = f"{done:,}", f"{self.trials_in_all:,}"
            logging.getLogger("trialsim").info(
                "%s already holds %s of the %s trials.", out, *counts
            )

    def add(self, work: int, first: int, chunk: Summed) -> None:
        if self._folder and not self.tally.replicates:
            self._folder.claim()
        super().add(work, first, chunk)

    def finish(self) -> Results:
        folder, study = self._folder, self.study
        if folder and (results := folder.finished) and results.study.replicates == study.replicates:
            if results.study.model_dump() != study.model_dump():
                results = folder.store(reworded(results, study))
            folder.finish(results)
            return results
        groups = {
            "summary": self.summary(),
            "benchmarks": build_benchmarks(study, self.whole.benchmarks),
        }
        if (met := self.whole.tallying.estimates(self.tally)[CONDITIONS][..., 0]).size:
            groups["conditions"] = xr.Dataset({"share": (("scenario", "design", "condition"), met)})
        tree = tree_of(study, groups, examples_of(study, self.whole.cells), FORMAT_VERSION)
        if folder is None:
            return Results(tree)
        folder.finish(results := folder.store(Content(tree)))
        return results
