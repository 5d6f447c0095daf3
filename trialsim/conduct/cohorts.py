"""A real trial's cohorts, which its data seldom record, and whether the latest still enrols."""

from itertools import takewhile

from trialsim.conduct.advisor import Advisor, Patients, count_followed, of_escalation
from trialsim.conduct.departures import departure, first_retraced, past_decision
from trialsim.designs.explaining.text import percent
from trialsim.designs.rules.guards.rule import TOO_TOXIC_TO_GIVE, latest_cohort_had_toxicity
from trialsim.engine.cohorts import cohort_from, open_places, places_due
from trialsim.engine.history import ESCALATION, History, Patient
from trialsim.engine.pacing import holds_a_place, is_running_in
from trialsim.engine.plan import places_filled
from trialsim.engine.protocol import (
    FULL_COHORT,
    NO_DOSE,
    is_stop,
    own_cohort_size,
    review_cohort,
    selects_a_dose,
)
from trialsim.engine.scores import is_open
from trialsim.errors import InputError


def with_cohorts(advisor: Advisor, patients: Patients) -> tuple[Patients, int]:
    """Number the cohorts as stated, or by their due sizes. Return the latest one's size too."""
    plan, settings, history = advisor.plan, advisor.settings, advisor.history(patients)
    asks = settings.sizes_own_cohorts or settings.sizes_cohorts_by_outcomes()
    numbered: Patients = ()
    number = enrolled = filled = size = 0
    while (first := len(numbered)) < len(patients):
        level, most = patients[first].level, 1 if enrolled < plan.single_patients else FULL_COHORT
        stated = _stated_cohort(patients, first)
        decided = next((p.cohort_size for p in reversed(stated) if is_decided(p)), 0)
        if asks and not decided and first >= first_retraced(patients) and filled < plan.patients:
            (seen, made, _), is_exact = past_decision(advisor, numbered)
            if settings.is_users_own and not (is_exact and made.level == level):
                most = _own_size(advisor, numbered, patients[first:], seen)
            elif settings.sizes_own_cohorts:
                made = advisor.decide(numbered).decision if plan.own_sizes else made
                most = made.size if made.level == level else most
            elif not made.used_fit:
                most = 1
        size, number = int(places_due(history, plan, first, filled, level, most)), number + 1
        size = decided or size
        after = cohort_from(history, plan, first, size)[0]
        if stated:  # only patients of no stated cohort can join it
            after = max(after, first + len(stated))
            others = (at for at in range(first + len(stated), after) if patients[at].cohort_size)
            after = next(others, after)
        else:
            after = next((at for at in range(first, after) if patients[at].cohort_size), after)
        own, mark = patients[first:after], decided or patients[first].cohort_size
        taken = sum(
            holds_a_place(history, plan, at)
            for at in range(first, after)
            if patients[at].stage == ESCALATION
        )
        numbered += tuple(
            p._replace(cohort=number, cohort_size=mark) if p.stage == ESCALATION else p for p in own
        )
        enrolled, filled = enrolled + len(of_escalation(own)), filled + taken
    return numbered, size


def is_decided(patient: Patient) -> bool:
    """Tell whether the size of a patient's cohort is known, and need not be worked out."""
    return 0 < patient.cohort_size < FULL_COHORT


def _stated_cohort(patients: Patients, first: int) -> Patients:
    """Return the stated cohort that starts here, with any patients backfilled meanwhile."""
    lead = patients[first]

    def belongs(patient: Patient) -> bool:
        is_member = patient.cohort_size and (patient.cohort, patient.level) == (
            lead.cohort,
            lead.level,
        )
        return bool(is_member) or patient.stage != ESCALATION

    return tuple(takewhile(belongs, patients[first:])) if lead.cohort_size else ()


