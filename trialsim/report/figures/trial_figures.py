"""Single trials over calendar time."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from trialsim.report.figures import style
from trialsim.report.labels import DAYS_A_MONTH
from trialsim.results.results import Results, design_label
from trialsim.results.trials import Example
from trialsim.run.replaying import Replay
from trialsim.study.engine_inputs import dose_labels, level_labels, truth_of
from trialsim.study.schema import Study

_OUTCOMES: dict[str, dict[str, Any]] = {
    "Response, no DLT": {"marker": "o", "color": style.BLUE},
    "Neither": {"marker": "o", "color": style.GREY, "markerfacecolor": "none"},
    "DLT": {"marker": "X", "color": style.VERMILLION, "markeredgewidth": 0},
    "Dropout": {"marker": "|", "color": style.BLACK},
}
_SHADE = "#e6e6e6"


def _draw_trial(axes: Axes, study: Study, scenario: str, trial: Example, size: float) -> None:
    labels, months = dose_labels(study, with_unit=False), trial.day / DAYS_A_MONTH
    tolerated, toxic = trial.toxicity == 0, trial.toxicity == 1
    known = [tolerated & (trial.efficacy == 1), tolerated & (trial.efficacy == 0), toxic]
    # A small zigzag keeps a cohort's patients apart.
    heights = trial.level + 0.2 * (np.arange(len(trial.level)) % 3 - 1)
    groups = [*known, (trial.level > 0) & ~np.any(known, axis=0)]
    for group, look in zip(groups, _OUTCOMES.values(), strict=True):
        axes.plot(months[group], heights[group], linestyle="", markersize=size, **look)
    above_mtd, top = truth_of(study, scenario).mtd_level + 1.5, len(labels) + 0.5
    axes.axhspan(above_mtd, top, color=_SHADE, zorder=0, linewidth=0)
    axes.set_yticks(*style.level_ticks(labels))
    axes.set(ylim=(0.5, top), xlabel="Month", ylabel=style.dose_title(study.unit))


def _add_legend(figure: Figure, study: Study) -> None:
    names = [name for name in _OUTCOMES if name != "Dropout" or study.trial.dropout]
    handles = [Line2D([], [], linestyle="", **_OUTCOMES[name]) for name in names]
    style.add_legend(figure, [*names, "Above the true MTD"], [*handles, Patch(color=_SHADE)])


def example_trials(results: Results, scenario: str, designs: Sequence[str]) -> Figure:
    """Draw the first replicates, which are not chosen for their looks: a row for each design."""
    examples = results.tree["examples"].to_dataset().sel(scenario=scenario)
    shown = [(name, replicate) for name in designs for replicate in examples["replicate"].values]
    titles = [f"{design_label(results.study, name)}, trial {number}" for name, number in shown]
    figure, axes = style.panels(titles, examples.sizes["replicate"], 1.6, below=0.3)
    for panel, (name, replicate) in zip(axes, shown, strict=True):
        trial = examples.sel(design=name, replicate=replicate)
        patients = Example(*(trial[field].to_numpy() for field in Example._fields))
        _draw_trial(panel, results.study, scenario, patients, 3.2)
    _add_legend(figure, results.study)
    return figure


def replay_plot(replay: Replay) -> Figure:
    dosed = [event for event in replay.events if event.kind == "dosed"]

    def states(outcome: str) -> np.ndarray:
        codes = {outcome: 1, f"no_{outcome}": 0}
        known = {e.patient: codes[e.kind] for e in replay.events if e.kind in codes}
        return np.array([known.get(event.patient, -1) for event in dosed])

    positions = {label: at for at, label in enumerate((None, *level_labels(replay.study)))}
    levels, days = np.array([positions[e.level] for e in dosed]), np.array([e.day for e in dosed])
    ending = f"selects {['no dose', *dose_labels(replay.study)][positions[replay.selected_level]]}"
    name = design_label(replay.study, replay.design)
    title = f"Scenario {replay.scenario}, {name}, replicate {replay.replicate}: {ending}"
    figure, (axes,) = style.panels([title], 1, 3.2, below=0.3)
    trial = Example(levels, states("toxicity"), states("efficacy"), days)
    _draw_trial(axes, replay.study, replay.scenario, trial, 5)
    _add_legend(figure, replay.study)
    return figure
