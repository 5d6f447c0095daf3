"""Runs and searches that outlive the tab, each as a card with its progress and its files."""

from collections.abc import Sequence

from htmltools import Tag, TagList, tags
from shiny import reactive
from starlette.requests import Request
from starlette.responses import FileResponse, PlainTextResponse, Response

from trialsim.app.blocks import as_tags
from trialsim.app.controls import bar, button
from trialsim.app.shared import FullRun
from trialsim.app.slot import polled, status_of
from trialsim.app.tab import Event, Tab

_LABELS = {"report.html": "Report (HTML)", "report.docx": "Report (Word)"}
Listed = list[tuple[FullRun, bool]]  # each with whether it is over


def _link(tab: Tab, run: FullRun, name: str) -> Tag:
    def send(_: Request) -> Response:
        if (path := run.folder / name).exists():
            return FileResponse(path, filename=name)
        return PlainTextResponse("Gone", 404)

    address = tab.session.dynamic_route(f"{run.number}.{name}", send)
    return tags.a(
        _LABELS.get(name, name), href=address, download=name, class_="btn btn-outline-primary"
    )


def _run_card(tab: Tab, run: FullRun, is_open: bool) -> Tag:
    state, study = run.job.state, run.study
    title = f"{study.name}: {run.kind} {run.number}, begun at {run.began}"
    end = button("Discard" if state.is_over else "Cancel", "discard", str(run.number))
    if state.is_over and not state.error:
        links = (_link(tab, run, name) for name in run.files if (run.folder / name).exists())
        summary = tags.summary("What it found" if is_open else "Its main table")
        table = tags.details(summary, as_tags(state.answer), id=f"table-{run.number}", open=is_open)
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


def own_runs(tab: Tab) -> list[FullRun]:
    return [run for run in tab.shared.runs if run.owner in (tab, None)]


def listed_for(tab: Tab, kinds: Sequence[str]) -> "reactive.Value[Listed]":
    return polled(lambda: [(r, r.job.state.is_over) for r in own_runs(tab) if r.kind in kinds])


def cards(tab: Tab, listed: Listed, is_open: bool = False) -> TagList:
    return TagList(*(_run_card(tab, run, is_open) for run, _ in reversed(listed)))


def serve(tab: Tab) -> None:
    # Progress goes apart from the cards, so that their buttons keep the keyboard's focus.
    going = polled(lambda: [_progress(run) for run in own_runs(tab) if not run.job.state.is_over])

    @tab.on("discard")
    def _discard(event: Event) -> None:
        for run in own_runs(tab):
            if str(run.number) == event.subject:
                tab.shared.discard(run)

    @tab.session.on_ended
    def _leave_runs_to_other_tabs() -> None:
        for run in own_runs(tab):
            run.owner = None

    @reactive.effect
    async def _show_progress() -> None:
        await tab.tell("run_progress", runs=going())
