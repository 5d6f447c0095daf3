"""The `plausible` section, and the truths that its bounds allow."""

import bisect
import math
from collections.abc import Iterator
from functools import cache, cached_property
from typing import Annotated, Any, Literal, get_args

import numpy as np
from pydantic import Discriminator, Field, Tag

from trialsim.arrays import Flags, Floats
from trialsim.designs.explaining.text import listed, percent
from trialsim.designs.keys import Ladder
from trialsim.fields import AnyCase, FieldError, Probability, Section
from trialsim.model.bounded_curves import BoundedCurves, Picker, pick

MOST_DOSES = 20
Shape = Literal["rising", "plateau", "umbrella"]
ByDose = Annotated[
    Annotated[Probability, Tag("[one]")] | Annotated[tuple[Probability, ...], Tag("[each]")],
    Discriminator(lambda value: "[each]" if isinstance(value, list | tuple) else "[one]"),
]
Rates = tuple[tuple[float, ...], tuple[float, ...] | None]  # toxicity, and any efficacy
_LOWER_BOUNDS = ("best_efficacy", "margin", "toxicity_at_least", "efficacy_at_least")
_SHAPE_WORDS = {"rising": "rises", "plateau": "levels off", "umbrella": "peaks"}
_ROUNDING = 1e-9


class Plausible(Section):
    """What is not stated is not bounded.

    Keys:
        start_toxicity: The starting dose's DLT rate is at most this.
        toxicity_step: No step adds more than this to the DLT rate.
        best_efficacy: Some dose at or below the target DLT rate, and no fallback, has at least this
            response rate.
        margin: No DLT rate is nearer than this to `targets.overdose`. Without it, a search finds
            knife edges such as 35.2% under a limit of 35%.
        toxicity_at_least: The lowest DLT rate: one number, or one for each dose.
        toxicity_at_most: The highest DLT rate, in the same form.
        efficacy_at_least: The lowest response rate, in the same form.
        efficacy_at_most: The highest response rate, in the same form.
        shapes: The shapes that the response may have; by default all three.
    """

    start_toxicity: Probability | None = None
    toxicity_step: Probability | None = None
    best_efficacy: Probability | None = None
    margin: Probability | None = None
    toxicity_at_least: ByDose | None = None
    toxicity_at_most: ByDose | None = None
    efficacy_at_least: ByDose | None = None
    efficacy_at_most: ByDose | None = None
    shapes: Annotated[tuple[Annotated[Shape, AnyCase], ...], Field(min_length=1)] | None = None

    @classmethod
    def read_shorthand(cls, data: dict[str, Any]) -> dict[str, Any]:
        return data | {"shapes": [data["shapes"]]} if isinstance(data.get("shapes"), str) else data

    @classmethod
    def usual(cls, ladder: Ladder, success_floor: float, has_efficacy: bool) -> "Plausible":
        """A safe start, no cliff, and a drug that is worth finding."""
        best = round(min(max(0.3, 2 * success_floor), 0.9), 2)
        return cls(
            start_toxicity=round(0.4 * ladder.target, 2),
            toxicity_step=round(min(max(ladder.target, 0.15), 0.3), 2),
            best_efficacy=best if has_efficacy else None,
            margin=round(min(0.05, (ladder.overdose - ladder.target) / 2), 2),
            efficacy_at_most=max(0.8, best) if has_efficacy else None,
        )

    def stated(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_none=True)


