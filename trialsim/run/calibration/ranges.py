"""A search over ranges of settings.

All points meet the same patients, so each metric is nearly a smooth function of the settings. A
surface through the points so far shows where the next are likeliest to be best.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.errors import InputError
from trialsim.quantities import parse_number
from trialsim.run.calibration.grid import Point, name_of, path_of, value_at
from trialsim.study.loading import revise
from trialsim.study.schema import Study
from trialsim.study.yaml_text import Place

MOST_RANGES, ROUNDS = 6, 5
_CANDIDATES, _STEPS_IN_A_RANGE = 2048, 200
_SMOOTHING = 1e-3
_LOGARITHMIC_FROM = 20  # the ratio of a range's ends
# The weight of overdosing against the right dose, each as a share of its spread, round by round.
_TRADES = ((0.1, 10.0), (1.0, 3.0), (0.3, 1.0), (0.6, 2.0), (0.2, 5.0))


class Range(NamedTuple):
    path: Place
    low: float
    high: float
    is_whole: bool

    def value(self, share: float) -> float:
        value = self.low + share * (self.high - self.low)
        step = (self.high - self.low) / _STEPS_IN_A_RANGE
        if self.low > 0 and self.high >= _LOGARITHMIC_FROM * self.low:
            value = self.low * (self.high / self.low) ** share
            step = value / 20
        if self.is_whole:
            return round(value)
        return min(max(round(value, math.ceil(-math.log10(step))), self.low), self.high)


def read_ranges(base: Study, design: str, search: Mapping[str, Sequence[Any]]) -> dict[str, Range]:
    """Each end must be a setting that the whole study takes."""
    if len(search) > MOST_RANGES:
        raise InputError(f"search: takes at most {MOST_RANGES} settings, not {len(search)}")
    ranges = {}
    for name, ends in search.items():
        path = path_of(base, design, name, "search")
        try:
            low, high = (parse_number(str(end)) for end in ([] if isinstance(ends, str) else ends))
        except (ValueError, TypeError):
            raise InputError(f"search: {name} needs two numbers, its lowest and highest") from None
        if not low < high:
            nearest = f"{high:g}:{low:g}" if high < low else f"a grid of the one value {low:g}"
            raise InputError(f"search: {name} from {low:g} to {high:g} is empty; give {nearest}")
        typed = (int(end) if end.is_integer() else end for end in (low, high))
        read = [value_at(revise(base, {path: end}, "search"), path) for end in typed]
        if not all(type(end) in (int, float) for end in read):
            raise InputError(f"search: {name} is no single number, so give its values in a grid")
        if name_of(path) in ranges:
            raise InputError("search: give each setting only once")
        ranges[name_of(path)] = Range(path, low, high, all(type(end) is int for end in read))
    return ranges


class RangeSearch:
    """It adds values of the ranges to one point of a grid. A place is a share of each range."""

    def __init__(self, start: Point, ranges: Mapping[str, Range]) -> None:
        from scipy.stats.qmc import Sobol

        self._start, self._ranges, self.points = start, ranges, list[Point]()
        self._places, self._tried = list[Floats](), set[tuple[float, ...]]()
        # Stretched, so that the ends themselves are among the candidates.
        self._candidates = (
            Sobol(len(ranges), scramble=False).random(_CANDIDATES) * 1.1 - 0.05
        ).clip(0, 1)

    @staticmethod
    def most_points(ranges: int) -> int:
        return 6 * (1 + ranges) + ROUNDS * (ranges + len(_TRADES[0]))

    def _take(self, places: Floats, count: int, apart: float = 0.0) -> Iterator[Point]:
        """Take the first of these places that are new, and whose settings suit each other."""
        if self._places and apart:
            distances = np.abs(places[:, None] - self._places).max(axis=2).min(axis=1)
            places = places[distances >= apart]
        for place in places:
            own = zip(self._ranges.values(), place.tolist(), strict=True)
            changes = {range_.path: range_.value(share) for range_, share in own}
            if (values := tuple(changes.values())) in self._tried:
                continue
            self._tried.add(values)
            with suppress(InputError):
                study = revise(self._start.study, changes)
                settings = self._start.settings | dict(zip(self._ranges, values, strict=True))
                self.points.append(Point(settings, self._start.changes | changes, study))
                self._places.append(place)
                yield self.points[-1]
                if not (count := count - 1):
                    return

    def first_points(self) -> list[Point]:
        ends = np.outer([0, 1], np.ones(len(self._ranges)))
        return list(self._take(np.vstack([ends, self._candidates]), 6 * (1 + len(self._ranges))))

    def next_points(
        self, round_: int, merit: Floats, excesses: Floats, trade: Floats
    ) -> list[Point]:
        """The arrays are over the points so far; `trade` holds the right dose and overdosing."""
        from scipy.interpolate import RBFInterpolator

        known = np.nan_to_num(np.column_stack([merit, trade, excesses]))
        try:
            surface = RBFInterpolator(self._places, known, smoothing=_SMOOTHING)
        except (ValueError, np.linalg.LinAlgError):  # too few points, all of which have been run
            return []
        guesses = (surface(self._candidates) / known.std(axis=0).clip(1e-9)).round(9)
        missed, apart = guesses[:, 3:].clip(0).sum(axis=1), 0.1 * 0.6**round_
        orders = [np.lexsort((-guesses[:, 0], missed))] * len(self._ranges)
        orders += [
            np.argsort(w * guesses[:, 2] - guesses[:, 1], kind="stable") for w in _TRADES[round_]
        ]
        spacings = [apart] * len(self._ranges) + [0.08] * len(_TRADES[round_])
        return [
            point
            for order, spacing in zip(orders, spacings, strict=True)
            for point in self._take(self._candidates[order], 1, spacing)
        ]
