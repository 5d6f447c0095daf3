"""The averaged curves in words."""

from collections.abc import Iterator

import numpy as np

from trialsim.arrays import Floats
from trialsim.designs.averaging import posterior, settings
from trialsim.designs.averaging.library import EFFICACY_CURVES, TOXICITY_CURVES, Prior
from trialsim.designs.averaging.selection import LEAST_PRIOR, Averaging
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import (
    appendix,
    describe_utility,
    lines,
    listed,
    model_scale,
    percent,
    steps,
    with_outcomes,
)
from trialsim.designs.keys import Utility, points_of
from trialsim.designs.safety import CONDEMN_MIN_TOXICITIES, is_doubted
from trialsim.engine.history import TREATED, History, highest_with
from trialsim.model.truth import OVERLY_TOXIC


def curves_text(context: TrialContext) -> str:
    prior, target = settings.BY_EDITION[context.edition.number].prior, percent(context.target)
    too_toxic = percent(round(OVERLY_TOXIC * context.target, 4))
    toxicity = steps(
        f"Of these, {percent(prior.stepped_share)} are sorted uniform draws, one a dose, under a "
        f"ceiling that is uniform from {target} to {percent(prior.highest_ceiling)}.",
        "The others are logistic, and rise over the range by a log-normal number r of logits "
        f"(median {prior.toxicity_rise:g}, log-SD {prior.toxicity_rise_sd:g}).",
        "The rise is divided among the gaps between doses in proportion to their lengths in x. "
        f"In {percent(prior.uneven_share)} of the curves, each length is first multiplied by a "
        "standard exponential draw.",
        f"The lowest dose's logit is logit({context.target:g}) − r(1 + m)/2, with m uniform from "
        f"{prior.lowest_mtd:g} to {prior.highest_mtd:g}. So an even curve reaches {target} at x = "
        "m.",
        f"But in {percent(prior.all_toxic_share)} of the library, all logistic, the lowest dose's "
        f"rate is uniform from {too_toxic} to halfway between that and 100%.",
    )
    model = steps(
        "Toxicity and efficacy are taken as independent. The prior of each is a fixed library of "
        "curves, given in the appendix.",
        "The posterior weights each curve by its likelihood. Responses count with or without a "
        "DLT.",
        f"A toxicity curve's MTD is the dose whose DLT rate is nearest {target}. But if the "
        f"lowest dose's rate is above {too_toxic}, every dose is too toxic, and counts as above "
        "the MTD.",
    )
    return lines(
        model,
        appendix(
            f"Let x be the {model_scale(context)}, scaled to run from −1 to 1. The curves are "
            f"drawn once, from Sobol points. The prior has {TOXICITY_CURVES:,} toxicity curves.",
            toxicity,
            f"The prior has {EFFICACY_CURVES:,} efficacy curves, a quarter of each of four shapes.",
            steps(*_efficacy_steps(prior)),
        ),
    )


def _efficacy_steps(prior: Prior) -> Iterator[str]:
    yield (
        "A logistic curve has the logit a + rx/2. Here a is normal with mean 0 and SD "
        f"{prior.efficacy_logit_sd:g}, and r is log-normal with median {prior.efficacy_rise:g} "
        f"and log-SD {prior.efficacy_rise_sd:g}."
    )
    yield (
        f"Any other curve has a height, which is uniform from {percent(prior.lowest_height)} to "
        f"{percent(prior.highest_height)}, or for {percent(prior.inactive_share)} of them uniform "
        "below that."
    )
    yield (
        "A rising curve reaches its height at the highest dose. A plateau or a peak does so at "
        "one of the other doses, each equally likely."
    )
    yield (
        "Below that dose, the rates are sorted uniform fractions of the height. Above it a "
        "plateau stays level, and a peak's rates are such fractions in falling order."
    )
    if prior.bend_sd:
        yield (
            "The fractions below that dose are all raised to one power, which is log-normal "
            f"(median 1, log-SD {prior.bend_sd:g})."
        )
    if prior.capped_share:
        capped = percent(prior.capped_share)
        yield (
            f"Of the logistic curves, {capped} get a height drawn in the same way, and their rate "
            "is the smaller of the curve and that height."
        )
    if len(set(prior.shape_weights)) > 1:
        weights = listed([f"{weight:g}" for weight in prior.shape_weights])
        yield f"The four shapes (logistic, rising, plateau, peak) have the prior weights {weights}."


def selection_text(context: TrialContext, utility: Utility | None, floor: float) -> str:
    _, power, margin, doubts, _ = settings.BY_EDITION[context.edition.number]
    lead = posterior.make_aim(points_of(utility), floor, context.overdose, margin).margin
    measure = "probability of a response without a DLT"
    if utility:
        measure = f"mean of the patients' utilities ({describe_utility(utility)})"
    active = f" whose efficacy is at least {percent(floor)}" if floor > 0 else ""
    own = (
        f" Do so too if it has {CONDEMN_MIN_TOXICITIES} or more DLTs and its own patients put the "
        f"probability of an overdose above {doubts.own_overdose:g} (uniform prior)."
    )
    return steps(
        f"A dose's utility is its {measure}. Under a pair of curves, the best dose has the "
        f"greatest utility among the doses up to the MTD{active}. A pair with no such dose counts "
        "toward no dose, so the probabilities of being best can sum to less than 1.",
        "Going up, a dose takes the lead only if its utility exceeds the leader's by more than "
        f"{lead * (100 if utility else 1):.4g}."
        if lead
        else "",
        "Once no outcome is pending, find each dose's posterior probability of being best, from "
        f"{posterior.PAIRS_TO_SELECT:,} resampled pairs. Its score is that, divided by (q + "
        f"{LEAST_PRIOR:g}/K) to the power {power:g}, where q is its prior probability of being "
        "best and K the number of doses.",
        "Select no dose if the probability that every dose is too toxic exceeds "
        f"{doubts.none_tolerable:g}.",
        "Select no dose if the probability that no dose up to the MTD reaches the efficacy floor "
        f"of {percent(floor)} exceeds {doubts.none_active:g}. Under a curve by which every dose is "
        "too toxic, judge the lowest dose's efficacy."
        if floor > 0
        else "",
        "Pass over a dose if its probability of being above the MTD exceeds "
        f"{doubts.above_mtd:g}.{own if doubts.own_overdose < 1 else ''}",
        "Pass over a dose if its probability of an efficacy below the floor exceeds "
        f"{doubts.weak:g}."
        if floor > 0
        else "",
        "Of the other doses that have a patient through the window, select the one of greatest "
        "score. A dose that meets the rule for dropping is passed over, with all above it, even "
        "if it is the lowest.",
    )


def _by_dose(context: TrialContext, history: History, shares: Floats) -> str:
    shown = range(context.plan.lowest_given, highest_with(history, TREATED) + 1)
    return ", ".join(f"{context.name(level)}: {shares[level]:.0%}" for level in shown)


def chances_of_no_dose(found: posterior.Posterior) -> str:
    return (
        f"Probability that every dose is too toxic: {found.doses[posterior.ABOVE_MTD, 0]:.0%}; "
        f"that no tolerable dose reaches the efficacy floor: {found.none_active:.0%}."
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
