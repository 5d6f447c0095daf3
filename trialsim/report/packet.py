"""The packet for a safety committee's meeting."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from trialsim.conduct.advice import UNUSED_CELLS, Advice, headline, how_it_was_read
from trialsim.conduct.asking import advised
from trialsim.conduct.dose_table import dose_table
from trialsim.conduct.fit.inference import fit_records
from trialsim.conduct.pathway_table import grouped, pathway_table
from trialsim.conduct.pathways import pathways_from
from trialsim.conduct.record.cuts import Filing
from trialsim.conduct.trial_so_far import TrialSoFar
from trialsim.data.columns.dates import written
from trialsim.designs import UserDesign
from trialsim.engine.history import EARLY, MISSING, NO, PENDING, STAGES, YES
from trialsim.errors import InputError
from trialsim.report.content import (
    Block,
    Bullets,
    Document,
    Heading,
    Listing,
    Paragraph,
    Picture,
    Row,
    Table,
    printable,
)
from trialsim.report.figures import style
from trialsim.report.figures.curve_figures import fit_plot
from trialsim.report.figures.patient_figures import patients_over_time
from trialsim.report.writers.writing import document_path, write_document
from trialsim.study.loading import StudySource

_MOST_PATHWAYS_SHOWN, _MOST_PATIENTS_LISTED = 400, 500
_STATES = {NO: "no", YES: "yes", EARLY: "yes", PENDING: "pending", MISSING: "not evaluable"}


def write_packet(
    study: StudySource,
    design: str,
    path: str | os.PathLike[str],
    *,
    outcomes: str | None = None,
    data: Any = None,
    as_of: date | str | None = None,
    designs: Mapping[str, UserDesign] | None = None,
    record: str | os.PathLike[str] | None = None,
    amendment: str | None = None,
    removal: str | None = None,
) -> Advice:
    """Write the safety committee's packet: the advice, its reasons, the patients and the pathways.

    Args:
        study: A study file's path, a mapping of its keys, or a `Study`.
        design: The name of one of the study's designs.
        path: The file to write, which ends in .html or .docx. One that exists is kept under
            another name.
        outcomes: The patients so far as an outcome string, such as "1NNN 2ENT". Give this or
            `data`.
        data: The patients so far: a CSV, TSV, xlsx or SAS file's path, or a data frame.
        as_of: The day of the data cut, to which follow-up is counted.
        designs: Designs written in Python, by name.
        record: A folder in which to file the data cut and the advice.
        amendment: With a record: why the study has changed.
        removal: With a record: why patients of the last data cut are gone.

    Returns:
        The advice, as `next_dose` gives it.

    >>> import tempfile
    >>> study = {
    ...     "doses": [10, 20, 40],
    ...     "targets": {"toxicity": 0.3},
    ...     "trial": {"patients": 24},
    ...     "scenarios": {"s": {"toxicity": [0.1, 0.3, 0.5]}},
    ...     "designs": {"boin": {"type": "boin"}},
    ... }
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_packet(study, "boin", f"{folder}/packet.html", outcomes="1NNN").level
    2
    """
    path, filing = document_path(path), Filing(record, amendment, removal)
    trial, advice = advised(study, design, outcomes, data, as_of, designs, filing)
    trial = _by_file_name(trial, data)
    with style.styled():
        blocks = [*_advice(trial, advice), *_figures(trial), *_pathways(trial, advice)]
        blocks += [*_patients(trial), *_record(trial, advice, outcomes)]
    cut = f", with data to {advice.as_of}" if advice.as_of else ""
    subtitle = f"Safety committee packet of {date.today().isoformat()}{cut}. Design: {design}."
    write_document(
        Document(printable(trial.advisor.study.name), subtitle, blocks), path, keeps_earlier=True
    )
    return advice


def advice_blocks(
    study: StudySource,
    design: str,
    outcomes: str | None,
    data: Path | None,
    as_of: str | None,
    filing: Filing,
) -> list[Block]:
    """Return the packet without its figures and pathways, which take longer."""
    trial, advice = advised(study, design, outcomes, data, as_of, None, filing)
    trial = _by_file_name(trial, data)
    return [*_advice(trial, advice), *_patients(trial), *_record(trial, advice, outcomes)]


def _by_file_name(trial: TrialSoFar, data: Any) -> TrialSoFar:
    """A packet is passed around, so it leaves out the file's folder."""
    if data is None or hasattr(data, "to_csv"):
        return trial
    name = Path(data).name + trial.records.source.removeprefix(str(Path(data)))
    return trial._replace(records=replace(trial.records, source=name))


