"""What a safety committee should know of a history: departures from the design, and the like."""

from trialsim.conduct.advisor import Advisor
from trialsim.conduct.matching import early_toxicity_note
from trialsim.conduct.records import Records
from trialsim.designs.cohorts import cohort_from
from trialsim.engine.history import MISSING, PENDING, Patient, history_of
from trialsim.engine.plan import WAIT_FOR_BOTH, WAIT_FOR_NOTHING, Plan, cohort_seats
from trialsim.engine.protocol import FULL_COHORT

_MOST_DEPARTURES_SHOWN = 5


def history_warnings(
    advisor: Advisor, records: Records, patients: tuple[Patient, ...]
) -> list[str]:
    warnings = list(records.notes)
    if not advisor.settings.weighs_pending():
        warnings += early_toxicity_note(list(patients))
    if not (advisor.settings.has_safety_rule() or advisor.settings.guards):
        warnings.append(
            "This design has no safety rule: no toxicity closes a dose or stops the trial."
        )
    plan = advisor.plan
    if (filled := advisor.places_filled(patients)) > plan.patients:
        warnings.append(f"{filled} patients were enrolled; {plan.patients} were planned.")
    if records.in_order:
        warnings += _departures(advisor, patients)
    if _runs_ahead(plan) and len(patients) > plan.cohort_sizes[plan.start_level]:
        warnings.append(
            "The plan lets cohorts start with outcomes pending, and the data do not show which "
            "were. So earlier doses were checked only against the outcomes that must have been "
            "known."
        )
    return warnings


def _runs_ahead(plan: Plan) -> bool:
    return plan.max_pending > 0 or plan.wait_for != WAIT_FOR_BOTH


def _surely_known(patients: tuple[Patient, ...], plan: Plan) -> tuple[Patient, ...]:
    """Blank the outcomes that may still have been pending. Dropouts do not count as pending."""
    most = len(patients) if plan.wait_for == WAIT_FOR_NOTHING else plan.max_pending
    known = list(patients)
    for at in reversed(range(len(known))):
        level, toxicity, efficacy, _ = known[at]
        if most > 0 and not (toxicity == MISSING and plan.replaces_lost):
            most -= efficacy != MISSING
            known[at] = Patient(level, PENDING, PENDING)
        elif plan.wait_for != WAIT_FOR_BOTH and efficacy != MISSING:
            known[at] = Patient(level, toxicity, PENDING)
    return tuple(known)


def _departures(advisor: Advisor, patients: tuple[Patient, ...]) -> list[str]:
    """Retrace the trial, cohort by cohort."""
    plan, history = advisor.plan, history_of(patients, len(advisor.frame.levels))
    found, unfinished, start, filled = [], [], 0, 0
    while start < min(len(patients), plan.capacity) and filled < plan.patients:
        is_exact = start == 0 or bool(plan.interim_after[filled]) or not _runs_ahead(plan)
        earlier = patients[:start] if is_exact else _surely_known(patients[:start], plan)
        decision, reason, _ = advisor.decide(earlier)
        if decision.stop_reason and (is_exact or advisor.is_beyond_recall(reason)):
            found.append(f"The design would have stopped before patient {start + 1}.")
            break
        level = advisor.frame.levels[patients[start].level]
        was_out = level in decision.ruled_out_levels and (
            is_exact or advisor.settings.excludes_for_good()
        )
        if was_out or (is_exact and level != decision.level):
            called_for = "a wait" if decision.level is None else f"level {decision.level}"
            instead = f"; the design called for {called_for}" * is_exact
            found.append(
                f"Patient {start + 1} had level "
                f"{level}{', which was ruled out' * was_out}{instead}. The data are used as they "
                "are."
            )
        is_single = start < advisor.settings.single_patients(advisor.frame) or (
            advisor.settings.sizes_cohorts_by_outcomes() and decision.theta is None
        )
        planned = cohort_seats(plan, filled, patients[start].level, 1 if is_single else FULL_COHORT)
        start, size = cohort_from(history, plan, start, planned)
        filled += size
        if start == len(patients) and size < planned and not advisor.seats_to_fill(patients):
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
