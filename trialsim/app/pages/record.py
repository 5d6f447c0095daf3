"""Conduct's record, which the app holds as one file until it is saved."""

import re
from typing import Any

from htmltools import Tag, TagChild, tags
from shiny import reactive, render, ui

from trialsim.app import tasks
from trialsim.app.blocks import as_tags
from trialsim.app.controls import bar, button, choice, control, file_button, quiet_control, text_box
from trialsim.app.slot import Slot, status_of, status_output
from trialsim.app.tab import Event, Tab
from trialsim.app.tasks import Kept
from trialsim.conduct.record.archive import MOST_ARCHIVE_BYTES
from trialsim.errors import InputError
from trialsim.quantities import typed_levels

_REPORTS = {"final.docx": "Final report (Word)", "final.html": "Final report (HTML)"}
_KINDS = {
    "level": "The next cohort",
    "stop": "Stop, and select the level if any",
    "arms": "The expansion's arms",
}
_FIELDS = ("decided", "decided_levels", "decided_size", "decided_reason")


def controls() -> Tag:
    upload = file_button("Open a record", "open_record", MOST_ARCHIVE_BYTES, ".zip")
    start = button("Start a record", "start_record", data_changes=True)
    reasons = (
        control("amendment", "If the study was amended, the reason", text_box()),
        control("removal", "If patients were removed, the reason", text_box()),
    )
    hint = tags.p("With a record, each piece of advice is filed with its data cut.", class_="hint")
    return tags.details(tags.summary("The trial's record"), hint, bar(start, upload), *reasons)


def part() -> Tag:
    fields = (
        quiet_control("decided", "The committee decided on", choice(_KINDS, "level")),
        quiet_control("decided_levels", "Level, or levels", text_box()),
        quiet_control("decided_size", "Patients in the cohort", text_box(placeholder="as usual")),
        quiet_control("decided_reason", "Reason", text_box()),
    )
    file = button("File the decision", "decide", data_fields=" ".join(_FIELDS))
    deciding = tags.div(tags.div(*fields, class_="entries"), bar(file), id="deciding")
    return tags.div(ui.output_ui("record"), deciding, status_output("record_status"), id="keeping")


def _decision(values: dict[str, str]) -> dict[str, Any]:
    kind, typed, size, reason = (values.get(name, "").strip() for name in _FIELDS)
    if (levels := typed_levels(typed)) is None:
        raise InputError(f"'{typed}' is no level.")
    if (size and not re.fullmatch(r"\d{1,6}", size)) or (levels[1:] and kind != "arms"):
        raise InputError("Give one level, and the patients as a whole number.")
    what = {"arms": levels} if kind == "arms" else {"level": next(iter(levels), None)}
    return {
        "reason": reason,
        "stop": kind == "stop",
        "cohort_size": int(size) if size else None,
        **what,
    }


class Keeper:
    """`archive` is None without a record, and empty for one that has no entry yet."""

    def __init__(self) -> None:
        self.archive = reactive.Value[bytes | None](None)
        self.kept = reactive.Value[Kept | None](None)
        self.is_saved, self.working = reactive.Value(True), Slot()

    def keep(self, kept: Kept | None, is_saved: bool) -> None:
        self.archive.set(kept.archive if kept else b"")
        self.kept.set(kept)
        self.is_saved.set(is_saved)


def serve(tab: Tab, own: Keeper, advising: Slot) -> None:
    values, reports = dict[str, str](), {name: Slot() for name in _REPORTS}
    is_opening = False

    def is_free(replaces: bool) -> bool:
        if not (own.working.state().is_over and advising.state().is_over):
            return False
        if replaces and not own.is_saved():
            own.working.clear(
                "Save the record that is open first, or its new entries would be lost."
            )
        return own.is_saved() or not replaces

    @tab.on("edit")
    def _edit(event: Event) -> None:
        if event.subject in _FIELDS:
            values[event.subject] = event.text

    @tab.on("start_record")
    def _start(_: Event) -> None:
        if is_free(True):
            own.working.clear()
            own.keep(None, True)

    @tab.on("open_record", "decide")
    def _work(event: Event) -> None:
        nonlocal is_opening
        if not is_free(event.action == "open_record"):
            return
        is_opening = event.action == "open_record"
        try:
            asked = (
                (event.content, None) if is_opening else (own.archive() or b"", _decision(values))
            )
        except InputError as error:
            own.working.clear(str(error))
        else:
            own.working.start(tab.shared.adviser, tasks.record, *asked)

    @reactive.effect
    async def _keep() -> None:
        if kept := own.working.answer():
            own.keep(kept, is_opening)
            await tab.tell("clear", ids=_FIELDS[1:])

    @tab.on("save_record")
    async def _save(_: Event) -> None:
        if archive := own.archive():
            await tab.download("record.zip", archive)
            own.is_saved.set(True)

    @tab.on("final_report")
    def _report(event: Event) -> None:
        if event.subject in reports and (archive := own.archive()):
            reports[event.subject].start(
                tab.shared.adviser, tasks.final_report, archive, event.subject
            )

    for name, slot in reports.items():
        tab.download_answer(name, slot)

    @render.ui
    def record() -> TagChild:
        if own.archive() is None:
            return None
        if (kept := own.kept()) is None:
            return tags.p("A new record is open. The next advice will be its first data cut.")
        unsaved = (
            None if own.is_saved() else tags.span("Not saved yet.", id="unsaved", class_="problem")
        )
        save = button("Save the record", "save_record", look="outline-primary")
        finals = (button(label, "final_report", name) for name, label in _REPORTS.items())
        return tags.div(
            tags.h2("The record"), bar(save, *finals, unsaved), as_tags([kept.table]), id="entries"
        )

    @render.ui
    def record_status() -> TagChild:
        slots = {"Checking the record…": own.working} | {
            f"Writing {n}…": s for n, s in reports.items()
        }
        return [status_of(slot.state(), text) for text, slot in slots.items()]
