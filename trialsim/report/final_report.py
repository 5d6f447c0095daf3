"""A trial's final report."""

import os
from collections.abc import Iterator
from datetime import date

from trialsim.conduct.record.analysis import Analysis, Conclusion, Interval
from trialsim.conduct.record.chain import read_chain
from trialsim.conduct.record.entries import Cut, StudyEntry
from trialsim.conduct.record.listing import sentence, summary_of
from trialsim.designs.explaining.text import percent
from trialsim.engine.history import EARLY, MISSING, NO, PENDING, STAGES, YES
from trialsim.report import prose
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
from trialsim.report.figures import patient_figures, style
from trialsim.report.writers.writing import document_path, write_document


def conclude(
    record: str | os.PathLike[str], path: str | os.PathLike[str] | None = None
) -> Conclusion:
    """Analyse a trial from its record's last data cut, and write its final report.

    The report of a trial that has not ended says so, and names no dose.

    Args:
        record: The folder of the trial's record, as filed by `next_dose`.
        path: The report to write, if any, which ends in .html or .docx. One that exists is kept
            under another name.

    Returns:
        Its `headline`, whether it `is_final`, the `selected_level` or the
        `stop_reason`, the estimates in `doses`, and the committee's `departures` from the advice.

    >>> import pandas, tempfile, trialsim, yaml
    >>> study = {
    ...     "edition": 2,
    ...     "doses": [10, 20, 40],
    ...     "trial": {"patients": 12},
    ...     "designs": {"boin": {"type": "boin"}},
    ... }
    >>> export = pandas.DataFrame({"patient": ["a", "b", "c"], "dose": 10, "dlt": "yes"})
    >>> study |= yaml.safe_load(trialsim.map_data(export, study))
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     advice = trialsim.next_dose(study, "boin", data=export, record=folder)
    ...     conclusion = conclude(folder)
    >>> conclusion.is_final, conclusion.stop_reason
    (True, 'too_toxic')
    """
    path = None if path is None else document_path(path)
    analysis = Analysis(read_chain(record))
    if path is not None:
        with style.styled():
            blocks = list(_blocks(analysis))
        kind = "Final report" if analysis.conclusion.is_final else "Interim report"
        cut = "".join(f", on data to {c.as_of}" for c in analysis.past.cuts[-1:] if c.as_of)
        design = f"{analysis.name} (type {analysis.design.type})"
        subtitle = f"{kind} of {date.today().isoformat()}{cut}. Design: {design}."
        write_document(Document(analysis.study.name, subtitle, blocks), path, keeps_earlier=True)
    return analysis.conclusion


def in_percent(interval: Interval | None) -> str:
    return (
        "no data"
        if interval is None
        else "{:.0f} ({:.0f} to {:.0f})".format(*(100 * v for v in interval))
    )


def _whole_percent(probability: float | None) -> str:
    return "no data" if probability is None else f"{100 * probability:.0f}"


def _blocks(trial: Analysis) -> Iterator[Block]:
    yield from _result(trial)
    yield from _flow(trial)
    yield from _estimates(trial)
    yield from _decisions(trial)
    yield from _each_patient(trial)
    yield Heading("The design")
    if trial.past.studies[1:]:
        yield Paragraph("This is the design as last amended.")
    yield from prose.conduct_prose(trial.study, trial.has_responses)
    yield from prose.design_prose(trial.study, trial.name)
    yield Heading("The record")
    yield Paragraph(
        f"This report was made from the record's {len(trial.chain.entries)} entries, which were "
        "checked against their hashes."
    )
    yield Listing(f"Last entry, SHA-256\n{trial.chain.last_hash}")
    formulas = [*prose.trial_appendix(trial.study), *prose.design_appendix(trial.study, trial.name)]
    if formulas:
        yield from (Heading(prose.APPENDIX_TITLE), *formulas)


def _estimated(rate: Interval | None) -> str:
    return (
        "; the estimated rate is {:.0%} (95% interval {:.0%} to {:.0%}).".format(*rate)
        if rate
        else "."
    )


