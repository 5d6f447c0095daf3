"""Where each of a run's trials is: in memory, in a checkpoint, or in the finished results."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import xarray as xr

from trialsim.results.blocks import Region
from trialsim.results.rows import Rows, row_type
from trialsim.results.trials import rows_of
from trialsim.study.engine_inputs import amounts_of
from trialsim.study.schema import Study


class Stretch(NamedTuple):
    """Consecutive replicates of one cell."""

    first: int
    stop: int
    load: Callable[[], Rows]


class TrialStore:
    def __init__(self, study: Study, finished: xr.Dataset | None) -> None:
        self._designs, self._finished = len(study.designs), finished
        self.row_type = row_type(len(amounts_of(study)))
        cells = len(study.scenarios) * self._designs
        self._stretches: list[list[Stretch]] = [[] for _ in range(cells)]
        # A stretch may reach into the next block, so each design keeps its latest.
        self._latest: dict[int, tuple[Stretch, Rows]] = {}

    def put(self, cell: int, stretch: Stretch) -> None:
        self._stretches[cell].append(stretch)

    def read(self, region: Region) -> Rows:
        """Return rows over (scenario, design, replicate). Those not yet run are zero."""
        first, stop = region.replicate.start, region.replicate.stop
        cells = range(region.scenario.start * self._designs, region.scenario.stop * self._designs)
        rows = np.zeros((len(cells), stop - first), self.row_type)
        # As bytes, since NumPy copies records one field at a time.
        raw = rows[..., None].view(np.uint8)
        if self._finished is not None and first < self._finished.sizes["replicate"]:
            stored = rows_of(self._finished.isel(region._asdict())).reshape(len(cells), -1)
            raw[:, : stored.shape[1]] = stored[..., None].view(np.uint8)
        for at, cell in enumerate(cells):
            for stretch in self._stretches[cell]:
                low, high = max(stretch.first, first), min(stretch.stop, stop)
                if low < high:
                    own = self._load(cell, stretch)[low - stretch.first : high - stretch.first]
                    raw[at, low - first : high - first] = own[:, None].view(np.uint8)
        return rows.reshape(-1, self._designs, stop - first)

    def _load(self, cell: int, stretch: Stretch) -> Rows:
        design = cell % self._designs
        if design not in self._latest or self._latest[design][0] is not stretch:
            self._latest[design] = stretch, stretch.load()
        return self._latest[design][1]
