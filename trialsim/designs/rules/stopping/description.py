"""The conditions in words."""

from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import percent
from trialsim.designs.keys import least_on_target
from trialsim.designs.rules.stopping.keys import Condition
from trialsim.designs.traits import Traits


def target_interval(design: Traits, context: TrialContext) -> tuple[float, ...]:
    return design.own_interval() or (least_on_target(context.target), context.overdose)


def in_words(condition: Condition, design: Traits, context: TrialContext) -> str:
    """State a condition as a clause."""
    if members := condition.members:
        clauses = [in_words(own, design, context) for own in members]
        bracketed = (
            f"[{text}]" if own.members else text for own, text in zip(members, clauses, strict=True)
        )
        return (", and " if condition.all else ", or ").join(bracketed)
    if near := condition.patients_near_dose:
        within = f"within {percent(near.within)} of the next"
        return f"{near.patients} or more patients have had doses {within}"
    if above := condition.lowest_dose_above:
        return (
            f"the lowest dose's DLT rate is above {percent(above.rate)} with a probability over "
            f"{above.probability:g}"
            + (f", on {above.patients} or more evaluable patients" if above.patients else "")
        )
    if precision := condition.mtd_precision:
        return (
            f"the DLT rate reaches {percent(context.target)} between two doses at most "
            f"{precision.ratio:g}-fold apart, with a probability of at least "
            f"{precision.probability:g}"
        )
    interval = " to ".join(map(percent, target_interval(design, context)))
    best = f"the highest whose DLT rate is at most {percent(context.target)}"
    return {
        "patients": "the escalation has had {} or more patients",
        "cohorts": "the escalation has had {} or more cohorts",
        "patients_at_dose": "{} or more patients have had the next dose",
        "target_probability": f"the next dose's DLT rate is {interval} with a probability of "
        "at least {}",
        "best_probability": f"the next dose is {best if design.aims_at_mtd else 'the best'} with a "
        "probability of at least {}",
    }[condition.key].format(f"{getattr(condition, condition.key):g}")


def how_judged(design: Traits) -> str:
    source = "design's model" if design.has_model else "dose's own patients, under a uniform prior"
    return (
        "The conditions are judged before each new cohort, at the dose that it would get. When "
        "one holds, enrolment waits for the pending outcomes, and goes on if it then no longer "
        f"does. A probability comes from the {source}. Patients lost before their DLT outcome do "
        "not count at their dose."
    )
