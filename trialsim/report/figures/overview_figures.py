"""The two figures that open the report."""

from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from trialsim.report.figures import style
from trialsim.report.figures.comparison_figures import design_labels
from trialsim.report.grouping import Grouped
from trialsim.study.engine_inputs import context_of
from trialsim.study.schema import Study

_COSTS = {
    "share_overdosed": "Patients overdosed (%)",
    "selection_overdosed": "Overdose selected (%)",
}
_GAP = 0.035  # between stages, as a fraction of the width
_FILL, _LETTERS_ACROSS = "#e8f1f8", 118


def mean_tradeoff(results: Grouped, scenarios: Sequence[str]) -> Figure:
    """Plot each design's mean right dose against its overdosing, as the summary tabulates them."""

    def means(metric: str) -> np.ndarray:
        kept = results.counted_for(metric, scenarios)
        return 100 * results.summary[metric].sel(scenario=kept).mean("scenario").to_numpy()

    labels, right = design_labels(results), means("right_selection")
    figure = style.new_figure(1.9 + style.legend_height(labels))
    for panel, (metric, title) in zip(figure.subplots(1, 2), _COSTS.items(), strict=True):
        cost = means(metric)
        for at in range(len(labels)):
            panel.plot(cost[at], right[at], markersize=7, clip_on=False, **style.look(at))
        reach = max(1.15 * np.nan_to_num(cost).max(), 5)
        panel.set(xlim=(0, reach), ylim=(0, 100), xlabel=title, ylabel="Right dose (%)")
        panel.grid(color="#ececec")
        panel.text(0.02, 0.97, "↖ better", va="top", color="#555555", transform=panel.transAxes)
    style.add_legend(figure, labels)
    return figure


def stages(study: Study) -> Iterator[tuple[str, str]]:
    """Name each stage that the trial goes through, in order, with a few words on it."""
    trial, context = study.trial, context_of(study)
    if run_in := trial.run_in:
        end = f" or a dose of {run_in.below_dose:g} {study.unit}" if run_in.below_dose else ""
        yield "Run-in", f"Cohorts of {run_in.cohort_size}, until the first DLT{end}".strip()
    sizes = context.plan.cohort_sizes
    size = f"{sizes.min()}" if sizes.min() == sizes.max() else f"{sizes.min()} to {sizes.max()}"
    start = context.dose_labels[context.plan.start_level]
    text = f"Up to {trial.patients} patients in cohorts of {size}"
    text += ", the run-in included." if run_in else f", starting at {start}."
    if trial.sentinel_days:
        text += f" Sentinel wait of {trial.sentinel_days:g} days."
    if trial.interim_analyses:
        text += f" Interim analyses: {len(trial.interim_analyses)}."
    yield "Escalation", text
    if expansion := trial.expansion:
        arms = "Two doses, randomized," if expansion.arms == 2 else "One dose,"
        yield "Expansion", f"{arms} to {expansion.patients_per_arm} patients a dose"
    yield "Selection", "One dose, or none"


def trial_course(study: Study) -> Figure:
    """Draw the trial's stages, and below them one patient's windows."""
    own, backfill = list(stages(study)), study.trial.backfill
    heights = [1.45 if backfill else 0.9, 0.45]
    figure = style.new_figure(sum(heights) + 0.65)
    above, below = figure.subplots(2, 1, height_ratios=heights)
    above.set(xlim=(0, 1), ylim=(-0.62 if backfill else 0, 1))
    above.set_axis_off()
    shares = np.array([1.6 if name == "Escalation" else 1.0 for name, _ in own])
    widths, left = shares / shares.sum() * (1 - _GAP * (len(own) - 1)), 0.0
    for (name, text), width in zip(own, widths.tolist(), strict=True):
        _box(above, (left, 0), width, 1, name, text)
        if left:
            _arrow(above, (left - _GAP, 0.5), (left, 0.5))
        if backfill and name == "Escalation":
            text = f"Lower doses, up to {backfill.max_per_dose} each"
            _box(above, (left, -0.62), width, 0.44, "Backfill", text)
            _arrow(above, (left + width / 2, 0), (left + width / 2, -0.18))
        left += width + _GAP
    _windows(below, study)
    return figure


def _box(
    panel: Axes, corner: tuple[float, float], width: float, height: float, name: str, text: str
) -> None:
    panel.add_patch(Rectangle(corner, width, height, fc=_FILL, ec=style.BLUE, clip_on=False))
    middle, top = corner[0] + width / 2, corner[1] + height
    panel.text(middle, top - 0.06, name, ha="center", va="top", size=9, color=style.BLUE)
    wrapped = style.wrap(text, int(_LETTERS_ACROSS * width) - 2)
    panel.text(middle, top - 0.21 - (height - 0.25) / 2, wrapped, ha="center", va="center", size=7)


def _arrow(panel: Axes, start: tuple[float, float], end: tuple[float, float]) -> None:
    look = {"arrowstyle": "-|>", "color": style.BLUE, "shrinkA": 0, "shrinkB": 0}
    panel.annotate("", end, start, arrowprops=look)


def _windows(panel: Axes, study: Study) -> None:
    windows = [("DLT window", study.trial.toxicity_window_days, style.VERMILLION)]
    if any(scenario.has_efficacy for scenario in study.scenarios.values()):
        windows.append(("Response window", study.trial.efficacy_window_days, style.GREEN))
    for at, (name, days, colour) in enumerate(windows):
        bar = panel.barh(-at, days, height=0.6, color=colour)
        panel.bar_label(bar, [f"{name}, {days:g} days"], padding=4, size=7)
    longest = max(days for _, days, _ in windows)
    panel.set(xlim=(0, 1.35 * longest or 1), ylim=(-1.5, 0.5), yticks=[])
    panel.set_xlabel("Days from a patient's first dose")
