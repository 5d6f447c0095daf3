"""Compare: a quick run after each change, and full runs that outlive the tab."""

from htmltools import Tag, TagList, tags
from shiny import reactive, render, ui
from starlette.requests import Request
from starlette.responses import FileResponse, PlainTextResponse, Response

from trialsim.app import tasks
from trialsim.app.blocks import as_tags
from trialsim.app.controls import bar, button
from trialsim.app.shared import FullRun
from trialsim.app.slot import Slot, polled, status_of, status_output
from trialsim.app.tab import Event, Tab
from trialsim.study.writing import to_json

_FILES = {
    "report.html": "Report (HTML)",
    "report.docx": "Report (Word)",
    "results.nc": "results.nc",
    "summary.csv": "summary.csv",
    "study.yaml": "study.yaml",
}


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


def _link(tab: Tab, run: FullRun, name: str) -> Tag:
    def send(_: Request) -> Response:
        if (path := run.folder / name).exists():
            return FileResponse(path, filename=name)
        return PlainTextResponse("Gone", 404)

    address = tab.session.dynamic_route(f"{run.number}.{name}", send)
    return tags.a(_FILES[name], href=address, download=name, class_="btn btn-outline-primary")


def _run_card(tab: Tab, run: FullRun) -> Tag:
    state, study = run.job.state, run.study
    title = f"{study.name}: full run {run.number}, begun at {run.began}"
    end = button("Discard" if state.is_over else "Cancel", "discard", str(run.number))
    if state.is_over and not state.error:
        links = (_link(tab, run, name) for name in _FILES)
        summary = tags.summary("Its main table")
        table = tags.details(summary, as_tags(state.answer), id=f"table-{run.number}")
        body = TagList(bar(*links, end), status_of(state, ""), table)
    else:
        progress = tags.div(id=f"progress-{run.number}", class_="run-progress")
        body = TagList(progress, status_of(state, "") if state.error else None, end)
    return tags.div(tags.h3(title), body, class_="part full-run")


def _progress(run: FullRun) -> dict[str, object]:
    (done, trials), compiling = run.job.state.progress, run.job.state.compiling
    text = f"{done:,} of {trials:,} trials. " if trials else "Starting… "
    text = "Writing the results and the reports…" if done == trials > 0 else text + compiling
    return {"id": f"progress-{run.number}", "done": done, "trials": trials, "text": text}


def serve(tab: Tab) -> None:
    def own_runs() -> list[FullRun]:
        return [run for run in tab.shared.runs if run.owner in (tab, None)]

    quick, listed = Slot(), polled(lambda: [(run, run.job.state.is_over) for run in own_runs()])
    # Progress goes apart from the cards, so that their buttons keep the keyboard's focus.
    going = polled(lambda: [_progress(run) for run in own_runs() if not run.job.state.is_over])

    @reactive.effect
    def _run_quickly() -> None:
        if study := tab.study():
            quick.start(tab.shared.simulator, tasks.quick_run, study)
        else:
            quick.clear()

    @tab.on("full_run")
    def _begin(_: Event) -> None:
        study = tab.study()
        running = (to_json(run.study) for run in own_runs() if not run.job.state.is_over)
        if study and to_json(study) not in running:
            tab.shared.begin_run(study, tab.draft.as_file(), tab)

    @tab.on("discard")
    def _discard(event: Event) -> None:
        for run in own_runs():
            if str(run.number) == event.subject:
                tab.shared.discard(run)

    @tab.session.on_ended
    def _leave_runs_to_other_tabs() -> None:
        for run in own_runs():
            run.owner = None

    @reactive.effect
    async def _show_progress() -> None:
        await tab.tell("run_progress", runs=going())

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
        return TagList(*(_run_card(tab, run) for run, _ in reversed(listed())))

    @render.ui
    def quick_status() -> Tag:
        return status_of(quick.state(), "Simulating…" if quick.answer() is None else "Drawing…")

    @render.ui
    def quick_tables() -> Tag:
        return tags.div(as_tags((quick.shown() or ((), ()))[0]), class_=quick.outdated())

    @render.ui
    def quick_plots() -> Tag:
        return tags.div(as_tags((quick.shown() or ((), ()))[1]), class_=quick.outdated())
