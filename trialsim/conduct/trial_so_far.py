"""A real trial's data as its design sees them, or a refusal where the advice is in doubt."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any, NamedTuple

from trialsim.conduct.advisor import Advisor, Patients, advisor_for, of_escalation
from trialsim.conduct.audit import history_warnings
from trialsim.conduct.next_step import next_step
from trialsim.data.matching import check_against, levels_in_study, patients_of
from trialsim.data.problems import refusal_of
from trialsim.data.reading import read_records
from trialsim.data.records import Records
from trialsim.designs import UserDesign
from trialsim.designs.explaining.decisions import NextStep
from trialsim.engine.protocol import NO_DOSE
from trialsim.errors import InputError
from trialsim.fields import MOST_PATIENTS
from trialsim.study.data_section import Data
from trialsim.study.loading import StudySource, load_for_conduct

_MAP_IT = "Say what it is, in the section that `trialsim map` proposes."


class TrialSoFar(NamedTuple):
    advisor: Advisor
    records: Records
    patients: Patients
    now: NextStep

    def warnings(self) -> list[str]:
        doubts = (f"Warning: {own.cause}. {_MAP_IT}" for own in self.records.unexplained)
        past = history_warnings(self.advisor, self.records, self.patients)
        return [*past, *(doubts if self.commits_to_a_dose else ()), *self.now.warnings]

    @property
    def commits_to_a_dose(self) -> bool:
        """Tell whether the advice is to go up now, or selects a dose."""
        if self.now.wait or not self.patients:
            return False
        current = self.advisor.context.levels[of_escalation(self.patients)[-1].level]
        return self.now.selected_level is not None or (
            self.now.level is not None and self.now.level > current
        )


def trial_so_far(
    study: StudySource,
    design: str,
    outcomes: str | None,
    data: Any,
    as_of: date | str | None,
    designs: Mapping[str, UserDesign] | None,
) -> TrialSoFar:
    advisor = advisor_for(load_for_conduct(study), design, designs)
    return trial_of(advisor, records_for(advisor, outcomes, data, as_of))


def records_for(
    advisor: Advisor,
    outcomes: str | None,
    data: Any,
    as_of: date | str | None,
    has_record: bool = False,
) -> Records:
    check = partial(check_against, advisor.study, has_record=has_record)
    return read_records(outcomes, data, advisor.study, as_of, advisor.uses_responses, check)


def trial_of(
    advisor: Advisor, read: Records, settle: Callable[[Records], Records] = lambda own: own
) -> TrialSoFar:
    """`settle` adds what a trial's record knows of patients who come in that order."""
    records = settle(read)
    patients = _patients_for(advisor, records)
    trial = TrialSoFar(advisor, records, patients, next_step(advisor, records, patients))
    for doubt in records.doubts:
        if doubt.order is None:
            raise doubt.refusal
        other = settle(replace(read, rows=doubt.applied_to(read.as_listed)))
        reordered = _patients_for(advisor, other)
        if _gist(reordered, next_step(advisor, other, reordered)) != _gist(patients, trial.now):
            raise doubt.refusal
    is_strict = not advisor.context.edition.rests_on_unexplained_columns
    if is_strict and records.unexplained and trial.commits_to_a_dose:
        raise refusal_of(advisor.study.data or Data(), records.unexplained)
    return trial


def _gist(patients: Patients, step: NextStep) -> tuple[object, ...]:
    latest = of_escalation(patients)[-1].level
    ending = step.stop_reason, step.selected_level, step.stop_reason or latest
    return step.level, step.cohort_size, step.wait, step.backfill_level, *ending


def _patients_for(advisor: Advisor, records: Records) -> Patients:
    """Match records to the study, refusing counts where the design needs more than counts."""
    patients = tuple(
        patients_of(records, levels_in_study(records, advisor.study), advisor.study.trial)
    )
    if len(patients) > MOST_PATIENTS:
        raise InputError(f"{records.source}: has more than the limit of {MOST_PATIENTS:,} patients")
    if records.in_order or not patients:
        return patients
    plan = advisor.plan
    has_stages = plan.backfill_limit or plan.has_expansion or plan.run_in_size or plan.sentinel_days
    needs_each = advisor.settings.sees_four_outcomes() or advisor.settings.aims_at_mtd
    if not (needs_each or has_stages or records.unpaired):
        history, decision, _ = advisor.decide(patients)
        if advisor.description.fit(history, decision) is not None or decision.level == NO_DOSE:
            return patients
    raise InputError(
        f"{records.source}: holds counts, but here this design needs each patient's own outcomes, "
        "in order of enrolment; give one row a patient"
    )
