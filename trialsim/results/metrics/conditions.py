"""How often each of a protocol's own conditions ended a trial."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
import xarray as xr

from trialsim.arrays import Floats
from trialsim.designs.rules.stopping.description import in_words
from trialsim.fields import dotted
from trialsim.study.engine_inputs import context_of
from trialsim.study.schema import Study

_COLUMNS = ["scenario", "design", "key", "condition", "value", "mcse"]


def shares_met(study: Study, tree: xr.DataTree) -> Floats:
    """Return the share of trials that met each condition, over (scenario, design, condition)."""
    if study.summary_only:
        return tree["conditions"]["share"].to_numpy()
    bits = np.arange(max(len(design.conditions()) for design in study.designs.values()))
    met = tree["trials"].to_dataset()["conditions_met"]
    return np.array([(own.to_numpy()[..., None] >> bits & 1).mean(axis=1) for own in met])


def condition_shares(
    study: Study, tree: xr.DataTree, groups: Mapping[str, Sequence[str]]
) -> pd.DataFrame:
    """A group of scenarios has its members' mean, and an error from their spread."""
    if not any(design.conditions() for design in study.designs.values()):
        return pd.DataFrame([], columns=_COLUMNS)
    rows, context, shares = [], context_of(study), shares_met(study, tree)
    place_of = {name: at for at, name in enumerate(study.scenarios)}
    for at, (name, design) in enumerate(study.designs.items()):
        for scenario, members in groups.items():
            for bit, (place, condition) in enumerate(design.conditions()):
                own = shares[[place_of[member] for member in members], at, bit]
                variance = own[0] * (1 - own[0]) / (study.replicates - 1 or np.nan)
                variance = own.var(ddof=1) / len(own) if len(own) > 1 else variance
                words = in_words(condition, design, context)
                rows.append((scenario, name, dotted(place), words, own.mean(), np.sqrt(variance)))
    return pd.DataFrame(rows, columns=_COLUMNS)
