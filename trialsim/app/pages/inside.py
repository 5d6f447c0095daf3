"""Look inside: one simulated trial, decision tables, pathways, optimal designs, and doses."""

from typing import Any

from htmltools import Tag, TagChild, tags
from shiny import reactive, render, ui

from trialsim.app import design_tasks, tasks
from trialsim.app.blocks import as_tags
from trialsim.app.controls import bar
from trialsim.app.pages import optimal
from trialsim.app.slot import Slot, status_of, status_output
from trialsim.app.tab import Event, Tab
from trialsim.report.content import Listing

TITLE = "Look inside"
_TRIAL, _TABLE, _PATHWAYS, _LORD = "One trial", "Decision table", "Pathways", "Optimal design"
_DOSES = "Choice of doses"
_MOST_LISTED, _LAST_TRIAL = 500, 10_000


def page() -> Tag:
    stepping = bar(
        ui.input_numeric("trial", "Trial number", 1, min=1, width="8em"),
        ui.input_action_button("back", "Previous decision"),
        ui.input_action_button("forward", "Next decision"),
        ui.input_action_button("to_end", "The ending"),
    )
    so_far = ui.input_text("so_far", "Outcomes so far", placeholder="none, or as in 1NNN 2ENT")
    cohorts = ui.input_select("cohorts", "Cohorts ahead", ["1", "2"], width="9em")
    return tags.div(
        bar(ui.input_select("scenario", "Scenario", []), ui.input_select("design", "Design", [])),
        ui.navset_pill(
            ui.nav_panel(_TRIAL, stepping),
            ui.nav_panel(_TABLE),
            ui.nav_panel(_PATHWAYS, bar(so_far, cohorts)),
            ui.nav_panel(_LORD, optimal.design_controls()),
            ui.nav_panel(_DOSES, optimal.ladder_controls()),
            id="view",
        ),
        status_output("inside_status"),
        ui.output_ui("inside", aria_live="polite"),
    )


def serve(tab: Tab) -> None:
    inputs, looking, step = tab.session.input, Slot(), reactive.Value(0)
    offered: dict[str, list[str]] = {}

    @reactive.effect
    def _offer_names() -> None:
        if (study := tab.study()) is None:
            return
        for key, names in (("scenario", list(study.scenarios)), ("design", list(study.designs))):
            if offered.get(key) != names:
                offered[key] = names
                with reactive.isolate():
                    kept = inputs[key]() if inputs[key]() in names else next(iter(names), None)
                ui.update_select(key, choices=names[:_MOST_LISTED], selected=kept)

    def call() -> tuple[Any, ...] | str:
        """Return the worker, task and arguments of the chosen view, or why there are none."""
        study, scenario, design = tab.study(), inputs.scenario(), inputs.design()
        if not study or design not in study.designs:
            return ""
        adviser, simulator = tab.shared.adviser, tab.shared.simulator
        if inputs.view() == _TABLE:
            return adviser, tasks.decision_tables, study, design
        if inputs.view() == _PATHWAYS:
            so_far, cohorts = str(inputs.so_far()), int(inputs.cohorts())
            return adviser, tasks.pathways, study, design, so_far, cohorts
        if scenario not in study.scenarios:
            return "" if study.scenarios else "This view needs a scenario; add one under Plan."
        if inputs.view() == _LORD:
            arguments = optimal.design_arguments(inputs, study, scenario)
            return simulator, design_tasks.optimal_design, study, *arguments
        if inputs.view() == _DOSES:
            arguments = optimal.ladder_arguments(inputs, study, scenario)
            return (
                (simulator, design_tasks.chosen_doses, study, *arguments)
                if arguments[-1].strip()
                else ""
            )
        number, last = inputs.trial(), min(study.replicates, _LAST_TRIAL)
        if number not in range(1, last + 1):
            return f"Trial number: must be from 1 to {last:,}"
        return simulator, tasks.one_trial, study, scenario, design, int(number)

    @reactive.effect
    def _look() -> None:
        wanted = call() if inputs.part() == TITLE else ""
        step.set(0)
        if isinstance(wanted, str):
            looking.clear(wanted)
        else:
            looking.start(*wanted)

    @tab.on("save_ladder")
    async def _save(_: Event) -> None:
        if (answer := looking.answer()) and isinstance(answer[-1], Listing):
            await tab.download("study.yaml", answer[-1].text.encode())

    def move_on(name: str, by: int) -> None:
        @reactive.effect
        @reactive.event(inputs[name])
        def _move() -> None:
            if isinstance(answer := looking.answer(), tuple):
                step.set(min(max(step() + by, 0), len(answer[0]) - 1))

    for name, by in (("back", -1), ("forward", 1), ("to_end", 10**9)):
        move_on(name, by)

    @render.ui
    def inside_status() -> Tag:
        return status_of(looking.state(), "Working…")

    @render.ui
    def inside() -> TagChild:
        if not isinstance(answer := looking.answer(), tuple):
            return as_tags(answer or ())
        steps, picture = answer
        at = min(step(), len(steps) - 1)
        title = f"Decision {at + 1} of {len(steps) - 1}" if at + 1 < len(steps) else "The ending"
        decision = tags.div(tags.h2(title), as_tags(steps[at]))
        return tags.div(decision, as_tags([picture]), class_="columns")
