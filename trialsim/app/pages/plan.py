"""Plan: the study's form, beside its true curves."""

import copy
from pathlib import Path

from htmltools import Tag, TagChild, tags
from shiny import reactive, render, req, ui

from trialsim.app import tasks
from trialsim.app.blocks import as_tags
from trialsim.app.controls import bar, button, choice, file_button
from trialsim.app.form.draft import EXAMPLES, Draft, Problem
from trialsim.app.form.grid import headings, paste
from trialsim.app.form.layout import study_form
from trialsim.app.slot import Slot, status_of, status_output
from trialsim.app.tab import Event, Tab
from trialsim.errors import InputError
from trialsim.study.loading import MOST_STUDY_BYTES


def page() -> Tag:
    examples = choice({title: title for title in EXAMPLES})
    examples.attrs.update(id="example", aria_label="Example")
    start = button("Start from this example", "example", data_from="example", data_reshapes=True)
    upload = file_button(
        "Open a study file", "open_study", MOST_STUDY_BYTES, ".yaml,.yml", data_reshapes=True
    )
    curves = tags.h2("The true curves"), status_output("curves_status"), ui.output_ui("curves")
    return tags.div(
        bar(examples, start, upload, button("Download study.yaml", "save_study", look="primary")),
        ui.output_ui("file_status", role="status"),
        tags.div(ui.output_ui("form"), tags.div(*curves, class_="beside"), class_="columns"),
    )


def serve(tab: Tab) -> None:
    drawing, said = Slot(), reactive.Value[TagChild](None)
    before = reactive.Value[list[Draft]]([])

    @tab.on("edit")
    async def _edit(event: Event) -> None:
        if (entry := tab.draft.entry(event.subject)) or tab.draft.cell(event.subject):
            tab.draft.edit(event.subject, event.text)
            tab.changed(entry is not None and entry.kind == "switch", event.subject)
            await tab.tell("columns", headings=headings(tab.draft))

    @tab.on("paste_rates")
    async def _paste(event: Event) -> None:
        draft = copy.deepcopy(tab.draft)
        try:
            words, is_refused = paste(draft, event.subject, event.text), False
        except InputError as error:
            words, is_refused = str(error), True
        else:
            before.set([*before(), tab.draft])
            tab.draft = draft
        tab.changed(True, event.subject)
        await tab.tell("pasted", words=words, isRefused=is_refused)

    @tab.on("add_scenarios", "add_designs")
    def _add(event: Event) -> None:
        part = tab.draft.add(event.action.removeprefix("add_"), event.subject)
        tab.changed(True, f"{part.id}-name")

    @tab.on("remove")
    def _remove(event: Event) -> None:
        groups = [part.group for part in tab.draft.parts if part.id == event.subject]
        tab.draft.remove(event.subject)
        tab.changed(True, f"add-{''.join(groups)}")

    @tab.on("example", "open_study")
    def _open(event: Event) -> None:
        try:
            if event.action == "example":
                draft = Draft.example(event.subject)
            else:
                draft = Draft(event.content, Path(event.subject))
        except InputError as error:
            said.set(tags.div(str(error), class_="problem"))
        else:
            if draft.as_file() != tab.draft.as_file():
                before.set([*before(), tab.draft])
            tab.draft = draft
            said.set(f"Opened {event.subject}.")
        tab.changed(reshape=True)

    @tab.on("undo")
    def _undo(_: Event) -> None:
        *earlier, tab.draft = before() or [tab.draft]
        before.set(earlier)
        said.set(None)
        tab.changed(True, "study-name")

    @tab.on("save_study")
    async def _save(_: Event) -> None:
        if isinstance(tab.checked(), Problem):
            words = "Mend the study first: the command line could not run it."
            said.set(tags.div(words, class_="problem"))
        else:
            said.set(None)
            await tab.download("study.yaml", tab.draft.as_file())

    @reactive.effect
    def _draw() -> None:
        if study := tab.study():
            drawing.start(tab.shared.painter, tasks.true_curves, study)
        else:
            drawing.pause()

    @tab.session.output(suspend_when_hidden=False)
    @render.ui
    def form() -> Tag:
        return study_form(tab.draft, tab.focus, req(tab.shape()))

    @render.ui
    def file_status() -> TagChild:
        undo = button("Go back to the study before", "undo", look="link", data_reshapes=True)
        return tags.div(said(), undo if before() else None)

    @render.ui
    def curves_status() -> Tag:
        return status_of(drawing.state(), "Drawing…")

    @render.ui
    def curves() -> Tag:
        return tags.div(as_tags(drawing.shown() or ()), class_=drawing.outdated())
