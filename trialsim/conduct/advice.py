"""The next dose of a real trial."""

import hashlib
from dataclasses import dataclass
from typing import Any

from trialsim.code_cache import code_fingerprint
from trialsim.conduct.advisor import Advisor, advisor_for
from trialsim.conduct.audit import history_warnings
from trialsim.conduct.matching import Patient, levels_in_study, patients_of
from trialsim.conduct.reading import read_records
from trialsim.conduct.records import Records
from trialsim.designs.explaining import DoseDecision
from trialsim.engine.protocol import most_pending, selects_a_dose
from trialsim.errors import InputError
from trialsim.fields import MOST_PATIENTS
from trialsim.study.loading import StudySource, load_study
from trialsim.study.setting import amounts_of, dose_labels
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
    decision, reason, own_warnings = advisor.decide(patients)
    pending, selected, reasons = advisor.awaited(patients), None, list(decision.reasons)
    warnings, wait = [*history_warnings(advisor, records, patients), *own_warnings], False
    if not advisor.is_beyond_recall(reason) and pending > (
        most := most_pending(advisor.plan, len(patients))
    ):
        wait = True
        warnings.append(
            f"Outcomes are pending for {pending} patient(s), and the plan allows {most} at a "
            "decision. This one rests on the outcomes known so far, and may change: wait, and ask "
            "again."
        )
    elif selects_a_dose(reason):
        wait = pending > 0
        if not wait:
            selected, overruled, breaches = advisor.select(patients)
            reasons, warnings = [*reasons, *overruled], [*warnings, *breaches]
        reasons.append(_selection_reason(advisor, selected, pending))
    return Advice(
        **{**vars(decision), "reasons": tuple(reasons)},
        dose=None if decision.level is None else float(amounts_of(study)[decision.level - 1]),
        selected_level=selected,
        wait=wait,
        patients=len(patients),
        pending=pending,
        warnings=tuple(warnings),
        design=design,
        input_sha256=records.sha256,
        study_sha256=hashlib.sha256(to_json(study).encode()).hexdigest(),
        version=__version__,
        engine=code_fingerprint(),
    )


def history_for(advisor: Advisor, records: Records) -> tuple[Patient, ...]:
    """Match records to the study, refusing counts where the design needs more than counts."""
    patients = tuple(patients_of(records, levels_in_study(records, advisor.study)))
    if len(patients) > MOST_PATIENTS:
        raise InputError(f"{records.source}: has more than the limit of {MOST_PATIENTS:,} patients")
    if records.in_order or not patients:
        return patients
    if not advisor.settings.sees_four_outcomes:
        decision = advisor.decide(patients).decision
        if decision.theta is not None or decision.level is None:
            return patients
    raise InputError(
        f"{records.source}: holds counts, but here this design needs each patient's own outcomes, "
        "in order of enrolment; give one row a patient"
    )


def _selection_reason(advisor: Advisor, selected: int | None, pending: int) -> str:
    if pending:
        return f"The dose is selected when the outcomes of {pending} more patient(s) are in."
    if selected is None:
        return "No tried dose meets the design's conditions for selection."
    return f"The design selects level {selected} ({dose_labels(advisor.study)[selected - 1]})."
