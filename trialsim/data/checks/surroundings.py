"""What stands around the table: the rows above its header, and a workbook's other sheets."""

import re

from trialsim.data.columns import vocabulary as words
from trialsim.data.columns.headings import folded, read_heading
from trialsim.data.columns.values import codes_in, how_to_list, is_outcome, is_threshold, word_of
from trialsim.data.formats.sheets import COMMENT_BREAK, Sheet
from trialsim.data.formats.tables import Column, Row, Table
from trialsim.data.problems import Problem, refusal, refusal_of
from trialsim.errors import InputError

KEY_TO = "may change what the values mean in"
_OUTCOMES = {"toxicity": "dlt|tox|toss", "efficacy": "resp|effic|repons|anspr"}
_GRADED = r"\b(worst|max\w*|highest|ctcae) grade|grades? (are|is|shown)"


def check_titles(table: Table, roles: dict[str, Column]) -> None:
    for row in table.above:
        own = f"row {row[0]}" if row[0] else "the line of column names"
        text, place = " ".join(filter(None, row[1])), f"{table.source}, {own}"
        if _fits_under_header(table, roles, row):
            raise InputError(f"{place}: looks like a patient, but stands above the header")
        if cause := _key_to_codes(table, roles, text):
            raise refusal_of(table.declared, [Problem(place, cause, about="codes")])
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
        text, cause = " ".join(cells), ""
        said = folded(text)
        is_alike = len(cells) > 2 and bool(doses & set(cells)) and sum(map(is_outcome, cells)) > 1
        if not has_header and (is_alike or _fits_under_header(table, roles, row)):
            cause = "looks like another patient; put all patients on one sheet"
        elif names_dlts and sum(map(is_outcome, cells)) and not patients & set(cells[:1]):
            cause = "has a DLT column, and may hold more patients; put them all on one sheet"
        elif patients & set(cells) and re.search(f"{words.LEFT_OUT}|{words.LEFT_EARLY}", said):
            cause = f"'{text[:80]}' may change who counts; say it in the patients' table"
        elif re.search(words.OUTCOME, said) and not re.search(_GRADED, said):
            cause = _key_to_codes(table, roles, text)
        if cause:
            mend = table.ignoring(sheet.title)
            raise refusal(table.declared, f"{place}, row {row[0]}", cause, mend)
        headed = {read_heading(cell).role for cell in cells if not is_outcome(cell)}
        names_dlts |= not has_header and {"toxicity", "efficacy"} <= headed
        has_header |= len(cells) > 1 and not any(
            is_outcome(c) or re.match(r"[\d.,]+$", c) for c in cells if c != "N"
        )


def _fits_under_header(table: Table, roles: dict[str, Column], row: Row) -> bool:
    cells = dict(zip(table.columns, row[1], strict=False))
    doses = roles.get("dose") or roles["level"]
    dose = cells.get(doses, "")
    outcomes = [cell for role in _OUTCOMES if role in roles and (cell := cells.get(roles[role]))]
    is_dose = bool(re.fullmatch(r"\D{0,12}\d[\d.,]{0,30}\D{0,12}2?", dose))
    return is_dose and (all(map(is_outcome, outcomes)) if outcomes else dose in doses.values)


def _key_to_codes(table: Table, roles: dict[str, Column], text: str) -> str:
    """Say how a text may change what an outcome's numbers mean, unless the study settles that."""
    declared, said, codes = table.declared, folded(text[:500]), codes_in(text)
    is_understood = any(state is not None for state in codes.meanings.values())
    is_key = codes.is_unusual and (is_understood or ("=" in text and len(codes.meanings) > 1))
    is_graded = re.search(_GRADED, said) and not is_threshold(text)
    is_settled = {
        "toxicity": declared.dlt or declared.no_dlt or declared.dlt_from_grade,
        "efficacy": declared.response or declared.no_response,
    }
    named = [role for role, pattern in _OUTCOMES.items() if re.search(pattern, said)]
    return "; ".join(
        f"'{text[:80]}' {KEY_TO} '{roles[role].title}', so {how_to_list(role)}"
        for role in named or _OUTCOMES
        if role in roles and (is_key or (is_graded and role == "toxicity")) and not is_settled[role]
        if any(word_of(value).isdigit() for value in roles[role].values)
    )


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
