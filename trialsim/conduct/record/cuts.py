"""Filing a data cut with its advice."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from trialsim.conduct.advice import Advice, advice_on, headline
from trialsim.conduct.advisor import Advisor, Patients, advisor_for
from trialsim.conduct.audit import found_departures
from trialsim.conduct.cohorts import is_decided, places_to_fill, with_cohorts
from trialsim.conduct.expansion import before_expansion
from trialsim.conduct.record.amendments import study_entries
from trialsim.conduct.record.chain import adding_to
from trialsim.conduct.record.changes import changes_since
from trialsim.conduct.record.entries import STATES, Advised, Cut, StoredPatient
from trialsim.conduct.record.past import Past, stated_reason
from trialsim.conduct.record.retracing import Retraced
from trialsim.conduct.record.settling import settle
from trialsim.conduct.trial_so_far import TrialSoFar, records_for, trial_of
from trialsim.data.columns.dates import written
from trialsim.data.patients import patient_key
from trialsim.data.records import Records
from trialsim.designs import UserDesign
from trialsim.designs.explaining.text import listed
from trialsim.engine.history import STAGES
from trialsim.errors import InputError
from trialsim.study.loading import StudySource, load_for_conduct


class Filing(NamedTuple):
    record: str | os.PathLike[str] | None = None
    amendment: str | None = None
    removal: str | None = None


def file_cut(
    study: StudySource,
    design: str,
    data: Any,
    as_of: date | str | None,
    designs: Mapping[str, UserDesign] | None,
    filing: Filing,
) -> tuple[TrialSoFar, Advice]:
    advisor, folder = advisor_for(load_for_conduct(study), design, designs), str(filing.record)
    if not (advisor.study.data and advisor.study.data.complete):
        raise InputError(
            f"{folder}: a record needs a `data:` section with `complete: true` in the study; "
            "`trialsim map` proposes one"
        )
    if Path(folder) == Path():
        raise InputError("record: name a folder of its own")
    read = records_for(advisor, None, data, as_of, has_record=True)
    _require_names(read)
    with adding_to(folder) as chain:
        past = Past(chain.entries)
        levels = {row.level for row in read.rows if row.level is not None}
        before = study_entries(past, advisor, levels, filing.amendment, folder)
        removal = _check_against(past, read, filing.removal)
        trial = trial_of(advisor, read, lambda own: settle(past, advisor, own, bool(before))[0])
        retraced = settle(past, advisor, read, bool(before))[1]
        numbered = with_cohorts(advisor, before_expansion(trial.patients))[0]
        patients = list(_stored(trial, numbered))
        news, corrections = changes_since(past, patients, removal)
        changes = [*(f"Correction: {text}" for text in corrections), *news] if past.cuts else []
        advice = advice_on(trial)
        warnings = (*_notes(past, retraced, advice), *advice.warnings)
        nothing = ["No patient or outcome has changed."] if past.cuts else []
        advice = replace(advice, warnings=warnings, changes=tuple(changes or nothing))
        cut = Cut(
            source="a data frame" if hasattr(data, "to_csv") else Path(data).name,
            source_sha256=read.sha256,
            as_of=advice.as_of,
            changes=list(advice.changes),
            corrections=corrections,
            departures=[*retraced.departures, *found_departures(*trial[:3], advice.arms)],
            advice=_advised(advisor, numbered, advice),
            patients=patients,
        )
        for entry in before:
            chain.add(entry)
        return trial, replace(advice, entry=chain.add(cut).number)


def _require_names(records: Records) -> None:
    if not records.in_order or "patient" not in records.columns:
        raise InputError(
            f"{records.source}: a record follows each patient from one cut to the next, so it "
            "needs one row a patient, and data.columns.patient"
        )
    for row in records.rows:
        if not row.name:
            raise records.refusal(row, "the patient has no name, which a record needs")


def _check_against(past: Past, records: Records, removal: str | None) -> str:
    """Refuse what looks like an older or a filtered export. Return why patients were removed."""
    if records.as_of and records.as_of > date.today().toordinal() + 1:
        raise InputError(f"as of: {written(records.as_of)} has not yet come")
    dated = [cut for cut in past.cuts if cut.as_of]
    if dated and records.as_of and written(records.as_of) < str(dated[-1].as_of):
        raise InputError(
            f"as of: {written(records.as_of)} is before the record's cut of {dated[-1].as_of} "
            f"(entry {dated[-1].number})"
        )
    names = {patient_key(row.name) for row in records.rows}
    gone = [own.name for name, own in past.by_name.items() if name not in names]
    if gone and removal is None:
        raise InputError(
            f"{records.source}: lacks patient(s) {listed(gone[:10])}, whom the record's last cut "
            "has. Use the whole export; or if they were removed on purpose, say why with --removal"
        )
    if removal is not None and not gone:
        raise InputError(
            f"{records.source}: has every patient of the last cut, so none was removed"
        )
    return stated_reason("removal", removal) if removal is not None else ""


def _stored(trial: TrialSoFar, numbered: Patients) -> Iterator[StoredPatient]:
    advisor, records, patients, _ = trial
    for row, own in zip(records.rows, numbered + patients[len(numbered) :], strict=True):
        yield StoredPatient.model_validate(
            {
                "name": row.name,
                "level": advisor.context.levels[own.level],
                "dlt": STATES[own.toxicity],
                "response": STATES[own.efficacy],
                "first_dose": written(row.first_dose) if row.first_dose else None,
                "follow_up_days": own.follow_up,
                "stage": STAGES[own.stage],
                "cohort": own.cohort,
                "cohort_size": own.cohort_size if is_decided(own) else None,
            }
        )


def _advised(advisor: Advisor, numbered: Patients, advice: Advice) -> Advised:
    own = {key: getattr(advice, key) for key in Advised.model_fields if hasattr(advice, key)}
    continues = places_to_fill(advisor, numbered) > 0 and advice.stage == "escalation"
    return Advised(**own, headline=headline(advice, advisor.context), continues_cohort=continues)


def _notes(past: Past, retraced: Retraced, advice: Advice) -> Iterator[str]:
    if not advice.as_of and any(cut.as_of for cut in past.cuts):
        yield (
            "Warning: this cut has no date, though an earlier one has, so the record cannot tell "
            "whether it is the newer export. Give the date of each cut."
        )
    yield from (f"Warning: this departs from the record. {text}" for text in retraced.departures)
    ruling = retraced.standing_ruling()
    if ruling and ruling.level != advice.level:
        yield (
            f"Warning: the committee decided on level {ruling.level} (entry {ruling.number}), and "
            "nobody has had it since. This advice is the design's own; file a new decision if it "
            "changes that one."
        )
