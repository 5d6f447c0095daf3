"""The complete-information benchmark, after O'Quigley, Paoletti and Maccario (2002).

Each virtual patient's draws give that patient's outcomes at every dose, and the definition of the
right dose is applied to the rates so observed. It shows how hard a scenario is, and is no bound.

One draw for all doses would give away their order (Mozgunov, Paoletti and Jaki 2022), and their
ties. A design knows the order of toxicity, but not of efficacy, so each response is drawn anew.
"""

import math
import zlib

import numpy as np

from trialsim.arrays import Flags
from trialsim.engine.patients import TOXICITY_DRAW
from trialsim.model.truth import OVERLY_TOXIC, Truth
from trialsim.study.engine_inputs import patient_draws, utility_of
from trialsim.study.schema import Study

_MOST_REPLICATES, _MOST_OUTCOMES = 2000, 4_000_000
_TIE = 1e-9


def complete_information(
    study: Study, scenario: str, truth: Truth, right: Flags
) -> tuple[float, float]:
    """Return how often it selects the right dose, and that share's standard error."""
    patients, target, levels = study.trial.patients, study.targets.toxicity, np.arange(len(right))
    affordable = max(_MOST_OUTCOMES // (patients * len(right)), 30)
    count = min(study.replicates, _MOST_REPLICATES, affordable)
    draws = patient_draws(study, scenario, 0, count)[:patients]
    toxic = draws[..., TOXICITY_DRAW].copy() < truth.toxicity[:, None, None]
    random = np.random.default_rng([study.seed, zlib.crc32(scenario.encode())])
    luck = random.random(toxic.shape)
    with_toxicity = toxic & (luck < truth.efficacy_if_toxic[:, None, None])
    responds = with_toxicity | (~toxic & (luck < truth.efficacy_if_tolerated[:, None, None]))
    # Each over (dose, replicate).
    counts = np.array([toxic, responds, with_toxicity]).sum(axis=2, dtype=np.int16)
    toxicity, efficacy, both = counts / patients
    is_given = levels[:, None] >= truth.lowest_given
    distance = np.where(is_given, np.abs(toxicity - target), np.inf)
    is_nearest = distance <= distance.min(axis=0) + _TIE
    tolerable = np.where(is_nearest & (toxicity <= target + _TIE), levels[:, None], -1).max(axis=0)
    mtd = np.where(tolerable >= 0, tolerable, is_nearest.argmax(axis=0))
    mtd[toxicity[truth.lowest_given :].min(axis=0) > OVERLY_TOXIC * target + _TIE] = -1
    acceptable = (levels[:, None] <= mtd) & (efficacy - both >= study.targets.success_floor - _TIE)
    acceptable &= is_given
    utility = np.where(acceptable, utility_of(study, toxicity, efficacy - both, both), -1).round(9)
    if not truth.has_efficacy:
        acceptable = utility = levels[:, None] == mtd
    share = np.where(acceptable.any(axis=0), right[utility.argmax(axis=0)], not right.any()).mean()
    return float(share), math.sqrt(share * (1 - share) / (count - 1)) if count > 1 else math.nan
