"""What slows a trial's first steps: the small cohorts of a run-in, and sentinel dosing."""

from trialsim.compiling.kernels import inline_kernel, kernel
from trialsim.engine.history import (
    EARLY,
    ESCALATION,
    LEVEL,
    MISSING,
    TOXICITY,
    TREATED,
    YES,
    History,
    total,
)
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import FULL_COHORT

_ROUNDING_DAYS = 1e-6


@inline_kernel
def holds_a_place(history: History, plan: Plan, patient: int) -> bool:
    return not (plan.replaces_lost and history.patients[TOXICITY, patient] == MISSING)


@inline_kernel
def _run_in_ender(history: History, plan: Plan, patients: int) -> int:
    """Return the first of so many patients who had a DLT or too high a dose; or their number."""
    for patient in range(patients):
        toxicity, level = history.patients[TOXICITY, patient], history.patients[LEVEL, patient]
        if toxicity == YES or toxicity == EARLY or level >= plan.run_in_below:
            return patient
    return patients


@inline_kernel
def is_running_in(history: History, plan: Plan) -> bool:
    treated = total(history, TREATED)
    return plan.run_in_size > 0 and _run_in_ender(history, plan, treated) == treated


@kernel
def run_in_places(history: History, plan: Plan, first: int, level: int) -> int:
    """Return the most patients whom the run-in allows in a cohort that starts with `first`.

    A run-in waits for its DLTs, so today's outcomes tell what held at any earlier cohort.
    """
    ender = _run_in_ender(history, plan, first)
    if level >= plan.run_in_below:
        return FULL_COHORT
    if ender == first:
        return plan.run_in_size
    if not plan.run_in_expands:
        return FULL_COHORT
    held = 0
    for patient in range(ender - 1 if ender >= plan.single_patients else -1, -1, -1):
        if history.patients[LEVEL, patient] != level:
            break
        held = (held + holds_a_place(history, plan, patient)) % plan.run_in_size
    for patient in range(ender, first):
        if history.stages[patient] == ESCALATION:
            if history.patients[LEVEL, patient] != level:
                return FULL_COHORT
            held += holds_a_place(history, plan, patient)
    return plan.cohort_sizes[level] - held if held < plan.cohort_sizes[level] else FULL_COHORT


@inline_kernel
def sentinel_of(history: History, plan: Plan, level: int) -> int:
    """Return the patient whom the next one at this level must wait for, or -1."""
    return -1 if plan.sentinel_days == 0.0 else _sentinel(history, plan.sentinel_days, level)


@kernel
def _sentinel(history: History, days: float, level: int) -> int:
    if history.counts[TREATED, level] != 1:
        return -1
    patient = 0
    while history.patients[LEVEL, patient] != level:
        patient += 1
    due = history.days[patient] + days - _ROUNDING_DAYS
    # A closed DLT window is at least as long as the wait.
    is_over = history.patients[TOXICITY, patient] <= YES or history.days[-1] >= due
    return -1 if is_over else patient
