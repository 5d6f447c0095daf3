"""One study's trials as they come in, from its folder and from the workers."""

import atexit
import logging
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from trialsim.compiling.cache import code_fingerprint
from trialsim.designs import UserDesign
from trialsim.errors import InputError
from trialsim.results.blocks import Region, is_large
from trialsim.results.building import build_content, reworded
from trialsim.results.results import Results
from trialsim.results.rows import Rows
from trialsim.results.storage import raw_files
from trialsim.results.storage.netcdf import FORMAT_VERSION, Content
from trialsim.results.storage.upgrading import announce_old_rules
from trialsim.results.trials import EXAMPLE_REPLICATES, shown_scenarios
from trialsim.run.cell import cells_of
from trialsim.run.store.folder import RunFolder, StoredChunk
from trialsim.run.store.trial_store import Stretch, TrialStore
from trialsim.study.schema import Study
from trialsim.study.writing import to_json

_SPOT_CHECKS = 20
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
            raise InputError(
                f"{out}: already holds {stored:,} replicates of this study; "
                "ask for at least as many, or choose another folder"
            )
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

    def add(self, cell: int, first: int, rows: Rows) -> None:
        chunk = self._folder.save(cell, first, rows) if self._folder else None
        self._place(cell, first, rows, chunk)

    def missing(self, cell: int) -> list[tuple[int, int]]:
        """Return the first and the stop of each stretch of replicates still to run."""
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
        count = min(EXAMPLE_REPLICATES, self.study.replicates)
        shown = set(shown_scenarios(self.study))
        examples = [cell.examples(count) for cell in self.cells if cell.scenario in shown]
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
            sample = slice(first, first + _SPOT_CHECKS)
            stored = self.trials.read(Region(slice(scenario, scenario + 1), sample))[0, design]
            for at in np.flatnonzero(self.done[index, sample]).tolist():
                if not same_course(cell.run_chunk(first + at, 1).rows[0], stored[at]):
                    raise InputError(
                        f"{folder}: was computed by a trialsim that runs design '{cell.design}' "
                        "differently, and the two cannot be mixed; finish with that version, "
                        "or choose another folder"
                    )


def same_course(row: Rows, other: Rows) -> bool:
    """Tell whether two records show the same patients, outcomes and ending."""
    fields = ("n_patients", "n_toxicity", "n_success", "selected_level", "stop_reason")
    return all(np.array_equal(row[name], other[name]) for name in fields)
