"""What a safety committee should know of a history: departures from the design, and the like."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile

from trialsim.conduct.advisor import Advisor, Patients, of_escalation
from trialsim.conduct.cohorts import is_decided, places_to_fill, why_cohort_closes, with_cohorts
from trialsim.conduct.departures import (
    departure,
    first_retraced,
    is_unaccounted_for,
    may_have_had_a_fit,
    past_decision,
    was_surely_unaccounted_for,
)
from trialsim.conduct.expansion import before_expansion
from trialsim.data.matching import early_toxicity_note
from trialsim.data.records import Records, Settled
from trialsim.designs.explaining.text import listed
from trialsim.engine.history import BACKFILL, ESCALATION, EXPANSION, MISSING, NO, PENDING
from trialsim.engine.plan import Plan, places_filled
from trialsim.engine.protocol import Stop, is_stop

_MOST_DEPARTURES_SHOWN = 5


def history_warnings(advisor: Advisor, records: Records, patients: Patients) -> list[str]:
    warnings = list(records.notes)
    if not (advisor.settings.weighs_pending() or advisor.settings.aims_at_mtd):
        warnings += early_toxicity_note(list(patients))
    has_rule = any(rule.is_safety_rule() for rule in advisor.description.rules)
    if not (has_rule or advisor.settings.has_safety_rule() or advisor.settings.guards):
        warnings.append(
            "This design has no safety rule: no toxicity closes a dose or stops the trial."
        )
    plan = advisor.plan
    if (filled := places_filled(plan, advisor.history(patients))) > plan.patients:
        warnings.append(f"{filled} patients were enrolled; {plan.patients} were planned.")
    if advisor.uses_responses:
        warnings += _doubtful_responses(patients, plan)
    warnings += _doubtful_backfill(patients, plan, records.settled)
    if records.in_order:
        warnings += _hurried_sentinels(advisor, patients)
        found, remarks = _departures(advisor, before_expansion(patients), records.settled)
        warnings += found + remarks
    return warnings


def found_departures(
    advisor: Advisor, records: Records, patients: Patients, arms: Sequence[float]
) -> list[str]:
    """List the wrong doses among those that no filed advice or decision accounts for."""
    settled = records.settled
    return [
        *_departures(advisor, before_expansion(patients), settled)[0],
        *_doubtful_backfill(patients, advisor.plan, settled),
        *(
            f"Patient {settled.name_of(at)} had {advisor.context.name(own.level)}, which is no arm "
            "of the expansion."
            for at, own in enumerate(patients)
            if own.stage == EXPANSION and at not in settled.judged
            if arms and advisor.context.levels[own.level] not in arms
        ),
    ]


def _doubtful_responses(patients: Patients, plan: Plan) -> Iterator[str]:
    window = plan.efficacy_window
    timed = [(p.efficacy, p.follow_up - window) for p in patients if p.follow_up is not None]
    if early := sum(state == NO and days < -0.5 for state, days in timed):
        yield (
            f"Warning: {early} patient(s) have no response although the efficacy window is still "
            "open, as after progressive disease. That was taken as final; if a response may yet "
            "come, leave it pending."
        )
    if overdue := sum(state == PENDING and days > 0.5 for state, days in timed):
        yield (
            f"The efficacy window has ended for {overdue} patient(s) whose response is still "
            "pending."
        )


def _doubtful_backfill(patients: Patients, plan: Plan, settled: Settled) -> list[str]:
    found, current, treated = [], -1, Counter[int]()
    for at, patient in enumerate(patients):
        current = patient.level if patient.stage == ESCALATION else current
        is_shut = patient.level >= current or treated[patient.level] >= plan.backfill_limit
        if patient.stage == BACKFILL and is_shut and at not in settled.judged:
            found.append(
                f"Patient {settled.name_of(at)} was backfilled at a dose that was full, or was "
                "not below the "
                "escalation's."
            )
        treated[patient.level] += 1
    return found[:_MOST_DEPARTURES_SHOWN]


def _hurried_sentinels(advisor: Advisor, patients: Patients) -> Iterator[str]:
    for level in range(len(advisor.context.levels) if advisor.plan.sentinel_days else 0):
        own = [patient for patient in patients if patient.level == level][:2]
        # Follow-up that has ended no longer tells the day of the dose.
        days = [p.follow_up for p in own if p.follow_up is not None and p.toxicity == PENDING]
        if len(days) == 2 and days[0] - days[1] < advisor.plan.sentinel_days - 1e-6:
            yield (
                f"Warning: at {advisor.context.name(level)} the second patient was dosed "
                f"{days[0] - days[1]:.3g} days after the sentinel, and the protocol asks for "
                f"{advisor.plan.sentinel_days:g}."
            )


def _departures(
    advisor: Advisor, patients: Patients, settled: Settled
) -> tuple[list[str], list[str]]:
    """Retrace the trial, but for the cohorts that its record judged on the data of their day.

    Return the departures, and other remarks.
    """
    (patients, planned), unchecked = with_cohorts(advisor, patients), first_retraced(patients)
    firsts = {patient.cohort: at for at, patient in reversed(list(enumerate(patients)))}
    found, unfinished, doubtful, how = [], [], [], None
    for first in sorted(at for cohort, at in firsts.items() if cohort and at >= unchecked):
        who = settled.name_of(first)
        if first in settled.judged:
            how = None
            continue
        (_, made, _), is_exact = past_decision(advisor, patients[:first])
        if made.reason == Stop.COMPLETED:
            break
        if is_stop(made.reason) and (is_exact or advisor.is_beyond_recall(made.reason)):
            found.append(f"The design would have stopped before patient {who}.")
            break
        earlier, given = patients[:first], patients[first].level
        name = advisor.context.name(given)
        if how := departure(advisor, earlier, given):
            found.append(f"Patient {who} had {name}{how}. The data are used as they are.")
        elif is_unaccounted_for(advisor, earlier, given):
            is_sure = was_surely_unaccounted_for(advisor, earlier, given)
            if is_sure and not _may_have_joined(advisor, earlier, given):
                found.append(
                    f"Patient {who} had {name}, which the design would not have given, "
                    "whichever responses were then pending. The data are used as they are."
                )
            else:
                doubtful.append(who)
    else:
        latest = of_escalation(patients[firsts[max(firsts)] :] if patients else ())
        size = sum(p.toxicity != MISSING or not advisor.plan.replaces_lost for p in latest)
        if size > planned and latest[0].cohort_size:
            unfinished.append(f"The latest cohort has {size} patients, where {planned} were due.")
        is_short = size < planned and not places_to_fill(advisor, patients)
        if is_short or _may_be_short(advisor, patients):
            level = advisor.context.levels[latest[0].level]
            fate = _fate_of_short_cohort(advisor, patients, level, how is not None)
            state = f"has {size} of its {planned} patients" if is_short else "may not be full"
            unfinished.append(f"The latest cohort {state}, and {fate}")
    if doubtful:
        unfinished.append(
            f"On today's outcomes the design would have given patient(s) {listed(doubtful)} "
            "another dose. That may be no departure, since the data do not show which outcomes "
            "were pending then."
        )
    if unchecked:
        unfinished.append(
            f"The doses of the first {unchecked:,} patients were not checked against the design."
        )
    if (more := len(found) - _MOST_DEPARTURES_SHOWN) > 0:
        found[_MOST_DEPARTURES_SHOWN:] = [f"There are {more} more departures."]
    return found, unfinished


def _may_be_short(advisor: Advisor, patients: Patients) -> bool:
    """Tell whether the latest cohort's size hung on outcomes that may have been pending."""
    plan, own = advisor.plan, of_escalation(patients)
    if not own or is_decided(own[-1]) or not advisor.settings.sizes_cohorts_by_outcomes():
        return False
    level, size = own[-1].level, plan.cohort_sizes[own[-1].level]
    first = next(at for at, patient in enumerate(patients) if patient.cohort == own[-1].cohort)
    has_room = places_filled(plan, advisor.history(patients)) < plan.patients
    is_past_start_up = first >= plan.single_patients and size > 1
    if not (has_room and is_past_start_up) or past_decision(advisor, patients[:first])[1]:
        return False
    # Any of the latest patients at this dose may have begun a full cohort.
    leads = takewhile(lambda at: patients[at].level == level, range(first, -1, -1)[:size])
    return any(may_have_had_a_fit(advisor, patients[:lead]) for lead in leads)


def _may_have_joined(advisor: Advisor, earlier: Patients, level: int) -> bool:
    """Tell whether the next patient, at this level, may have filled the cohort before."""
    return _may_be_short(advisor, earlier) and of_escalation(earlier)[-1].level == level


def _fate_of_short_cohort(
    advisor: Advisor, patients: Patients, level: float, is_departure: bool
) -> str:
    cause = why_cohort_closes(advisor, patients)
    if cause is None and is_departure:
        return "was taken as closed, since its dose departs from the design."
    if cause is None:
        return f"was taken as closed. If it is still enrolling, its dose stays at level {level}."
    if advisor.decide(patients).decision.level == advisor.context.levels.index(level):
        return f"the guards, which are off, would close it, as {cause}."
    return f"the cohort closes now, as {cause}: give level {level} to nobody else."
