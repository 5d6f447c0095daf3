"""The `summary` group: each operating characteristic with its Monte Carlo standard error."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

import numpy as np
import xarray as xr

from trialsim.arrays import Floats
from trialsim.results.benchmarks import dose_coordinates, names
from trialsim.results.blocks import Block
from trialsim.results.metrics.definitions import METRICS, PAIRED
from trialsim.results.metrics.means import mean_with_error
from trialsim.results.metrics.tally import Tally, Tallying
from trialsim.study.schema import Study


def build_summary(study: Study, benchmarks: xr.Dataset, blocks: Iterable[Block]) -> xr.Dataset:
    truths = {str(name): benchmarks.variables[name].to_numpy() for name in benchmarks.data_vars}

    def tallies() -> Iterator[tuple[Tallying, Tally]]:
        for some, own in groupby(blocks, lambda block: block.region.scenario):
            tallying = Tallying(study, {k: v[some] for k, v in truths.items()}, keeps_trials=True)
            tally = tallying.nothing()
            for region, rows, efficiencies in own:
                tally = tally.plus(tallying.of(region.replicate.start, rows, efficiencies))
            yield tallying, tally

    return summary_of(study, tallies())


def _differences(tallying: Tallying, tally: Tally) -> Floats:
    """Return them over (metric, scenario, design, versus)."""
    (scenarios, designs), found = (
        tally.cells.shape[:2],
        mean_with_error(tally.pairs, tally.replicates),
    )
    table = np.zeros((len(PAIRED), scenarios, designs, designs, 2))
    for pair, (one, other) in enumerate(tallying.pairs):
        table[:, :, one, other] = difference = found[:, pair].swapaxes(0, 1)
        table[:, :, other, one] = difference * [-1, 1]
    return table


def summary_of(study: Study, tallies: Iterable[tuple[Tallying, Tally]]) -> xr.Dataset:
    """The tallies are of the study's scenarios, some at a time and in order."""
    parts = [(own.estimates(tally), _differences(own, tally)) for own, tally in tallies]
    variables: dict[str, Any] = {}
    for name, metric in METRICS.items():
        table = np.concatenate([estimates[name] for estimates, _ in parts])
        variables |= _variables(name, table, "dose", metric.meaning)
    for at, name in enumerate(PAIRED):
        meaning = f"{name} of `design` minus that of `versus`, on the same patients"
        table = np.concatenate([differences[at] for _, differences in parts])
        variables |= _variables(f"{name}_difference", table, "versus", meaning)
    coordinates = {"scenario": names(list(study.scenarios))}
    coordinates |= {dimension: names(list(study.designs)) for dimension in ("design", "versus")}
    return xr.Dataset(variables, coordinates | dose_coordinates(study))


def _variables(name: str, pairs: Floats, third: str, meaning: str) -> dict[str, Any]:
    dimensions = ("scenario", "design", third)[: pairs.ndim - 1]
    return {
        name: (dimensions, pairs[..., 0], {"long_name": meaning}),
        f"{name}_mcse": (dimensions, pairs[..., 1]),
    }
