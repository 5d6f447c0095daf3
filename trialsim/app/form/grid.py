"""The scenarios that are given as rates, as one grid that takes a paste from a spreadsheet."""

from collections.abc import Iterable
from pathlib import Path

from htmltools import Tag, tags

from trialsim.app.controls import button, text_box
from trialsim.app.form.draft import Draft, Part
from trialsim.app.form.entries import help_of
from trialsim.decoding import plain_spaces, within_limit
from trialsim.errors import InputError
from trialsim.fields import MOST_DOSES
from trialsim.quantities import parse_quantity
from trialsim.study.loading import StudyError, validate
from trialsim.study.scenario_table import MOST_TABLE_BYTES, OUTCOMES, is_number, scenarios_in
from trialsim.study.scenarios import Scenario
from trialsim.study.schema import Study
from trialsim.study.table_cells import Sheet, parted, readings_of
from trialsim.study.table_values import Cell, Doses, rates_of

_LABELS = {"toxicity": "DLT", "efficacy": "Response"}
_SOURCE = "The pasted cells"
_INVITATION = "Paste a table here, with its headings; or paste numbers into any cell above"


def headings(draft: Draft) -> list[str]:
    """Head a column for each dose as it is typed, and for any rate that has lost its dose."""
    keys = draft.top.keys
    typed = keys.get("doses") or [f"ln {own}" for own in keys.get("log_doses") or ()]
    unit = keys.get("unit") or ""
    doses = [f"{own} {unit}".strip() if is_number(str(own)) else str(own) for own in typed]
    lengths = [len(part.rates(own)) for part in draft.parts if part.is_in_grid for own in OUTCOMES]
    return (doses + ["no dose"] * (max([1, *lengths]) - len(doses)))[:MOST_DOSES]


def _box(key: str, text: str, label: str) -> Tag:
    box = text_box(text, " ")
    box.attrs.update(id=key, data_key=key, aria_label=label, aria_describedby="study-problem")
    box.attrs.update(autocomplete="off", size="1")
    return box


def _rows(part: Part, doses: list[str]) -> Tag:
    rows = []
    for outcome, label in _LABELS.items():
        key, rates = f"{part.id}-{outcome}", part.rates(outcome) + [""] * len(doses)
        cells = (
            tags.td(_box(f"{key}-{at}", rates[at], f"{label} at {dose}"), class_="rate")
            for at, dose in enumerate(doses)
        )
        heading = tags.th(label, scope="row", title=help_of(Scenario, (outcome,)))
        rows.append(tags.tr(heading, *cells, data_row=key, data_label=label))
    label = f"Remove {part.name}"
    remove = button("×", "remove", part.id, "link", data_reshapes=True, aria_label=label)
    name = _box(f"{part.id}-name", part.name, "Name")
    rows[0].insert(0, tags.td(name, rowspan="2", class_="name"))
    rows[0].append(tags.td(remove, rowspan="2", title="Remove"))
    return tags.tbody(*rows, aria_label=part.name)


def rates_grid(draft: Draft, parts: list[Part]) -> Tag:
    doses = headings(draft)
    columns = (tags.th(dose, scope="col", class_="rate") for dose in doses)
    head = tags.thead(tags.tr(tags.th("True rates", colspan="2"), *columns, tags.td()))
    table = tags.table(head, *(_rows(part, doses) for part in parts))
    target = text_box("", _INVITATION if parts else _INVITATION.partition(";")[0])
    target.attrs.update(id="paste-rates", aria_label="Paste a table of scenarios")
    return tags.div(
        tags.div(table, class_="scroll") if parts else None,
        target,
        tags.div(id="pasted", role="status"),
        id="rates",
        data_reshapes=True,
    )


