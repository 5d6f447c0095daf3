"""Tables with one row a dose: the three outcomes' counts, or totals of DLTs and responses."""

import re

from trialsim.data.columns.doses import Dose
from trialsim.data.columns.headings import folded
from trialsim.data.columns.values import is_reversed
from trialsim.data.formats.tables import Column, Table
from trialsim.data.records import Record
from trialsim.engine.history import MISSING, NO, YES

_COUNTED = {"neutral": (NO, NO), "success": (NO, YES), "toxicity": (YES, MISSING)}
_MOST_PATIENTS_A_CELL = 1_000_000


def holds_outcome_counts(roles: dict[str, Column]) -> bool:
    return "neutral" in roles or ("success" in roles and "efficacy" not in roles)


def holds_totals(table: Table, roles: dict[str, Column]) -> bool:
    if "patients" not in roles:
        return False
    cells = roles["patients"].cells
    is_row_number = cells == [str(at + 1) for at in range(len(cells))]
    if table.declared.columns.patients:
        return True
    says_counts = roles["patients"].key != "n" or any(
        re.search(r"s$|^n\b|^num", roles[role].words)
        for role in roles.keys() & {"toxicity", "efficacy"}
    )
    doses = roles.get("dose") or roles["level"]
    has_new_doses = len(doses.values) == len(doses.cells)
    return bool(set(cells) - {"1"}) and (not is_row_number or (says_counts and has_new_doses))


def check_count_headings(table: Table, roles: dict[str, Column]) -> None:
    for role in roles.keys() & {"efficacy", "success", "toxicity"}:
        title = roles[role].title
        said = title.lower()
        is_share = re.search(r"%|percent|rate", said) and not re.search(r"\bn\b", said)
        if is_share or is_reversed(roles[role]):
            raise table.refusal(None, f"'{title}' must count the patients with that outcome")


def without_sum_row(table: Table, roles: dict[str, Column]) -> Table:
    """Drop a last row that is called a total, once its sums are seen to be right."""
    doses = (roles.get("dose") or roles["level"]).cells
    if not doses or folded(doses[-1]) not in ("total", "all", "overall", "sum", "gesamt"):
        return table
    for role in roles.keys() & {"patients", "efficacy", *_COUNTED}:
        *parts, whole = (_count(table, roles, role, at) for at in range(len(doses)))
        if sum(parts) != whole:
            raise table.refusal(-1, f"the rows above add up to {sum(parts)}, not {whole}")
    return table.keeping([True] * (len(doses) - 1) + [False])


def _count(table: Table, roles: dict[str, Column], role: str, at: int) -> int:
    cell = roles[role].cells[at]
    found = re.fullmatch(r"([0-9]{1,7})(?:[.,]00?)?(?: *\([0-9.,]+ *%?\))?", cell)
    if found is None or int(found[1]) > _MOST_PATIENTS_A_CELL:
        raise table.refusal(at, f"{role} '{cell}' must be a count of patients, in plain digits")
    return int(found[1])


def _require_new_doses(table: Table, doses: list[Dose], cause: str) -> None:
    seen: dict[float | None, int] = {}
    for at, (amount, level) in enumerate(doses):
        if (first := seen.setdefault(level if amount is None else amount, at)) != at:
            raise table.refusal(at, f"the dose is repeated from row {table.rows[first]}{cause}")


def outcome_counts(table: Table, roles: dict[str, Column], doses: list[Dose]) -> list[Record]:
    _require_new_doses(table, doses, "")
    records = []
    for at, dose in enumerate(doses):
        counts = {role: _count(table, roles, role, at) for role in _COUNTED}
        total = sum(counts.values())
        if "patients" in roles and _count(table, roles, "patients", at) != total:
            cause = f"the outcomes add up to {total}, not {roles['patients'].cells[at]}"
            raise table.refusal(at, cause)
        place = f"row {table.rows[at]}"
        records += [Record(place, *dose, *_COUNTED[role], counts[role]) for role in _COUNTED]
    return records


def totals(
    table: Table, roles: dict[str, Column], doses: list[Dose]
) -> tuple[list[Record], dict[str, tuple[int, int]]]:
    """Return the records, and the responses and patients that cannot be paired with DLTs."""
    title = roles["patients"].title
    _require_new_doses(table, doses, f", but '{title}' counts patients; totals need one row a dose")
    records, unpaired = [], {}
    for at, dose in enumerate(doses):
        place, size = f"row {table.rows[at]}", _count(table, roles, "patients", at)
        toxic = _count(table, roles, "toxicity", at)
        responding = _count(table, roles, "efficacy", at) if "efficacy" in roles else None
        if max(toxic, responding or 0) > size:
            raise table.refusal(at, f"has more DLTs or responses than its {size} patient(s)")
        counts = {(YES, MISSING): toxic, (NO, MISSING): size - toxic}
        if responding is not None and (toxic in (0, size) or responding in (0, size)):
            both = min(toxic, responding)
            counts = {(YES, YES): both, (YES, NO): toxic - both, (NO, YES): responding - both}
            counts[NO, NO] = size - sum(counts.values())
        elif responding is not None:
            unpaired[place] = responding, size
        records += [Record(place, *dose, *states, count) for states, count in counts.items()]
    return records, unpaired
