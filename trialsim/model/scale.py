"""Three ways to write a dose.

Users give *amounts* (20 mg). θ refers to the *model scale* (the amount or its logarithm). All
computing is done on the *standard scale*, which maps the model scale's range to [-1, 1], so that
the unit of dose changes nothing.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from trialsim.arrays import Floats
from trialsim.model.curves import Curve, Theta, toxicity_alone
from trialsim.model.links import LOGIT

# Rounding removes the last-digit differences that a change of unit leaves.
_STANDARD_DECIMALS = 12


@dataclass(frozen=True)
class DoseScale:
    """A dose set, given on the model scale."""

    model: Floats
    is_log: bool

    @classmethod
    def from_amounts(cls, amounts: ArrayLike, is_log: bool) -> "DoseScale":
        values = np.array(amounts, dtype=float)
        return cls(np.log(values) if is_log else values, is_log)

    @cached_property
    def middle(self) -> float:
        return float(self.model[0] + self.model[-1]) / 2

    @cached_property
    def half_range(self) -> float:
        return float(self.model[-1] - self.model[0]) / 2

    @cached_property
    def standard(self) -> Floats:
        # Adding zero turns -0.0 into 0.0.
        return np.round(self.to_standard(self.model), _STANDARD_DECIMALS) + 0.0

    @cached_property
    def amounts(self) -> Floats:
        return self.to_amount(self.model)

    def to_standard(self, model: ArrayLike) -> Floats:
        return (np.asarray(model, dtype=float) - self.middle) / self.half_range

    def to_model(self, standard: ArrayLike) -> Floats:
        return self.middle + self.half_range * np.asarray(standard, dtype=float)

    def to_amount(self, model: ArrayLike) -> Floats:
        values = np.asarray(model, dtype=float)
        if not self.is_log:
            return values
        with np.errstate(over="ignore"):
            return np.exp(values)

    def standard_theta(
        self, theta: Sequence[float], links: tuple[int, int] = (LOGIT, LOGIT)
    ) -> Theta:
        """Convert (θ1, θ2, θ3, θ4) from the model scale, or the last two for toxicity alone."""
        efficacy, toxicity = (
            Curve(float(intercept + slope * self.middle), float(slope * self.half_range), link)
            for (intercept, slope), link in zip((theta[:2], theta[-2:]), links, strict=True)
        )
        return Theta(efficacy, toxicity) if len(theta) == 4 else toxicity_alone(toxicity)

    @cached_property
    def jacobian(self) -> Floats:
        """The matrix that takes one curve's (intercept, slope) to the model scale."""
        return np.array([[1.0, -self.middle / self.half_range], [0.0, 1.0 / self.half_range]])

    def model_theta(self, standard: Theta) -> Floats:
        """Return θ1 to θ4 on the model scale."""
        theta = np.array([value for curve in standard for value in curve[:2]], dtype=float)
        theta[1::2] /= self.half_range
        theta[0::2] -= theta[1::2] * self.middle
        return theta
