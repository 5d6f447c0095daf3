"""The randomized stage of a real trial."""

from dataclasses import replace

from trialsim.conduct.advisor import Advisor, Patients, count_followed
from trialsim.data.records import Records
from trialsim.designs.explaining.decisions import NextStep
from trialsim.designs.rules.expansion.description import arm_facts
from trialsim.designs.rules.expansion.rule import is_closed, ordered, room
from trialsim.designs.rules.guards.rule import first_closed_by_fifth
from trialsim.engine.expansion import Arms
from trialsim.engine.history import EXPANSION
from trialsim.engine.protocol import NO_DOSE
from trialsim.errors import InputError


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
    for number, patient in enumerate(patients, start=1):
        given |= {patient.level} if patient.stage == EXPANSION else set()
        cause = ""
        if given and not ended.stop_reason:
            cause = (
                "is in the expansion, but on the earlier patients' outcomes the escalation has "
                "not ended"
            )
        elif not given <= set(due) and (len(given) > expansion.arms or max(given) > highest):
            arms = " and ".join(map(context.name_and_dose, due)) or "no dose"
            cause = (
                f"had {context.name(patient.level)} in the expansion, but by the escalation's "
                f"outcomes that is of {arms}"
            )
        if cause:
            raise InputError(f"{records.source}: patient {number} {cause}")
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
    if levels != due:
        arms = levels[0], (*levels, NO_DOSE)[1]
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
            f"Warning: the design has now ruled out {context.name(k)}, which is an arm."
            for k in levels
            if context.levels[k] in ended.ruled_out_levels
        )
    warnings += tuple(
        f"Warning: patient {number} had {context.name(patient.level)}, which is no arm of the "
        "expansion."
        for number, patient in enumerate(patients, start=1)
        if patient.stage == EXPANSION and patient.level not in levels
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
        if rule.guards.enforced and first_closed_by_fifth(rule.guards, history) <= levels[-1]:
            last += " They may open an arm again that guard 5 has closed."
    elif level == NO_DOSE:
        best = rule.best_arm(history, arms)
        selected = None if best == NO_DOSE else context.levels[best]
        last = (
            "No arm is admissible."
            if best == NO_DOSE
            else f"The expansion selects {context.name_and_dose(best)}."
        )
    closed = [k for k in levels if is_closed(rule, history, levels[0], k)]
    allowed, ruled_out = (tuple(context.levels[k] for k in own) for own in (with_room, closed))
    reasons = first, *arm_facts(context, rule, history, levels), last
    label, stop = (
        (None, ended.stop_reason or "settled")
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
