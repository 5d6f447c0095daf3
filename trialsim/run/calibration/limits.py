"""The limits that a calibration's points are held to."""

import re
from typing import NamedTuple

import xarray as xr

from trialsim.errors import InputError, require_known
from trialsim.fields import plain_key
from trialsim.quantities import parse_number
from trialsim.results.metrics.definitions import PER_TRIAL


class Limit(NamedTuple):
    metric: str
    is_upper: bool
    bound: float
    is_of_mean: bool = False  # over the scenarios, and not of each

    @classmethod
    def parse(cls, text: str) -> "Limit":
        found = re.fullmatch(r"(.+?)(<=|>=|≤|≥)(.+)", text)
        try:
            if found is None:
                raise ValueError("write it as METRIC<=NUMBER or METRIC>=NUMBER")
            mean = re.fullmatch(r"(?i)\s*mean\s*\((.*)\)\s*", found[1])
            metric = require_known("metric", plain_key((mean or found)[1]), PER_TRIAL)
            limit = cls(metric, found[2] in ("<=", "≤"), parse_number(found[3]), bool(mean))
            if PER_TRIAL[metric].style == "percent" and not 0 <= limit.bound <= 1:
                raise ValueError("a proportion is written as 0.1 or as 10%")
        except ValueError as error:
            raise InputError(f"limit '{text}': {error}") from None
        return limit

    def __str__(self) -> str:
        subject = f"mean({self.metric})" if self.is_of_mean else self.metric
        return f"{subject}{'<=' if self.is_upper else '>='}{self.bound:g}"

    @property
    def column(self) -> str:
        """Name what `held` returns, in a ranking."""
        return f"{'mean' if self.is_of_mean else 'worst'}_{self.metric}"

    def held(self, summary: xr.Dataset) -> xr.DataArray:
        """Return the worst value, or the mean, over the scenarios where the metric is defined."""
        values = summary[self.metric]
        if self.is_of_mean:
            return values.mean("scenario")
        return values.max("scenario") if self.is_upper else values.min("scenario")

    def excess(self, summary: xr.Dataset) -> xr.DataArray:
        return (self.held(summary) - self.bound) * (1 if self.is_upper else -1)

    def is_met(self, summary: xr.Dataset) -> xr.DataArray:
        return self.excess(summary) <= 0
