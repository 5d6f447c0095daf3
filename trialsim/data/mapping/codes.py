"""Each code that a mapped column holds, or is likely to hold later, with its proposed meaning."""

import re
from collections.abc import Iterator
from contextlib import suppress

from trialsim.data.checks.surroundings import KEY_TO
from trialsim.data.columns import vocabulary
from trialsim.data.columns.doses import regimen_of
from trialsim.data.columns.headings import folded
from trialsim.data.columns.roles import used_columns
from trialsim.data.columns.values import is_empty, is_unknown, meanings_of, word_of
from trialsim.data.formats.sheets import Marked
from trialsim.data.formats.tables import Column, Table
from trialsim.data.mapping.items import MEANINGS, REGIMEN, STAGE, Item
from trialsim.data.patients import stage_of
from trialsim.data.reading import Reading
from trialsim.errors import InputError
from trialsim.fields import LONGEST_NAME
from trialsim.quantities import format_dose, parse_quantity
from trialsim.study.data_section import FLAGS, regimen_key
from trialsim.study.engine_inputs import amounts_of, level_labels
from trialsim.study.schema import Study

# A first export seldom holds all of a set of codes.
_SETS = (
    ("No", "Yes"),
    ("N", "Y"),
    ("0", "1"),
    ("FALSE", "TRUE"),
    ("Non", "Oui"),
    ("Nein", "Ja"),
    ("CR", "PR", "SD", "PD", "NE"),
)
_MOST_CODES = 50


def code_items(reading: Reading) -> Iterator[Item]:
    table, roles, _ = reading
    found: dict[tuple[str, str], Item] = {}
    for role, column in used_columns(roles):
        if role in MEANINGS and not column.is_absent:
            for item in _codes_of(table, role, column):
                found.setdefault((role, word_of(item.name)), item)
    return iter(found.values())


def _stated(table: Table, role: str) -> dict[str, str]:
    declared, keys = table.declared, MEANINGS[role]
    lists = declared.flag_values(role) if role in FLAGS else [getattr(declared, k) for k in keys]
    return {code: key for key, own in zip(keys, lists, strict=True) for code in own or ()}


def _states(table: Table, role: str, column: Column, codes: list[str]) -> dict[str, int | None]:
    if role == STAGE:
        return {code: stage_of(table, code) for code in codes}
    with suppress(InputError):  # where the heading puts every code in doubt
        known = meanings_of(table, column, role)
        return {code: known.get(word_of(code)) for code in codes}
    return dict.fromkeys(codes)


def _codes_of(table: Table, role: str, column: Column) -> Iterator[Item]:
    keys, stated = MEANINGS[role], _stated(table, role)
    yield from (Item(role, code, key, keys) for code, key in stated.items())
    seen = [
        " ".join(cell.split())[:LONGEST_NAME]
        for cell in dict.fromkeys(column.cells)
        if cell and not isinstance(cell, Marked)
    ]
    seen = [code for code in seen if word_of(code) not in map(word_of, stated)][:_MOST_CODES]
    states = _states(table, role, column, seen)
    if role == "toxicity" and table.declared.dlt_from_grade:
        states = {code: s for code, s in states.items() if s is None or is_unknown(code)}
    # Beside a code that is not understood, 0 and 1 may not mean what they usually do.
    is_odd = any(state is None and word_of(code).isdigit() for code, state in states.items())
    # Nor may they under a key, or if everybody would have had a DLT.
    is_odd |= any(f"{KEY_TO} '{column.title}'" in own.cause for own in table.problems)
    if is_odd or (role == "toxicity" and len(table.rows) > 2 and column.values == ["1"]):
        states |= {code: None for code in states if word_of(code).isdigit()}
    if role in FLAGS:  # for which a blank is not yet known, unless the export has only ticks
        states = {code: s for code, s in states.items() if not is_empty(code) or code == "."}
        states = {code: s if s in (0, 1) else None for code, s in states.items()}
    words = {word_of(code) for code, state in states.items() if state is not None}
    for usual in (own for own in _SETS if words & set(map(word_of, own[:4]))):
        later = _states(table, role, column, [c for c in usual if word_of(c) not in words])
        states |= {
            code: state for code, state in later.items() if state is not None and code not in states
        }
    if role in FLAGS and "" in column.cells and 0 not in map(states.get, seen) and "" not in stated:
        states[""] = None
    listed = ", ".join(f"'{code}'" for code, state in states.items() if state is None)
    question = f"In '{column.title}', what is {listed}? Put each under {' or '.join(keys)}."
    for code, state in states.items():
        meaning = keys[state] if state is not None and state < len(keys) else None
        yield Item(role, code, meaning, keys, question, keys)


def regimen_items(reading: Reading, study: Study) -> Iterator[Item]:
    """Propose the study's amounts at the first patient's frequency, and ask about any other."""
    table, roles, _ = reading
    levels, stated = tuple(map(str, level_labels(study))), table.declared.regimens or {}
    doses = roles.get("dose") or roles["level"]
    is_typed = any(re.search(vocabulary.FREQUENCY, folded(own[:60])) for own in doses.values)
    if not (stated or is_typed or "regimen" in roles):
        return
    found = {name: str(level) for name, level in stated.items()}
    if not stated and table.rows:
        usual, unit = roles["regimen"].cells[0] if "regimen" in roles else "", ""
        with suppress(ValueError):
            unit = parse_quantity(doses.cells[0]).unit
        names = levels if "dose" not in roles else [format_dose(a, unit) for a in amounts_of(study)]
        found = {
            f"{name} {usual}".strip(): level for name, level in zip(names, levels, strict=True)
        }
    yield from (Item(REGIMEN, name, level, levels) for name, level in found.items())
    seen = dict.fromkeys(regimen_of(roles, at) for at in range(len(table.rows)))
    for name in seen:
        if regimen_key(name) not in map(regimen_key, found):
            question = f"Which level is the regimen '{name}'? Choose from {', '.join(levels)}."
            yield Item(REGIMEN, name, None, levels, question, levels[:1])
