"""A scenario's true outcome probabilities at each dose, and the levels that they single out."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trialsim.arrays import Flags, Floats
from trialsim.model import targets
from trialsim.model.curves import Theta, probability

# A lowest dose above this multiple of Γ leaves no dose acceptable. It is the rate that the BOIN
# designs call overly toxic.
OVERLY_TOXIC = 1.4
_TIE = 1e-9


@dataclass(frozen=True)
class Truth:
    """Levels count from 0, and -1 means none. `theta` is None where the truth is a table."""

    toxicity: Floats
    efficacy_if_tolerated: Floats
    efficacy_if_toxic: Floats
    theta: Theta | None
    doses: Floats
    thresholds: targets.Thresholds
    has_efficacy: bool = True  # without it nobody responds
    lowest_given: int = 0  # a dose of 0 below it is never the right one

    @classmethod
    def from_theta(
        cls, theta: Theta, odds_ratio: Floats, doses: Floats, thresholds: targets.Thresholds
    ) -> "Truth":
        efficacy, toxicity = (np.array([probability(c, dose) for dose in doses]) for c in theta)
        return cls(toxicity, efficacy, _times_odds(efficacy, odds_ratio), theta, doses, thresholds)

    @classmethod
    def from_table(
        cls,
        toxicity: Floats,
        efficacy: Floats,
        odds_ratio: Floats,
        doses: Floats,
        thresholds: targets.Thresholds,
    ) -> "Truth":
        """Join marginal probabilities so that each dose's 2×2 table has the given odds ratio."""
        # With e the efficacy without toxicity, (1 - t)·e + t·times_odds(e) = efficacy is quadratic.
        square = (1 - toxicity) * (odds_ratio - 1)
        linear = 1 + (toxicity - efficacy) * (odds_ratio - 1)
        root = np.sqrt(np.maximum(linear**2 + 4 * square * efficacy, 0))
        tolerated = np.clip(2 * efficacy / np.maximum(linear + root, 1e-300), 0, 1)
        return cls(toxicity, tolerated, _times_odds(tolerated, odds_ratio), None, doses, thresholds)

    @cached_property
    def success(self) -> Floats:
        return (1 - self.toxicity) * self.efficacy_if_tolerated

    @cached_property
    def neutral(self) -> Floats:
        return (1 - self.toxicity) * (1 - self.efficacy_if_tolerated)

    @cached_property
    def both(self) -> Floats:
        return self.toxicity * self.efficacy_if_toxic

    @property
    def efficacy(self) -> Floats:
        return self.success + self.both

    @cached_property
    def mtd_level(self) -> int:
        """MTD′: the level whose toxicity is nearest to Γ."""
        target, lowest = self.thresholds.toxicity, self.lowest_given
        if self.toxicity[lowest:].min() > OVERLY_TOXIC * target + _TIE:
            return -1
        if self.theta is not None:
            return max(targets.nearest_level(self.theta.toxicity, self.doses, target), lowest)
        tied = lowest + _nearest(self.toxicity[lowest:], target)
        tolerable = tied[self.toxicity[tied] <= target + _TIE]
        return int(tolerable[-1] if len(tolerable) else tied[0])

    @cached_property
    def mined_level(self) -> int:
        if self.theta is not None:
            return targets.mined_level(self.theta, self.doses, self.thresholds)
        by_efficacy = self.thresholds.mined_by_efficacy
        rates = self.efficacy_if_tolerated if by_efficacy else self.neutral
        return int(_nearest(rates, self.thresholds.mined)[0])

    @property
    def obd_level(self) -> int:
        return int(np.argmax(self.success))

    def best_levels(self, utility: Floats, active: Flags, within: float = 0.0) -> Flags:
        """Mark the active levels up to MTD′ whose utility is within that share of the best."""
        levels = np.arange(len(utility))
        acceptable = active & (self.lowest_given <= levels) & (levels <= self.mtd_level)
        best = utility.max(where=acceptable, initial=0.0)
        return acceptable & (utility >= best * (1 - within - _TIE))

    def walk_allocation(self) -> Floats:
        """Return the RWR's stationary distribution on the doses up to Γ (Ivanova 2003)."""
        too_toxic = np.flatnonzero(self.toxicity > self.thresholds.toxicity + _TIE)
        count = max(int(too_toxic[0]), 1) if len(too_toxic) else len(self.doses)
        up, down = self.neutral[: count - 1], self.toxicity[1:count]
        log_ratios = np.log(np.maximum(up, 1e-300)) - np.log(np.maximum(down, 1e-300))
        log_weights = np.concatenate([[0.0], np.cumsum(log_ratios)])
        weights = np.zeros(len(self.doses))
        weights[:count] = np.exp(log_weights - log_weights.max())
        return weights / weights.sum()


def _times_odds(chance: Floats, odds_ratio: Floats) -> Floats:
    return chance * odds_ratio / (1 + chance * (odds_ratio - 1))


def _nearest(rates: Floats, target: float) -> np.ndarray:
    distance = np.abs(rates - target)
    return np.flatnonzero(distance <= distance.min() + _TIE)
