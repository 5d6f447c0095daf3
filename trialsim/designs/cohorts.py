"""Where a history's cohorts begin and end, which data seldom record."""

from trialsim.engine.history import LEVEL, MISSING, TOXICITY, TREATED, History, total
from trialsim.engine.plan import Plan, cohort_seats
from trialsim.engine.protocol import FULL_COHORT
from trialsim.jit import inline_kernel, kernel


@inline_kernel
def holds_a_seat(history: History, plan: Plan, patient: int) -> bool:
    return not (plan.replaces_lost and history.patients[TOXICITY, patient] == MISSING)


@kernel
def cohort_from(history: History, plan: Plan, first: int, seats: int) -> tuple[int, int]:
    """Fill a cohort with the patients from `first`; return the next one, and the seats filled."""
    patient, filled, treated = first, 0, total(history, TREATED)
    while patient < treated and filled < seats:
        if history.patients[LEVEL, patient] != history.patients[LEVEL, first]:
            break
        patient, filled = patient + 1, filled + int(holds_a_seat(history, plan, patient))
    return patient, filled


@kernel
def open_seats(history: History, plan: Plan, single_patients: int) -> int:
    """Count the latest cohort's empty seats. The first `single_patients` are each a cohort."""
    first = filled = empty = 0
    while first < total(history, TREATED):
        most = 1 if first < single_patients else FULL_COHORT
        seats = cohort_seats(plan, filled, history.patients[LEVEL, first], most)
        first, taken = cohort_from(history, plan, first, seats)
        filled, empty = filled + taken, seats - taken
    return empty