def _result(trial: Analysis) -> Iterator[Block]:
    found, ruling = trial.conclusion, trial.past.ruling
    yield Heading("Result")
    yield Paragraph("", found.headline)
    for dose in (own for own in found.doses if own.level == found.selected_level):
        text = f"At that dose, {dose.dlts} of {dose.evaluable} evaluable patients had a DLT"
        text += _estimated(dose.dlt_rate)
        if trial.has_responses:
            whom = "patients without a DLT" if trial.is_conditional else "assessed patients"
            text += f" {dose.responses} of {dose.assessed} {whom} responded"
            text += _estimated(dose.response_rate)
        yield Paragraph(text)
    if trial.patients:
        highest = max(own.level for own in trial.patients)
        has_untried = highest + 1 < len(found.doses)
        yield Paragraph(
            f"{found.patients} patients were treated. The target DLT rate was "
            f"{percent(trial.context.target)}. The highest dose given was "
            f"{trial.context.name_and_dose(highest)}"
            + ("; no patient shows what a higher one does." if has_untried else ".")
        )
    if found.stop_reason and not found.is_final:
        yield Paragraph("Some outcomes are still pending, so these estimates are not final.")
    for cut in trial.past.cuts[-1:]:
        if ruling and ruling.stop and ruling.number > cut.number:
            said = [ruling.departure] if ruling.departure else cut.advice.reasons
            yield Bullets(
                [f"The committee's reason: {sentence(ruling.reason)}", *map(printable, said)]
            )
        elif found.stop_reason:
            yield Bullets(list(map(printable, cut.advice.reasons)))
        else:
            yield Paragraph(f"The latest advice: {cut.advice.headline.removesuffix('.')}.")
        if warnings := [
            printable(text) for text in cut.advice.warnings if text.startswith("Warning")
        ]:
            yield Bullets(warnings)


def _flow(trial: Analysis) -> Iterator[Block]:
    yield Heading("The patients' flow")
    stages = {p.stage for p in trial.patients}
    columns = {
        STAGES[s].capitalize(): [p for p in trial.patients if p.stage == s]
        for s in sorted(stages)
        if len(stages) > 1
    }
    columns["All"] = list(trial.patients)
    lines = {
        "Treated": (None, ()),
        "Had a DLT": ("toxicity", (YES, EARLY)),
        "Through the DLT window without one": ("toxicity", (NO,)),
        "Not evaluable for DLTs": ("toxicity", (MISSING,)),
        "DLT outcome pending": ("toxicity", (PENDING,)),
        "Responded": ("efficacy", (YES,)),
        "Did not respond": ("efficacy", (NO,)),
        "Not evaluable for response": ("efficacy", (MISSING,)),
        "Response pending": ("efficacy", (PENDING,)),
    }
    rows = [
        Row(
            [
                title,
                *(
                    str(sum(key is None or getattr(p, key) in states for p in own))
                    for own in columns.values()
                ),
            ]
        )
        for title, (key, states) in lines.items()
        if key != "efficacy" or trial.has_responses
    ]
    yield Table(
        f"The escalation was planned for {trial.study.trial.patients} patients"
        f"{', with dropouts replaced' if trial.study.trial.replace_dropouts else ''}. Those who "
        "were never dosed are not counted.",
        ["Patients", *columns],
        rows,
    )
    if trial.patients:
        days = [
            date.fromisoformat(p.first_dose).toordinal() if p.first_dose else None
            for p in trial.past.patients
        ]
        figure = patient_figures.patients_over_time(trial.study, trial.patients, days, None)
        yield Picture("Each patient's dose and outcomes.", style.as_png(figure))


