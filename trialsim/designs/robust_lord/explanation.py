"""Why the robust LORD gave this dose, and no higher one."""

from trialsim.arrays import Floats
from trialsim.designs.averaging.posterior import ABOVE_MTD, BEST, OVERDOSE
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import overdose_probability, percent, with_outcomes
from trialsim.designs.robust_lord.restriction import (
    comes_too_late,
    deserves_retry,
    highest_allowed,
    is_too_risky,
    must_leave,
)
from trialsim.designs.robust_lord.rule import RobustLord
from trialsim.designs.rules.guards.description import objections
from trialsim.designs.rules.guards.rule import broken_by, is_forbidden, latest_cohort_had_toxicity
from trialsim.engine.history import History, current_level
from trialsim.engine.plan import step_up
from trialsim.engine.scores import ALLOWED, DoseScores


def why_this_dose(
    context: TrialContext,
    rule: RobustLord,
    history: History,
    table: Floats,
    level: int,
    scores: DoseScores,
) -> str:
    highest = highest_allowed(rule.restriction, rule.guards, history, context.plan, table)
    parts = []
    current = current_level(history)
    # Nobody expects a step up straight after a DLT, so that needs no reason.
    had_toxicity = latest_cohort_had_toxicity(history, context.plan)
    if highest < (current if had_toxicity else step_up(context.plan, history, current)):
        parts.append(_why_not(context, rule, history, table, highest + 1))
    if level > context.plan.lowest_given and deserves_retry(
        rule.restriction, context.target, history, level
    ):
        parts.append(
            f"{with_outcomes(context, history, [level])} is tried again, since one DLT cannot "
            f"condemn it, and {with_outcomes(context, history, [level - 1])} is below the target."
        )
    elif (scores.marks == ALLOWED).sum() > 1:
        parts.append(_why_chosen(context, table, level, highest))
    else:
        parts.append(f"{context.name(level)} is the only dose allowed.")
    return " ".join(part[0].upper() + part[1:] for part in parts)


def _why_not(
    context: TrialContext, rule: RobustLord, history: History, table: Floats, level: int
) -> str:
    broken, limits = broken_by(rule.guards, history, context.plan, level), rule.restriction
    if is_forbidden(rule.guards, broken):
        return f"{objections(context, history, level, broken)}."
    name = with_outcomes(context, history, [level])
    if must_leave(limits, history, context.plan, level):
        own = overdose_probability(context, history, level)
        return f"By its own patients, {context.name(level)} is {own:.0%} likely to be an overdose."
    if comes_too_late(limits, history, context.plan, level):
        return f"Too few patients are left for {name} to be selected, so it is not given."
    if not is_too_risky(limits, table, level):
        return f"{name} is withheld, by the DLT outcomes known at it or below it."
    fault, row, limit = "an overdose", OVERDOSE, limits.most_overdose
    if table[row, level] <= limit:
        fault, row, limit = "above the MTD", ABOVE_MTD, limits.most_above_mtd
    return (
        f"{name} is not allowed: the model gives it a chance of {table[row, level]:.1%} of being "
        f"{fault}, and the limit is {percent(limit)}."
    )


def _why_chosen(context: TrialContext, table: Floats, level: int, highest: int) -> str:
    def chances(own: int) -> str:
        best, overdose = table[BEST, own], table[OVERDOSE, own]
        return f"{best:.0%} likely to be the best dose, and {overdose:.0%} to be an overdose"

    text = (
        f"{context.name(level)} is {chances(level)}. Of the allowed doses it does most to settle "
        "which is best, for its risk to patients."
    )
    if level < highest:
        text += f" {context.name(level + 1).capitalize()} is {chances(level + 1)}."
    return text
