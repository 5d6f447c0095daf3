"""What is known of a trial's patients at one moment. It is all that a design ever sees."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import as_unsigned, inline_kernel

# The state of an outcome.
NO, YES = 0, 1
PENDING = 2
MISSING = 3  # the patient dropped out first
# A toxicity seen before its window has ended. Safety rules count it. Fits do not, since the
# patients who will prove free of toxicity cannot be counted yet either.
EARLY = 4

# Rows of `History.counts`.
TREATED = 0
ASSESSED = 1  # through the toxicity window
TOXIC = 2  # of those assessed
TOXIC_EARLY = 3
TOXICITY_PENDING = 4
INCOMPLETE = 5  # still followed for either outcome
TOLERATED = 6  # both outcomes known, and no toxicity
SUCCESS = 7  # of those tolerated
TOXIC_ONLY = 8
BOTH = 9
LOST = 10  # of the escalation: left within the toxicity window, with no toxicity
RESPONDED = 11  # whatever the toxicity
BACKFILLED = 12
RANDOMIZED = 13
COUNT_ROWS = 14

# The stage in which a patient was enrolled. Only the escalation counts toward the sample size.
ESCALATION, BACKFILL, EXPANSION = range(3)
STAGES = ("escalation", "backfill", "expansion")
NO_COHORT = 0  # outside the escalation

EVALUABLE_TO_CONDEMN_LOWEST = 3  # since that ends the trial

# Rows of `History.patients`.
LEVEL, TOXICITY, EFFICACY = 0, 1, 2


class History(NamedTuple):
    patients: Ints  # one column a patient, in order of enrolment
    counts: Ints  # one column a dose
    days: Floats  # the day of each patient's dose, and last of all the present day
    stages: Ints
    cohorts: Ints  # each patient's, from 1; or NO_COHORT


class Patient(NamedTuple):
    level: int
    toxicity: int
    efficacy: int
    follow_up: float | None = None  # days since the dose, where known
    stage: int = ESCALATION
    cohort: int = NO_COHORT
    # Where a real trial states the cohort: the size that was decided, or else FULL_COHORT.
    cohort_size: int = 0


def empty_history(patients: int, doses: int) -> History:
    counts = np.zeros((COUNT_ROWS, doses), np.int64)
    states, (stages, cohorts) = np.empty((3, patients), np.int64), np.zeros((2, patients), np.int64)
    return History(states, counts, np.zeros(patients + 1), stages, cohorts)


@inline_kernel
def clear(history: History) -> None:
    for row in range(COUNT_ROWS):
        for level in range(history.counts.shape[1]):
            history.counts[row, level] = 0


@inline_kernel
def dose_count(history: History) -> int:
    return int(history.counts.shape[1])


@inline_kernel
def total(history: History, row: int) -> int:
    patients = 0
    for level in range(dose_count(history)):
        patients += history.counts[row, level]
    return patients


@inline_kernel
def highest_with(history: History, row: int) -> int:
    """Return the highest level with a patient in the row, or -1."""
    level = dose_count(history) - 1
    while level >= 0 and history.counts[row, level] == 0:
        level -= 1
    return level


@inline_kernel
def completed(history: History, level: int) -> int:
    counts = history.counts
    return int(counts[TOLERATED, level] + counts[TOXIC_ONLY, level] + counts[BOTH, level])


@inline_kernel
def is_condemned(history: History, condemning: Ints, level: int, lowest: int) -> bool:
    """Tell whether a dose's own evaluable patients show an overdose. Pending ones do not help."""
    early = history.counts[TOXIC_EARLY, level]
    toxic, evaluable = history.counts[TOXIC, level] + early, history.counts[ASSESSED, level] + early
    # The lowest dose stays open only for the patients that it needs to be judged.
    coming = evaluable + history.counts[TOXICITY_PENDING, level]
    has_enough = level != lowest or coming >= EVALUABLE_TO_CONDEMN_LOWEST
    return bool(toxic >= condemning[as_unsigned(evaluable)]) and has_enough


@inline_kernel
def escalated(history: History) -> int:
    """Count the patients of the escalation."""
    counts, patients = history.counts, 0
    for level in range(dose_count(history)):
        patients += counts[TREATED, level] - counts[BACKFILLED, level] - counts[RANDOMIZED, level]
    return patients


