"""The `trials` and `examples` groups, and the way back from `trials` to rows."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import xarray as xr

from trialsim.arrays import Floats, Ints
from trialsim.engine.protocol import STOP_REASONS
from trialsim.results.benchmarks import PARAMETERS, dose_coordinates, names
from trialsim.results.rows import Rows, rows_from
from trialsim.study.engine_inputs import families_of
from trialsim.study.schema import Study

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


def trial_coordinates(study: Study) -> xr.Dataset:
    own = _cell_coordinates(study, study.replicates) | {"parameter": names(PARAMETERS)}
    return xr.Dataset(coords=own | dose_coordinates(study))


def trial_variables(rows: Rows, efficiencies: Mapping[str, Floats]) -> xr.Dataset:
    variables = {
        name: ((*_CELL, "parameter" if name == "theta" else "dose")[: rows[name].ndim], rows[name])
        for name in rows.dtype.names or ()
    }
    variables["stop_reason"] = (_CELL, names(STOP_REASONS)[rows["stop_reason"]])
    return xr.Dataset(variables | {name: (_CELL, own) for name, own in efficiencies.items()})


def rows_of(trials: xr.Dataset) -> Rows:
    fields = {str(name): array.to_numpy() for name, array in trials.data_vars.items()}
    reasons = fields["stop_reason"]
    fields["stop_reason"] = np.zeros(reasons.shape, int)
    for code, reason in enumerate(STOP_REASONS):
        fields["stop_reason"][reasons == reason] = code
    return rows_from(fields, trials.sizes["dose"])


def shown_scenarios(study: Study) -> list[str]:
    """Return the scenarios that have example trials: of a family, only its first member."""
    return [members[0] for members in families_of(study).values()]


def build_examples(study: Study, examples: Sequence[Example]) -> xr.Dataset:
    """`examples` holds the shown scenarios' cells, with the designs running fastest."""
    replicates, patients = examples[0].level.shape
    shape = (-1, len(study.designs), replicates, patients)
    variables = {
        name: ((*_CELL, "patient"), np.reshape(field, shape))
        for name, field in zip(Example._fields, zip(*examples, strict=True), strict=True)
    }
    own = {"scenario": names(shown_scenarios(study)), "patient": np.arange(1, patients + 1)}
    return xr.Dataset(variables, _cell_coordinates(study, replicates) | own)
