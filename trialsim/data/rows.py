"""From a table's rows to its patients: some rows are nobody, and some patients have several."""

import re
from dataclasses import replace

from trialsim.data.columns import vocabulary
from trialsim.data.columns.headings import folded
from trialsim.data.columns.roles import used_columns
from trialsim.data.columns.values import is_empty, is_unknown, may_be_dlts, word_of, yes_or_no
from trialsim.data.formats.sheets import COMMENT_BREAK
from trialsim.data.formats.tables import Column, Table
from trialsim.data.patients import patient_key
from trialsim.engine.history import NO

_MOST_ROWS_NAMED = 10
_NOT_YET_DOSED = "not yet dosed, with no dose, date of first dose or outcome"
_OF_TREATMENT = (
    rf"dlt|tox|{vocabulary.DOSE}|infus|cycle|\bs?ae\b|adverse|grade [3-5]|{vocabulary.DEATH}"
)
_OF_PLACES = rf"{vocabulary.ORDER}|slot"
_FOOTNOTE = r"[*†‡]"
_SUMMARY = r"=(SUM|SUBTOTAL|COUNTIF)\(|\d+ ?(/ ?\d+ ?)?\([\d., ]+%\)$"
_OF_PATIENTS = "|".join(
    (vocabulary.LEFT_OUT, vocabulary.LEFT_EARLY, vocabulary.UNFINISHED, vocabulary.DEATH)
)


def without_non_patients(table: Table, roles: dict[str, Column], is_by_patient: bool) -> Table:
    """Leave out totals and end marks; and, where a row is a whole patient, those never dosed."""
    doses = roles.get("dose") or roles["level"]
    if doses.is_absent or roles.keys() & {"neutral", "success"} or not table.rows:
        return table
    is_by_dose = "patients" in roles and len(doses.values) == len(doses.cells)
    dlts = may_be_dlts(table, roles["toxicity"]) if "toxicity" in roles else []
    left_out: dict[str, list[int]] = {}
    is_last = True
    for at in reversed(range(len(table.rows))):
        kind = _mark_in(table, roles, at, is_by_dose)
        if kind is None and is_by_patient and not is_by_dose:
            kind = _undosed_in(table, roles, at, is_last, bool(dlts and dlts[at]))
        if kind is None:
            is_last = False
        else:
            left_out.setdefault(kind, []).insert(0, table.rows[at])
    for kind, rows in left_out.items():
        more = " and more" if rows[_MOST_ROWS_NAMED:] else ""
        shown = rows[:_MOST_ROWS_NAMED]
        if kind == _NOT_YET_DOSED:
            names = (roles["patient"].cells[table.rows.index(row)][:60] for row in shown)
            table.note(f"Warning: left out as {kind}: patient(s) {', '.join(names)}{more}.")
        else:
            table.note(f"Left out as {kind}: row(s) {', '.join(map(str, shown))}{more}.")
    gone = {row for rows in left_out.values() for row in rows}
    return table.keeping([row not in gone for row in table.rows]) if gone else table


def _mark_in(table: Table, roles: dict[str, Column], at: int, is_by_dose: bool) -> str | None:
    first, *others = [column for column in table.columns if column.cells[at]] or table.columns
    text, doses = folded(first.cells[at][:60]), (roles.get("dose") or roles["level"]).cells
    dlts = roles.get("toxicity", first).cells[at]
    if not is_by_dose and re.match(_SUMMARY, dlts) and not re.search(r"\d", doses[at]):
        return "a total"
    if not is_by_dose and re.fullmatch(vocabulary.TOTAL, text):
        # A sum of doses is nobody's dose, and a subtotal is nobody's name.
        is_sum = first is roles.get("patient", table.columns[0]) and doses.count(doses[at]) == 1
        is_sum |= first is roles.get("patient") and "total" in text
        has_dose = first.cells is not doses and re.search(r"\d", doses[at]) and not is_sum
        return None if has_dose else "a total"
    return (
        "the end of the file" if re.fullmatch(vocabulary.END_OF_FILE, text) and not others else None
    )


