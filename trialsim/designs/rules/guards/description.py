"""The guards in words: for a protocol, and for a safety committee."""

from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import (
    lines,
    listed,
    overdose_probability,
    percent,
    steps,
    with_outcomes,
)
from trialsim.designs.rules.guards.rule import (
    ALWAYS_BINDING,
    AWAITING_FULL_DOSE,
    AWAITING_GUARDS,
    AWAITING_LOWEST_DOSE,
    CONDEMNED,
    EVALUABLE_TO_SELECT,
    HELD_ON_WEAK_DOSE,
    LOWERED,
    OPENED_TOO_SOON,
    RAISED_FROM_ZERO,
    TOO_FEW_TO_SELECT,
    TOO_TOXIC_TO_GIVE,
    TOO_TOXIC_TO_SELECT,
    TOO_WEAK_TO_SELECT,
    UP_AFTER_TOXICITY,
    ZERO_DOSE,
)
from trialsim.designs.safety import CONDEMN_CUTOFF, CONDEMN_MIN_TOXICITIES, condemning_counts
from trialsim.designs.traits import Traits
from trialsim.engine.history import (
    ASSESSED,
    EVALUABLE_TO_CONDEMN_LOWEST,
    TOXIC_EARLY,
    TREATED,
    History,
    current_level,
    is_condemned,
    total,
)
from trialsim.engine.plan import limits_steps, rung_below
from trialsim.engine.protocol import NO_DOSE, Decision, is_breach

_IS_OFF = "The guards are off for this design; `guards: true` would prevent this."
REASONS = {
    AWAITING_FULL_DOSE: "The design would stay at a dose that is full, so enrolment waits for the "
    "outcomes there.",
    AWAITING_GUARDS: "No dose that the guards allow is admissible, so enrolment waits for more "
    "outcomes.",
    LOWERED: "This is the highest dose below that one which the guards allow.",
    HELD_ON_WEAK_DOSE: "This is the highest dose below that one which the guards allow.",
    AWAITING_LOWEST_DOSE: "Enrolment waits for the pending outcomes at the lowest dose. The trial "
    "stops if that is then still closed.",
    RAISED_FROM_ZERO: "The lowest dose above 0 is still open, so it is given.",
}
ZERO_DOSE_TEXT = (
    "It is never given or selected. Where the design asks for it, the dose above it is given, "
    "unless the design, guard 3 or guard 5 has closed that; the trial then stops with no dose."
)


def guards_text(design: Traits, context: TrialContext) -> str:
    target, has_fifth = percent(context.target), context.edition.has_guard_5
    drop, stop, least = design.safety_limits()
    return lines(
        f"{'Five' if has_fifth else 'Four'} guards overrule the rules above. A dose that they "
        "forbid gives way to the highest one below it that they allow and the design has not "
        "excluded. If there is none, enrolment waits while outcomes are pending, and then the "
        "trial stops with no dose.",
        steps(
            "The next dose is no higher than the current one if the latest cohort had a DLT.",
            "An untried dose above the starting one opens only when the dose below it has enough "
            "patients through the window and no DLT in an open window. The isotonic DLT rates of "
            f"all lower doses must also be below {target}.",
            "Nobody gets a dose that is ruled out, not even the rest of a cohort. A dose is "
            f"ruled out, with all above it, if {least} or more of its patients have a known DLT "
            f"outcome and its probability of a DLT rate above {target} exceeds {drop:g}.",
            f"A selected dose has at least {EVALUABLE_TO_SELECT} patients through the window, or "
            "one if no dose has so many, and is not ruled out. Otherwise the design's next best "
            "dose that qualifies is selected, or none.",
            _fifth_text(context) if has_fifth else "",
        ),
        "In guard 1, the latest cohort is the last patients, up to the trial's cohort size (in a "
        "start-up too), as far back as they had the current dose. A patient who is replaced "
        "takes no place in it.",
        f"In guard 3, the lowest dose is given until its probability exceeds {stop:g}, when the "
        "trial stops.",
        "In guard 5, pending patients do not count. The lowest dose is closed only once it has "
        f"{EVALUABLE_TO_CONDEMN_LOWEST} evaluable or pending patients. Enrolment then waits for "
        "its pending outcomes, and the trial stops if it is still closed."
        if has_fifth
        else "",
    )


