"""Conduct's form for what an export means. A person confirms it into the study."""

import hashlib
from collections.abc import Callable, Iterator
from itertools import groupby

from htmltools import Tag, TagChild, tags
from shiny import render, ui

from trialsim.app import tasks
from trialsim.app.controls import bar, button, choice, control
from trialsim.app.slot import Slot, status_of, status_output
from trialsim.app.tab import Event, Tab
from trialsim.app.tasks import Patients
from trialsim.data.mapping.items import COLUMN, REGIMEN, SETTING, SHEET, DataMap, Item
from trialsim.data.problems import as_yaml
from trialsim.errors import InputError

_TITLES = {
    SHEET: "Sheets",
    COLUMN: "Columns",
    SETTING: "Rows and dates",
    REGIMEN: "Each regimen's level",
}
_WORDS = {
    "toxicity": "DLT",
    "efficacy": "response",
    "dlt": "a DLT",
    "no_dlt": "no DLT",
    "first_dose": "date of first dose",
    "follow_up": "days of follow-up",
    "follow_up_end": "date on which follow-up ended",
    "patients": "count of patients",
    "in_order": "The rows are in the order of first dose",
    "several_rows": "Each value stands once in a patient's rows",
    "true": "yes",
    "flag_yes": "yes",
    "flag_no": "no",
}


def part() -> Tag:
    return tags.div(status_output("mapping_status"), ui.output_ui("mapping"))


def _key(item: Item) -> str:
    return "map-" + hashlib.sha256(repr(item[:2]).encode()).hexdigest()[:12]


def _words(key: str) -> str:
    return _WORDS.get(key, key.replace("_", " "))


def _form(found: DataMap) -> Iterator[Tag]:
    for kind, group in groupby(found.items, lambda item: item.kind):
        items, entries = list(group), []
        for item in items:
            options = {} if item.meaning else {"": "Choose…"}
            menu = choice(options | {own: _words(own) for own in item.choices}, item.meaning or "")
            label = _words(item.name) if kind == SETTING else item.name or "(blank)"
            entries.append(control(_key(item), label, menu))
        asked = dict.fromkeys(item.question for item in items if item.meaning is None)
        title = tags.legend(_TITLES.get(kind, f"Codes for {_words(kind)}"))
        yield tags.fieldset(
            title,
            *(tags.p(text, class_="notice") for text in asked),
            tags.div(*entries, class_="entries"),
        )
    yield from (tags.p(text, class_="problem") for text in found.problems)


def serve(tab: Tab, patients: Callable[[], Patients]) -> None:
    slot, answers = Slot(), dict[tuple[str, str], str]()
    shown: list[Patients] = []

    def propose() -> None:
        if (study := tab.study()) is None:
            slot.clear("Mend the study first.")
        else:
            slot.start(tab.shared.adviser, tasks.data_map, study, shown[0], dict(answers))

    @tab.on("map")
    def _begin(_: Event) -> None:
        answers.clear()
        try:
            shown[:] = [patients()]
        except InputError as error:
            slot.clear(str(error))
        else:
            propose()

    @tab.on("edit")
    def _answer(event: Event) -> None:
        found = slot.shown() if event.subject.startswith("map-") and event.text else None
        for item in found.items if found else ():
            if _key(item) == event.subject and event.text in item.choices:
                answers.pop(item[:2], None)  # so that the latest answer wins
                answers[item[:2]] = event.text
                propose()

    @tab.on("confirm_map")
    def _confirm(_: Event) -> None:
        if (found := slot.answer()) and not found.questions():
            tab.draft.edit("study-data", as_yaml(found.section()))
            slot.clear()
        tab.changed(reshape=True)

    @tab.on("open_data", "open_study", "example")
    def _forget(_: Event) -> None:
        slot.clear()

    @render.ui
    def mapping_status() -> Tag:
        return status_of(slot.state(), "Reading the export…")

    @render.ui
    def mapping() -> TagChild:
        if (found := slot.shown()) is None:
            return None
        confirm = button("Confirm this mapping", "confirm_map", look="primary", data_reshapes=True)
        left = len(found.questions())
        ending = tags.span(f"{left} open question(s).") if left else confirm
        lead = tags.h2(f"What {found.source} means")
        hint = tags.p("Check every entry. Once you confirm, nothing is guessed.", class_="hint")
        return tags.div(lead, hint, *_form(found), bar(ending), id="mapping-form")