def _undosed_in(
    table: Table, roles: dict[str, Column], at: int, is_last: bool, may_be_dlt: bool
) -> str | None:
    def is_blank(*names: str) -> bool:
        cells = (roles[name].cells[at] for name in names if name in roles)
        return all(is_unknown(c) or not re.search(r"\w", c) or is_failure(c) for c in cells)

    def is_failure(cell: str, has_no_dose: bool = True) -> bool:
        """Beside a dose, a longer remark may go on to say that the patient was dosed after all."""
        match = re.match if has_no_dose else re.fullmatch
        return bool(match(vocabulary.SCREEN_FAILURE, folded(cell[:60])))

    has_no_dose, has_no_outcome = is_blank("dose", "level"), is_blank("toxicity", "efficacy")
    if not (is_blank("first_dose") and (has_no_outcome or (has_no_dose and not may_be_dlt))):
        return None
    if any(is_failure(c.cells[at], has_no_dose or "first_dose" in roles) for c in table.columns):
        return "a screen failure"
    filled = [c for c in table.columns if not is_empty(c.cells[at])]
    if _awaits_a_dose(table, roles, at, filled):
        return _NOT_YET_DOSED
    numbering = [table.columns[0], *(roles.get(name) for name in ("patient", "cohort", "order"))]
    # With neither a name nor a date, its dose is only planned.
    if is_blank("patient") and {"patient", "first_dose"} <= roles.keys():
        numbering += (roles.get(name) for name in ("dose", "level", "unit", "regimen"))
        has_no_dose = True
    is_slot = all(c in numbering or re.search(_OF_PLACES, c.words) for c in filled)
    # Higher up the list, such a row may be a patient whose data were never entered.
    if not (is_last and is_slot and has_no_dose and has_no_outcome):
        return None
    remark = next((c.cells[at] for c in filled if c.cells[at].count(" ") > 1), None)
    if remark and (re.match(_FOOTNOTE, remark) or re.search(_OF_PATIENTS, folded(remark[:500]))):
        table.fault(at, f"'{remark[:80]}' may change who counts; say it in the patient's own row")
    return f"a remark, '{remark[:200]}'" if remark else "an empty slot"


def _awaits_a_dose(table: Table, roles: dict[str, Column], at: int, filled: list[Column]) -> bool:
    """Tell a patient in screening: the row has a name and a background, and no sign of a dose."""
    used = {column: role for role, column in used_columns(roles)}
    said = {used[column] for column in filled if column in used}
    others = [column for column in filled if column not in used]
    has_a_sign = any(
        re.search(_OF_TREATMENT, folded(c.cells[at][:500]))
        or (re.search(_OF_TREATMENT, c.words) and yes_or_no(c.cells[at]) != NO)
        for c in others
    )
    is_stated = table.declared.complete and "first_dose" in roles and "dosed" not in roles
    return bool(is_stated and said - {"cohort"} == {"patient"} and others and not has_a_sign)


def one_row_each(table: Table, roles: dict[str, Column]) -> Table:
    """Join each patient's rows. A value that is read may stand in any of them, but only one."""
    if "patient" not in roles:
        raise table.refusal(None, "data.several_rows needs data.columns.patient")
    rows_of: dict[str, list[int]] = {}
    for at, name in enumerate(roles["patient"].cells):
        if not name and not roles["patient"].is_absent:
            table.fault(at, "names no patient, so it is not clear whose row it is")
        rows_of.setdefault(patient_key(name), []).append(at)
    used = {column: role for role, column in used_columns(roles) if role != "patient"}

    def joined(column: Column, rows: list[int]) -> str:
        stated = {word_of(column.cells[at]): at for at in rows if not is_empty(column.cells[at])}
        cells = [column.cells[at] for at in stated.values()] or [column.cells[rows[0]]]
        if cells[1:] and column in used:
            name = roles["patient"].cells[rows[0]]
            cause = (
                f"patient '{name}' has both '{cells[0][:60]}' and '{cells[1][:60]}' under "
                f"'{column.title}'; each value must stand once among a patient's rows"
            )
            table.fault(list(stated.values())[1], cause)
        is_one = column in used or column is roles["patient"] or not cells[1:]
        return cells[0] if is_one else COMMENT_BREAK.join(cells)

    columns = [
        replace(c, cells=[joined(c, rows) for rows in rows_of.values()]) for c in table.columns
    ]
    return replace(table, rows=[table.rows[own[0]] for own in rows_of.values()], columns=columns)
