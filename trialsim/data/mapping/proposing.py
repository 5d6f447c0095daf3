"""The reader's own guesses and doubts, turned into proposals and questions."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from trialsim.data.columns import vocabulary
from trialsim.data.columns.dates import READINGS, readings_of
from trialsim.data.columns.doses import regimen_of
from trialsim.data.columns.roles import find_roles, used_columns
from trialsim.data.columns.values import is_empty, yes_or_no
from trialsim.data.formats.sources import read_table
from trialsim.data.formats.tables import Column, Table
from trialsim.data.mapping.candidates import Candidate, candidates, shown_values
from trialsim.data.mapping.codes import code_items, regimen_items
from trialsim.data.mapping.items import (
    COLUMN,
    IGNORE,
    MEANINGS,
    SETTING,
    SEVERAL,
    SHEET,
    THE_PATIENTS,
    WATCH,
    DataMap,
    Item,
)
from trialsim.data.matching import levels_in_study
from trialsim.data.patients import patient_key
from trialsim.data.problems import Problem, as_yaml
from trialsim.data.reading import Reading, reading_of
from trialsim.data.records import Records
from trialsim.engine.history import NO
from trialsim.fields import LONGEST_NAME
from trialsim.study.data_section import FLAGS, Columns, Data, plain_value
from trialsim.study.loading import StudySource, load_for_conduct, validate
from trialsim.study.schema import Study

Answers = Mapping[tuple[str, str], str]  # by an item's kind and name
_ROLES = (*Columns.model_fields, IGNORE)
_MOST_SHOWN = 5


def map_data(data: Any, study: StudySource) -> str:
    """Propose a whole `data:` section for an export, for a person to check and complete.

    What cannot be proposed is left out, with a numbered question, so that the export is refused
    until that is answered. What the study's own section states is kept.

    Args:
        data: The export: a CSV, TSV, xlsx or SAS file's path, or a data frame.
        study: A study file's path, a mapping of its keys, or a `Study`.

    Returns:
        The section, as YAML.

    >>> import pandas, yaml
    >>> study = {
    ...     "edition": 2,
    ...     "doses": [10, 20, 40],
    ...     "trial": {"patients": 12},
    ...     "designs": {"boin": {"type": "boin"}},
    ... }
    >>> export = pandas.DataFrame({"Subject": ["a", "b"], "Dose": 10, "DLT": ["No", "Yes"]})
    >>> yaml.safe_load(map_data(export, study))["data"]["columns"]
    {'patient': 'Subject', 'dose': 'Dose', 'toxicity': 'DLT'}
    """
    return proposal(data, load_for_conduct(study), {}).text()


def proposal(data: Any, study: Study, answers: Answers) -> DataMap:
    stated = study.data or Data()
    keys = stated.model_dump(mode="json", exclude_defaults=True, exclude={"complete"})
    # What was ignored only for what it then held is judged afresh.
    watched = keys.pop(WATCH, [])
    ignored = keys.get(IGNORE, [])
    keys[IGNORE] = [own for own in ignored if plain_value(own) not in map(plain_value, watched)]
    for (kind, name), meaning in answers.items():
        _assume(keys, kind, name, meaning)
    table = _table(data, keys)
    proposed = {_named(own.column.title): own for own in candidates(table, study)}
    for name, own in proposed.items():
        if own.is_assumed:
            _assume(keys, COLUMN, name, own.role)
    naming = (own.column for own in proposed.values() if own.role == "patient")
    patients = find_roles(table).get("patient") or next(naming, table.absent("patient"))
    names = list(map(patient_key, patients.cells))
    asks_of_rows = len(set(filter(None, names))) < sum(map(bool, names)) and not stated.only
    has_visits = any(re.search(vocabulary.VISIT_HEADING, own.words) for own in table.columns)
    asks_of_rows = (asks_of_rows or (has_visits and not table.rows)) and "several_rows" not in keys
    whole = _table(data, keys | ({"several_rows": True} if asks_of_rows else {}))
    reading = Reading(whole, find_roles(whole), Records("", "", [], "", True, []))
    with whole.collecting():
        needs_efficacy = not any(design.aims_at_mtd for design in study.designs.values())
        reading = reading_of(whole, study.trial, None, needs_efficacy)
        if not any(regimen_items(reading, study)):
            levels_in_study(reading.records, study)
    items = [*_sheets(whole), *_columns(reading, proposed), *_settings(reading, asks_of_rows)]
    if reading.records.in_order:
        items += [*regimen_items(reading, study), *code_items(reading)]
    for at, item in enumerate(items):
        if item.kind not in (COLUMN, SHEET) and answers.get(item[:2]) in item.choices:
            items[at] = item._replace(meaning=answers[item[:2]])
    kept: dict[str, Any] = {key: keys[key] for key in ("only", "dlt_from_grade") if key in keys}
    # Other exports of the trial may have the columns and sheets that this one lacks.
    present = {plain_value(item.name) for item in items if item.kind in (COLUMN, SHEET)}
    harmless = (i.name for i in items if i.meaning == IGNORE and not whole.is_ignored(i.name))
    for key, before, now in ((IGNORE, ignored, ()), (WATCH, watched, harmless)):
        if names := [*(name for name in before if plain_value(name) not in present), *now]:
            kept[key] = names
    is_asked = {plain_value(item.name) for item in items} | {"regimens", "codes"}
    is_asked |= {column.key for column in reading.roles.values() if column.parts}
    is_asked |= {role for item in items if item.meaning is None for role in item.likely}
    left = (str(p) for p in whole.problems if not p.about or plain_value(p.about) not in is_asked)
    source = "the data frame" if hasattr(data, "to_csv") else Path(data).name
    return DataMap(source, items, kept, list(dict.fromkeys(left)))


def _named(title: str) -> str:
    return " ".join(title.split())[:LONGEST_NAME].strip()


def _assume(keys: dict[str, Any], kind: str, name: str, meaning: str) -> None:
    """Take into the section what decides how the rest of the file is read."""
    if kind == SETTING and name in ("several_rows", "hidden_rows", "dates"):
        keys[name] = meaning
    if kind not in (COLUMN, SHEET):
        return
    columns = {
        r: [own] if isinstance(own, str) else own for r, own in keys.get("columns", {}).items()
    }
    lists = {**columns, IGNORE: keys.get(IGNORE, [])}
    lists = {r: [n for n in own if plain_value(n) != plain_value(name)] for r, own in lists.items()}
    if meaning == THE_PATIENTS:
        keys["sheet"] = name
    else:
        lists[meaning] = [*(lists.get(meaning, ()) if meaning in (*SEVERAL, IGNORE) else ()), name]
    keys[IGNORE] = lists.pop(IGNORE)
    keys["columns"] = {role: own if own[1:] else own[0] for role, own in lists.items() if own}


def _table(data: Any, keys: dict[str, Any]) -> Table:
    # The keys may have come from a complete section, which allows more. Here the rest is guessed.
    declared = validate(Data, keys | {"complete": True}, "data").model_copy(
        update={"complete": None}
    )
    return read_table(data, declared, is_lenient=True)[0]


def _about(table: Table, name: str) -> Problem | None:
    return next((p for p in table.problems if plain_value(p.about) == plain_value(name)), None)


def _sheets(table: Table) -> Iterator[Item]:
    for at, title in enumerate(table.sheets):
        problem, choices = _about(table, title), (THE_PATIENTS, IGNORE)
        question = f"Which sheet holds every patient, and do the others change nothing? {problem}."
        yield Item(SHEET, title, None if problem else choices[at > 0], choices, question, choices)


def _columns(reading: Reading, proposed: Mapping[str, Candidate]) -> Iterator[Item]:
    table, roles, records = reading
    role_of = {column: role for role, column in used_columns(roles)}
    offered = {own.role for own in proposed.values()}
    missing = [role for role, column in roles.items() if column.is_absent and role not in offered]
    doubts = [*(own.refusal.problems[0] for own in records.doubts), *records.unexplained]
    for column in table.columns:
        name, problem = _named(column.title), _about(table, column.title)
        if column.is_blank or column.key in map(plain_value, table.declared.only):
            continue
        candidate = proposed.get(name)
        question, likely = (candidate.question, [candidate.role]) if candidate else ("", [])
        if role := role_of.get(column):
            if problem and "both mean" in problem.cause:
                question = f"Which counts? {problem.cause}."
            yield Item(COLUMN, name, None if question else role, _ROLES, question, (role, IGNORE))
            continue
        problem = problem or next((own for own in doubts if f"'{column.title}'" in own.cause), None)
        further, why = _doubt_about(column, problem, missing)
        if table.is_ignored(column.title) or not (question or why):
            yield Item(COLUMN, name, IGNORE, _ROLES)
            continue
        question = question or f"What is the column '{name}'? It holds {shown_values(column)}."
        likely = list(dict.fromkeys(likely + further))
        also = tuple(_further_lines(roles, column, problem, likely))
        yield Item(COLUMN, name, None, _ROLES, f"{question} {why}".strip(), (*likely, IGNORE), also)


def _doubt_about(
    column: Column, problem: Problem | None, missing: list[str]
) -> tuple[list[str], str]:
    """Return the roles that an unused column may have, and why it cannot simply be ignored."""
    if missing and not re.search(vocabulary.BACKGROUND, column.words):
        return missing, f"No column was found for {' or '.join(missing)}."
    if problem:
        offers = (mend.keys.get("columns", {}) for mend in problem.mends)
        roles = [
            role for own in offers for role, name in own.items() if name and role != "efficacy"
        ]
        _, has_row, row = problem.place.rpartition(", ")
        return roles, f"In {row if has_row else 'the headings'}, {problem.cause}."
    if re.search(r"dlt|evaluab", column.words) and re.search(vocabulary.WHO_COUNTS, column.words):
        role = "evaluable" if "eval" in column.words else "window_closed"
        return [role], "It may come to say who counts, or whose DLT window is open."
    return [], ""


def _further_lines(
    roles: dict[str, Column], column: Column, problem: Problem | None, likely: list[str]
) -> Iterator[tuple[str, str]]:
    """Offer what an answer would need besides, so that one edit is enough."""
    cells = list(dict.fromkeys(column.cells))[:_MOST_SHOWN]
    for mend in (mend for mend in (problem.mends if problem else ()) if "only" in mend.keys):
        yield "only", as_yaml({_named(column.title): mend.keys["only"][column.title]})
    if "unevaluable" in likely and len(cells) > 1:
        yield "only", as_yaml({_named(column.title): [Counter(column.cells).most_common(1)[0][0]]})
    if "regimen" in likely:
        given = (regimen_of(roles | {"regimen": column}, at) for at in range(len(column.cells)))
        yield from (("regimens", as_yaml({own: "LEVEL"})) for own in dict.fromkeys(given))
    no = [cell for cell in cells if yes_or_no(cell) == NO or is_empty(cell)]
    if column.key.endswith("_complete") and set(cells) <= {"", "0", "1", "2"}:
        cells, no = ["", "0", "1", "2"], ["", "0", "1"]  # REDCap's 2 is a form that is complete
    for role in (role for role in likely if role in ("toxicity", "efficacy")):
        yield from ((key, "") for key in MEANINGS[role][:2])
    if {"first_dose", "follow_up_end"} & set(likely) and not readings_of(column, "plain"):
        yield from (("dates", f"dates: {name}") for name in READINGS if readings_of(column, name))
    for role in (role for role in likely if role in FLAGS):
        yield "flag_yes", as_yaml({role: [cell for cell in cells if cell not in no]})
        yield "flag_no", as_yaml({role: no})


def _settings(reading: Reading, asks_of_rows: bool) -> Iterator[Item]:
    table, roles, records = reading
    declared, yes = table.declared, ("true",)
    if declared.hidden_rows or _about(table, "hidden_rows"):
        choices, question = ("count", "leave_out"), "Do the hidden or filtered rows count?"
        yield Item(SETTING, "hidden_rows", declared.hidden_rows, choices, question, choices)
    if declared.several_rows:
        question = (
            "A patient can have several rows. Does each dose, date and outcome stand just once "
            "among them, and is the DLT that of the whole window? If not, export one row a patient."
        )
        yield Item(SETTING, "several_rows", None if asks_of_rows else "true", yes, question, yes)
    dated = [
        c for role, c in used_columns(roles) if role in ("first_dose", "follow_up_end", "order")
    ]
    doubtful = [c for c in dated if readings_of(c, None) and not readings_of(c, "plain")]
    if doubtful or declared.dates:
        fitting = tuple(name for name in READINGS if all(readings_of(c, name) for c in doubtful))
        meaning = declared.dates or (fitting[0] if len(fitting) == 1 else None)
        example = f", such as {doubtful[0].values[0][:30]}," if doubtful else ""
        question = (
            f"How are the dates{example} written: "
            f"{'; or '.join(READINGS[n] for n in fitting or READINGS)}?"
        )
        yield Item(SETTING, "dates", meaning, tuple(READINGS), question, fitting or tuple(READINGS))
    if declared.in_order or (records.in_order and not roles.keys() & {"first_dose", "order"}):
        question = (
            "Are the rows in the order of first dose? If not, map a column as first_dose or order."
        )
        is_sure = declared.in_order or all(doubt.cohort for doubt in records.doubts)
        yield Item(SETTING, "in_order", "true" if is_sure else None, yes, question, yes)
