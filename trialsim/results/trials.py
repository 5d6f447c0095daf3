"""The `trials` and `examples` groups, and the way back from `trials` to rows."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import xarray as xr

from trialsim.arrays import Floats, Ints
from trialsim.engine.protocol import STOP_REASONS
from trialsim.planning.yardstick import Yardstick
from trialsim.results import per_trial
from trialsim.results.benchmarks import PARAMETERS, dose_coordinates, names
from trialsim.results.rows import Rows, rows_from
from trialsim.study.schema import Study
from trialsim.study.setting import capacity_of

_CELL = ("scenario", "design", "replicate")
EXAMPLE_REPLICATES = 3


class Example(NamedTuple):
    """One trial's patients. Places beyond an early stop hold level 0, and -1 marks a dropout."""

    level: Ints
    toxicity: Ints
    efficacy: Ints
    day: Floats


def _cell_coordinates(study: Study, replicates: int) -> dict[str, np.ndarray]:
    return {
        "scenario": names(list(study.scenarios)),
        "design": names(list(study.designs)),
        "replicate": np.arange(1, replicates + 1),
    }


def build_trials(study: Study, yardsticks: Sequence[Yardstick], rows: Rows) -> xr.Dataset:
    coordinates = _cell_coordinates(study, rows.shape[2]) | {"parameter": names(PARAMETERS)}
    trials = xr.Dataset(coords=coordinates | dose_coordinates(study))
    for name in rows.dtype.names or ():
        dimensions = (*_CELL, "parameter" if name == "theta" else "dose")
        trials[name] = (dimensions[: rows[name].ndim], rows[name])
    trials["stop_reason"] = (_CELL, names(STOP_REASONS)[rows["stop_reason"]])
    efficiencies = {name: np.empty(rows.shape) for name in ("d_efficiency", "c_efficiency")}
    for scenario, design in np.ndindex(rows.shape[:2]):
        values = per_trial.efficiency(yardsticks[scenario], rows[scenario, design])
        for name, array in efficiencies.items():
            array[scenario, design] = values[name]
    return trials.assign({name: (_CELL, array) for name, array in efficiencies.items()})


def rows_of(trials: xr.Dataset) -> Rows:
    fields = {str(name): array.to_numpy() for name, array in trials.data_vars.items()}
    reasons, fields["stop_reason"] = (
        fields["stop_reason"],
        np.zeros(trials["stop_reason"].shape, int),
    )
    for code, reason in enumerate(STOP_REASONS):
        fields["stop_reason"][reasons == reason] = code
    return rows_from(fields, trials.sizes["dose"])


def build_examples(study: Study, examples: Sequence[Sequence[Example]]) -> xr.Dataset:
    """`examples` holds each cell's first replicates, with the designs running fastest."""
    shape = (len(study.scenarios), len(study.designs), len(examples[0]), capacity_of(study))
    variables = {
        name: (
            (*_CELL, "patient"),
            np.reshape([[getattr(trial, name) for trial in cell] for cell in examples], shape),
        )
        for name in Example._fields
    }
    patients = {"patient": np.arange(1, shape[3] + 1)}
    return xr.Dataset(variables, _cell_coordinates(study, shape[2]) | patients)
