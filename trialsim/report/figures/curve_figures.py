"""Figures of the model: true or fitted curves."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import product
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from trialsim.conduct.fit.inference import Fit
from trialsim.model.curves import Gradient
from trialsim.model.fitting import WALD_Z, curve_variance
from trialsim.model.links import rate_at
from trialsim.planning.restriction import Curves
from trialsim.report.figures import style
from trialsim.study.engine_inputs import dose_labels, right_doses, scale_of, truth_of
from trialsim.study.schema import Study

_FINE = np.linspace(-1, 1, 301)
_CURVES: dict[str, tuple[str, dict[str, Any]]] = {
    "toxicity": ("DLT", {"color": style.VERMILLION, "marker": "s", "linestyle": "--"}),
    "efficacy": ("Response", {"color": style.BLUE, "marker": "o", "linestyle": "-"}),
}
_RIGHT: dict[str, Any] = {"color": "#fdf0cf", "linewidth": 0}


def _mark_targets(axes: Axes, marks: dict[str, float]) -> None:
    """Draw a line at each target, with labels on as many rows as keep them apart."""
    low, high = axes.get_xlim()
    ends: list[float] = []
    for name, dose in sorted(marks.items(), key=lambda mark: mark[1]):
        place = (dose - low) / (high - low)
        row = next((row for row, end in enumerate(ends) if place - end > 0.16), len(ends))
        ends[row : row + 1] = [place]
        axes.plot([dose, dose], [0, 1.02], color=style.BLACK, linewidth=0.5, zorder=0)
        align = "left" if place < 0.07 else "right" if place > 0.93 else "center"
        axes.text(dose, 1.03 + 0.09 * row, name, ha=align, va="bottom", fontsize=7)
    axes.set_ylim(-0.02, 1.05 + 0.09 * max(len(ends), 1))
    axes.set_yticks(np.linspace(0, 1, 6))


def _targets_in_range(curves: Curves, *names: str) -> dict[str, float]:
    doses = {name: getattr(curves, name.lower()) for name in names}
    return {name: float(curves.scale.to_model(d)) for name, d in doses.items() if abs(d) <= 1}


def draw_truth(panel: Axes, study: Study, name: str, crowded: float) -> dict[str, Any]:
    """Draw each dose's true rates, the target DLT rate and any right dose. Return the legend."""
    truth, scale, handles = truth_of(study, name), scale_of(study), dict[str, Any]()
    for outcome, (label, look) in list(_CURVES.items())[: 1 + truth.has_efficacy]:
        (handles[label],) = panel.plot(scale.model, getattr(truth, outcome), ms=3.5, **look)
    target, half = study.targets.toxicity, np.diff(scale.model).min() / 3
    handles["Target DLT rate"] = panel.axhline(target, color=style.GREY, lw=0.7, ls=":")
    for dose in scale.model[right_doses(study, truth).right]:
        handles["Right dose"] = panel.axvspan(dose - half, dose + half, zorder=0, **_RIGHT)
    style.label_doses(panel, scale, study.unit, crowded=crowded)
    panel.set(ylabel="True probability", ylim=(-0.02, 1.02))
    return handles


def scenario_curves(study: Study, scenarios: list[str] | None = None) -> Figure:
    scenarios = scenarios or list(study.scenarios)
    columns = 3 if len(scenarios) > 4 else 2
    figure, axes = style.panels([f"Scenario {name}" for name in scenarios], columns, 2.0, below=0.3)
    handles: dict[str, Any] = {}
    for panel, name in zip(axes, scenarios, strict=True):
        handles |= draw_truth(panel, study, name, 0.06 * (columns - 1))
    style.add_legend(figure, list(handles), list(handles.values()))
    return figure


def fit_plot(fit: Fit) -> Figure:
    curves, scale = fit._curves, fit._curves.scale
    names = {"toxicity": "DLT", "efficacy": "Response, given no DLT"}
    names = {name: title for name, title in names.items() if name in fit.method}
    methods = {"mle": "maximum likelihood", "penalized": "penalized"}
    titles = [f"{title} ({methods[fit.method[name]]})" for name, title in names.items()]
    figure, axes = style.panels(titles, 2, 2.8, below=0.3)
    doses = scale.to_model(_FINE)
    for panel, name, targets in zip(axes, names, (["MTD"], ["MinED", "OBD"]), strict=False):
        block, (events, patients) = getattr(fit._fit, name), fit._outcomes[name]
        middle = block.curve.intercept + block.curve.slope * _FINE
        rate = np.vectorize(partial(rate_at, block.curve.link))
        margin = WALD_Z * np.sqrt([curve_variance(block, Gradient(1.0, dose)) for dose in _FINE])
        low, high = rate(middle - margin), rate(middle + margin)
        band = panel.fill_between(doses, low, high, color=style.SKY, alpha=0.3, linewidth=0)
        (line,) = panel.plot(doses, rate(middle), color=style.BLUE)
        seen = patients > 0
        sizes = 8 + 70 * patients[seen] / max(patients.max(), 1)
        rates = events[seen] / patients[seen]
        dots = panel.scatter(scale.model[seen], rates, sizes, style.BLACK, zorder=3, clip_on=False)
        style.label_doses(panel, scale, curves.unit)
        panel.set_ylabel("Probability")
        _mark_targets(panel, _targets_in_range(curves, *targets))
    labels = ["Observed (area by patients)", "Fitted", "95% Wald interval"]
    style.add_legend(figure, labels, [dots, line, band])
    return figure


def family_curves(study: Study, families: Mapping[str, Sequence[str]]) -> Figure:
    """Draw some members of each random family: a row for each, with a panel for each outcome."""
    outcomes = {"toxicity": style.VERMILLION, "efficacy": style.BLUE}
    titles = [f"{name}: {_CURVES[what][0]}" for name in families for what in outcomes]
    figure, axes = style.panels(titles, 2, 1.7)
    labels = dose_labels(study, with_unit=False)
    levels = range(1, len(labels) + 1)
    for panel, (members, outcome) in zip(axes, product(families.values(), outcomes), strict=True):
        curves = np.array([getattr(truth_of(study, name), outcome) for name in members])
        panel.plot(levels, curves.T, color=outcomes[outcome], alpha=0.45, linewidth=0.9)
        panel.set_xticks(*style.level_ticks(labels))
        panel.set(ylim=(0, 1), xlabel=style.dose_title(study.unit), ylabel="True probability")
    return figure
