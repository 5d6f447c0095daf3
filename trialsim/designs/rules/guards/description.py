"""The guards in words: for a protocol, and for a safety committee."""

from typing import Any

from trialsim.designs.explaining.description import Description, Part, percent
from trialsim.designs.rules.guards import rule
from trialsim.engine.history import ASSESSED, TOXIC_EARLY, TREATED, History, current_level, total
from trialsim.engine.protocol import NO_DOSE, Decision, is_breach

_IS_OFF = "The guards are off for this design; `guards: true` would prevent this."


def guards_part(description: Description[Any]) -> Part:
    design, target = description.design, percent(description.context.target)
    if not design.guards:
        return (
            "Guards",
            "They are off: the design follows its own rules alone.",
        )
    drop, stop, least = design.safety_limits()
    return "Guards", (
        "Four guards overrule the rules above. A dose that they forbid gives way to the highest "
        "one below it that they allow and the design has not excluded. If there is none, enrolment "
        "waits while outcomes are pending, and then the trial stops with no dose.\n(1) The next "
        "dose is no higher than the current one if the latest cohort had a DLT. The latest cohort "
        "is the last patients, up to the trial's cohort size (in a start-up too), as far back as "
        "they had the current dose; a patient who is replaced takes no place in it.\n(2) An "
        "untried dose above the starting one opens only when the dose below it has enough "
        "evaluable patients and no DLT in an open window, and the isotonic DLT rates of all lower "
        f"doses are below {target}.\n(3) Nobody gets a dose that is ruled out, not even the rest "
        f"of a cohort. A dose is ruled out, with all above it, if {least} or more of its patients "
        f"have a known DLT outcome and its chance of a DLT rate above {target} exceeds {drop:g}. "
        f"The lowest dose is given until that chance exceeds {stop:g}, when the trial stops.\n(4) "
        f"A selected dose has at least {rule.EVALUABLE_TO_SELECT} evaluable patients, or one if "
        "no dose has so many, and is not ruled out. Otherwise the design's next best dose that "
        "does is selected, or none."
    )


def _why_not_open(description: Description[Any], history: History, below: int) -> str:
    if history.counts[TOXIC_EARLY, below]:
        return "has a toxicity whose window is still open"
    evaluable, needed = (
        history.counts[ASSESSED, below],
        description.context.plan.min_evaluable[below],
    )
    if evaluable < needed:
        return (
            f"has {evaluable or 'no'} patient{'s' * int(evaluable > 1)} through the toxicity window"
            + (f", and the plan asks for {needed}" * int(needed > 1))
        )
    return f"has an isotonic estimate of toxicity of {percent(description.context.target)} or more"


def objections(description: Description[Any], history: History, level: int, broken: int) -> str:
    found = []
    if broken & rule.UP_AFTER_TOXICITY:
        found.append("is above the dose of the latest cohort, which had a toxicity")
    if broken & rule.OPENED_TOO_SOON:
        below = description.with_outcomes(history, [level - 1])
        found.append(f"is untried, while {below} {_why_not_open(description, history, level - 1)}")
    if broken & (rule.TOO_TOXIC_TO_GIVE | rule.TOO_TOXIC_TO_SELECT):
        found.append("is probably too toxic, by the toxicities seen at it or below it")
    if broken & rule.TOO_FEW_TO_SELECT:
        found.append(f"has only {history.counts[ASSESSED, level]} evaluable patient(s)")
    if broken & rule.TOO_WEAK_TO_SELECT:
        found.append("is likely to have an efficacy below the futility floor")
    return f"{description.with_outcomes(history, [level])} {'. It also '.join(found)}"


def overruling(description: Description[Any], history: History, decision: Decision) -> list[str]:
    """Say why the guards changed a dose or a selection, if they did."""
    binding = decision.broken & (-1 if description.design.guards else rule.ALWAYS_BINDING)
    if not binding:
        return []
    why = objections(description, history, decision.proposed, decision.broken)
    return [
        f"{'The guards overrule' if description.design.guards else 'The plan overrules'} the "
        f"design's own choice: {why}."
    ]


def guard_warnings(
    description: Description[Any], history: History, decision: Decision
) -> list[str]:
    if decision.reason == rule.HELD_ON_WEAK_DOSE:
        dose = description.with_outcomes(history, [decision.level], efficacy_too=True)
        return [
            f"Warning: the design finds {dose} ineffective so far; only the guards hold it there."
        ]
    if not is_breach(decision):
        return []
    why = objections(description, history, decision.level, decision.breached)
    return [f"Warning: this breaks a safety guard: {why}. {_IS_OFF}"]


def leap_warnings(description: Description[Any], history: History, decision: Decision) -> list[str]:
    if decision.level == NO_DOSE or not total(history, TREATED):
        return []
    rise = decision.level - current_level(history)
    given = history.counts[TREATED, decision.level]
    past = f"{given} patient(s) have had this dose" if given else "nobody has had this dose"
    warning = (
        f"Warning: this goes up more than one level, from "
        f"{description.context.name(current_level(history))} to "
        f"{description.context.name(decision.level)}; {past}."
    )
    return [warning] if rise > 1 else []