def _estimates(trial: Analysis) -> Iterator[Block]:
    context, doses, counts = trial.context, trial.conclusion.doses, trial.counts()
    own = "Each is the dose's own rate, with an interval under a uniform prior."
    source = (
        "They come from the design's own model, which draws on every dose."
        if trial.is_modelled
        else own
    )
    names = [context.name_and_dose(at).replace("level", "Level", 1) for at in range(len(doses))]
    yield Heading("Estimates")
    rows = [
        Row(
            [
                name,
                str(d.treated),
                f"{d.dlts} of {d.evaluable}",
                in_percent(d.dlt_rate),
                _whole_percent(d.overdose_probability),
                *([_whole_percent(alone)] if trial.is_modelled else []),
            ]
        )
        for name, d, alone in zip(names, doses, trial.own_overdose_probabilities, strict=True)
    ]
    caption = f"DLT rates. {source} An overdose is a rate above {percent(context.overdose)}."
    header = ["Dose", "Treated", "DLTs", "DLT rate, % (95% interval)", "Pr(overdose), %"]
    if trial.is_modelled:
        caption += " The last column rests on each dose's own patients, under a uniform prior."
        header.append("Own Pr(overdose), %")
    yield Table(caption, header, rows)
    curves = [("DLT", trial.beliefs.toxicity, counts["dlts"], counts["evaluable"])]
    if trial.has_responses:
        title = "Response, in patients without a DLT" if trial.is_conditional else "Response"
        rows = [
            Row([name, f"{d.responses} of {d.assessed}", in_percent(d.response_rate)])
            for name, d in zip(names, doses, strict=True)
        ]
        caption = f"{title}. {own if trial.design.aims_at_mtd else source}"
        yield Table(caption, ["Dose", "Responses", "Response rate, % (95% interval)"], rows)
        curves.append((title, trial.beliefs.efficacy, counts["responses"], counts["assessed"]))
    level = trial.conclusion.selected_level
    figure = patient_figures.estimated_curves(
        trial.study, curves, None if level is None else context.levels.index(level)
    )
    caption = (
        "The estimates and their intervals. Points are the rates seen, larger with more "
        "patients. The dashed line is the target"
        + ("." if level is None else ", and the dotted line the selected dose.")
    )
    yield Picture(caption, style.as_png(figure))
    yield Paragraph("The intervals make no allowance for the way in which the doses were chosen.")


def _is_of_the_export(amendment: StudyEntry) -> bool:
    return all(change.startswith("data.") for change in amendment.changes)


def _decisions(trial: Analysis) -> Iterator[Block]:
    yield Heading("Decisions and departures")
    rows = []
    for entry in trial.past.entries:
        line, details = summary_of(entry)
        if isinstance(entry, Cut):
            details = [f"Departure: {text}" for text in entry.departures]
            details += [f"Correction: {text}" for text in entry.corrections]
        rows.append(
            Row(
                [
                    str(entry.number),
                    entry.filed[:10],
                    entry.kind.capitalize(),
                    printable(" ".join([line, *details])),
                ]
            )
        )
    past, amendments = trial.past, trial.past.studies[1:]
    lists = {
        "Departures from the advice": trial.conclusion.departures,
        "Corrections": [f"Entry {c.number}. {text}" for c in past.cuts for text in c.corrections],
        "Amendments": [
            f"Entry {own.number}. {sentence(own.reason)}"
            + (" It changes only how the export is read." if _is_of_the_export(own) else "")
            for own in amendments
        ],
    }
    for title, texts in lists.items():
        yield Paragraph(f"{len(texts) or 'None'}.", f"{title}:")
        if texts:
            yield Bullets(list(map(printable, texts)))
    yield Paragraph(
        "A dose is judged by the advice or decision that was filed before it. Where there was "
        "none, it is judged on the first data cut that shows it."
    )
    yield Table(
        "The record's entries.", ["No.", "Filed", "Kind", "What it says"], rows, holds_words=True
    )


def _each_patient(trial: Analysis) -> Iterator[Block]:
    context, stored = trial.context, trial.past.patients
    lines = [
        {
            "Patient": printable(own.name),
            "First dose": own.first_dose or "",
            "Cohort": str(own.cohort or own.stage),
            "Dose": context.dose_labels[context.levels.index(own.level)],
            "DLT": own.dlt,
            "Response": own.response if trial.has_responses else "",
        }
        for own in stored
    ]
    if lines:
        header = [name for name in lines[0] if any(line[name] for line in lines)]
        yield Heading("The patients")
        yield Table(
            "Each patient, in order of enrolment. Cohorts are numbered as they were dosed, so a "
            "patient at another dose than the one before begins a new one.",
            header,
            [Row([line[name] for name in header]) for line in lines],
            holds_words=True,
        )
