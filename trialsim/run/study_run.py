"""One study's trials as they come in, from its folder and from the workers."""

import atexit
import logging
from collections.abc import Iterable, Mapping
from functools import partial
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from trialsim.compiling.cache import code_fingerprint
from trialsim.designs import UserDesign
from trialsim.results.benchmarks import truth_arrays
from trialsim.results.blocks import Region, is_large, regions
from trialsim.results.building import build_content, reworded
from trialsim.results.metrics.means import added, mean_with_error, sums_of
from trialsim.results.metrics.per_trial import selection_and_safety
from trialsim.results.metrics.tally import CHECKED_REPLICATES
from trialsim.results.results import Results
from trialsim.results.rows import Rows
from trialsim.results.storage import raw_files
from trialsim.results.storage.netcdf import FORMAT_VERSION, Content
from trialsim.results.storage.upgrading import announce_old_rules
from trialsim.run.cell import Cell, Chunk, cells_of, examples_of
from trialsim.run.store.folder import RunFolder, StoredChunk, fewer_than_stored, other_engine
from trialsim.run.store.trial_store import Stretch, TrialStore
from trialsim.study.schema import Study
from trialsim.study.writing import to_json

_LARGEST_CHUNK, _MOST_BYTES_IN_FLIGHT = 100_000, 1_000_000_000
_log = logging.getLogger("trialsim")


