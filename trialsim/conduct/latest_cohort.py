"""Whether a real trial's latest cohort is still enrolling."""

from itertools import takewhile

from trialsim.conduct.advisor import Advisor, Patients, count_followed, of_escalation
from trialsim.conduct.departures import departure
from trialsim.designs.explaining.description import percent
from trialsim.designs.rules.guards.rule import latest_cohort_had_toxicity
from trialsim.engine.history import ESCALATION


def why_cohort_closes(advisor: Advisor, patients: Patients) -> str | None:
    """Say why the latest patient's dose should go to nobody else, guards or none, if so."""
    step, level = advisor.decide(patients), of_escalation(patients)[-1].level
    if step.stops:
        return "the trial stops"
    if level in step.ruled_out:
        return "the design has ruled its dose out"
    if advisor.rule_for(patients).review_cohort(step.history, level).broken:
        return f"the toxicity at its dose is probably above {percent(advisor.context.target)}"
    return None


def places_to_fill(advisor: Advisor, patients: Patients) -> int:
    """Count the empty places of a cohort that is still enrolling.

    A short cohort whose outcomes are all in is taken as closed, unless the plan refills it.
    """
    plan, settings = advisor.plan, advisor.settings
    own = of_escalation(patients)
    is_live = count_followed(own) > 0 or plan.replaces_lost
    if not is_live or advisor.is_full(patients) or settings.sizes_cohorts_by_outcomes():
        return 0
    history, level = advisor.decide(patients).history, own[-1].level if own else 0
    places = int(advisor.rule.open_places(history, plan))
    if settings.sizes_own_cohorts:
        made = advisor.decide(patients).made
        places = min(places, made.size) * (made.level == level)
    if places == 0 or why_cohort_closes(advisor, patients):
        return 0
    run = len(list(takewhile(lambda patient: patient.level == level, reversed(own))))
    first = [at for at, patient in enumerate(patients) if patient.stage == ESCALATION][-run]
    if departure(advisor, patients[:first], level):
        return 0
    # A start-up that was dosed in whole cohorts leaves places that are empty only on paper.
    may_be_full = settings.single_patients(advisor.context) and run % plan.cohort_sizes[level] == 0
    is_toxic = may_be_full and latest_cohort_had_toxicity(history, plan)
    return 0 if is_toxic and would_go_down(advisor, patients) else places


def would_go_down(advisor: Advisor, patients: Patients) -> bool:
    return bool(0 <= advisor.decide(patients).made.level < of_escalation(patients)[-1].level)
