"""Compare: a quick run after each change, and full runs that outlive the tab."""

from htmltools import Tag, TagList, tags
from shiny import reactive, render, ui

from trialsim.app import tasks
from trialsim.app.blocks import as_tags
from trialsim.app.controls import bar, button
from trialsim.app.pages import long_runs
from trialsim.app.slot import Slot, status_of, status_output
from trialsim.app.tab import Event, Tab
from trialsim.study.writing import to_json


def page() -> Tag:
    size = tags.span(ui.output_text("full_size", inline=True), class_="hint")
    results = ui.output_ui("quick_tables"), ui.output_ui("quick_plots")
    return tags.div(
        bar(button("Start a full run", "full_run", look="primary"), size),
        ui.output_ui("full_runs"),
        tags.h2("Quick run"),
        status_output("quick_status"),
        tags.div(*results, class_="columns results"),
    )


def serve(tab: Tab) -> None:
    quick, listed = Slot(), long_runs.listed_for(tab, ["full run"])
    long_runs.serve(tab)

    @reactive.effect
    def _run_quickly() -> None:
        if study := tab.study():
            quick.start(tab.shared.simulator, tasks.quick_run, study)
        else:
            quick.clear()

    @tab.on("full_run")
    def _begin(_: Event) -> None:
        study = tab.study()
        own = (run for run in long_runs.own_runs(tab) if run.kind == "full run")
        running = (to_json(run.study) for run in own if not run.job.state.is_over)
        if study and to_json(study) not in running:
            tab.shared.begin_run(study, tab.draft.as_file(), tab, "full run")

    @render.text
    def full_size() -> str:
        study = tab.study()
        return (
            f"{study.replicates:,} trials of each design under each truth, with the reports. It "
            "goes on if you close this tab. Download its files before you stop the app."
            if study
            else ""
        )

    @render.ui
    def full_runs() -> TagList:
        return long_runs.cards(tab, listed())

    @render.ui
    def quick_status() -> Tag:
        return status_of(quick.state(), "Simulating…" if quick.answer() is None else "Drawing…")

    @render.ui
    def quick_tables() -> Tag:
        return tags.div(as_tags((quick.shown() or ((), ()))[0]), class_=quick.outdated())

    @render.ui
    def quick_plots() -> Tag:
        return tags.div(as_tags((quick.shown() or ((), ()))[1]), class_=quick.outdated())
