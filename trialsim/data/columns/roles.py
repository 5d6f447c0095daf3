"""Which column holds what: as the study says, or else as the headings do."""

import re

from trialsim.data.columns.headings import read_heading
from trialsim.data.columns.values import gravest_cells, is_yes_or_no
from trialsim.data.formats.tables import Column, Table, naming
from trialsim.errors import nearest_hint
from trialsim.study.data_section import plain_value


def column_named(table: Table, name: str, key: str) -> Column:
    found = [column for column in table.columns if column.key == plain_value(name)]
    if len(found) == 1:
        return found[0]
    hint = nearest_hint(name, [column.title for column in table.columns])
    cause = f"has {len(found)} such columns; keep one" if found else f"has no such column; {hint}"
    raise table.refusal(None, f"data.{key} names '{name}', but the file {cause}")


def used_columns(roles: dict[str, Column]) -> list[tuple[str, Column]]:
    return [(role, own) for role, column in roles.items() for own in column.parts or [column]]


def unused_columns(table: Table, roles: dict[str, Column]) -> list[Column]:
    settled, taken = set(map(plain_value, table.declared.only)), {c for _, c in used_columns(roles)}
    return [
        column
        for column in table.columns
        if column not in taken and column.key not in settled and not table.is_ignored(column.title)
    ]


def _declared_roles(table: Table) -> dict[str, Column]:
    named: dict[str, list[Column]] = {}
    for role, name in table.declared.columns.named():
        own = named.setdefault(role, [])
        with table.collecting(name):
            own.append(column_named(table, name, f"columns.{role}"))
    roles = {role: own[0] if own else table.absent(role) for role, own in named.items()}
    for role, own in named.items():
        if len(own) > 1:
            title, cells = " or ".join(part.title for part in own), own[0].cells
            with table.collecting(title):
                cells = gravest_cells(table, own) if role == "toxicity" else cells
            roles[role] = Column(title, cells, parts=own)
    return roles


def find_roles(table: Table) -> dict[str, Column]:
    roles = _declared_roles(table)
    if not table.declared.complete:
        _add_by_headings(table, roles)
    if "dose" not in roles and "level" not in roles:
        table.fault(None, "the column dose is missing, or is under data.ignore", about="dose")
        roles["dose"] = table.absent("dose")
    return roles


def _add_by_headings(table: Table, roles: dict[str, Column]) -> None:
    taken = [column for _, column in used_columns(roles)]
    offers: dict[str, list[tuple[int, Column]]] = {}
    for column in table.columns:
        role, rank, _ = read_heading(column.title)
        if role == "patients" and column.key == "treated" and _is_flag(column):
            role = "dosed"
        if (
            role == "patients"
            and "freq" in column.key
            and not re.search(r"^\d", "".join(column.cells))
        ):
            role = None  # of the doses, not of the patients
        if role == "toxicity" and table.declared.dlt_from_grade and "grad" in column.words:
            rank = -1
        is_free = column not in taken and not table.is_ignored(column.title)
        # Only a plain heading makes an empty column count, as in a trial with no patient yet.
        is_offered = rank <= 0 or bool(column.values) or role in ("toxicity", "efficacy")
        if role and role not in roles and is_free and (is_offered or not table.rows):
            offers.setdefault(role, []).append((rank, column))
    for role, offered in offers.items():
        best = min(rank for rank, _ in offered)
        roles[role] = _one_of(table, role, [column for rank, column in offered if rank == best])


def _is_flag(column: Column) -> bool:
    return all(map(is_yes_or_no, column.values)) and column.values != ["1"]


def _one_of(table: Table, role: str, columns: list[Column]) -> Column:
    first = columns[0]
    if role == "patient":
        # CDISC's is the one that is unique across sites. Of others, any that repeats must show.
        return min(columns, key=lambda column: (column.key != "usubjid", len(column.values)))
    remark = read_heading(first.title).remark
    for other in columns[1:]:
        if other.cells != first.cells or read_heading(other.title).remark != remark:
            mends = (naming(f"If it is '{c.title}'", role, c) for c in (first, other))
            cause = f"'{first.title}' and '{other.title}' both mean {role}; keep one"
            offered = list(mends) if first.key != other.key else []
            for column in (first, other):
                table.fault(None, cause, *offered, about=column.title)
    return first
