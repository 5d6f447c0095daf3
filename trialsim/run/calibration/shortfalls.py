"""Why no point of a calibration meets the limits."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray as xr

from trialsim.run.calibration.grid import Grid, Limit

_LEAST_SCALE = 1e-6  # so that a limit of zero is the strictest


def _beyond(value: float, bound: float) -> str:
    """Write a value as its limit is written, with the digits that tell the two apart."""
    digits = next((n for n in range(3, 17) if float(f"{value:.{n}g}") != bound), 17)
    return f"{value:.{digits}g}"


def nearest_point(
    dataset: xr.Dataset, points: Grid, limits: Sequence[Limit]
) -> tuple[dict[str, Any], tuple[str, ...]]:
    """Find the point whose worst miss is the least share of its limit, and say what it misses."""
    misses = [
        (limit.worst(dataset) - limit.bound).to_numpy()
        * (1 if limit.is_upper else -1)
        / max(abs(limit.bound), _LEAST_SCALE)
        for limit in limits
    ]
    worst = np.nan_to_num(np.max(misses, axis=0), nan=np.inf)
    place = dict(zip(points.axes, np.unravel_index(worst.argmin(), worst.shape), strict=True))
    point, there = {name: points.axes[name][at] for name, at in place.items()}, dataset.isel(place)
    settings = ", ".join(f"{name} {value}" for name, value in point.items())
    sentences = [f"The nearest point is {settings}."]
    for limit in limits:
        if limit.is_met(there):
            continue
        values = there[limit.metric].to_series().dropna().sort_values(ascending=not limit.is_upper)
        missing = values[values > limit.bound if limit.is_upper else values < limit.bound]
        shown = [f"'{name}' ({_beyond(v, limit.bound)})" for name, v in missing.head(3).items()]
        more = f" and {len(missing) - 3} more" if len(missing) > 3 else ""
        alone = "No point meets this limit"
        if limit.is_met(dataset).any():
            alone = "Other points meet this limit, but miss another"
        sentences.append(f"It misses {limit} in scenario {', '.join(shown)}{more}. {alone}.")
    return point, tuple(sentences)