def _own_size(advisor: Advisor, earlier: Patients, later: Patients, seen: History) -> int:
    """Ask a Python design, on the fewest outcomes that it can have known and on the most."""
    level, rule = later[0].level, advisor.rule_for(earlier)
    sizes = {own_cohort_size(rule, known, level) for known in (seen, advisor.history(earlier))}
    # Only the cohorts at the current dose bear on whether the latest is still enrolling.
    if len(sizes) > 1 and all(patient.level == level for patient in of_escalation(later)):
        raise InputError(
            f"design '{advisor.name}' sizes its own cohorts, and the data do not show what size it "
            f"gave the cohort of patient {len(earlier) + 1}, since outcomes were then pending"
        )
    return max(sizes)


def why_cohort_closes(advisor: Advisor, patients: Patients) -> str | None:
    """Say why the latest patient's dose should go to nobody else, guards or none, if so."""
    (history, decision, scores), level = advisor.decide(patients), of_escalation(patients)[-1].level
    # An ending with a dose is judged between cohorts, where those are known or a protocol says so.
    is_between = decision.conditions or is_decided(of_escalation(patients)[-1])
    if is_stop(decision.reason) and not (is_between and selects_a_dose(decision.reason)):
        return "the trial stops"
    if not is_open(scores, level):
        return "the design has ruled its dose out"
    review = review_cohort(advisor.rule_for(patients), history, level)
    if review.level == NO_DOSE or review.broken & TOO_TOXIC_TO_GIVE:
        return f"the toxicity at its dose is probably above {percent(advisor.context.target)}"
    return None


def _places_left(advisor: Advisor, patients: Patients) -> int:
    history, cohort = advisor.history(patients), of_escalation(patients)[-1].cohort
    latest = (at for at, patient in enumerate(patients) if patient.cohort == cohort)
    taken = sum(holds_a_place(history, advisor.plan, at) for at in latest)
    return max(with_cohorts(advisor, patients)[1] - taken, 0)


def places_to_fill(advisor: Advisor, patients: Patients) -> int:
    """Count the empty places of a cohort that is still enrolling.

    A short cohort whose outcomes are all in is taken as closed, unless the plan refills it.
    """
    plan, settings, own = advisor.plan, advisor.settings, of_escalation(patients)
    if own and is_decided(own[-1]):
        places = min(
            _places_left(advisor, patients),
            plan.patients - places_filled(plan, advisor.history(patients)),
        )
        return 0 if places <= 0 or why_cohort_closes(advisor, patients) else int(places)
    is_live = own and (count_followed(own) > 0 or plan.replaces_lost)
    # A sentinel's outcome may well be in before the rest of its cohort is dosed.
    if own and plan.sentinel_days and sum(p.level == own[-1].level for p in patients) == 1:
        is_live = True
    if not is_live or settings.sizes_cohorts_by_outcomes():
        return 0
    (history, afresh, _), level = advisor.decide(patients), own[-1].level
    places = int(open_places(history, plan))
    if plan.own_sizes or own[-1].cohort_size:
        places = _places_left(advisor, patients)
    # A rule that is judged between cohorts hides what the design lacks, and closes none.
    is_hidden = afresh.conditions or is_running_in(history, plan)
    if settings.sizes_own_cohorts and not (settings.is_users_own or is_hidden):
        places = min(places, afresh.size) if afresh.level == level else 0
    if places == 0 or why_cohort_closes(advisor, patients):
        return 0
    run = len(list(takewhile(lambda patient: patient.level == level, reversed(own))))
    first = [at for at, patient in enumerate(patients) if patient.stage == ESCALATION][-run]
    if departure(advisor, patients[:first], level):
        return 0
    # A start-up that was dosed in whole cohorts leaves places that are empty only on paper.
    may_be_full = plan.single_patients and run % plan.cohort_sizes[level] == 0
    is_toxic = may_be_full and latest_cohort_had_toxicity(history, plan)
    return 0 if is_toxic and 0 <= afresh.level < level else places
