"""What happens next in a real trial: the simulator's own course, with its reasons."""

from dataclasses import replace
from typing import NamedTuple

from trialsim.conduct.advisor import Advisor, Patients, count_followed
from trialsim.conduct.cautions import cautions
from trialsim.conduct.cohorts import places_to_fill, with_cohorts
from trialsim.conduct.expansion import before_expansion, expansion_step
from trialsim.conduct.record.misdosing import Misdosing
from trialsim.data.records import Records, Settled
from trialsim.designs.explaining.decisions import NextStep, describe_decision
from trialsim.designs.explaining.text import listed
from trialsim.designs.rules.guards.description import guard_warnings, leap_warnings, overruling
from trialsim.engine.course import (
    DESIGN_WAITS,
    PLAN_WAITS,
    SAME_COHORT,
    SENTINEL_WAITS,
    Cohort,
    Course,
    Enrolment,
    admit,
    conclude,
    enrolment_of,
)
from trialsim.engine.expansion import Arms
from trialsim.engine.history import BACKFILL, ESCALATION, EXPANSION, PENDING, STAGES, current_level
from trialsim.engine.pacing import sentinel_of
from trialsim.engine.plan import WAIT_FOR_BOTH, Plan, is_awaited
from trialsim.engine.protocol import NO_DOSE, Decision, DoseRule, review_cohort, selects_a_dose
from trialsim.engine.scores import blank_scores
from trialsim.errors import InputError

BY_COMMITTEE = "stopped_by_committee"
_WINDOW_OPEN = "The toxicity window is open"
_NO_ARMS = NO_DOSE, NO_DOSE


class _Decided(NamedTuple):
    """Spares the design a question that it has answered."""

    inner: DoseRule
    decision: Decision

    def propose(self, *_: object) -> Decision:
        return self.decision


def next_step(advisor: Advisor, records: Records, patients: Patients) -> NextStep:
    _check_stages(advisor, records, patients)
    step = _step_of_any_stage(advisor, records, patients)
    if records.settled.stop:
        step = _as_stopped(advisor, step, records.settled)
    elif not (step.stop_reason and step.selected_level is None):
        step = _held_for_review(advisor, patients, step, records.settled)
    return replace(step, warnings=(*step.warnings, *cautions(advisor, patients, step)))


def _as_stopped(advisor: Advisor, step: NextStep, settled: Settled) -> NextStep:
    own = "waits for pending outcomes" if step.wait else "would stop with no dose"
    for verb, level in (("go on at", step.level), ("select", step.selected_level)):
        if level is not None and not step.wait:
            own = (
                f"would {verb} {advisor.context.name_and_dose(advisor.context.levels.index(level))}"
            )
    reasons = f"The committee ended the trial: {settled.stop}", f"On these data the design {own}."
    ended = NextStep(None, 0, BY_COMMITTEE, (), step.ruled_out_levels, None, None, {}, reasons)
    return replace(ended, selected_level=settled.selected, stage=step.stage, arms=step.arms)


def _held_for_review(
    advisor: Advisor, patients: Patients, step: NextStep, settled: Settled
) -> NextStep:
    """Time tells nothing of a DLT that is still pending after its window, so any plan waits."""
    window = advisor.plan.toxicity_window
    late = [
        settled.name_of(at)
        for at, p in enumerate(patients)
        if p.toxicity == PENDING and (p.follow_up or 0) > window
    ]
    if not late:
        return step
    why = (
        f"The DLT window of patient(s) {listed(late)} has ended, but the outcome is still under "
        "review. Wait for it."
    )
    is_all = len(late) == sum(p.toxicity == PENDING for p in patients)
    kept = (text for text in step.warnings if not (is_all and text.startswith(_WINDOW_OPEN)))
    return replace(step, wait=True, backfill_level=None, warnings=(*kept, why))


def _step_of_any_stage(advisor: Advisor, records: Records, patients: Patients) -> NextStep:
    earlier = with_cohorts(advisor, before_expansion(patients))[0]
    misdosing = Misdosing(advisor, earlier, records.settled)
    if stopped := misdosing.before_a_stop():
        step, arms = _escalation_step(advisor, records, stopped[0], misdosing)
        step = step.with_reasons(stopped[1])
    else:
        step, arms = _escalation_step(advisor, records, earlier, misdosing)
        step = misdosing.held(step)
    has_begun = records.settled.arms or len(earlier) < len(patients)
    if advisor.plan.has_expansion and (has_begun or step.selected_level is not None):
        return expansion_step(advisor, records, patients, step, arms)
    if not (advisor.plan.backfill_limit and step.wait):
        return step
    if step.backfill_level is None:
        return step.with_reasons("No dose is open for backfill.")
    dose = advisor.context.name_and_dose(advisor.context.levels.index(step.backfill_level))
    return step.with_reasons(
        f"Meanwhile, the next patient may be backfilled at {dose}. Ask again for each one."
    )


def _check_stages(advisor: Advisor, records: Records, patients: Patients) -> None:
    planned = {
        ESCALATION: True,
        BACKFILL: advisor.plan.backfill_limit > 0,
        EXPANSION: advisor.plan.has_expansion,
    }
    for at, patient in enumerate(patients):
        cause = ""
        if not planned[patient.stage]:
            cause = f"but the study has no trial.{STAGES[patient.stage]}"
        elif at == 0 and patient.stage != ESCALATION:
            cause = "before the escalation has begun"
        elif at > 0 and patients[at - 1].stage == EXPANSION != patient.stage:
            cause = "after the expansion has begun"
        if cause:
            raise InputError(
                f"{records.source}: patient {at + 1} is in the {STAGES[patient.stage]}, {cause}"
            )