def _advice(trial: TrialSoFar, advice: Advice) -> Iterator[Block]:
    context = trial.advisor.context
    yield Heading("Advice")
    yield Paragraph("", headline(advice, context).removesuffix(".") + ".")
    yield Paragraph("The design advises; the dose is the committee's decision.")
    titles = f"The {advice.patients} patient(s) so far, by dose.", "What they say of each dose."
    for title, half in zip(titles, dose_table(context, advice.doses).halves(), strict=True):
        yield Table(f"{title} {half.note}", half.header, list(map(Row, half.rows)))
    yield Heading("Reasons", 2)
    yield Bullets(advice.reasons)
    if advice.warnings:
        yield Heading("Warnings and notes", 2)
        gravest_first = sorted(advice.warnings, key=lambda text: not text.startswith("Warning"))
        yield Bullets(list(map(printable, gravest_first)))
    if advice.unused_cells:
        yield Heading("Cells that were not used", 2)
        yield Paragraph(UNUSED_CELLS)
        yield Bullets(list(map(printable, advice.unused_cells)))
    if advice.changes:
        yield Heading("Since the last data cut", 2)
        yield Bullets(list(map(printable, advice.changes)))


def _figures(trial: TrialSoFar) -> Iterator[Block]:
    if trial.patients and trial.records.in_order:
        yield Heading("Patients over time")
        cut = " The dotted line is the data cut." if trial.records.as_of else ""
        figure = patients_over_time(
            trial.advisor.study,
            trial.patients,
            [row.first_dose for row in trial.records.rows],
            trial.records.as_of,
        )
        yield Picture(f"Each patient's dose and outcomes.{cut}", style.as_png(figure))
    yield Heading("Fitted curves")
    try:
        fit = fit_records(trial.records, trial.advisor.study)
    except InputError:
        yield Paragraph("No curve is fitted until two doses have patients through the DLT window.")
        return
    caption = "Logistic curves, for orientation. The advice rests on the design's own rule."
    yield Picture(caption, style.as_png(fit_plot(fit)))
    doubts = [text for text in fit.warnings if text not in trial.warnings() and "MinED" not in text]
    if doubts:
        yield Bullets(doubts)


def _pathways(trial: TrialSoFar, advice: Advice) -> Iterator[Block]:
    if (advice.stop_reason and not advice.wait) or advice.stage == "expansion":
        return
    yield Heading("What may follow")
    try:
        paths = pathways_from(trial, 1)
    except InputError:
        paths = None
    if paths is None or len(paths) > _MOST_PATHWAYS_SHOWN:
        yield Paragraph("Too many outcomes are pending to list the pathways here.")
        return
    context = trial.advisor.context
    doses = {label: context.name_and_dose(at) for at, label in enumerate(context.levels)}
    shown = pathway_table(paths, doses)
    if len(shown.header) < 2:
        yield Paragraph(f"Whatever the outcomes: {shown.rows[0][0]}.")
        return
    caption = f"The design's next decision after each possible outcome. {shown.lead} {shown.legend}"
    rows = list(map(Row, grouped(shown.rows)))
    yield Table(" ".join(caption.split()), shown.header, rows, holds_words=True)
    if shown.notes:
        yield Bullets([f"[{number}] {warning}" for warning, number in shown.notes.items()])


def _patients(trial: TrialSoFar) -> Iterator[Block]:
    if not trial.records.in_order or not 0 < len(trial.patients) <= _MOST_PATIENTS_LISTED:
        return
    pairs = zip(trial.records.rows, trial.patients, strict=True)
    lines = [
        {
            "Patient": printable(record.name) or str(number),
            "In the data": record.place,
            "First dose": written(record.first_dose) if record.first_dose else "",
            "Days followed": "" if patient.follow_up is None else f"{patient.follow_up:g}",
            "Stage": STAGES[patient.stage] if any(p.stage for p in trial.patients) else "",
            "Dose": trial.advisor.context.dose_labels[patient.level],
            "DLT": _STATES[patient.toxicity],
            "Response": _STATES[patient.efficacy],
        }
        for number, (record, patient) in enumerate(pairs, start=1)
    ]
    header = [name for name in lines[0] if any(line[name] for line in lines)]
    yield Heading("The patients")
    rows = [Row([line[name] for name in header]) for line in lines]
    yield Table("Each patient as understood, in order of enrolment.", header, rows)


def _record(trial: TrialSoFar, advice: Advice, outcomes: str | None) -> Iterator[Block]:
    yield Heading("For the record")
    source = trial.records.source if outcomes is None else f"the outcomes '{outcomes}'"
    yield Paragraph(printable(" ".join([f"The data are {source}.", *how_it_was_read(advice)])))
    if advice.entry:
        yield Paragraph(f"This data cut and advice are entry {advice.entry} of the trial's record.")
    yield Listing(
        f"Data, SHA-256   {advice.input_sha256}\nStudy, SHA-256  {advice.study_sha256}\n"
        f"Software        trialsim {advice.version}, engine {advice.engine}"
    )
