"""A run's trials, cut into blocks that are read, summarized and written one at a time."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import xarray as xr

from trialsim.arrays import Floats
from trialsim.results.rows import Rows, row_type
from trialsim.results.trials import rows_of
from trialsim.study.engine_inputs import amounts_of
from trialsim.study.schema import Study

# Many small cells share each of NumPy's calls, and a large one is cut up to stay in the cache.
TRIALS_AT_ONCE = 25_000
MOST_BYTES_IN_MEMORY = 150_000_000  # of trials; a larger run stays on disk
EFFICIENCIES = ("d_efficiency", "c_efficiency")


class Region(NamedTuple):
    """Some scenarios and some replicates, under every design."""

    scenario: slice
    replicate: slice

    @classmethod
    def whole(cls, study: Study) -> "Region":
        return cls(slice(0, len(study.scenarios)), slice(0, study.replicates))

    @property
    def cells(self) -> tuple[slice, slice, slice]:
        return self.scenario, slice(None), self.replicate


class Block(NamedTuple):
    """The arrays are over (scenario, design, replicate)."""

    region: Region
    rows: Rows
    efficiencies: Mapping[str, Floats]

    def parts(self) -> Iterator["Block"]:
        """Cut up a block that holds a whole run."""
        for region in regions(len(self.rows), self.rows.shape[2]):
            at = region.cells
            yield Block(region, self.rows[at], {k: v[at] for k, v in self.efficiencies.items()})


def is_large(study: Study) -> bool:
    trials = len(study.scenarios) * len(study.designs) * study.replicates
    return trials * row_type(len(amounts_of(study))).itemsize > MOST_BYTES_IN_MEMORY


def regions(scenarios: int, replicates: int) -> Iterator[Region]:
    """Cover a run, with the replicates running fastest."""
    step = max(TRIALS_AT_ONCE // replicates, 1)
    for start in range(0, scenarios, step):
        for first in range(0, replicates, TRIALS_AT_ONCE):
            stop = min(first + TRIALS_AT_ONCE, replicates)
            yield Region(slice(start, min(start + step, scenarios)), slice(first, stop))


def pieces_of(trials: xr.Dataset) -> Iterator[tuple[Region, xr.Dataset]]:
    for region in regions(trials.sizes["scenario"], trials.sizes["replicate"]):
        yield region, trials.isel(region._asdict())


def blocks_of(trials: xr.Dataset) -> Iterator[Block]:
    for region, piece in pieces_of(trials):
        yield Block(region, rows_of(piece), {k: piece[k].to_numpy() for k in EFFICIENCIES})
