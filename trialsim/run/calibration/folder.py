"""A calibration's output folder, which keeps each point's sums for any later grid."""

import hashlib
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from trialsim.errors import InputError
from trialsim.results.blocks import Region
from trialsim.results.storage import netcdf, upgrading
from trialsim.run.store.folder import require_same_study, stored_study
from trialsim.run.store.manifest import read_manifest, write_manifest
from trialsim.run.study_run import StudyRun
from trialsim.run.summary_run import SummaryRun, Summed
from trialsim.study.schema import Study
from trialsim.study.writing import as_simulated, to_json

_OUTPUTS = ("calibration.nc", "ranking.csv", "calibrated.yaml", "tradeoff.png", "report.html")


def _identity(study: Study) -> str:
    text = to_json(as_simulated(study))
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def _take_trials(run: SummaryRun, earlier: StudyRun) -> None:
    """Sum the replicates that an earlier release has stored for every scenario."""
    edges = np.flatnonzero(np.diff(earlier.done.all(axis=0), prepend=False, append=False)).tolist()
    for begin, end in zip(edges[::2], edges[1::2], strict=True):
        for first, stop in run.whole.stretches(begin, end - begin):
            rows = earlier.trials.read(Region(slice(0, len(earlier.cells)), slice(first, stop)))
            run.add(0, first, Summed(run.whole.tally_of(first, rows), 0.0))


class CalibrationFolder:
    """Another grid or other limits may share a folder, and its trials; another study may not.

    `study` is the one to calibrate: work begun before the guards existed goes on without them.
    """

    def __init__(self, path: Path, study: Study) -> None:
        self.path, self.study, self._points = path, study, path / "points"
        self._first_format = netcdf.FORMAT_VERSION
        marker = self._points / "study.json"
        held = [name for name in (*_OUTPUTS, netcdf.RESULTS_FILE) if (path / name).exists()]
        if marker.exists() and (found := read_manifest(marker)):
            self._admit(*found)
        elif held and not marker.exists():
            raise InputError(f"{path}: already holds a {held[0]}; choose another folder")
        write_manifest(marker, self.study, self._first_format)

    def _admit(self, stored: Study, manifest: dict[str, Any]) -> None:
        if upgrading.began_before_guards(manifest):
            self.study, self._first_format = upgrading.under_old_rules(self.study), 1
            upgrading.announce_old_rules()
        require_same_study(stored, self.study, self.path)
        if stored.replicates > self.study.replicates:
            raise InputError(
                f"{self.path}: was run with {stored.replicates:,} replicates; ask for at least as "
                "many, or choose another folder"
            )

    def run_of(self, study: Study) -> SummaryRun:
        name = _identity(study)
        run = SummaryRun(study, {}, self._points / f"{name}.npz")
        if not run.tally.replicates and name in self._stored_points:
            _take_trials(run, StudyRun(study, {}, self._stored_points[name], is_compared=True))
        return run

    @cached_property
    def _stored_points(self) -> dict[str, Path]:
        """Earlier releases kept each point's trials, in a folder whose name may differ."""
        found = {}
        for folder in self._points.iterdir():
            with suppress(InputError, OSError, ValueError, KeyError):
                found[_identity(stored_study(folder))] = folder
        return found
