"""What happens next in a real trial: a cohort goes on, a new one starts, it waits, or it ends."""

from dataclasses import replace

from trialsim.conduct.advisor import Advisor, count_followed, count_in_window, of_escalation
from trialsim.conduct.coming import ComingStep
from trialsim.conduct.latest_cohort import places_to_fill, would_go_down
from trialsim.conduct.stages import before_expansion, check_stages, expansion_step, with_backfill
from trialsim.data.records import Records
from trialsim.designs.explaining.decisions import DoseDecision
from trialsim.engine.history import Patient
from trialsim.engine.plan import WAIT_FOR_BOTH
from trialsim.engine.protocol import selects_a_dose
from trialsim.errors import InputError


def coming_step(advisor: Advisor, records: Records, patients: tuple[Patient, ...]) -> ComingStep:
    check_stages(advisor, records, patients)
    earlier = before_expansion(patients)
    step = _escalation_step(advisor, records, earlier)
    if advisor.plan.has_expansion and step.selected is not None:
        return expansion_step(advisor, records, patients, step)
    if len(earlier) < len(patients):
        raise InputError(
            f"{records.source}: patient {len(earlier) + 1} is in the expansion, but on the earlier "
            "patients' outcomes the escalation has not ended with a dose"
        )
    return with_backfill(advisor, patients, step)


def _escalation_step(
    advisor: Advisor, records: Records, patients: tuple[Patient, ...]
) -> ComingStep:
    step = advisor.decide(patients)
    decision, reason, warnings = step.decision, step.made.reason, step.warnings
    if records.in_order and (places := places_to_fill(advisor, patients)):
        return _rest_of_cohort(advisor, patients, decision, places)
    if not advisor.is_beyond_recall(reason) and advisor.must_wait(patients):
        return ComingStep(
            decision, None, True, (*warnings, _why_wait(advisor, of_escalation(patients)))
        )
    if decision.level is None and decision.stop_reason is None:
        return ComingStep(decision, None, True, warnings)
    if not advisor.is_beyond_recall(reason) and (patient := advisor.lacks_follow_up(patients)):
        raise InputError(
            f"{records.source}: patient {patient} is pending, and this design weights pending "
            "outcomes by time; give the days since the dose, by dates of first dose and --as-of, "
            "in a column 'follow-up days' or as in ?(14)"
        )
    if not selects_a_dose(reason):
        return ComingStep(decision, None, False, warnings)
    needs_responses = advisor.plan.has_expansion or not advisor.settings.aims_at_mtd
    pending = (
        count_followed(patients) if needs_responses else count_in_window(advisor.plan, patients)
    )
    if pending:
        last = f"The dose is selected when the outcomes of {pending} more patient(s) are in."
        return ComingStep(
            replace(decision, reasons=(*decision.reasons, last)), None, True, warnings
        )
    selected, overruled, breaches, _ = advisor.select(patients)
    last = "No tried dose meets the design's conditions for selection."
    if selected is not None:
        context = advisor.context
        last = f"The design selects {context.name_and_dose(context.levels.index(selected))}."
    decision = replace(decision, reasons=(*decision.reasons, *overruled, last))
    return ComingStep(decision, selected, False, (*warnings, *breaches))


def _why_wait(advisor: Advisor, patients: tuple[Patient, ...]) -> str:
    plan = advisor.plan
    pending = f"Outcomes are pending for {count_followed(patients)} patient(s)"
    allowed = f"{plan.max_pending} at a decision"
    if plan.interim_after[advisor.places_filled(patients)]:
        allowed = "none at an interim analysis"
    elif plan.wait_for != WAIT_FOR_BOTH:
        pending = f"The toxicity window is open for {count_in_window(plan, patients)} patient(s)"
    return (
        f"{pending}, and the plan allows {allowed}. This answer rests on the outcomes known so "
        "far, and may change: wait, and ask again."
    )


def _rest_of_cohort(
    advisor: Advisor, patients: tuple[Patient, ...], afresh: DoseDecision, places: int
) -> ComingStep:
    level = advisor.context.levels[of_escalation(patients)[-1].level]
    reason = f"The latest cohort has {places} empty seat(s), and its dose is not ruled out."
    decision = DoseDecision(
        level, places, None, (level,), afresh.ruled_out_levels, None, None, {}, (reason,)
    )
    warning = (
        f"Warning: were this cohort closed now, the next would go down to level {afresh.level}."
    )
    return ComingStep(decision, None, False, (warning,) * would_go_down(advisor, patients))
