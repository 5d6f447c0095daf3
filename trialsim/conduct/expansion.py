"""The randomized stage of a real trial."""

from dataclasses import replace
from typing import cast

from trialsim.conduct.advisor import Advisor, Patients, count_followed
from trialsim.data.records import Records
from trialsim.designs.explaining.decisions import NextStep
from trialsim.designs.rules.expansion.description import arm_facts
from trialsim.designs.rules.expansion.rule import is_closed, ordered, room
from trialsim.designs.rules.guards.rule import first_closed_by_fifth
from trialsim.designs.safety import condemning_counts, first_condemned
from trialsim.engine.expansion import Arms
from trialsim.engine.history import EXPANSION
from trialsim.engine.protocol import NO_DOSE, STOP_REASONS, Stop
from trialsim.errors import InputError

_TOO_TOXIC = STOP_REASONS[Stop.TOO_TOXIC]


def before_expansion(patients: Patients) -> Patients:
    return tuple(patient for patient in patients if patient.stage != EXPANSION)


def _arms_in_force(
    advisor: Advisor, records: Records, patients: Patients, ended: NextStep, due: list[int]
) -> list[int]:
    """An outcome that is corrected later does not change the arms that patients have been given."""
    context, expansion = advisor.context, advisor.study.trial.expansion
    assert expansion is not None
    if records.settled.arms:
        return sorted(map(context.levels.index, records.settled.arms))
    highest, given = max(p.level for p in before_expansion(patients)), set[int]()
    for at, patient in enumerate(patients):
        given |= {patient.level} if patient.stage == EXPANSION else set()
        cause = ""
        if given and not ended.stop_reason:
            cause = (
                "is in the expansion, but on the earlier patients' outcomes the escalation has "
                "not ended with a dose; correct the stage, or let a trial's record state the arms"
            )
        elif not given <= set(due) and not (
            len(given) <= expansion.arms and min(due, default=0) <= max(given) <= highest
        ):
            arms = " and ".join(map(context.name_and_dose, due)) or "no dose"
            cause = (
                f"had {context.name(patient.level)} in the expansion, but by the escalation's "
                f"outcomes that is of {arms}; a trial's record can state other arms"
            )
        if cause:
            raise InputError(f"{records.source}: patient {records.settled.name_of(at)} {cause}")
    return sorted(both if len(both := given | set(due)) <= expansion.arms else given)


def expansion_step(
    advisor: Advisor, records: Records, patients: Patients, ended: NextStep, arms: Arms
) -> NextStep:
    """Go on from an escalation that has ended with a dose."""
    study, context, history = advisor.study, advisor.context, advisor.history(patients)
    assert study.trial.expansion is not None
    description = advisor.description_for(patients)
    rule = study.trial.expansion.rule(description.context, description.guards)
    due = [level for level in ordered(rule, arms) if level != NO_DOSE]
    levels = _arms_in_force(advisor, records, patients, ended, due)
    named, warnings = " and ".join(map(context.name_and_dose, levels)), ended.warnings
    first = (
        f"The escalation has ended, and selected {context.name(arms[0])}. The expansion is of "
        f"{named}."
    )
    barred: list[int] = []
    if levels != due:
        counts = condemning_counts(context.overdose, len(history.stages))
        first_out = 0 if ended.stop_reason == _TOO_TOXIC else first_condemned(history, counts, 0)
        barred = [
            k for k in levels if k >= first_out or context.levels[k] in ended.ruled_out_levels
        ]
        arms = cast(Arms, (*(k for k in levels if k not in barred), *(NO_DOSE,) * 2)[:2])
        first = (
            f"The expansion is of {named}, as "
            f"{'fixed in the record' if records.settled.arms else 'its patients show'}."
        )
        today = f"be of {' and '.join(map(context.name, due))}" if due else "not begin"
        warnings = (
            f"Warning: on today's outcomes of the escalation, the expansion would {today}. Its "
            "arms stay as they are.",
        )
        warnings += tuple(
            f"Warning: {context.name(k)} is now ruled out, so that arm takes no more "
            "patients, and is not selected."
            for k in barred
        )
    warnings += tuple(
        f"Warning: patient {records.settled.name_of(at)} had {context.name(patient.level)}, which "
        "is no arm of the expansion."
        for at, patient in enumerate(patients)
        if patient.stage == EXPANSION and patient.level not in levels
    )
    is_over = barred == levels
    level = NO_DOSE if is_over else rule.next_arm(history, arms)
    pending, selected = 0 if is_over else count_followed(patients), None
    last = (
        "The next patient's dose is drawn by lot, in proportion to the places left. Ask again for "
        "each one."
    )
    with_room = [k for k in levels if k not in barred and room(rule, history, levels[0], k)]
    if len(with_room) == 1:
        last = "Only this dose has room."
    elif level == NO_DOSE and pending:
        last = f"The dose is selected when the outcomes of {pending} more patient(s) are in."
        if rule.guards.enforced and first_closed_by_fifth(rule.guards, history) <= levels[-1]:
            last += " They may open an arm again that guard 5 has closed."
    elif level == NO_DOSE:
        best = NO_DOSE if is_over else rule.best_arm(history, arms)
        selected = None if best == NO_DOSE else context.levels[best]
        last = (
            "No arm is admissible."
            if best == NO_DOSE
            else f"The expansion selects {context.name_and_dose(best)}."
        )
    closed = [k for k in levels if k in barred or is_closed(rule, history, levels[0], k)]
    allowed, ruled_out = (tuple(context.levels[k] for k in own) for own in (with_room, closed))
    reasons = first, *arm_facts(context, rule, history, levels), last
    label, stop = (
        (None, _TOO_TOXIC if is_over else ended.stop_reason or "settled")
        if level == NO_DOSE
        else (context.levels[level], None)
    )
    step = NextStep(label, int(not stop), stop, allowed, ruled_out, None, None, {}, reasons)
    waits = level == NO_DOSE and pending > 0
    return replace(
        step,
        selected_level=selected,
        wait=waits,
        warnings=warnings,
        stage="expansion",
        arms=tuple(context.levels[k] for k in levels),
    )
