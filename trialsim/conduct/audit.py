"""What a safety committee should know of a history: departures from the design, and the like."""

from itertools import groupby

from trialsim.conduct.advisor import Advisor
from trialsim.conduct.matching import Patient, early_toxicity_note
from trialsim.conduct.records import Records
from trialsim.engine.history import MISSING, PENDING
from trialsim.engine.protocol import most_pending

_MOST_DEPARTURES_SHOWN = 5


def history_warnings(
    advisor: Advisor, records: Records, patients: tuple[Patient, ...]
) -> list[str]:
    warnings = [*records.notes, *early_toxicity_note(list(patients))]
    if not (advisor.settings.has_safety_rule() or advisor.settings.guards):
        warnings.append(
            "This design has no safety rule: no toxicity closes a dose or stops the trial."
        )
    if len(patients) > advisor.plan.patients:
        warnings.append(
            f"{len(patients)} patients were enrolled; {advisor.plan.patients} were planned."
        )
    if records.in_order:
        warnings += _departures(advisor, patients)
    if advisor.plan.max_pending and len(patients) > advisor.plan.cohort_size:
        warnings.append(
            "The plan lets cohorts start with outcomes pending, and the data do not show which "
            "were. So earlier doses were checked only against the outcomes that must have been "
            "known."
        )
    return warnings


def _surely_known(patients: tuple[Patient, ...], most: int) -> tuple[Patient, ...]:
    """Blank the outcomes that may still have been pending. Dropouts do not count as pending."""
    known = list(patients)
    for at in reversed(range(len(known))):
        if most == 0:
            break
        most -= known[at][2] != MISSING
        known[at] = (known[at][0], PENDING, PENDING)
    return tuple(known)


def _departures(advisor: Advisor, patients: tuple[Patient, ...]) -> list[str]:
    """Retrace the trial, cohort by cohort."""
    found, start, unfinished = [], 0, []
    while start < min(len(patients), advisor.plan.patients):
        most = most_pending(advisor.plan, start)
        decision, reason, _ = advisor.decide(_surely_known(patients[:start], most))
        is_exact = most == 0 or start == 0
        if decision.level is None and (is_exact or advisor.is_beyond_recall(reason)):
            found.append(f"The design would have stopped before patient {start + 1}.")
            break
        planned = decision.cohort_size or advisor.plan.cohort_size
        level, same = next(groupby(patient[0] + 1 for patient in patients[start : start + planned]))
        was_out = level in decision.ruled_out_levels and (
            is_exact or advisor.settings.excludes_for_good
        )
        if was_out or (is_exact and level != decision.level):
            instead = f"; the design called for level {decision.level}" * is_exact
            found.append(
                f"Patient {start + 1} had level "
                f"{level}{', which was ruled out' * was_out}{instead}. The data are used as they "
                "are."
            )
        size = len(list(same))
        start += size
        if start == len(patients) and size < planned:
            fate = _fate_of_short_cohort(advisor, patients, level)
            unfinished.append(f"The latest cohort has {size} of its {planned} patients, and {fate}")
    if (more := len(found) - _MOST_DEPARTURES_SHOWN) > 0:
        found[_MOST_DEPARTURES_SHOWN:] = [f"There are {more} more departures."]
    return found + unfinished


def _fate_of_short_cohort(advisor: Advisor, patients: tuple[Patient, ...], level: int) -> str:
    cause = advisor.why_cohort_closes(patients)
    if cause is None:
        return f"was taken as closed. If it is still enrolling, its dose stays at level {level}."
    if advisor.decide(patients).decision.level == level:
        return f"the guards, which are off, would close it, as {cause}."
    return f"the cohort closes now, as {cause}: give level {level} to nobody else."