class StudyRun:
    """`done` is over (cell, replicate), with the designs running fastest."""

    def __init__(
        self,
        study: Study,
        user_designs: Mapping[str, UserDesign],
        out: Path | None,
        accept_more: bool = False,
        is_compared: bool = False,  # with other runs, so even a finished one must match this engine
    ) -> None:
        self._folder = None if out is None else RunFolder(out, study)
        self.study = study = self._folder.study if self._folder else study
        self._first_format = self._folder.first_format if self._folder else FORMAT_VERSION
        if self._first_format == 1 and not is_compared:
            announce_old_rules()
        self.cells = cells_of(study, study.scenarios, study.designs, user_designs)
        finished = self._folder.finished if self._folder else None
        stored = finished.study.replicates if finished else 0
        if stored > study.replicates and not accept_more:
            raise fewer_than_stored(out, stored)
        self.trials = TrialStore(study, finished.trials if finished else None)
        self.done = np.ones((len(self.cells), stored), dtype=bool)
        self._scratch: TemporaryDirectory[str] | None = None
        self.extend(max(study.replicates, stored))
        if self._folder and self.done.any():
            is_foreign = self._folder.engines != {code_fingerprint()}
            if is_foreign and (is_compared or not self._is_stored()):
                self._require_same_trials(self._folder.path)
            level = logging.DEBUG if is_compared else logging.INFO
            counts = f"{self.done.sum():,}", f"{self.done.size:,}"
            _log.log(level, "%s already holds %s of the %s trials.", out, *counts)

    def extend(self, replicates: int) -> None:
        """Make room for more replicates, and take in the checkpoints that reach into them."""
        before = self.done.shape[1]
        self.study = self.study.model_copy(update={"replicates": replicates})
        self._is_large = is_large(self.study)
        if replicates == before:
            return
        self.done = np.pad(self.done, ((0, 0), (0, replicates - before)))
        if self._folder is None and self._is_large:
            self._scratch = TemporaryDirectory(prefix="trialsim-", ignore_cleanup_errors=True)
            self._folder = RunFolder(Path(self._scratch.name), self.study)
        if self._folder is None:
            return
        for chunk in self._folder.chunks():
            is_needed = chunk.stop > before and chunk.first < replicates
            if is_needed and (stored := self._folder.load(chunk)) is not None:
                self._place(chunk.cell, chunk.first, stored, chunk)

    @property
    def works(self) -> list[Cell]:
        return self.cells

    @property
    def trials_in_all(self) -> int:
        return self.done.size

    def largest_chunk(self, in_flight: int) -> int:
        fitting = _MOST_BYTES_IN_FLIGHT // self.trials.row_type.itemsize // in_flight
        return min(fitting, _LARGEST_CHUNK)

    def add(self, cell: int, first: int, chunk: Chunk) -> None:
        stored = self._folder.save(cell, first, chunk.rows) if self._folder else None
        self._place(cell, first, chunk.rows, stored)

    def save(self) -> None:
        """Each chunk is stored as it comes."""

    def worst_error(self, metrics: Iterable[str]) -> float:
        """Return the largest standard error of these proportions, over the cells."""
        worst, study = 0.0, self.study
        cells = self.cells[:: len(study.designs)]
        each = [truth_arrays(study, cell.scenario_context.truth) for cell in cells]
        cover = regions(len(each), study.replicates)
        for some, own in groupby(cover, lambda region: region.scenario):
            truths = {key: np.array([truth[key] for truth in each[some]]) for key in each[0]}
            sums: Any = 0.0
            for region in own:
                values = selection_and_safety(study, truths, self.trials.read(region))
                sums = added(np.array([sums_of(values[name]) for name in metrics]), sums)
            worst = max(worst, mean_with_error(sums, study.replicates)[..., 1].max())
        return worst

    def missing(self, cell: int) -> list[tuple[int, int]]:
        if not self.done[cell].any():
            return [(0, self.study.replicates)]
        edges = np.flatnonzero(np.diff(self.done[cell], prepend=True, append=True)).tolist()
        return list(zip(edges[::2], edges[1::2], strict=True))

    def finish(self) -> Results:
        folder = self._folder
        if folder is None:
            return Results(self._content().tree)
        if not (folder.finished and self._is_stored()):
            results = folder.store(self._content())
        elif to_json(folder.finished.study) != to_json(self.study):
            results = folder.store(reworded(folder.finished, self.study))
        else:
            results = folder.finished
        if self._scratch is None:
            folder.finish(results)
        elif raw_files.KEEPS_FILES_OPEN:
            self._scratch.cleanup()
        else:
            atexit.register(self._scratch.cleanup)
        return results

    def _content(self) -> Content:
        examples = examples_of(self.study, self.cells)
        truths = [cell.scenario_context.truth for cell in self.cells[:: len(self.study.designs)]]
        return build_content(self.study, truths, self.trials.read, examples, self._first_format)

    def _is_stored(self) -> bool:
        finished = self._folder.finished if self._folder else None
        return finished is not None and finished.study.replicates == self.study.replicates

    def _place(self, cell: int, first: int, rows: Rows, chunk: StoredChunk | None) -> None:
        stop = first + len(rows)
        if self._is_large and self._folder and chunk:
            self.trials.put(cell, Stretch(first, stop, partial(self._folder.reload, chunk)))
        else:
            self.trials.put(cell, Stretch(first, stop, lambda: rows))
        self.done[cell, first:stop] = True

    def _require_same_trials(self, folder: Path) -> None:
        """Go on from another version's work only if this one repeats a sample of its trials."""
        for index, cell in enumerate(self.cells):
            scenario, design = divmod(index, len(self.study.designs))
            first = int(self.done[index].argmax())
            sample = slice(first, first + CHECKED_REPLICATES)
            stored = self.trials.read(Region(slice(scenario, scenario + 1), sample))[0, design]
            for at in np.flatnonzero(self.done[index, sample]).tolist():
                if not same_course(cell.run_chunk(first + at, 1).rows[0], stored[at]):
                    raise other_engine(folder, cell.design)


def same_course(row: Rows, other: Rows) -> bool:
    """Tell whether two records show the same patients, outcomes and ending."""
    fields = ("n_patients", "n_toxicity", "n_success", "selected_level", "stop_reason")
    return all(np.array_equal(row[name], other[name]) for name in fields)