@inline_kernel
def current_level(history: History) -> int:
    """Return the level of the escalation's latest patient."""
    patient = total(history, TREATED) - 1
    while patient > 0 and history.stages[as_unsigned(patient)] != ESCALATION:
        patient -= 1
    return int(history.patients[LEVEL, patient])


@inline_kernel
def is_in_window(toxicity: int, efficacy: int) -> bool:
    """Tell whether a patient is still followed within the toxicity window."""
    return toxicity == PENDING or (toxicity == EARLY and efficacy != MISSING)


@inline_kernel
def is_followed(toxicity: int, efficacy: int) -> bool:
    return efficacy == PENDING or is_in_window(toxicity, efficacy)


@inline_kernel
def follow_up(history: History, patient: int) -> float:
    return history.days[len(history.days) - 1] - history.days[patient]


@inline_kernel
def _tally(history: History, patient: int, change: int) -> None:
    counts, level = history.counts, as_unsigned(history.patients[LEVEL, patient])
    toxicity, efficacy = history.patients[TOXICITY, patient], history.patients[EFFICACY, patient]
    if toxicity == PENDING:
        counts[TOXICITY_PENDING, level] += change
    elif toxicity == EARLY:
        counts[TOXIC_EARLY, level] += change
    elif toxicity == MISSING:
        counts[LOST, level] += change * (history.stages[patient] == ESCALATION)
    else:
        counts[ASSESSED, level] += change
        counts[TOXIC, level] += change * toxicity
    if is_followed(toxicity, efficacy):
        counts[INCOMPLETE, level] += change
    elif toxicity <= YES and efficacy != MISSING:
        # Sums in place of branches, which would be mispredicted.
        toxic, both = change * toxicity, change * toxicity * efficacy
        counts[TOLERATED, level] += change - toxic
        counts[SUCCESS, level] += change * efficacy - both
        counts[TOXIC_ONLY, level] += toxic - both
        counts[BOTH, level] += both
    counts[RESPONDED, level] += change * (efficacy == YES)


@inline_kernel
def _count_in(history: History, level: int, stage: int, patients: int) -> None:
    history.counts[TREATED, level] += patients
    if stage != ESCALATION:
        history.counts[BACKFILLED if stage == BACKFILL else RANDOMIZED, level] += patients


@inline_kernel
def enrol(history: History, patient: int, level: int, stage: int, cohort: int) -> None:
    history.stages[patient], history.cohorts[patient] = stage, cohort
    history.patients[LEVEL, patient] = level
    history.patients[TOXICITY, patient] = PENDING
    history.patients[EFFICACY, patient] = PENDING
    _count_in(history, level, stage, 1)
    history.counts[TOXICITY_PENDING, level] += 1
    history.counts[INCOMPLETE, level] += 1


@inline_kernel
def observe(history: History, patient: int, toxicity: int, efficacy: int) -> None:
    """Replace a patient's two states."""
    counts, level = history.counts, as_unsigned(history.patients[LEVEL, patient])
    if history.patients[TOXICITY, patient] == history.patients[EFFICACY, patient] == PENDING:
        counts[TOXICITY_PENDING, level] -= 1  # as `_tally` would, but this is most of its work
        counts[INCOMPLETE, level] -= 1
    else:
        _tally(history, patient, -1)
    history.patients[TOXICITY, patient] = toxicity
    history.patients[EFFICACY, patient] = efficacy
    _tally(history, patient, 1)


def history_of(patients: Iterable[tuple[int, int, int] | Patient], doses: int) -> History:
    """Build a history whose present day is 0."""
    rows = [row if isinstance(row, Patient) else Patient(*row) for row in patients]
    states = [(row.level, row.toxicity, row.efficacy, row.stage) for row in rows]
    history = empty_history(len(rows), doses)
    for (level, toxicity, efficacy, stage), alike in Counter(states).items():
        history.patients[:, 0], history.stages[0] = (level, toxicity, efficacy), stage
        _count_in(history, level, stage, alike)
        _tally(history, 0, alike)
    table = np.array(states, np.int64).reshape(-1, 4).T
    history.patients[:], history.stages[:] = table[:3], table[3]
    history.cohorts[:] = [row.cohort for row in rows]
    history.days[:-1] = [-(row.follow_up or 0.0) for row in rows]
    return history
