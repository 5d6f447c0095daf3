"""The rows that count: not those that the study leaves out, nor patients who had no dose."""

from trialsim.data.columns.roles import column_named, find_roles, used_columns
from trialsim.data.columns.values import may_be_dlts, states_of, word_of
from trialsim.data.formats.sheets import Marked, Spread, Struck
from trialsim.data.formats.tables import Column, Table
from trialsim.data.patients import patient_key
from trialsim.data.rows import one_row_each, without_non_patients
from trialsim.engine.history import NO, YES

_MOST_NAMED = 10
_SHARED_BY_A_COHORT = ("dose", "level", "unit", "first_dose", "only", "cohort", "regimen", "stage")


def rows_that_count(table: Table) -> Table:
    table = without_non_patients(table, find_roles(table), not table.declared.several_rows)
    roles, kept, filters = find_roles(table), [True] * len(table.rows), {}
    for name in table.declared.only:
        with table.collecting(name):
            filters[name] = column_named(table, name, "only")
    wanted = {name: set(map(word_of, table.declared.only[name])) for name in filters}
    for name, column in filters.items():
        pairs = zip(kept, column.cells, strict=True)
        kept = [keep and word_of(cell) in wanted[name] for keep, cell in pairs]
    # A row that is struck out as a whole, and left out too, is in no doubt.
    doses = (roles.get("dose") or roles["level"]).cells
    is_void = [
        isinstance(dose, Struck) and not keep for dose, keep in zip(doses, kept, strict=True)
    ]
    for role, column in (*used_columns(roles), *(("only", column) for column in filters.values())):
        for at, cell in enumerate(column.cells):
            is_shared = isinstance(cell, Spread) and role in _SHARED_BY_A_COHORT
            if isinstance(cell, Marked) and not (is_shared or is_void[at]):
                table.fault(at, f"{role} '{cell[:60]}' {cell.fault}")
                if not isinstance(cell, Struck):  # since the cause holds for the whole column
                    break
    if kept and not any(kept):
        raise table.refusal(None, "no row has the values under data.only")
    if not all(kept):
        _require_every_patient(table, roles, kept)
        note_left_out(table, roles, kept, "by data.only")
        for name, column in filters.items():
            others = [c[:40] for c in dict.fromkeys(column.cells) if word_of(c) not in wanted[name]]
            if others:  # so that a value that is new to the export is seen
                table.note(f"Left out under '{column.title}': {str(others[:_MOST_NAMED])[1:-1]}.")
    table = table.keeping(kept)
    if table.declared.several_rows:
        table = one_row_each(table, find_roles(table))
        table = without_non_patients(table, find_roles(table), True)
    return _without_undosed(table, find_roles(table)) if "dosed" in roles else table


def _dlts(table: Table, roles: dict[str, Column]) -> list[bool]:
    column = roles.get("toxicity")
    return may_be_dlts(table, column) if column else [False] * len(table.rows)


def note_left_out(table: Table, roles: dict[str, Column], kept: list[bool], why: str) -> None:
    table.note(f"Rows left out {why}: {kept.count(False)}.")
    if lost := sum(dlt and not keep for dlt, keep in zip(_dlts(table, roles), kept, strict=True)):
        table.note(f"Warning: {lost} of the rows left out {why} may hold a DLT.")


def _require_every_patient(table: Table, roles: dict[str, Column], kept: list[bool]) -> None:
    """A filter that picks one of each patient's rows must not lose a patient who lacks that row."""
    names = list(map(patient_key, roles["patient"].cells)) if "patient" in roles else []
    staying = {name for name, keep in zip(names, kept, strict=False) if keep}
    if any(name in staying and not keep for name, keep in zip(names, kept, strict=False)):
        for at, name in enumerate(names):
            if name not in staying:
                cause = (
                    f"patient '{roles['patient'].cells[at]}' has no row that data.only keeps; add "
                    "one, with blanks for what is pending"
                )
                table.fault(at, cause)


def _without_undosed(table: Table, roles: dict[str, Column]) -> Table:
    if (column := roles.get("dosed")) is None:
        return table
    states, dlts = states_of(table, column, "dosed"), _dlts(table, roles)
    is_adam = column.key.endswith("fl")  # whose flags may be Y or nothing
    for at, state in enumerate(states):
        is_clearly_no = state == NO or (is_adam and not table.declared.complete)
        if state != YES and (dlts[at] or not is_clearly_no):
            cause = (
                f"'{column.title}' does not say that this patient had a dose; correct it, or "
                "delete the row"
            )
            table.fault(at, cause)
    kept = [state == YES for state in states]
    if not all(kept):
        note_left_out(table, roles, kept, "as never dosed")
    return table.keeping(kept)
