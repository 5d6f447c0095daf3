"""A design steps from the latest dose, so one dose too high would carry the trial with it."""

from dataclasses import replace
from typing import NamedTuple

from trialsim.conduct.advisor import Advisor, Patients
from trialsim.conduct.cohorts import with_cohorts
from trialsim.data.records import Settled
from trialsim.designs.explaining.decisions import NextStep
from trialsim.designs.explaining.text import listed
from trialsim.engine.cohorts import places_due
from trialsim.engine.history import EARLY, ESCALATION, MISSING, YES, current_level
from trialsim.engine.plan import places_filled
from trialsim.engine.protocol import FULL_COHORT, NO_DOSE


class Misdosing(NamedTuple):
    """The escalation's latest patients had more than was due. Levels count from 0."""

    advisor: Advisor
    misdosed: list[int]
    facts: str
    due: int  # as it was ordered, or else as the design called for
    level: int  # that, or less if the design calls for less on today's outcomes
    ordered_size: int

    def held(self, step: NextStep, patients: Patients) -> NextStep:
        context, plan = self.advisor.context, self.advisor.plan
        if step.level is None or step.level <= context.levels[self.due]:
            return step
        history = self.advisor.history(patients)
        filled, label = places_filled(plan, history), context.levels[self.level]
        size = places_due(history, plan, len(patients), filled, self.level, FULL_COHORT)
        size = int(min(self.ordered_size or size, plan.patients - filled))
        which = "was due" if self.level == self.due else "the design calls for without them"
        reasons = (
            f"{self.facts} The trial therefore goes on from the dose that {which}, "
            f"{context.name_and_dose(self.level)}.",
            f"From their dose the design would give level {step.level}. Only the committee's "
            "decision can move the trial there.",
        )
        held = NextStep(label, size, None, (label,), step.ruled_out_levels, None, None, {}, reasons)
        why_it_waits = step.warnings[-1:] if step.wait else ()
        return replace(held, wait=step.wait, warnings=why_it_waits)

    def set_aside(self, patients: Patients) -> Patients:
        """Let them count as treated, but in favour of no dose. A DLT still counts."""
        return tuple(
            own._replace(level=self.due, toxicity=MISSING, efficacy=MISSING)
            if at in self.misdosed and own.toxicity not in (YES, EARLY)
            else own
            for at, own in enumerate(patients)
        )

    def why_set_aside(self) -> str:
        return f"{self.facts} In this advice they count as not evaluable, unless they had a DLT."


def latest_misdosing(advisor: Advisor, patients: Patients, settled: Settled) -> Misdosing | None:
    context = advisor.context
    unordered = [at for own in settled.unordered for at in own.patients]
    # A pathway adds further patients.
    if not unordered or any(own.stage == ESCALATION for own in patients[unordered[-1] + 1 :]):
        return None
    for (first, *_), ordered, size in settled.unordered:
        before, called_for, _ = advisor.decide(with_cohorts(advisor, patients[:first])[0])
        own = current_level(before) if called_for.level == NO_DOSE else called_for.level
        due = context.levels.index(ordered) if ordered in context.levels else own
        if min(patients[first].level, patients[unordered[-1]].level) > due:
            above = [at for at in unordered if at >= first and patients[at].level > due]
            given = dict.fromkeys(context.name_and_dose(patients[at].level) for at in above)
            facts = (
                f"Patient(s) {listed([settled.name_of(at) for at in above])} had "
                f"{listed(list(given))}, above the dose that was due, and are too few for a cohort."
            )
            return Misdosing(advisor, above, facts, due, min(due, own), size * (due <= own))
    return None
