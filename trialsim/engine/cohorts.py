"""Cohorts as the plan's sizes make them, where a rule does not go by those that were enrolled."""

from trialsim.compiling.kernels import inline_kernel, kernel
from trialsim.engine.history import (
    EARLY,
    ESCALATION,
    LEVEL,
    NO_COHORT,
    TOXICITY,
    TREATED,
    YES,
    History,
    current_level,
    total,
)
from trialsim.engine.pacing import holds_a_place, run_in_places
from trialsim.engine.plan import Plan, cohort_size_at
from trialsim.engine.protocol import FULL_COHORT


@inline_kernel
def latest_cohort(history: History, plan: Plan) -> tuple[int, int]:
    """Count back a full cohort at one dose; return its toxicities, and its known outcomes."""
    level, toxic, known = current_level(history), 0, 0
    places, cohort = plan.cohort_sizes[level], NO_COHORT
    for patient in range(total(history, TREATED) - 1, -1, -1):
        if history.stages[patient] != ESCALATION:
            continue
        cohort = max(cohort, history.cohorts[patient])
        is_larger = plan.whole_cohorts and history.cohorts[patient] == cohort != NO_COHORT
        if (places <= 0 and not is_larger) or history.patients[LEVEL, patient] != level:
            break
        toxicity = history.patients[TOXICITY, patient]
        toxic += (toxicity == YES) | (toxicity == EARLY)
        known += (toxicity <= YES) | (toxicity == EARLY)
        places -= int(holds_a_place(history, plan, patient))
    return toxic, known


@inline_kernel
def places_due(history: History, plan: Plan, first: int, filled: int, level: int, most: int) -> int:
    """Size the cohort that starts with patient `first`, when so many places are `filled`."""
    if plan.run_in_size > 0:
        most = min(most, run_in_places(history, plan, first, level))
    return cohort_size_at(plan, filled, level, most)


@kernel
def cohort_from(history: History, plan: Plan, first: int, places: int) -> tuple[int, int]:
    """Fill a cohort with the patients from `first`; return the next one, and the places filled."""
    patient, filled, treated = first, 0, total(history, TREATED)
    while patient < treated:
        if history.stages[patient] == ESCALATION:
            if (
                filled == places
                or history.patients[LEVEL, patient] != history.patients[LEVEL, first]
            ):
                break
            filled += int(holds_a_place(history, plan, patient))
        patient += 1
    return patient, filled


@kernel
def open_places(history: History, plan: Plan) -> int:
    """Count the latest cohort's empty places. A lost patient's goes to the next at that dose."""
    first = filled = empty = enrolled = 0
    while first < total(history, TREATED):
        most = 1 if enrolled < plan.single_patients else FULL_COHORT
        places = places_due(history, plan, first, filled, history.patients[LEVEL, first], most)
        after, taken = cohort_from(history, plan, first, places)
        for patient in range(first, after):
            enrolled += history.stages[patient] == ESCALATION
        first, filled, empty = after, filled + taken, places - taken
    return empty
