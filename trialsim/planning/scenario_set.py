"""Several scenarios with a prior over them, and the doses that are allowed across them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trialsim.arrays import Flags, Floats
from trialsim.errors import InputError, require_known
from trialsim.model.truth import Truth
from trialsim.optimal.combined.certificate import Space
from trialsim.planning.design import Request
from trialsim.planning.restriction import Curves
from trialsim.quantities import format_rounded
from trialsim.study.engine_inputs import families_of, first_regular, scale_of, truth_of
from trialsim.study.schema import Study

Names = str | Sequence[str]
_ROUNDING = 1e-9
_GRID_STEP, _FEWEST_POINTS, _MOST_POINTS = 0.15, 81, 2001  # the step is in the steepest predictor


@dataclass(frozen=True)
class ScenarioSet:
    study: Study
    given: list[str]  # as they were asked for, with a family under its own name
    names: list[str]
    prior: Floats

    @classmethod
    def of(cls, study: Study, scenario: Names, request: Request) -> "ScenarioSet":
        given = [scenario] if isinstance(scenario, str) else list(scenario)
        known = {name: [name] for name in study.scenarios} | families_of(study)
        groups = [known[require_known("scenario", name, known)] for name in given]
        names, prior = [name for own in groups for name in own], request.prior or [1] * len(given)
        if not names or len(set(names)) < len(names):
            raise InputError("scenario: name one or more, each once")
        if len(prior) != len(given):
            raise InputError(f"prior: has {len(prior)} weights, for {len(given)} scenario(s)")
        if names[1:] and request.across is None:
            raise InputError(f"across: give bayesian or maximin, for {len(names)} scenarios")
        sizes = np.array(list(map(len, groups)))
        return cls(study, given, names, np.repeat(np.divide(prior, sum(prior)) / sizes, sizes))

    @cached_property
    def curves(self) -> list[Curves]:
        return [Curves.of(self.study, name) for name in self.names]

    @cached_property
    def truths(self) -> list[Truth]:
        return [truth_of(self.study, name) for name in self.names]

    @property
    def has_efficacy(self) -> bool:
        return all(self.study.scenarios[name].has_efficacy for name in self.names)

    @property
    def title(self) -> str:
        more = f" and {len(self.given) - 4} more" if self.given[4:] else ""
        return f"Scenario{'s' if self.names[1:] else ''} {', '.join(self.given[:4])}{more}"

    def describe(self, dose: float) -> str:
        scale = scale_of(self.study)
        return format_rounded(float(scale.to_amount(scale.to_model(dose))), self.study.unit)

    def mtds(self, is_range: bool) -> Floats:
        """Return each scenario's MTD, or its MTD′ among the doses, on the standard scale."""
        if is_range:
            return np.array([own.mtd for own in self.curves])
        doses = np.append(scale_of(self.study).standard, -np.inf)
        return doses[[own.mtd_level for own in self.truths]]

    def above_mtd(self, doses: Floats, is_range: bool) -> Flags:
        return np.asarray(doses > self.mtds(is_range)[:, None] + _ROUNDING)

    def space(self, request: Request) -> Space:
        """Allow a dose if its probability of being above the MTD is at most the cut-off.

        For a window, so must be that of being below the MinED.
        """
        is_range, cutoff = request.space == "continuous", request.above_mtd_cutoff
        doses = scale_of(self.study).standard
        lowest, highest = float(doses[first_regular(self.study)]), 1.0
        if highest < lowest + _ROUNDING:
            raise InputError("the study has only one dose to allocate to, and two are needed")
        if request.restriction != "none":
            highest = min(self._quantile(self.mtds(is_range), cutoff), highest)
        if highest < lowest + _ROUNDING:
            refused = lowest if is_range or highest < lowest else doses[doses > lowest][:1].sum()
            raise self._too_toxic(float(refused), is_range, cutoff, refused == lowest)
        if request.restriction == "window":
            lowest = max(-self._quantile(-self._mineds(is_range), cutoff), lowest)
        if highest < lowest + _ROUNDING:
            raise InputError(
                f"the window is empty: a dose is likely enough to reach the MinED only from "
                f"{self.describe(lowest)}, and to be at or below the MTD only up to "
                f"{self.describe(highest)}; use the restriction mtd, or a higher above_mtd_cutoff"
            )
        if not is_range:
            return Space(doses[(lowest <= doses) & (doses <= highest)], False)
        steepest = max(curve.slope for own in self.curves for curve in own.theta)
        points = math.ceil(steepest * (highest - lowest) / _GRID_STEP)
        count = min(max(points, _FEWEST_POINTS), _MOST_POINTS)
        return Space(np.linspace(lowest, highest, count), True)

    def _quantile(self, values: Floats, cutoff: float) -> float:
        """Return the highest value that has at most that much of the prior below it."""
        order = np.argsort(values)
        passed = int(np.cumsum(self.prior[order]).searchsorted(cutoff + _ROUNDING))
        return float(values[order[min(passed, len(order) - 1)]])

    def _mineds(self, is_range: bool) -> Floats:
        if not self.has_efficacy:
            raise InputError("restriction: a window needs an efficacy curve in every scenario")
        if is_range:
            return np.array([own.mined for own in self.curves])
        return scale_of(self.study).standard[[own.mined_level for own in self.truths]]

    def _too_toxic(self, dose: float, is_range: bool, cutoff: float, is_lowest: bool) -> InputError:
        share = self.prior @ self.above_mtd(np.array([dose + 3 * _ROUNDING * is_range]), is_range)
        lead = "no dose is allowed" if is_lowest else "only one dose is allowed, and two are needed"
        return InputError(
            f"{lead}: {self.describe(dose)} is above the MTD with a probability of "
            f"{share[0]:.0%}, and above_mtd_cutoff is {cutoff:.0%}"
        )
