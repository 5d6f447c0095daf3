"""From a design's keys to its averaged curves."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.designs.averaging.library import Prior, make_library, stratified
from trialsim.designs.averaging.posterior import make_aim
from trialsim.designs.averaging.selection import Averaging, Doubts, prior_correction
from trialsim.designs.context import TrialContext
from trialsim.designs.keys import Utility, points_of
from trialsim.designs.rules.prior_data.settings import EarlierOutcomes, PriorDataRule
from trialsim.designs.safety import Boundary, doubting_counts


class Constants(NamedTuple):
    prior: Prior
    prior_power: float  # of a dose's prior chance of being best, which divides the posterior one
    margin: float  # in the response rate, by which a higher dose must win
    doubts: Doubts
    is_stratified: bool


_SECOND_PRIOR = Prior(
    toxicity_rise=1.8,
    highest_mtd=1.7,
    efficacy_logit_sd=2.0,
    efficacy_rise=5.5,
    lowest_height=0.4,
    highest_height=0.9,
    inactive_share=0.2,
    shape_weights=(6.0, 4.0, 3.0, 6.0),
    capped_share=0.75,
    bend_sd=0.5,
)
BY_EDITION = {
    1: Constants(Prior(), 0.7, 0.0, Doubts(0.15, 0.8, 0.9, 0.8, 1.0), is_stratified=False),
    2: Constants(_SECOND_PRIOR, 0.7, 0.015, Doubts(0.2, 0.65, 0.9, 0.7, 0.7), is_stratified=True),
}


def _updated(
    prior: Floats, curves: Floats, earlier: EarlierOutcomes, context: TrialContext
) -> Floats:
    rates = earlier.between(context.scale) @ curves
    logs = earlier.log_likelihood(np.log(rates), np.log1p(-rates))
    return np.asarray(prior * np.exp(logs - logs.max()))


def averaging_for(
    context: TrialContext,
    drop: Boundary,
    utility: Utility | None,
    efficacy_floor: float,
    prior_data: PriorDataRule,
    mtd_guess: float | None = None,
    shape_guess: str | None = None,
) -> Averaging:
    prior, power, margin, doubts, is_stratified = BY_EDITION[context.edition.number]
    neutral = library = make_library(prior, context)
    if mtd_guess is not None or shape_guess is not None:
        level = None if mtd_guess is None else context.levels.index(mtd_guess)
        library = make_library(prior, context, level, shape_guess)
    if prior_data.prior_data:
        dlts, responses = map(prior_data.earlier, ("dlts", "responses"))
        library = library._replace(
            toxicity_prior=_updated(library.toxicity_prior, library.toxicity, dlts, context),
            efficacy_prior=_updated(library.efficacy_prior, library.efficacy, responses, context),
        )
    if is_stratified:
        is_neutral, neutral = library is neutral, stratified(neutral)
        library = neutral if is_neutral else stratified(library)
    aim = make_aim(points_of(utility), efficacy_floor, context.overdose, margin)
    correction = prior_correction(neutral, aim, context.plan, power)
    doubting = doubting_counts(context.overdose, doubts.own_overdose, context.plan.capacity)
    return Averaging(library, aim, correction, drop, doubts, doubting)
