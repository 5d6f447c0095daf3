"""Why no point of a calibration meets the limits."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray as xr

from trialsim.run.calibration.grid import Point
from trialsim.run.calibration.limits import Limit

_LEAST_SCALE = 1e-6  # so that a limit of zero is the strictest


def _beyond(value: float, bound: float) -> str:
    """Write a value as its limit is written, with the digits that tell the two apart."""
    digits = next((n for n in range(3, 17) if float(f"{value:.{n}g}") != bound), 17)
    return f"{value:.{digits}g}"


def nearest_point(
    dataset: xr.Dataset, points: Sequence[Point], limits: Sequence[Limit]
) -> tuple[dict[str, Any], tuple[str, ...]]:
    """Find the point whose worst miss is the least share of its limit, and say what it misses."""
    misses = [own.excess(dataset) / max(abs(own.bound), _LEAST_SCALE) for own in limits]
    place = int(np.nan_to_num(np.max(misses, axis=0), nan=np.inf).argmin())
    point, there = points[place].settings, dataset.isel(point=place)
    settings = ", ".join(f"{name} {value}" for name, value in point.items())
    sentences = [f"The nearest point is {settings or 'the design as it stands'}."]
    for limit in limits:
        if limit.is_met(there):
            continue
        values = there[limit.metric].to_series().dropna().sort_values(ascending=not limit.is_upper)
        missing = values[values > limit.bound if limit.is_upper else values < limit.bound]
        shown = [f"'{name}' ({_beyond(v, limit.bound)})" for name, v in missing.head(3).items()]
        more = f" and {len(missing) - 3} more" if len(missing) > 3 else ""
        where = f"in scenario {', '.join(shown)}{more}"
        if limit.is_of_mean:
            where = f"with {_beyond(limit.held(there).item(), limit.bound)}"
        alone = "No point meets this limit"
        if limit.is_met(dataset).any():
            alone = "Other points meet this limit, but miss another"
        sentences.append(f"It misses {limit} {where}. {alone}.")
    return point, tuple(sentences)
