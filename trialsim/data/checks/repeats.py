"""Columns that show that a row may be a visit, or a total, and so is not one patient."""

import re

from trialsim.data.checks.unused import Unused
from trialsim.data.columns import vocabulary as words
from trialsim.data.columns.headings import folded
from trialsim.data.ordering import numbers_of
from trialsim.data.patients import ONE_ROW_EACH

_MOST_AT_A_DOSE = 60


def _is_identified(unused: Unused) -> bool:
    """Tell whether each row names its own patient. A column called ID may only number them."""
    column = unused.roles.get("patient")
    is_trusted = column and (column.key != "id" or unused.table.declared.columns.patient)
    return bool(column and is_trusted and all(column.cells))


def check_visits(unused: Unused) -> None:
    values, declared = unused.known_values, unused.table.declared
    looks_so = all(re.fullmatch(words.VISIT, folded(value)) for value in values)
    is_named = unused.says(words.VISIT_HEADING) and not _is_identified(unused)
    is_other = unused.says(rf"{words.COHORT}|last|latest|current|complet|receiv|onset|dlt|respon")
    is_settled = is_other or declared.columns.patient or declared.several_rows
    if len(values) > 1 and (looks_so or is_named) and not is_settled:
        raise unused.refusal(None, f"names visits, {ONE_ROW_EACH}")


def check_identifier(unused: Unused) -> None:
    column, cells = unused.column, unused.column.cells
    repeats = all(cells) and len(column.values) < len(cells) and unused.has_one_dose_a_value
    if _is_identified(unused) or not repeats:
        return
    looks_so = (
        column is unused.table.columns[0]
        and "patient" not in unused.roles
        and all(re.fullmatch(r"[^\s.,]*[0-9]", cell) for cell in cells)
        and not (unused.has_one_value_a_dose or unused.holds_dates)
        and not unused.says(rf"{words.ORDER}|{words.GROUP}|{words.DOSE}|grad")
    )
    if looks_so or unused.says(words.IDENTIFIER):
        at = next(at for at, cell in enumerate(cells) if cell in cells[:at])
        raise unused.refusal(at, f"repeats '{cells[at]}', {ONE_ROW_EACH}")


def check_totals(unused: Unused) -> None:
    numbers, rows = unused.numbers, len(unused.doses)
    repeats_a_dose = len(set(unused.doses)) < rows
    if numbers is None or (repeats_a_dose and not unused.says(r"^(count|freq|anzahl)")):
        return
    counts = [number or 0 for number in numbers]
    is_row_number = counts in (list(range(rows)), list(range(1, rows + 1)))
    is_whole = all(count == int(count) and count >= 0 for count in counts)
    could_count = "patient" not in unused.roles and max(counts) <= _MOST_AT_A_DOSE
    is_likely = unused.says(words.COUNT) or (could_count and not unused.says(words.TIME_FOLLOWED))
    if (
        is_whole
        and max(counts) > 1
        and is_likely
        and not (is_row_number or unused.repeats_the_dose)
    ):
        offers = unused.offers(patients="If it counts each row's patients")
        raise unused.refusal(None, "may count patients, so the rows may be totals", *offers)


def check_beside_counts(unused: Unused) -> None:
    same = unused.roles.get("patients")
    if same and unused.numbers == numbers_of(same):
        return
    is_named = unused.says(rf"{words.MISHAP}|{words.WINDOW}|eval|auswert|^ne$")
    if is_named and any(unused.numbers or ()):
        raise unused.refusal(None, "may change who counts; count only the evaluable patients")