def _escalation_step(
    advisor: Advisor, records: Records, patients: Patients, misdosing: Misdosing
) -> tuple[NextStep, Arms]:
    """The design is asked even where no cohort is due, so that a wait shows what may follow."""
    context, plan, rule = advisor.context, advisor.plan, advisor.rule_for(patients)
    history, afresh, _ = working = advisor.decide(patients)
    warnings = (*guard_warnings(context, history, afresh), *leap_warnings(context, history, afresh))
    described = describe_decision(advisor.description_for(patients), *working)
    step = NextStep(**vars(described), warnings=warnings)
    places = places_to_fill(advisor, patients) if records.in_order else 0
    if places:
        places = min(places, review_cohort(rule, history, current_level(history)).size)
    cohort = Cohort(
        history.cohorts.max(initial=0), current_level(history) if places else NO_DOSE, places, False
    )
    course = Course(enrolment_of(history, plan), cohort, False)
    scores = blank_scores(len(context.levels))
    (kind, level, due), _ = admit(_Decided(rule, afresh), course, history, plan, scores, False)
    label, is_final = (*context.levels, None)[level], advisor.is_beyond_recall(afresh.reason)
    if kind == SENTINEL_WAITS:
        step = _rest_of_cohort(step, context.levels[due.level], places) if places else step
        why = _why_sentinel_waits(plan, patients, sentinel_of(history, plan, due.level))
        return replace(
            step, wait=True, backfill_level=label, warnings=(*step.warnings, why)
        ), _NO_ARMS
    if kind == SAME_COHORT:
        return _rest_of_cohort(step, context.levels[level], places), _NO_ARMS
    if kind == PLAN_WAITS and not is_final:
        step = replace(step, warnings=(*warnings, _why_wait(plan, course.enrolment)))
    if kind in (PLAN_WAITS, DESIGN_WAITS) and not is_final:
        return replace(step, wait=True, backfill_level=label), _NO_ARMS
    if not is_final and (patient := advisor.lacks_follow_up(patients)):
        raise InputError(
            f"{records.source}: patient {patient} is pending, and this design weights pending "
            "outcomes by time; give the days since the dose, by dates of first dose and --as-of, "
            "in a column 'follow-up days' or as in ?(14)"
        )
    if not selects_a_dose(afresh.reason):
        return step, _NO_ARMS
    step = step.with_reasons(*misdosing.why_set_aside())
    selections = (_selection(advisor, own, step) for own in misdosing.bases_of_selection())
    return min(selections, key=lambda own: own[1][0])


def _selection(advisor: Advisor, patients: Patients, step: NextStep) -> tuple[NextStep, Arms]:
    context, plan, history = advisor.context, advisor.plan, advisor.history(patients)
    pending = count_followed(patients)
    if advisor.settings.aims_at_mtd and not plan.has_expansion:
        pending = sum(is_awaited(plan, patient.toxicity, patient.efficacy) for patient in patients)
    if pending:
        last = f"The dose is selected when the outcomes of {pending} more patient(s) are in."
        return step.with_reasons(last, wait=True), _NO_ARMS
    scores = blank_scores(len(context.levels))
    selection, runner_up = conclude(advisor.rule_for(patients), history, plan, scores)
    description = advisor.description_for(patients)
    last = "No tried dose meets the design's conditions for selection."
    if selection.level != NO_DOSE:
        last = f"The design selects {context.name_and_dose(selection.level)}."
    elif selection.conditions:
        last = "On the final data the protocol's `stop_when` holds, so no dose is selected."
    return step.with_reasons(
        *(description.facts_of_rules(history, selection) if selection.conditions else ()),
        *overruling(context, description.guards.enforced, history, selection),
        last,
        selected_level=(*context.levels, None)[selection.level],
        warnings=(*step.warnings, *guard_warnings(context, history, selection)),
    ), (selection.level, runner_up)


def _why_wait(plan: Plan, enrolment: Enrolment) -> str:
    pending = f"Outcomes are pending for {enrolment.followed} patient(s)"
    allowed = f"{plan.max_pending} at a decision"
    if plan.interim_after[enrolment.filled]:
        allowed = "none at an interim analysis"
    elif plan.wait_for != WAIT_FOR_BOTH:
        pending = f"{_WINDOW_OPEN} for {enrolment.in_window} patient(s)"
    return (
        f"{pending}, and the plan allows {allowed}. This answer rests on the outcomes known so "
        "far, and may change: wait, and ask again."
    )


def _why_sentinel_waits(plan: Plan, patients: Patients, sentinel: int) -> str:
    lead = f"The next patient at this dose must wait {plan.sentinel_days:g} days from the dose of"
    if (days := patients[sentinel].follow_up) is None:
        return (
            f"{lead} patient {sentinel + 1}, the sentinel. Give the days since then, as in ?(14), "
            "or the date of that dose and --as-of."
        )
    return (
        f"{lead} patient {sentinel + 1}, the sentinel: {plan.sentinel_days - days:.3g} more day(s)."
    )


def _rest_of_cohort(afresh: NextStep, level: float, places: int) -> NextStep:
    reason = f"The latest cohort has {places} empty seat(s), and its dose is not ruled out."
    step = NextStep(
        level, places, None, (level,), afresh.ruled_out_levels, None, None, {}, (reason,)
    )
    if afresh.level is None or afresh.level >= level:
        return step
    warning = (
        f"Warning: were this cohort closed now, the next would go down to level {afresh.level}."
    )
    return replace(step, warnings=(warning,))
