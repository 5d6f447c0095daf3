"""Means over the members of each random family."""

from typing import Any

import numpy as np
import xarray as xr

from trialsim.results.benchmarks import names
from trialsim.study.engine_inputs import families_of
from trialsim.study.schema import Study


def by_family(
    study: Study, dataset: xr.Dataset, families: dict[str, list[str]] | None = None
) -> xr.Dataset:
    """Average each value that has a standard error. A scenario of no family stays as it is.

    A family's error comes from the spread of its members, so it covers the truths' drawing too.
    """
    families = families or families_of(study)
    if list(families) == list(study.scenarios):
        return dataset
    position = {name: at for at, name in enumerate(study.scenarios)}
    groups = [[position[name] for name in members] for members in families.values()]
    variables: dict[str, Any] = {}
    for name, array in dataset.data_vars.items():
        if (error := f"{name}_mcse") not in dataset:
            continue
        values, errors = array.to_numpy(), dataset[error].to_numpy()
        spreads = [
            values[at].std(axis=0, ddof=1) / np.sqrt(len(at)) if at[1:] else errors[at[0]]
            for at in groups
        ]
        variables[str(name)] = (array.dims, [values[at].mean(axis=0) for at in groups], array.attrs)
        variables[error] = (array.dims, spreads)
    coordinates = dataset.drop_dims("scenario").coords
    return xr.Dataset(variables, coordinates).assign_coords(scenario=names(list(families)))
