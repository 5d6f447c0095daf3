"""The next dose of a real trial."""

import hashlib
from dataclasses import dataclass
from typing import Any

from trialsim.code_cache import code_fingerprint
from trialsim.conduct.advisor import Advisor, advisor_for, count_followed
from trialsim.conduct.audit import history_warnings
from trialsim.conduct.matching import levels_in_study, patients_of
from trialsim.conduct.reading import read_records
from trialsim.conduct.records import Records
from trialsim.conduct.step import coming_step
from trialsim.designs.explaining import DoseDecision
from trialsim.engine.history import Patient
from trialsim.errors import InputError
from trialsim.fields import MOST_PATIENTS
from trialsim.study.loading import StudySource, load_study
from trialsim.study.writing import to_json
from trialsim.version import __version__


@dataclass(frozen=True)
class Advice(DoseDecision):
    """A decision, with what it rests on. `dataclasses.asdict` gives its JSON record."""

    dose: float | None
    selected_level: int | None  # once the trial has ended and no outcome is pending
    wait: bool  # the plan holds enrolment, or the selection, until more outcomes are in
    patients: int
    pending: int
    warnings: tuple[str, ...]
    design: str
    input_sha256: str
    study_sha256: str
    version: str
    engine: str


def next_dose(
    study: StudySource, design: str, *, outcomes: str | None = None, data: Any = None
) -> Advice:
    """Give the next dose level, a stop, or the final selection, as the simulator would.

    The history is an outcome string, or `data`: a CSV, TSV or xlsx file's path, or a data frame.

    >>> next_dose("scenarios/paper.yaml", "rwr", outcomes="1N 2N 3E").level
    3
    """
    study = load_study(study)
    advisor = advisor_for(study, design)
    records = read_records(outcomes, data)
    patients = history_for(advisor, records)
    decision, selected, wait, own_warnings = coming_step(advisor, records, patients)
    warnings = [*history_warnings(advisor, records, patients), *own_warnings]
    doses = dict(zip(advisor.frame.levels, advisor.frame.amounts.tolist(), strict=True))
    return Advice(
        **vars(decision),
        dose=None if decision.level is None else doses[decision.level],
        selected_level=selected,
        wait=wait,
        patients=len(patients),
        pending=count_followed(patients),
        warnings=tuple(warnings),
        design=design,
        input_sha256=records.sha256,
        study_sha256=hashlib.sha256(to_json(study).encode()).hexdigest(),
        version=__version__,
        engine=code_fingerprint(),
    )


def history_for(advisor: Advisor, records: Records) -> tuple[Patient, ...]:
    """Match records to the study, refusing counts where the design needs more than counts."""
    patients = tuple(
        patients_of(records, levels_in_study(records, advisor.study), advisor.study.trial)
    )
    if len(patients) > MOST_PATIENTS:
        raise InputError(f"{records.source}: has more than the limit of {MOST_PATIENTS:,} patients")
    if records.in_order or not patients:
        return patients
    if not advisor.settings.sees_four_outcomes():
        decision = advisor.decide(patients).decision
        if decision.theta is not None or decision.level is None:
            return patients
    raise InputError(
        f"{records.source}: holds counts, but here this design needs each patient's own outcomes, "
        "in order of enrolment; give one row a patient"
    )
