"""Pathways as a table of words, for the screen and for the committee's packet."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import pandas as pd

_LETTERS = {
    "N": "neither",
    "E": "a response alone",
    "T": "a DLT alone",
    "B": "both",
    "C": "no DLT with the response pending",
    "D": "a DLT with the response pending",
}


class PathwayTable(NamedTuple):
    lead: str
    header: list[str]
    rows: list[list[str]]
    legend: str
    notes: dict[str, int]  # each warning, and the number that marks its pathways


def as_records(table: pd.DataFrame) -> list[dict[str, Any]]:
    return table.astype(object).where(table.notna(), None).to_dict("records")


def pathway_table(table: pd.DataFrame, doses: Mapping[float, str]) -> PathwayTable:
    paths = as_records(table)
    notes = {
        text: number for number, text in enumerate(table["warning"].dropna().unique(), start=1)
    }

    def ending(path: dict[str, Any]) -> str:
        text = f"stop: {path['stop_reason']}".replace("_", " ") if path["stop_reason"] else "wait"
        text = doses.get(path["next_level"], text).replace("stop: expansion", "the expansion")
        if path["selected_level"] is not None:
            text += f"; select {doses[path['selected_level']]}"
        return f"{text} [{notes[path['warning']]}]" if path["warning"] else text

    headings = {
        "pending_outcomes": "If the pending outcomes are",
        "level_1": "the coming cohort gets",
        "outcomes_1": "and if its outcomes are"
        if "pending_outcomes" in table
        else "If its outcomes are",
        "level_2": "the next gets",
        "outcomes_2": "and if those are",
    }
    shown, lead = [name for name in headings if name in table], ""
    if len({path["level_1"] for path in paths}) == 1 and paths[0]["level_1"] is not None:
        lead = f"The coming cohort gets {doses[paths[0]['level_1']]}."
        shown.remove("level_1")
    shown = [name for name in shown if table[name].notna().any()]
    rows = (
        [
            *(doses.get(path[name], "") if "level" in name else path[name] or "" for name in shown),
            ending(path),
        ]
        for path in paths
    )
    used = {
        letter
        for path in paths
        for name in shown
        if "level" not in name
        for letter in path[name] or ""
    }
    meanings = _LETTERS | ({} if "B" in used else {"T": "a DLT, with or without a response"})
    meanings |= {"N": "no DLT", "T": "a DLT"} if used <= {"N", "T"} else {}
    listed = ", ".join(f"{letter} {text}" for letter, text in meanings.items() if letter in used)
    header = [*(headings[name] for name in shown), "then"]
    order = (
        " The pending patients are in the order of dosing." if "pending_outcomes" in shown else ""
    )
    return PathwayTable(lead, header, list(rows), f"One letter a patient: {listed}.{order}", notes)


def grouped(paths: list[list[str]]) -> list[list[str]]:
    """Give one row to all of the last cohort's outcomes that lead to the same decision."""
    alike: dict[tuple[str, ...], list[str]] = {}
    for *before, outcomes, ending in paths:
        alike.setdefault((*before, ending), []).append(outcomes)
    return [[*before, ", ".join(listed), ending] for (*before, ending), listed in alike.items()]
