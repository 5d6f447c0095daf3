"""A design's decision tables, for a protocol."""

import os
from pathlib import Path

import pandas as pd

from trialsim.designs import description_of
from trialsim.designs.explaining.description import DecisionTable
from trialsim.errors import InputError, require_count, require_known
from trialsim.files import write_text
from trialsim.report.content import Document, Row, Table
from trialsim.study.engine_inputs import context_for
from trialsim.study.loading import StudySource, load_study
from trialsim.study.schema import Study

_USUAL_PATIENTS, _MOST_PATIENTS = 18, 100


def tables_of(study: Study, name: str, patients: int | None = None) -> list[DecisionTable]:
    """List them, with what overrules them said in each caption. Most designs have none."""
    design, trial = study.designs[name], study.trial
    most = patients or min(trial.patients, _USUAL_PATIENTS)
    description = description_of(design, study.trial, context_for(study, design, most))
    others = {
        "the guards": design.guards,
        "the patients needed to open a dose": trial.min_evaluable != 1,
        "the limit on one dose's patients": trial.max_per_dose,
        "backfilled doses' data": trial.backfill,
    }
    named = ", ".join(rule for rule, applies in others.items() if applies)
    note = f" These can overrule the table: {named}." if named else ""
    return [table._replace(caption=table.caption + note) for table in description.tables(most)]


def as_block(table: DecisionTable) -> Table:
    rows = [Row(["" if cell is None else str(cell) for cell in row]) for row in table.rows]
    return Table(table.caption, table.header, rows, holds_words=table.header[-1] == "Decision")


def decision_tables(
    study: StudySource,
    design: str,
    path: str | os.PathLike[str] | None = None,
    *,
    patients: int | None = None,
) -> dict[str, pd.DataFrame]:
    """Tabulate a design's decisions by the counts at the current dose, for a protocol.

    Args:
        study: A study file's path, a mapping of its keys, or a `Study`.
        design: The name of one of the study's designs.
        path: A .docx or .csv file to write them to, if any. A second table gets its own CSV file,
            with its name added.
        patients: The most patients at a dose to tabulate, from 1 to 100. The default is 18, or the
            trial's size if that is less.

    Returns:
        A data frame for each table, by name, with its caption in `attrs["caption"]`.

    >>> study = {
    ...     "doses": [10, 20, 40],
    ...     "targets": {"toxicity": 0.3},
    ...     "trial": {"patients": 24},
    ...     "scenarios": {"s": {"toxicity": [0.1, 0.3, 0.5]}},
    ...     "designs": {"boin": {"type": "boin"}},
    ... }
    >>> decision_tables(study, "boin")["boundaries"].iloc[5].tolist()
    [6, 1, 3, 4]
    """
    study = load_study(study)
    require_known("design", design, study.designs)
    if patients is not None:
        patients = require_count("patients", patients, _MOST_PATIENTS)
    if not (tables := tables_of(study, design, patients)):
        raise InputError(
            f"design '{design}' has no decision table, since it does not decide from the counts at "
            "the current dose alone; `pathways` lists its coming decisions"
        )
    frames = {}
    for table in tables:
        frames[table.name] = pd.DataFrame(table.rows, columns=table.header, dtype=object)
        frames[table.name].attrs["caption"] = table.caption
    if path is not None:
        subtitle = f"Decision tables of design {design}"
        _write(Path(path), Document(study.name, subtitle, list(map(as_block, tables))), frames)
    return frames


def files_for(path: Path, names: list[str]) -> list[Path]:
    further = names[1:] if path.suffix.lower() == ".csv" else []
    return [path, *(path.with_stem(f"{path.stem}-{name}") for name in further)]


def _write(path: Path, document: Document, frames: dict[str, pd.DataFrame]) -> None:
    if path.suffix.lower() == ".docx":
        from trialsim.report.writers.writing import write_document

        write_document(document, path)
    elif path.suffix.lower() == ".csv":
        for file, frame in zip(files_for(path, list(frames)), frames.values(), strict=True):
            write_text(file, frame.to_csv(index=False), "utf-8-sig")  # or Excel garbles ≥
    else:
        raise InputError(f"{path}: a table's file must end in .csv or .docx")
