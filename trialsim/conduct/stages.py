"""Backfill and the randomized stage of a real trial."""

from dataclasses import replace

from trialsim.conduct.advisor import (
    Advisor,
    Patients,
    count_followed,
)
from trialsim.conduct.coming import ComingStep
from trialsim.data.records import Records
from trialsim.designs.explaining.decisions import DoseDecision
from trialsim.designs.rules.expansion.description import arm_facts
from trialsim.designs.rules.expansion.rule import is_closed, ordered, room
from trialsim.engine.history import BACKFILL, ESCALATION, EXPANSION, STAGES
from trialsim.engine.protocol import AWAITING_LAST_OUTCOMES, NO_DOSE
from trialsim.errors import InputError
from trialsim.study.engine_inputs import context_for


def before_expansion(patients: Patients) -> Patients:
    return tuple(patient for patient in patients if patient.stage != EXPANSION)


def check_stages(advisor: Advisor, records: Records, patients: Patients) -> None:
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


def with_backfill(advisor: Advisor, patients: Patients, step: ComingStep) -> ComingStep:
    """Say where a patient may go while the escalation waits."""
    if not (advisor.plan.backfill_limit and step.wait and patients):
        return step
    now, level = advisor.decide(patients), NO_DOSE
    if advisor.must_wait(patients):  # the design has not been asked yet
        has_ended = advisor.is_beyond_recall(now.made.reason)
    else:
        has_ended = now.stops or now.made.reason == AWAITING_LAST_OUTCOMES
    if not has_ended:
        level = advisor.rule_for(patients).backfill_level(now.history, advisor.plan)
    said = "No dose is open for backfill."
    if level != NO_DOSE:
        said = (
            "Meanwhile, the next patient may be backfilled at "
            f"{advisor.context.name_and_dose(level)}. Ask again for each one."
        )
    decision = replace(step.decision, reasons=(*step.decision.reasons, said))
    return step._replace(
        decision=decision,
        backfill_level=None if level == NO_DOSE else advisor.context.levels[level],
    )


def expansion_step(
    advisor: Advisor, records: Records, patients: Patients, ended: ComingStep
) -> ComingStep:
    """Go on from an escalation that has ended with a dose."""
    study, context, history = advisor.study, advisor.context, advisor.history(patients)
    assert study.trial.expansion is not None
    rule = study.trial.expansion.rule(
        context_for(study, advisor.settings, len(patients)), study.utility
    )
    arms = advisor.select(before_expansion(patients)).arms
    levels = [level for level in ordered(rule, arms) if level != NO_DOSE]
    named = " and ".join(map(context.name_and_dose, levels))
    for number, patient in enumerate(patients, start=1):
        if patient.stage == EXPANSION and patient.level not in levels:
            raise InputError(
                f"{records.source}: patient {number} had {context.name(patient.level)} in the "
                f"expansion, but by the escalation's outcomes that is of {named}"
            )
    level, pending, selected = rule.next_arm(history, arms), count_followed(patients), None
    last = (
        "The next patient's dose is drawn by lot, in proportion to the places left. Ask again for "
        "each one."
    )
    with_room = [k for k in levels if room(rule, history, levels[0], k)]
    if len(with_room) == 1:
        last = "Only this dose has room."
    elif level == NO_DOSE and pending:
        last = f"The dose is selected when the outcomes of {pending} more patient(s) are in."
    elif level == NO_DOSE:
        best = rule.best_arm(history, arms)
        selected = None if best == NO_DOSE else context.levels[best]
        last = (
            "No arm is admissible."
            if best == NO_DOSE
            else f"The expansion selects {context.name_and_dose(best)}."
        )
    first = (
        f"The escalation has ended, and selected {context.name(arms[0])}. The expansion is of "
        f"{named}."
    )
    decision = DoseDecision(
        level=None if level == NO_DOSE else context.levels[level],
        cohort_size=int(level != NO_DOSE),
        stop_reason=ended.decision.stop_reason if level == NO_DOSE else None,
        allowed_levels=tuple(context.levels[k] for k in with_room),
        ruled_out_levels=tuple(
            context.levels[k] for k in levels if is_closed(rule, history, levels[0], k)
        ),
        theta=None,
        method=None,
        scores={},
        reasons=(first, *arm_facts(advisor.description, rule, history, levels), last),
    )
    return ComingStep(
        decision, selected, level == NO_DOSE and pending > 0, ended.warnings, STAGES[EXPANSION]
    )