class PlausibleTruths:
    """Each point of the unit cube stands for one truth within the bounds.

    Its coordinates choose the highest dose at or below the target, the response's shape and peak,
    and then each rate. Rates are whole per cents, or tenths of them if a bound is.
    """

    def __init__(self, bounds: Plausible, ladder: Ladder, has_efficacy: bool) -> None:
        self.bounds, self._ladder, self._has_efficacy = bounds, ladder, has_efficacy
        self._doses = len(ladder.levels)
        self.dimensions = 3 + self._doses * (1 + has_efficacy)
        numbers = np.hstack([0, *(v for k, v in bounds.stated().items() if k != "shapes")]) * 100
        self._grid = 100 if np.allclose(numbers, numbers.round(), 0, 1e-6) else 1000
        self._rates = np.arange(self._grid + 1) / self._grid
        # Fallbacks come first, and neither the peak nor the dose that works may be one.
        fallbacks = sum(level < min(ladder.levels[ladder.start], 1) for level in ladder.levels)
        self._regular = max(fallbacks, int(ladder.amounts[0] == 0))  # nor may a dose of 0
        self._toxicities, self._efficacies = cache(self._toxicity), cache(self._efficacy)

    def _between(self, least: Any, most: Any) -> Flags:
        low, high = (np.full(self._doses, own)[:, None] for own in (least or 0, _or_one(most)))
        return (low - _ROUNDING <= self._rates) & (self._rates <= high + _ROUNDING)

    def _toxicity(self, tolerated: int) -> BoundedCurves:
        bounds, ladder, rates = self.bounds, self._ladder, self._rates
        allowed = self._between(bounds.toxicity_at_least, bounds.toxicity_at_most)
        allowed &= np.abs(rates - ladder.overdose) >= (bounds.margin or 0) - _ROUNDING
        allowed[ladder.start] &= rates <= _or_one(bounds.start_toxicity) + _ROUNDING
        is_tolerated = rates <= ladder.target + _ROUNDING
        allowed &= is_tolerated == (np.arange(self._doses)[:, None] <= tolerated)
        step = math.floor(_or_one(bounds.toxicity_step) * self._grid + _ROUNDING)
        return BoundedCurves(allowed, [(0, step)] * (self._doses - 1))

    def _efficacy(self, tolerated: int) -> list[list[tuple[int, BoundedCurves]]]:
        """List, for each shape that can be had, its curves by their peak."""
        bounds, last, whole, found = self.bounds, self._doses - 1, self._grid, []
        if bounds.best_efficacy and tolerated < self._regular:
            return []
        for shape in dict.fromkeys(bounds.shapes or get_args(Shape)):
            own, after = [], (-whole if shape == "umbrella" else 0, 0)
            for peak in [last] if shape == "rising" else range(self._regular, last):
                allowed = self._between(bounds.efficacy_at_least, bounds.efficacy_at_most)
                allowed[min(peak, tolerated)] &= (
                    self._rates >= (bounds.best_efficacy or 0) - _ROUNDING
                )
                if curves := BoundedCurves(allowed, [(0, whole)] * peak + [after] * (last - peak)):
                    own.append((peak, curves))
            found += [own] if own else []
        return found

    def _each_highest_tolerated(self) -> Iterator[int]:
        for dose in range(-1, self._doses):
            if self._toxicities(dose) and (not self._has_efficacy or self._efficacies(dose)):
                yield dose

    @cached_property
    def _highest_tolerated(self) -> list[int]:
        return list(self._each_highest_tolerated())

    def truth(self, point: Floats, to_rate: Picker = pick) -> Rates:
        shares = np.clip(point, 0, 1)
        tolerated = pick(self._highest_tolerated, shares[0])
        toxicity = self._toxicities(tolerated).curve(max(tolerated, 0), shares[3:], to_rate)
        if not self._has_efficacy:
            return tuple((toxicity / self._grid).tolist()), None
        peak, curves = pick(pick(self._efficacies(tolerated), shares[1]), shares[2])
        efficacy = curves.curve(peak, shares[3 + self._doses :], to_rate)
        return tuple((toxicity / self._grid).tolist()), tuple((efficacy / self._grid).tolist())

    def _allows_any(self, **changes: Any) -> bool:
        own = PlausibleTruths(
            self.bounds.model_copy(update=changes), self._ladder, self._has_efficacy
        )
        return next(own._each_highest_tolerated(), None) is not None

    def _nearest(self, key: str, value: Any) -> str:
        """Loosen one bound by as little as lets a truth through."""
        if key == "shapes":
            return "other shapes"

        def loosened(steps: int) -> Any:
            change = (-steps if key in _LOWER_BOUNDS else steps) / self._grid
            own = np.clip(np.add(value, change), 0, 1).round(3).tolist()
            return tuple(own) if isinstance(own, list) else own

        steps = range(self._grid + 1)
        least = bisect.bisect_left(
            steps, True, key=lambda n: self._allows_any(**{key: loosened(n)})
        )
        return f"{key}: {np.array(loosened(least)).tolist()}"

    def check(self) -> None:
        if self._doses > MOST_DOSES:
            raise FieldError(
                ("plausible",), f"allows at most {MOST_DOSES} doses, not {self._doses}"
            )
        stated = self.bounds.stated()
        for key, value in stated.items():
            if key != "shapes" and isinstance(value, list) and len(value) != self._doses:
                cause = f"has {len(value)} values, but there are {self._doses} doses"
                raise FieldError(("plausible", key), cause)
        if self._allows_any():
            return
        cause = f"no truth can meet {listed(list(stated))} together, nor with any one left out"
        if binding := [key for key in stated if self._allows_any(**{key: None})]:
            nearest = "; or ".join(self._nearest(key, stated[key]) for key in binding)
            cause = f"no truth can meet {listed(binding)}; the nearest that can be had is {nearest}"
        raise FieldError(("plausible",), cause)

    def in_words(self) -> str:
        bounds, ladder, said = self.bounds, self._ladder, ["DLTs never fall with the dose"]
        if bounds.start_toxicity is not None:
            said.append(f"the starting dose has at most {percent(bounds.start_toxicity)} DLTs")
        if bounds.toxicity_step is not None:
            said.append(f"no step adds over {100 * bounds.toxicity_step:g} points of DLTs")
        if bounds.margin:
            near = f"{100 * bounds.margin:g} points of {percent(ladder.overdose)}"
            said.append(f"no DLT rate is within {near}")
        if self._has_efficacy:
            shapes = dict.fromkeys(bounds.shapes or get_args(Shape))
            *others, last = (_SHAPE_WORDS[own] for own in shapes)
            said.append(f"the response {' or '.join(filter(None, [', '.join(others), last]))}")
        if self._has_efficacy and bounds.best_efficacy:
            rates = percent(ladder.target), percent(bounds.best_efficacy)
            said.append("some dose with at most {} DLTs has at least {} responses".format(*rates))
        for key, value in bounds.stated().items():
            outcome, _, end = key.partition("_at_")
            if end and (self._has_efficacy or outcome == "toxicity"):
                name = "DLT" if outcome == "toxicity" else "response"
                said.append(f"{name} rates are at {end} {', '.join(map(percent, np.ravel(value)))}")
        return f"{'; '.join(said)}."


def _or_one(bound: Any) -> Any:
    return 1.0 if bound is None else bound
