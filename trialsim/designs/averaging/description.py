"""The averaged curves in words."""

from trialsim.arrays import Floats
from trialsim.designs.averaging import posterior, settings
from trialsim.designs.averaging.library import EFFICACY_CURVES, PRIOR, TOXICITY_CURVES
from trialsim.designs.averaging.selection import PRIOR_POWER, Averaging
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import describe_utility, model_scale, percent
from trialsim.designs.keys import Utility
from trialsim.engine.history import TREATED, History, highest_with
from trialsim.model.truth import OVERLY_TOXIC


def curves_text(context: TrialContext) -> str:
    return (
        "Toxicity and efficacy are taken as independent. Each has a fixed library of curves as its "
        f"prior, with x the {model_scale(context)} scaled to run from −1 to 1, and the posterior "
        f"weights each curve by its likelihood. Of the {TOXICITY_CURVES:,} toxicity curves, "
        f"{percent(PRIOR.stepped_share)} are sorted uniforms under a ceiling that is uniform from "
        f"{percent(context.target)} to {percent(PRIOR.highest_ceiling)}. The others are logistic, "
        "and rise over the range by a log-normal number of logits (median "
        f"{PRIOR.toxicity_rise:g}, log-SD {PRIOR.toxicity_rise_sd:g}); in "
        f"{percent(PRIOR.uneven_share)} of them the steps between doses are stretched by "
        f"exponential draws. They reach {percent(context.target)} at an x uniform from "
        f"{PRIOR.lowest_mtd:g} to {PRIOR.highest_mtd:g}, but for {percent(PRIOR.all_toxic_share)} "
        f"of the library, which start above {OVERLY_TOXIC:g} times that. A quarter of the "
        f"{EFFICACY_CURVES:,} efficacy curves are logistic (logit at mid-range normal with SD "
        f"{PRIOR.efficacy_logit_sd:g}; rise log-normal with median {PRIOR.efficacy_rise:g} and "
        f"log-SD {PRIOR.efficacy_rise_sd:g}). The others rise by random steps to the highest dose, "
        "to a plateau, or to a peak from which they fall. Their height is uniform from "
        f"{percent(PRIOR.lowest_height)} to {percent(PRIOR.highest_height)}, or for "
        f"{percent(PRIOR.inactive_share)} of them below that."
    )


def selection_text(utility: Utility | None, floor: float) -> str:
    worth = f"mean utility ({describe_utility(utility)})" if utility else "chance of success"
    active = f" whose efficacy is at least {percent(floor)}" if floor > 0 else ""
    futility = (
        " Likewise, a dose is passed over if its chance of an efficacy below the floor exceeds "
        f"{settings.WEAK_CUTOFF:g}, and none is selected if the chance that no dose up to the MTD "
        f"reaches the floor exceeds {settings.INACTIVE_CUTOFF:g}."
    )
    return (
        f"Under a pair of curves, the best dose has the greatest {worth} among the doses up to "
        f"the MTD{active}. Each dose's posterior chance of being best, from "
        f"{posterior.PAIRS_TO_SELECT:,} resampled pairs, is divided by its prior chance to the "
        f"power {PRIOR_POWER:g}, and the tried, undropped dose with the greatest result is "
        "selected. A dose is passed over if its chance of being above the MTD exceeds "
        f"{settings.ABOVE_CUTOFF:g}, and none is selected if the chance that every dose is too "
        f"toxic exceeds {settings.TOXIC_CUTOFF:g}."
    ) + (futility if floor > 0 else "")


def _by_dose(context: TrialContext, history: History, shares: Floats) -> str:
    shown = range(min(highest_with(history, TREATED) + 2, len(shares)))
    return ", ".join(f"{context.name(level)}: {shares[level]:.0%}" for level in shown)


def chance_facts(context: TrialContext, history: History, found: posterior.Posterior) -> list[str]:
    """State each dose's chances, up to the first untried one."""
    rows = {"the best dose": posterior.BEST, "above the MTD": posterior.ABOVE_MTD}
    if context.overdose < 1:
        rows[f"an overdose (above {percent(context.overdose)})"] = posterior.OVERDOSE
    return [
        *(
            f"Chance of being {name}: {_by_dose(context, history, found.doses[row])}."
            for name, row in rows.items()
        ),
        f"Chance that every dose is too toxic: {found.doses[posterior.ABOVE_MTD, 0]:.0%}; that no "
        f"tolerable dose reaches the efficacy floor: {found.none_active:.0%}.",
    ]


def selection_facts(context: TrialContext, averaging: Averaging, history: History) -> list[str]:
    found = posterior.posterior_of(
        averaging.library, averaging.aim, history, context.plan, False, posterior.PAIRS_TO_SELECT
    )
    facts, doubts = chance_facts(context, history, found), averaging.doubts
    if (
        found.doses[posterior.ABOVE_MTD, 0] > doubts.none_tolerable
        or found.none_active > doubts.none_active
    ):
        limits = f"{doubts.none_tolerable:.0%} or the second above {doubts.none_active:.0%}"
        return [*facts, f"No dose is selected where the first of those is above {limits}."]
    scores = found.doses[posterior.BEST] * averaging.prior_correction
    return [
        *facts,
        "The selection ranks the chances of being best, once corrected for those that the prior "
        f"gave: {_by_dose(context, history, scores / max(scores.sum(), 1e-9))}.",
    ]
