"""Search: where a design fails, how the designs fare over all truths, and their best settings."""

from htmltools import Tag, TagList, tags
from shiny import render, ui

from trialsim.app.controls import bar, button, choice, quiet_control, text_area
from trialsim.app.pages import long_runs
from trialsim.app.tab import Event, Tab
from trialsim.results.metrics.definitions import METRICS

_METRICS = (
    *("share_overdosed", "selection_overdosed", "right_selection", "near_right_selection"),
    *("mtd_selection", "no_selection", "share_inactive", "duration_days"),
)
_FIELDS = {
    "stress test": ("stressed_design", "stressed_metric"),
    "survey": (),
    "calibration": ("searched_ranges", "searched_limits"),
}


def _part(title: str, hint: str, kind: str, *controls: Tag) -> Tag:
    start = button(
        f"Start the {kind}", "search", kind, "primary", data_fields=" ".join(_FIELDS[kind])
    )
    entries = tags.div(*controls, class_="entries")
    return tags.fieldset(tags.legend(title), tags.p(hint, class_="hint"), entries, bar(start))


def page() -> Tag:
    metrics = choice({name: METRICS[name].label for name in _METRICS})
    ranges = text_area(placeholder="overdose_cutoff=0.1:0.5\nboin12:toxicity_cutoff=0.7:0.99")
    limits = text_area(placeholder="share_overdosed<=0.25")
    parts = (
        _part(
            "Where does a design fail?",
            "It searches the plausible truths, whose bounds are under Plan, for the worst.",
            "stress test",
            ui.output_ui("stressed"),
            quiet_control("stressed_metric", "What to make worst", metrics),
        ),
        _part(
            "Which design wins where?",
            "It samples those truths, and proposes scenarios that stand for them all.",
            "survey",
        ),
        _part(
            "Which settings are best?",
            "It searches ranges of settings on the study's scenarios, and draws each design's "
            "frontier of the right dose against overdosing.",
            "calibration",
            quiet_control("searched_ranges", "Ranges, one a line", ranges),
            quiet_control("searched_limits", "Limits, one a line", limits),
        ),
    )
    return tags.div(tags.div(*parts), ui.output_ui("searches"), class_="columns")


def serve(tab: Tab) -> None:
    values, listed = dict[str, str](), long_runs.listed_for(tab, tuple(_FIELDS))

    @tab.on("edit")
    def _edit(event: Event) -> None:
        if any(event.subject in own for own in _FIELDS.values()):
            values[event.subject] = event.text

    @tab.on("search")
    def _begin(event: Event) -> None:
        if (study := tab.study()) is None or event.subject not in _FIELDS:
            return
        typed = [values.get(name, "") for name in _FIELDS[event.subject]]
        lines = [[line for line in own.splitlines() if line.strip()] for own in typed]
        arguments = lines if event.subject == "calibration" else typed
        tab.shared.begin_run(study, tab.draft.as_file(), tab, event.subject, *arguments)

    @render.ui
    def stressed() -> Tag:
        study = tab.study()
        names = {name: name for name in (study.designs if study else ())}
        return quiet_control(
            "stressed_design", "Design", choice(names, values.get("stressed_design", ""))
        )

    @render.ui
    def searches() -> TagList:
        return long_runs.cards(tab, listed(), is_open=True)
