"""The guards in words: for a protocol, and for a safety committee."""

from typing import Any

from trialsim.designs import guards
from trialsim.designs.words import Part, Words, percent
from trialsim.engine.history import ASSESSED, TOXIC_EARLY, TREATED, History, current_level, total
from trialsim.engine.protocol import NO_DOSE, Decision, is_breach

_IS_OFF = "The guards are off for this design; `guards: true` would prevent this."


def guards_part(words: Words[Any]) -> Part:
    design, target = words.design, percent(words.frame.target)
    if not design.guards:
        return (
            "Guards",
            "They are off: the design follows its own rules alone.",
        )
    drop, stop, least = design.safety_limits()
    return "Guards", (
        "Four guards overrule the rules above. (1) After a cohort with a toxicity, the next dose "
        "is no higher than that cohort's. (2) An untried dose opens only when the dose below has "
        "enough evaluable patients, no toxicity in an open window, and an isotonic "
        f"estimate of toxicity below {target}. (3) A cohort closes as soon as its dose is ruled "
        "out, or the trial stops. A dose is ruled out, with all above it, if on "
        f"{least} or more patients the probability that its toxicity exceeds {target} is above "
        f"{drop:g}, under a uniform prior; the lowest dose is given until that probability passes "
        f"{stop:g}, when the trial stops. (4) A selected dose has at least "
        f"{guards.EVALUABLE_TO_SELECT} patients through the toxicity window, unless no dose has, "
        "and is not ruled out. A dose that a guard forbids gives way to the highest one below it "
        "that is allowed, and a selection to the design's next choice."
    )


def _why_not_open(words: Words[Any], history: History, below: int) -> str:
    if history.counts[TOXIC_EARLY, below]:
        return "has a toxicity whose window is still open"
    evaluable, needed = history.counts[ASSESSED, below], words.frame.plan.min_evaluable[below]
    if evaluable < needed:
        return (
            f"has {evaluable or 'no'} patient{'s' * int(evaluable > 1)} through the toxicity window"
            + (f", and the plan asks for {needed}" * int(needed > 1))
        )
    return f"has an isotonic estimate of toxicity of {percent(words.frame.target)} or more"


def objections(words: Words[Any], history: History, level: int, broken: int) -> str:
    found = []
    if broken & guards.UP_AFTER_TOXICITY:
        found.append("is above the dose of the latest cohort, which had a toxicity")
    if broken & guards.OPENED_TOO_SOON:
        below = words.with_outcomes(history, [level - 1])
        found.append(f"is untried, while {below} {_why_not_open(words, history, level - 1)}")
    if broken & (guards.TOO_TOXIC_TO_GIVE | guards.TOO_TOXIC_TO_SELECT):
        found.append("is probably too toxic, by the toxicities seen at it or below it")
    if broken & guards.TOO_FEW_TO_SELECT:
        found.append(f"has only {history.counts[ASSESSED, level]} evaluable patient(s)")
    if broken & guards.TOO_WEAK_TO_SELECT:
        found.append("is likely to have an efficacy below the futility floor")
    return f"{words.with_outcomes(history, [level])} {'. It also '.join(found)}"


def overruling(words: Words[Any], history: History, decision: Decision) -> list[str]:
    """Say why the guards changed a dose or a selection, if they did."""
    binding = decision.broken & (-1 if words.design.guards else guards.BELOW_MIN_EVALUABLE)
    if not binding:
        return []
    why = objections(words, history, decision.proposed, decision.broken)
    return [
        f"{'The guards overrule' if words.design.guards else 'The plan overrules'} the design's "
        f"own choice: {why}."
    ]


def guard_warnings(words: Words[Any], history: History, decision: Decision) -> list[str]:
    if decision.reason == guards.HELD_ON_WEAK_DOSE:
        dose = words.with_outcomes(history, [decision.level], efficacy_too=True)
        return [
            f"Warning: the design finds {dose} ineffective so far; only the guards hold it there."
        ]
    if not is_breach(decision):
        return []
    why = objections(words, history, decision.level, decision.breached)
    return [f"Warning: this breaks a safety guard: {why}. {_IS_OFF}"]


def leap_warnings(words: Words[Any], history: History, decision: Decision) -> list[str]:
    if decision.level == NO_DOSE or not total(history, TREATED):
        return []
    rise = decision.level - current_level(history)
    given = history.counts[TREATED, decision.level]
    past = f"{given} patient(s) have had this dose" if given else "nobody has had this dose"
    warning = (
        f"Warning: this goes up more than one level, from "
        f"{words.frame.name(current_level(history))} to {words.frame.name(decision.level)}; {past}."
    )
    return [warning] if rise > 1 else []
