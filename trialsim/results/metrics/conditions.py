"""How often each of a protocol's own conditions ended a trial."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
import xarray as xr

from trialsim.designs.rules.stopping.description import in_words
from trialsim.fields import dotted
from trialsim.study.engine_inputs import context_of
from trialsim.study.schema import Study

_COLUMNS = ["scenario", "design", "key", "condition", "value", "mcse"]


def condition_shares(
    study: Study, trials: xr.Dataset, groups: Mapping[str, Sequence[str]]
) -> pd.DataFrame:
    """A group of scenarios has its members' mean, and an error from their spread."""
    rows, context = [], context_of(study)
    for name, design in study.designs.items():
        if not (conditions := design.conditions()):
            continue
        for scenario, members in groups.items():
            met = trials["conditions_met"].sel(design=name, scenario=list(members)).to_numpy()
            for bit, (place, condition) in enumerate(conditions):
                own = met >> bit & 1
                values = own.mean(axis=1) if len(members) > 1 else own[0]
                error = values.std(ddof=1) / np.sqrt(len(values)) if len(values) > 1 else np.nan
                words = in_words(condition, design, context)
                rows.append((scenario, name, dotted(place), words, values.mean(), error))
    return pd.DataFrame(rows, columns=_COLUMNS)
