"""A scenario's target doses, and the doses that a restriction leaves to a design."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trialsim.arrays import Floats
from trialsim.errors import InputError
from trialsim.model import targets
from trialsim.model.curves import Theta, has_efficacy
from trialsim.model.information import dose_information
from trialsim.model.scale import DoseScale
from trialsim.model.targets import Thresholds
from trialsim.optimal.problem import D_OPTIMAL, Criterion
from trialsim.quantities import format_rounded
from trialsim.study.engine_inputs import (
    first_regular,
    level_labels,
    scale_of,
    theta_of_scenario,
    thresholds_of,
)
from trialsim.study.schema import Study

_UNINFORMATIVE = 1e-50


@dataclass(frozen=True)
class Curves:
    """A continuation-ratio truth on a study's doses. Doses here are on the standard scale."""

    name: str
    theta: Theta
    scale: DoseScale
    thresholds: Thresholds
    unit: str
    levels: tuple[float, ...]  # the protocol's own number for each dose
    first_regular: int = 0  # the levels below it are fallbacks, which no optimal design uses

    @classmethod
    def of(cls, study: Study, scenario: str) -> "Curves":
        if (theta := theta_of_scenario(study, scenario)) is None:
            cause = f"scenario '{scenario}' is a table; a locally optimal design needs a theta"
            raise InputError(cause)
        scale, thresholds = scale_of(study), thresholds_of(study.targets)
        ladder = level_labels(study), first_regular(study)
        return cls(scenario, theta, scale, thresholds, study.unit, *ladder)

    @cached_property
    def mined(self) -> float:
        self.require_efficacy()
        return targets.mined(self.theta, self.thresholds)

    @cached_property
    def obd(self) -> float:
        return targets.obd(self.theta)

    @cached_property
    def mtd(self) -> float:
        return targets.dose_at(self.theta.toxicity, self.thresholds.toxicity)

    def criterion(self, letter: str, target: str = "obd") -> Criterion:
        if letter == "D":
            return D_OPTIMAL
        if target == "mtd" or not has_efficacy(self.theta):
            return Criterion(False, targets.mtd_gradient(self.theta, self.mtd))
        return Criterion(False, targets.obd_gradient(self.theta, self.obd))

    def describe(self, dose: float) -> str:
        amount = float(self.scale.to_amount(self.scale.to_model(dose)))
        return format_rounded(amount, self.unit)

    def allowed_doses(self, restriction: str, doses: Floats) -> Floats:
        """Apply a restriction to a dose set, by MinED′ and MTD′."""
        doses = doses[doses >= self._lowest_regular]
        if restriction == "none":
            return doses
        listed = doses.tolist()  # plain floats are quicker in uncompiled code
        highest = targets.nearest_level(self.theta.toxicity, listed, self.thresholds.toxicity)
        lowest = 0
        if restriction == "window":
            self.require_efficacy()
            lowest = targets.mined_level(self.theta, listed, self.thresholds)
        if lowest < highest:
            return doses[lowest : highest + 1]
        self._require_mtd_in_range()
        low, high = (self._name(doses[k]) for k in (lowest, highest))
        if lowest > highest and self.mined > listed[-1]:
            raise self._refusal("the window is empty: the MinED is above every dose")
        if lowest > highest:
            raise self._refusal(f"the window is empty: MinED′ ({low}) is above MTD′ ({high})")
        raise self._refusal(
            f"too few doses: the restriction '{restriction}' allows only {high}, "
            "and the target cannot be estimated from one dose"
        )

    def allowed_range(self, restriction: str) -> tuple[float, float]:
        if restriction == "none":
            return self._lowest_regular, 1.0
        self._require_mtd_in_range()
        lowest = max(self.mined if restriction == "window" else -1.0, self._lowest_regular)
        highest = min(self.mtd, 1.0)
        if highest - lowest < 1e-9:
            top = "the MTD" if self.mtd < 1 else "the highest dose"
            raise self._refusal(
                f"the window is empty: the MinED ({self.describe(self.mined)}) is not below "
                f"{top} ({self.describe(highest)})"
            )
        return lowest, highest

    def require_information(self, criterion: Criterion, doses: Floats) -> None:
        """Refuse doses at which a curve is so near 0 or 1 that they tell nothing of it."""
        ignores_efficacy = not criterion.is_d and not any(criterion.gradient.efficacy)
        informative = [2 if ignores_efficacy else 0, 0]
        for dose in doses.tolist():
            for block, weight in enumerate(dose_information(self.theta, dose)):
                informative[block] += weight > _UNINFORMATIVE
            if min(informative) >= 2:
                return
        curve = ("efficacy", "toxicity")[
            int(np.argmin(informative)) or not has_efficacy(self.theta)
        ]
        raise self._refusal(
            f"too few doses: from {self.describe(doses[0])} to {self.describe(doses[-1])}, "
            f"fewer than two carry any information on the {curve} curve"
        )

    def require_efficacy(self) -> None:
        if not has_efficacy(self.theta):
            raise self._refusal("a toxicity curve alone has no MinED, so it has no window")

    def _require_mtd_in_range(self) -> None:
        if self.mtd < self._lowest_regular + 1e-9:
            kind = "regular dose" if self.first_regular else "dose"
            mtd, lowest = self.describe(self.mtd), self.describe(self._lowest_regular)
            cause = f"the MTD ({mtd}) is below the lowest {kind} ({lowest}), so no dose is allowed"
            raise self._refusal(cause)

    @property
    def _lowest_regular(self) -> float:
        return float(self.scale.standard[self.first_regular])

    def _name(self, dose: float) -> str:
        level = self.levels[int(np.abs(self.scale.standard - dose).argmin())]
        return f"level {level}, dose {self.describe(dose)}"

    def _refusal(self, cause: str) -> InputError:
        return InputError(f"scenario '{self.name}': {cause}")
