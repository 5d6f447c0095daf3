"""The averaged curves in words."""

import numpy as np

from trialsim.arrays import Floats
from trialsim.designs.averaging import posterior, settings
from trialsim.designs.averaging.library import EFFICACY_CURVES, TOXICITY_CURVES, Prior
from trialsim.designs.averaging.selection import Averaging
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import (
    describe_utility,
    listed,
    model_scale,
    percent,
    with_outcomes,
)
from trialsim.designs.keys import Utility
from trialsim.designs.safety import CONDEMN_MIN_TOXICITIES, is_doubted
from trialsim.engine.history import TREATED, History, highest_with
from trialsim.model.truth import OVERLY_TOXIC


def curves_text(context: TrialContext) -> str:
    prior = settings.BY_EDITION[context.edition.number].prior
    return (
        "Toxicity and efficacy are taken as independent. Each has a fixed library of curves as its "
        f"prior, with x the {model_scale(context)} scaled to run from −1 to 1, and the posterior "
        f"weights each curve by its likelihood. Of the {TOXICITY_CURVES:,} toxicity curves, "
        f"{percent(prior.stepped_share)} are sorted uniforms under a ceiling that is uniform from "
        f"{percent(context.target)} to {percent(prior.highest_ceiling)}. The others are logistic, "
        "and rise over the range by a log-normal number of logits (median "
        f"{prior.toxicity_rise:g}, log-SD {prior.toxicity_rise_sd:g}); in "
        f"{percent(prior.uneven_share)} of them the steps between doses are stretched by "
        f"exponential draws. They reach {percent(context.target)} at an x uniform from "
        f"{prior.lowest_mtd:g} to {prior.highest_mtd:g}, but for {percent(prior.all_toxic_share)} "
        f"of the library, which start above {OVERLY_TOXIC:g} times that. {_efficacy_text(prior)}"
    )


def _efficacy_text(prior: Prior) -> str:
    text = (
        f"A quarter of the {EFFICACY_CURVES:,} efficacy curves are logistic (logit at mid-range "
        f"normal with SD {prior.efficacy_logit_sd:g}; rise log-normal with median "
        f"{prior.efficacy_rise:g} and log-SD {prior.efficacy_rise_sd:g}). The others rise by "
        "random steps to the highest dose, to a plateau, or to a peak from which they fall. Their "
        f"height is uniform from {percent(prior.lowest_height)} to "
        f"{percent(prior.highest_height)}, or for {percent(prior.inactive_share)} of them below "
        "that."
    )
    if prior.bend_sd:
        text += (
            " On the way up, their share of that height is raised to a log-normal power (median 1, "
            f"log-SD {prior.bend_sd:g})."
        )
    if prior.capped_share:
        text += (
            f" Of the logistic curves, {percent(prior.capped_share)} level off at such a height."
        )
    if len(set(prior.shape_weights)) > 1:
        weights = listed([f"{weight:g}" for weight in prior.shape_weights])
        text += f" The four shapes, in that order, have the prior weights {weights}."
    return text


def selection_text(context: TrialContext, utility: Utility | None, floor: float) -> str:
    _, power, margin, doubts = settings.BY_EDITION[context.edition.number]
    worth = f"mean utility ({describe_utility(utility)})" if utility else "chance of success"
    active = f" whose efficacy is at least {percent(floor)}" if floor > 0 else ""
    lead = (
        f" A higher dose must beat the best one below it by what {100 * margin:g} points of "
        "response without a DLT are worth."
    )
    futility = (
        " Likewise, a dose is passed over if its chance of an efficacy below the floor exceeds "
        f"{doubts.weak:g}, and none is selected if the chance that no dose up to the MTD "
        f"reaches the floor exceeds {doubts.none_active:g}."
    )
    own = (
        f", or if it has {CONDEMN_MIN_TOXICITIES} or more DLTs and its own patients put the chance "
        f"of an overdose above {doubts.own_overdose:g} (uniform prior)"
    )
    return (
        f"Under a pair of curves, the best dose has the greatest {worth} among the doses up to "
        f"the MTD{active}.{lead if margin else ''} Each dose's posterior chance of being best, "
        f"from {posterior.PAIRS_TO_SELECT:,} resampled pairs, is divided by its prior chance to "
        f"the power {power:g}, and the tried, undropped dose with the greatest result is "
        "selected. A dose is passed over if its chance of being above the MTD exceeds "
        f"{doubts.above_mtd:g}{own if doubts.own_overdose < 1 else ''}. None is selected if the "
        f"chance that every dose is too toxic exceeds {doubts.none_tolerable:g}."
    ) + (futility if floor > 0 else "")


def _by_dose(context: TrialContext, history: History, shares: Floats) -> str:
    shown = range(context.plan.lowest_given, highest_with(history, TREATED) + 1)
    return ", ".join(f"{context.name(level)}: {shares[level]:.0%}" for level in shown)


def chances_of_no_dose(found: posterior.Posterior) -> str:
    return (
        f"Chance that every dose is too toxic: {found.doses[posterior.ABOVE_MTD, 0]:.0%}; that no "
        f"tolerable dose reaches the efficacy floor: {found.none_active:.0%}."
    )


def selection_facts(context: TrialContext, averaging: Averaging, history: History) -> list[str]:
    found = posterior.posterior_of(
        averaging.library, averaging.aim, history, context.plan, False, posterior.PAIRS_TO_SELECT
    )
    facts, doubts, table = [chances_of_no_dose(found)], averaging.doubts, found.doses
    if table[posterior.ABOVE_MTD, 0] > doubts.none_tolerable or (
        found.none_active > doubts.none_active
    ):
        limits = f"{doubts.none_tolerable:.0%} or the second above {doubts.none_active:.0%}"
        return [*facts, f"No dose is selected where the first of those is above {limits}."]
    scores = table[posterior.BEST] * averaging.prior_correction
    facts.append(
        "The selection ranks the chances of being best, once corrected for those that the prior "
        f"gave: {_by_dose(context, history, scores / max(scores.sum(), 1e-9))}."
    )
    limits_by_row = {
        "above the MTD": (posterior.ABOVE_MTD, doubts.above_mtd),
        "below the efficacy floor": (posterior.WEAK, doubts.weak),
    }
    for fault, (row, limit) in limits_by_row.items():
        tried = np.flatnonzero((table[row] > limit) & (history.counts[TREATED] > 0)).tolist()
        if named := [f"{context.name(level)} ({table[row, level]:.0%})" for level in tried]:
            facts.append(f"Passed over, as over {limit:.0%} likely to be {fault}: {listed(named)}.")
    if own := [k for k in range(len(scores)) if is_doubted(averaging.doubting, history, k)]:
        facts.append(
            f"Passed over, as over {doubts.own_overdose:.0%} likely to be an overdose by its own "
            f"patients: {with_outcomes(context, history, own)}."
        )
    return facts