def _fifth_text(context: TrialContext) -> str:
    needed = condemning_counts(context.overdose, 12)
    examples = [f"{needed[n]} of {n}" for n in (2, 3, 6, 9, 12) if needed[n] <= n]
    such_as = f" (for example {listed(examples)})" if examples else ""
    return (
        f"A dose is closed, with all above it, while it has {CONDEMN_MIN_TOXICITIES} or more DLTs "
        "and its own evaluable patients put the probability of a DLT rate above "
        f"{percent(context.overdose)} over {CONDEMN_CUTOFF:g}{such_as}. Nobody gets it, in "
        "any stage, and it is not selected."
    )


def condemnation(context: TrialContext, history: History, level: int) -> str:
    """Say what guard 5 holds against a level that it closes, as the rest of a sentence."""
    levels = range(context.plan.lowest_given, level + 1)
    counts = condemning_counts(context.overdose, total(history, TREATED))
    cause = next(k for k in levels if is_condemned(history, counts, k, -1))
    own = f"{overdose_probability(context, history, cause):.0%}"
    if cause == level:
        return f"is an overdose with a probability of {own}, by its own patients"
    below = with_outcomes(context, history, [cause])
    return f"is above {below}, whose own patients make it an overdose with a probability of {own}"


def _why_not_open(context: TrialContext, history: History, below: int) -> str:
    if history.counts[TOXIC_EARLY, below]:
        return "has a toxicity whose window is still open"
    evaluable, needed = (history.counts[ASSESSED, below], context.plan.min_evaluable[below])
    if evaluable < needed:
        return (
            f"has {evaluable or 'no'} patient{'s' if evaluable > 1 else ''} through the toxicity "
            "window" + (f", and the plan asks for {needed}" if needed > 1 else "")
        )
    return f"has an isotonic estimate of toxicity of {percent(context.target)} or more"


def objections(context: TrialContext, history: History, level: int, broken: int) -> str:
    found = []
    if broken & UP_AFTER_TOXICITY:
        found.append("is above the dose of the latest cohort, which had a toxicity")
    if broken & OPENED_TOO_SOON:
        rung = rung_below(context.plan, history, level)
        below = with_outcomes(context, history, [rung])
        found.append(f"is untried, while {below} {_why_not_open(context, history, rung)}")
    if broken & (TOO_TOXIC_TO_GIVE | TOO_TOXIC_TO_SELECT):
        found.append("is probably too toxic, by the toxicities seen at it or below it")
    elif broken & CONDEMNED:
        found.append(condemnation(context, history, level))
    if broken & ZERO_DOSE:
        found.append("is a dose of 0, which is never given or selected")
    if broken & TOO_FEW_TO_SELECT:
        found.append(f"has only {history.counts[ASSESSED, level]} patient(s) through the window")
    if broken & TOO_WEAK_TO_SELECT:
        found.append("is likely to have an efficacy below the futility floor")
    return f"{with_outcomes(context, history, [level])} {'. It also '.join(found)}"


def overruling(
    context: TrialContext, enforced: bool, history: History, decision: Decision
) -> list[str]:
    """Say why the guards changed a dose or a selection, if they did."""
    binding = decision.broken & (-1 if enforced else ALWAYS_BINDING)
    if not binding:
        return []
    why = objections(context, history, decision.proposed, decision.broken)
    return [
        f"{'The guards overrule' if enforced else 'The plan overrules'} the "
        f"design's own choice: {why}."
    ]


def guard_warnings(context: TrialContext, history: History, decision: Decision) -> list[str]:
    if decision.reason == HELD_ON_WEAK_DOSE:
        dose = with_outcomes(context, history, [decision.level], efficacy_too=True)
        return [
            f"Warning: the design finds {dose} ineffective so far; only the guards hold it there."
        ]
    if not is_breach(decision):
        return []
    why = objections(context, history, decision.level, decision.breached)
    return [f"Warning: this breaks a safety guard: {why}. {_IS_OFF}"]


def leap_warnings(context: TrialContext, history: History, decision: Decision) -> list[str]:
    if decision.level == NO_DOSE or not total(history, TREATED) or limits_steps(context.plan):
        return []
    rise = decision.level - current_level(history)
    given = history.counts[TREATED, decision.level]
    past = f"{given} patient(s) have had this dose" if given else "nobody has had this dose"
    warning = (
        f"Warning: this goes up more than one level, from "
        f"{context.name(current_level(history))} to "
        f"{context.name(decision.level)}; {past}."
    )
    return [warning] if rise > 1 else []
