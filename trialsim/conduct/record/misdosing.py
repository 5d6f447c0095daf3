"""Patients who had more than was due, and are too few for a cohort.

A design steps from the latest dose, and selects among those tried. So one such patient would carry
the trial to a dose that nobody chose.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from trialsim.conduct.advisor import Advisor, Patients
from trialsim.conduct.cohorts import with_cohorts
from trialsim.data.records import Settled
from trialsim.designs.explaining.decisions import NextStep
from trialsim.designs.explaining.text import listed
from trialsim.engine.cohorts import places_due
from trialsim.engine.history import ESCALATION, MISSING, NO, current_level
from trialsim.engine.plan import places_filled
from trialsim.engine.protocol import FULL_COHORT, NO_DOSE, Stop


class _Misdose(NamedTuple):
    """Levels count from 0."""

    patients: list[int]
    due: int  # as it was ordered, or else as the design called for
    level: int  # that, or less if the design calls for less on today's outcomes
    ordered_size: int
    follows_a_stop: bool  # for toxicity


def _misdoses(advisor: Advisor, patients: Patients, settled: Settled) -> Iterator[_Misdose]:
    levels, last = advisor.context.levels, None
    for members, ordered, size in settled.unordered:
        given = patients[members[0]].level
        if len(members) >= max(advisor.plan.cohort_sizes[given], 2):
            continue
        if last and _are_consecutive(patients, last.patients[-1], members[0]) and given > last.due:
            last = last._replace(patients=last.patients + members)  # it is no step from the last
        else:
            earlier = with_cohorts(advisor, patients[: members[0]])[0]
            before, called_for, _ = advisor.decide(earlier)
            own = current_level(before) if called_for.level == NO_DOSE else called_for.level
            due = levels.index(ordered) if ordered in levels else own
            if given <= due:
                continue
            has_stopped = called_for.reason == Stop.TOO_TOXIC
            last = _Misdose(members, due, min(due, own), size * (due <= own), has_stopped)
        yield last


def _are_consecutive(patients: Patients, first: int, second: int) -> bool:
    return all(own.stage != ESCALATION for own in patients[first + 1 : second])


class Misdosing:
    def __init__(self, advisor: Advisor, patients: Patients, settled: Settled) -> None:
        self._advisor, self._patients, self._settled = advisor, patients, settled
        found = list(_misdoses(advisor, patients, settled))
        ending = [
            own for own in found if _are_consecutive(patients, own.patients[-1], len(patients))
        ]
        self._latest = ending[0] if ending else None
        misdosed = {at for own in found for at in own.patients}
        others = (
            p for at, p in enumerate(patients) if at not in misdosed and p.stage == ESCALATION
        )
        self._highest = max((own.level for own in others), default=advisor.plan.start_level)
        self._beyond = sorted(at for at in misdosed if patients[at].level > self._highest)

    def _facts(self, misdosed: list[int]) -> str:
        name = self._advisor.context.name_and_dose
        given = list(dict.fromkeys(name(self._patients[at].level) for at in misdosed))
        return (
            f"Patient(s) {listed([self._settled.name_of(at) for at in misdosed])} had "
            f"{listed(given)}, above the dose that was due, and are too few for a cohort."
        )

    def before_a_stop(self) -> tuple[Patients, str] | None:
        """Return the patients on whom the trial had stopped for toxicity, and why that stands."""
        if not (self._latest and self._latest.follows_a_stop):
            return None
        misdosed = self._latest.patients
        return self._patients[: misdosed[0]], f"{self._facts(misdosed)} The stop stands."

    def held(self, step: NextStep) -> NextStep:
        """Keep the next dose of the escalation from being a step from theirs."""
        context, plan, own = self._advisor.context, self._advisor.plan, self._latest
        if not own or step.level is None or step.level <= context.levels[own.due]:
            return step
        history = self._advisor.history(self._patients)
        filled, label = places_filled(plan, history), context.levels[own.level]
        size = places_due(history, plan, len(self._patients), filled, own.level, FULL_COHORT)
        size = int(min(own.ordered_size or size, plan.patients - filled))
        which = "was due" if own.level == own.due else "the design calls for without them"
        reasons = (
            f"{self._facts(own.patients)} The trial therefore goes on from the dose that {which}, "
            f"{context.name_and_dose(own.level)}.",
            f"From their dose the design would give level {step.level}. Only the committee's "
            "decision can move the trial there.",
        )
        held = NextStep(label, size, None, (label,), step.ruled_out_levels, None, None, {}, reasons)
        why_it_waits = step.warnings[-1:] if step.wait else ()
        return replace(held, wait=step.wait, warnings=why_it_waits)

    def bases_of_selection(self) -> list[Patients]:
        """List the data on which to select. The lowest selection stands.

        A DLT of theirs is waited for, and counts against the doses below, but must not make those
        doses tried ones.
        """
        beyond = set(self._beyond)
        toxic = {at for at in beyond if self._patients[at].toxicity not in (NO, MISSING)}
        return [
            tuple(
                own._replace(level=self._highest, toxicity=MISSING, efficacy=MISSING)
                if at in aside
                else own
                for at, own in enumerate(self._patients)
            )
            for aside in ([beyond - toxic, beyond] if toxic else [beyond])
        ]

    def why_set_aside(self) -> list[str]:
        if not self._beyond:
            return []
        return [f"{self._facts(self._beyond)} Their outcomes count in favour of no dose."]