def paste(draft: Draft, key: str, text: str) -> str:
    """Put pasted cells into the draft, and say what was done."""
    within_limit(text.encode("utf-8", "replace"), Path(_SOURCE), MOST_TABLE_BYTES)
    text = plain_spaces(text).replace("\r\n", "\n").replace("\r", "\n")
    block = parted(text, _SOURCE, "\t")
    if block.rows and all(is_number(own) for row in block.rows for own in row.cells if own):
        return _paste_numbers(draft, key, block)
    found = scenarios_in(readings_of(text, _SOURCE), _SOURCE, _doses(draft))
    known = {part.name: part for part in draft.parts if part.group == "scenarios"}
    for name, keys in found.items():
        if name not in known:
            draft.parts.append(Part("scenarios", name, Scenario, keys))
        elif known[name].is_in_grid:
            for own in keys:
                draft.forget(f"{known[name].id}-{own}")
            known[name].keys |= keys
        else:
            raise InputError(f"{_SOURCE}: '{name}' is a scenario of another kind; rename one")
    changed = len(found.keys() & known)
    done = f"Scenarios added: {len(found) - changed}. Updated by name: {changed}."
    lacking = (name for name, keys in found.items() if name in known and "efficacy" not in keys)
    if kept := ", ".join(name for name in lacking if known[name].rates("efficacy")):
        return f"{done} No response rates were pasted for {kept}, so the old ones are kept."
    return done


def _doses(draft: Draft) -> Doses:
    """Check all but the scenarios, since a paste may be what mends those."""
    designs = {part.name: part.keys for part in draft.parts if part.group == "designs"}
    study = draft.top.keys | {"scenarios": {}, "designs": designs}
    try:
        return Doses.of(validate(Study, study, ""))
    except StudyError as error:
        raise InputError(f"Mend the study before pasting. {error.words}") from None


def _amounts(texts: Iterable[object]) -> list[float]:
    """Return the numbers, or none if any cannot be a dose."""
    try:
        found = [parse_quantity(str(own).replace(",", "."), ".") for own in texts]
    except ValueError:
        return []
    return [] if any(own.unit == "%" for own in found) else [own.value for own in found]


def _refuse_doses(draft: Draft, block: Sheet, at: int) -> None:
    """Refuse a block of numbers that was copied with its doses or levels."""
    top, side = _amounts(block.rows[0].cells), _amounts(row.at(0) for row in block.rows)
    ladders = [draft.top.keys.get(key) or () for key in ("doses", "log_doses", "levels")]
    for ladder in map(_amounts, [*ladders, range(1, len(headings(draft)) + 1)]):
        is_top = top[1:] and top in (ladder[: len(top)], ladder[at : at + len(top)])
        if is_top or (side and side == ladder):
            where = "row" if is_top else "column"
            cause = "looks like the doses or levels; leave it out, or write the rates with %"
            raise InputError(f"{_SOURCE}: the first {where} {cause}")


def _paste_numbers(draft: Draft, key: str, block: Sheet) -> str:
    """Fill rightward and downward from a cell, as a spreadsheet does."""
    if not (start := draft.cell(key)):
        raise InputError(f"{_SOURCE} have no headings, so paste them into the first rate's cell")
    rows = [(part, own) for part in draft.parts if part.is_in_grid for own in OUTCOMES]
    rows = rows[[(part.id, own) for part, own in rows].index((start[0].id, start[1])) :]
    room, width = len(headings(draft)) - start[2], max(len(row.cells) for row in block.rows)
    if block.rows[1:] and width > 1:
        _refuse_doses(draft, block, start[2])
    if (height := block.rows[-1].number) > len(rows) or width > room:
        raise InputError(
            f"{_SOURCE} are {height} by {width}, but from that cell there is room for "
            f"{len(rows)} by {room}. To add scenarios, paste them with their names and headings."
        )
    cells = [Cell(row, column) for row in block.rows for column in range(width)]
    for cell, rate in zip(cells, rates_of(block, cells), strict=True):
        part, outcome = rows[cell.row.number - 1]
        part.set_rate(outcome, start[2] + cell.column, rate)
    return f"Rates pasted: {len(cells)}."
