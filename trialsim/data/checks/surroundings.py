"""What stands around the table: the rows above its header, and a workbook's other sheets."""

import re

from trialsim.data.columns import vocabulary as words
from trialsim.data.columns.headings import folded, read_heading
from trialsim.data.columns.values import codes_in, is_outcome, is_threshold, word_of
from trialsim.data.formats.sheets import COMMENT_BREAK, Sheet
from trialsim.data.formats.tables import Column, Row, Table
from trialsim.data.problems import Mend, refusal
from trialsim.engine.history import NO, YES
from trialsim.errors import InputError

_LISTS = {"toxicity": {"dlt": YES, "no_dlt": NO}, "efficacy": {"response": YES, "no_response": NO}}
_GRADED = r"\b(worst|max\w*|highest|ctcae) grade|grades? (are|is|shown)"


def check_titles(table: Table, roles: dict[str, Column]) -> None:
    for row in table.above:
        own = f"row {row[0]}" if row[0] else "the line of column names"
        text, place = " ".join(filter(None, row[1])), f"{table.source}, {own}"
        if _fits_under_header(table, roles, row):
            raise InputError(f"{place}: looks like a patient, but stands above the header")
        if mends := _mends_for_key(table, roles, text):
            cause = f"'{text[:80]}' may change what the values mean"
            raise refusal(table.declared, place, cause, *mends)
        if re.search(rf"{words.LEFT_OUT}|{words.LEFT_EARLY}|{words.UNFINISHED}", folded(text)):
            said = f"{own}, above the header, was not used, but says '{text[:200]}'"
            table.note(f"Warning: {said}.")


def check_sheet(place: str, sheet: Sheet, table: Table, roles: dict[str, Column]) -> None:
    """Refuse a sheet that goes on with the list of patients, or says something of it."""
    patients = set(roles["patient"].values if "patient" in roles else ())
    doses, has_header = set((roles.get("dose") or roles["level"]).values), False
    names_dlts = False
    for row in sheet.rows:
        cells = list(filter(None, row[1]))
        text, cause, mends = " ".join(cells), "", []
        said = folded(text)
        is_alike = len(cells) > 2 and bool(doses & set(cells)) and sum(map(is_outcome, cells)) > 1
        if not has_header and (is_alike or _fits_under_header(table, roles, row)):
            cause = "looks like another patient; put all patients on one sheet"
        elif names_dlts and sum(map(is_outcome, cells)) and not patients & set(cells[:1]):
            cause = "has a DLT column, and may hold more patients; put them all on one sheet"
        elif patients & set(cells) and re.search(f"{words.LEFT_OUT}|{words.LEFT_EARLY}", said):
            cause = f"'{text[:80]}' may change who counts; say it in the patients' table"
        elif re.search(words.OUTCOME, said) and not re.search(_GRADED, said):
            mends = _mends_for_key(table, roles, text)
            cause = f"'{text[:80]}' may change what the values mean" if mends else ""
        if cause:
            mends.append(table.ignoring(sheet.title))
            raise refusal(table.declared, f"{place}, row {row[0]}", cause, *mends)
        headed = {read_heading(cell).role for cell in cells if not is_outcome(cell)}
        names_dlts |= not has_header and {"toxicity", "efficacy"} <= headed
        has_header |= len(cells) > 1 and not any(
            is_outcome(c) or re.match(r"[\d.,]+$", c) for c in cells if c != "N"
        )


def _fits_under_header(table: Table, roles: dict[str, Column], row: Row) -> bool:
    cells = dict(zip(table.columns, row[1], strict=False))
    doses = roles.get("dose") or roles["level"]
    dose = cells.get(doses, "")
    outcomes = [cell for role in _LISTS if role in roles and (cell := cells.get(roles[role]))]
    is_dose = bool(re.fullmatch(r"\D{0,12}\d[\d.,]{0,30}\D{0,12}2?", dose))
    return is_dose and (all(map(is_outcome, outcomes)) if outcomes else dose in doses.values)


def _mends_for_key(table: Table, roles: dict[str, Column], text: str) -> list[Mend]:
    """Return what would settle a key to the codes, unless the study already does."""
    declared, said, codes = table.declared, folded(text[:500]), codes_in(text)
    named = {
        "toxicity": re.search("dlt|tox|toss", said),
        "efficacy": re.search("resp|effic|repons|anspr", said),
    }
    unsettled = [
        role
        for role, lists in _LISTS.items()
        if role in roles
        and (named[role] or not any(named.values()))
        and any(word_of(value).isdigit() for value in roles[role].values)
        and not any(getattr(declared, key) for key in lists)
        and not (role == "toxicity" and declared.dlt_from_grade)
    ]

    def meaning(condition: str, meanings: dict[str, int | None]) -> Mend:
        keys = {key: state for role in unsettled for key, state in _LISTS[role].items()}
        lists = {key: [c for c in meanings if meanings[c] == s] for key, s in keys.items()}
        return Mend(condition, lists)

    usual = meaning("If 1 means yes and 0 means no", {"1": YES, "0": NO})
    if "toxicity" in unsettled and re.search(_GRADED, said) and not is_threshold(text):
        graded = Mend("If the toxicities are grades, and 3 or more is a DLT", {"dlt_from_grade": 3})
        return [graded, usual]
    is_understood = any(state is not None for state in codes.meanings.values())
    is_key = is_understood or ("=" in text and len(codes.meanings) > 1)
    if unsettled and codes.is_unusual and is_key:
        return [meaning("If that key holds", codes.meanings), usual] if is_understood else [usual]
    return []


def sheets_as_columns(table: Table, roles: dict[str, Column]) -> list[Column]:
    """Set what each other sheet says of a patient beside that patient's row."""
    names, columns = roles["patient"].cells if "patient" in roles else [], []
    patients = set(filter(None, names))
    for title, rows in table.other_sheets.items():
        said: dict[str, list[str]] = {}
        for _, cells in rows:
            name, *rest = [cell for cell in cells if cell] or [""]
            if name in patients:
                said.setdefault(name, []).append(", ".join(rest))
        if said:
            columns.append(Column(title, [COMMENT_BREAK.join(said.get(own, ())) for own in names]))
    return columns
