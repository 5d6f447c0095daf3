"""A search as a series of summary runs, each of which is stored so that the search can go on."""

import hashlib
import json
import logging
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, nullcontext
from pathlib import Path

import xarray as xr

from trialsim.designs import UserDesign
from trialsim.errors import InputError
from trialsim.fields import FieldError
from trialsim.results.storage import netcdf
from trialsim.run.executors import Executor, open_executor
from trialsim.run.scheduler import Progress, advance
from trialsim.run.store.folder import locked
from trialsim.run.summary_run import SummaryRun
from trialsim.study.plausible import PlausibleTruths
from trialsim.study.schema import Study, plausible_truths
from trialsim.study.writing import as_simulated, to_json

_STEPS = "steps"


class Steps:
    """A search repeats its choices, so on a second call it finds each step's sums in the folder."""

    def __init__(
        self,
        designs: Mapping[str, UserDesign],
        folder: Path | None,
        executor: Executor,
        progress: Progress | None,
        planned: int,
    ) -> None:
        self.folder, self._designs, self._executor = folder, designs, executor
        self._progress, self._planned, self.trials = progress, planned, 0

    def run(self, study: Study, is_last: bool = False) -> SummaryRun:
        name = hashlib.sha256(f"{study.replicates}{to_json(as_simulated(study))}".encode())
        path = self.folder and self.folder / _STEPS / f"{name.hexdigest()[:16]}.npz"
        run = SummaryRun(study, self._designs, path)
        before, self.trials = self.trials, self.trials + run.trials_in_all
        total = self.trials if is_last else max(self._planned, self.trials)

        def report(done: int, _: int) -> None:
            if self._progress:
                self._progress(before + done, total)

        advance([run], self._executor, report, later_trials=total - self.trials)
        return run


@contextmanager
def searching(
    file: str,
    designs: Mapping[str, UserDesign],
    out: str | os.PathLike[str] | None,
    workers: tuple[int | None, str | None],
    progress: Progress | None,
    planned: int,
) -> Iterator[Steps]:
    """`file` is the one that the search ends in. A folder with other work is refused."""
    folder = None if out is None else Path(out)
    with locked(folder) if folder else nullcontext():
        if folder:
            others = [own.name for own in folder.glob("*.nc") if own.name != file]
            begun = [
                own.name for own in (folder / "checkpoints", folder / "points") if own.exists()
            ]
            is_ours = (folder / _STEPS).exists()
            kept = [own.name for own in folder.iterdir() if own.suffix in (".html", ".csv", ".png")]
            kept += [own.name for own in folder.glob("proposed.yaml")]
            if held := [*others, *begun, *(() if is_ours else kept)]:
                raise InputError(f"{folder}: already holds {held[0]}; choose another folder")
        with open_executor(*workers) as executor:
            if folder and (folder / file).exists():
                logging.getLogger("trialsim").warning(
                    "This search replaces the earlier one in %s.", folder
                )
            yield Steps(designs, folder, executor, progress, planned)


def truths_within(study: Study) -> PlausibleTruths:
    try:
        return plausible_truths(study)
    except FieldError as error:
        raise InputError(f"plausible: {error}") from None


def without_benchmarks(study: Study) -> Study:
    """Leave out the designs that are told the true curves, which a table of rates does not have."""
    if not (real := {k: own for k, own in study.designs.items() if not own.knows_truth}):
        raise InputError("designs: each is told the true curves, so none can be searched")
    return study.model_copy(update={"designs": real})


def search_tree(study: Study, kind: str, found: xr.Dataset, **attributes: object) -> xr.DataTree:
    usual = {
        **netcdf.root_attributes(to_json(study)),
        "bounds": (truths := truths_within(study)).in_words(),
        "plausible": json.dumps(truths.bounds.stated()),
    }
    return xr.DataTree.from_dict({"/": xr.Dataset(attrs=usual | attributes), kind: found})
