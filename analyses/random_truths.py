"""Four families of random truths: logistic, rising, plateau and umbrella."""

import numpy as np
from scipy.special import expit, logit

FAMILIES = ("logistic", "rising", "plateau", "umbrella")
_WORTH_FINDING = 0.35


def _toxicity(random: np.random.Generator, doses: int, target: float) -> np.ndarray:
    """Draw a pseudo-uniform curve, whose MTD is any level but the lowest."""
    mtd = random.integers(1, doses)
    while True:
        ceiling = target + (1 - target) * random.beta(max(doses - mtd - 1, 0.5), 1)
        curve = np.sort(random.uniform(0, ceiling, doses))
        if np.abs(curve - target).argmin() == mtd and curve[mtd] < 1.3 * target:
            return curve


def _efficacy(random: np.random.Generator, doses: int, family: str) -> np.ndarray:
    height = random.uniform(0.4, 0.8)
    peak = doses - 1 if family == "rising" else random.integers(1, doses - 1)
    rise, after = np.sort(random.uniform(0, height, peak)), np.full(doses - peak - 1, height)
    if family == "umbrella":
        after = np.sort(random.uniform(0.1, height, len(after)))[::-1]
    return np.concatenate([rise, [height], after])


def random_truth(random: np.random.Generator, family: str, doses: int, target: float) -> dict:
    """Draw a scenario in which some dose up to MTD′ is worth finding."""
    x = np.linspace(-1, 1, doses)
    while True:
        if family == "logistic":
            toxicity = expit(
                logit(target) + random.uniform(1, 3.5) * (x - random.uniform(-0.5, 1.3))
            )
            efficacy = expit(random.uniform(0.5, 3) * (x - random.uniform(-1, 0.8)))
        else:
            toxicity, efficacy = _toxicity(random, doses, target), _efficacy(random, doses, family)
        if efficacy[: np.abs(toxicity - target).argmin() + 1].max() >= _WORTH_FINDING:
            return {"toxicity": toxicity.tolist(), "efficacy": efficacy.tolist()}
