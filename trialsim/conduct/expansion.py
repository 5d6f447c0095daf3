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


def expansion_step(
    advisor: Advisor, records: Records, patients: Patients, ended: NextStep, arms: Arms
) -> NextStep:
    """Go on from an escalation that has ended with a dose."""
    study, context, history = advisor.study, advisor.context, advisor.history(patients)
    assert study.trial.expansion is not None
    description = advisor.description_for(patients)
    rule = study.trial.expansion.rule(description.context, description.guards)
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
    first = (
        f"The escalation has ended, and selected {context.name(arms[0])}. The expansion is of "
        f"{named}."
    )
    closed = [k for k in levels if is_closed(rule, history, levels[0], k)]
    allowed, ruled_out = (tuple(context.levels[k] for k in own) for own in (with_room, closed))
    reasons = first, *arm_facts(context, rule, history, levels), last
    label, stop = (None, ended.stop_reason) if level == NO_DOSE else (context.levels[level], None)
    step = NextStep(label, int(not stop), stop, allowed, ruled_out, None, None, {}, reasons)
    waits = level == NO_DOSE and pending > 0
    return replace(
        step, selected_level=selected, wait=waits, warnings=ended.warnings, stage="expansion"
    )
