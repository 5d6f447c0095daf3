"""Figures that set the designs beside each other."""

import json
from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from trialsim.arrays import Floats
from trialsim.model.fitting import WALD_Z
from trialsim.report.figures import style
from trialsim.report.labels import label_of
from trialsim.results.metrics.definitions import METRICS, with_errors
from trialsim.results.results import Results, design_label
from trialsim.run.calibration.limits import Limit
from trialsim.run.calibration.search import Calibration
from trialsim.study.engine_inputs import context_of, dose_labels
from trialsim.study.schema import Study

_RADAR_AXES = {"d_efficiency": "D-eff", "c_efficiency": "c-eff", "s": "s"}
_DIFFERENCES = ("right_selection", "share_overdosed", "selection_overdosed")


def design_labels(results: Results) -> list[str]:
    return [design_label(results.study, name) for name in results.study.designs]


def has_efficiency(results: Results, scenario: str) -> bool:
    return bool(results.summary["d_efficiency"].sel(scenario=scenario).notnull().any())


def runs_the_walk(study: Study) -> bool:
    plan = context_of(study).plan
    return any(d.single_patients(plan.capacity) >= plan.patients for d in study.designs.values())


def allocation(results: Results, scenario: str, designs: Sequence[str]) -> Figure:
    """Draw each design's mean allocation against its LORD and the RWR's stationary distribution."""
    study, truth = results.study, results.benchmarks.sel(scenario=scenario)
    titles = [design_label(study, name) for name in designs]
    figure, axes = style.panels(titles, 3 if len(designs) > 4 else 2, 1.9, below=0.4)
    levels, labels = truth["level"].to_numpy(), dose_labels(study, with_unit=False)
    handles: dict[str, Line2D | Patch] = {"Mean share of patients": Patch(color=style.SKY)}
    for panel, name in zip(axes, designs, strict=True):
        patients = results.summary["patients"].sel(scenario=scenario, design=name).to_numpy()
        panel.bar(levels, 100 * patients / (patients.sum() or 1), color=style.SKY)
        settings = study.designs[name].model_dump()
        lord = 2 * (settings.get("criterion") == "c") + (settings.get("restriction") == "window")
        weights = 100 * truth["lord_weights"].to_numpy()[lord]
        if not np.isnan(weights).any():
            shown = np.where(weights > 0, weights, np.nan)
            (diamonds,) = panel.plot(levels, shown, "D", color=style.BLACK, ms=3.5)
            handles["LORD at the true θ"] = diamonds
        if runs_the_walk(study):
            walk = 100 * truth["rwr_stationary"]
            (handles["RWR, stationary"],) = panel.plot(levels, walk, ":", color=style.VERMILLION)
        if truth["mtd_level"] < levels[-1]:
            edges = (int(truth["mtd_level"]) + 0.5, levels[-1] + 0.5)
            handles["Above MTD′"] = panel.axvspan(*edges, color="#e6e6e6", zorder=0, linewidth=0)
        panel.set_xticks(*style.level_ticks(labels), rotation=60)
        panel.set_xlim(0.5, levels[-1] + 0.5)
        panel.set(xlabel=style.dose_title(study.unit), ylabel="Patients (%)")
    for panel in axes:
        panel.set_ylim(0, max(other.get_ylim()[1] for other in axes))
    style.add_legend(figure, list(handles), list(handles.values()))
    return figure


def _as_drawn(summary: xr.Dataset, metric: str, ending: str = "") -> list[Floats]:
    """Return the values and their standard errors, with a proportion in points."""
    factor = 100 if METRICS[metric].style == "percent" else 1
    return [factor * summary[name].to_numpy() for name in with_errors([metric + ending])]


def _scatter(panel: Axes, summary: xr.Dataset, across: str, up: str) -> None:
    (x, x_error), (y, y_error) = _as_drawn(summary, across), _as_drawn(summary, up)
    for index in range(len(x)):
        errors = np.nan_to_num([WALD_Z * y_error[index], WALD_Z * x_error[index]])
        panel.errorbar(x[index], y[index], *errors, linewidth=0.7, **style.look(index))
    right, top = ((v + WALD_Z * np.nan_to_num(e)).max() for v, e in ((x, x_error), (y, y_error)))
    reach, height = max(1.05 * right, 5), 1.05 * (top or 1)
    panel.set(xlim=(-0.04 * reach, reach), ylim=(-0.04 * height, height))


def tradeoff(results: Results, scenarios: Sequence[str]) -> Figure:
    """Plot the right choice against the patients overdosed; or treated, where none is right."""
    labels, has_right = design_labels(results), results.benchmarks["right"].any("dose")
    titles, columns = [f"Scenario {name}" for name in scenarios], 3 if len(scenarios) > 4 else 2
    figure, axes = style.panels(titles, columns, 1.8, below=style.legend_height(labels))
    for panel, scenario in zip(axes, scenarios, strict=True):
        is_found = bool(has_right.sel(scenario=scenario))
        cost = "share_overdosed" if is_found else "sample_size"
        _scatter(panel, results.summary.sel(scenario=scenario), cost, "right_selection")
        panel.set_xlabel("Patients overdosed (%)" if is_found else "Patients treated")
        panel.set(ylabel="Right dose (%)" if is_found else "No dose selected (%)", ylim=(-4, 104))
    style.add_legend(figure, labels)
    return figure


def efficiency_tradeoff(results: Results, scenarios: Sequence[str]) -> Figure:
    """Plot both efficiencies against the patients above MTD′, who can buy them."""
    summary, pairs = results.summary, product(scenarios, ("d_efficiency", "c_efficiency"))
    shown = [(s, name) for s, name in pairs if summary[name].sel(scenario=s).notnull().any()]
    labels, titles = design_labels(results), [f"Scenario {s}" for s, _ in shown]
    figure, axes = style.panels(titles, 4, 1.7, below=style.legend_height(labels))
    for panel, (scenario, name) in zip(axes, shown, strict=True):
        _scatter(panel, summary.sel(scenario=scenario), "share_above_mtd", name)
        panel.set(xlabel="Patients above MTD′ (%)", ylabel=METRICS[name].label)
    style.add_legend(figure, labels)
    return figure


def radar(values: Mapping[str, Mapping[str, Sequence[float]]], labels: Sequence[str]) -> Figure:
    """Draw D-efficiency, c-efficiency and s: a panel for each title, a triangle for each label."""
    below = style.legend_height(labels)
    figure, axes = style.panels(list(values), 2, 2.5, below, projection="polar")
    angles = np.pi / 2 + 2 * np.pi / 3 * np.array([0, 1, 2, 0])
    for panel, triples in zip(axes, values.values(), strict=True):
        for index, label in enumerate(labels):
            triple = np.resize(triples[label], 4)
            panel.plot(angles, triple, linewidth=1, markersize=3.5, **style.look(index))
        reach = 1.08 * max(1, np.nanmax(list(triples.values())))
        panel.set_xticks(angles[:3] % (2 * np.pi), list(_RADAR_AXES.values()))
        rings = [ring for ring in MaxNLocator(3).tick_values(0, reach) if 0 < ring <= reach]
        panel.set(ylim=(0, reach), yticks=rings, rlabel_position=25)
        panel.tick_params(axis="y", labelcolor=style.GREY, labelsize=6)
        panel.spines["polar"].set_visible(False)
        panel.tick_params(axis="x", pad=0)
    style.add_legend(figure, labels)
    return figure


def radar_of_results(results: Results, scenarios: Sequence[str]) -> Figure:
    labels, values = design_labels(results), {}
    for scenario in scenarios:
        summary = results.summary.sel(scenario=scenario)
        triples = np.column_stack([summary[name] for name in _RADAR_AXES]).tolist()
        low, high = (100 * pick(summary["share_above_mtd"].to_numpy()) for pick in (min, max))
        span = " to ".join(dict.fromkeys([f"{low:.0f}", f"{high:.0f}"]))
        title = f"Scenario {scenario} (above MTD′: {span}%)"
        values[title] = dict(zip(labels, triples, strict=True))
    return radar(values, labels)


def differences(results: Results, scenarios: Sequence[str], versus: str) -> Figure:
    """Draw each design minus `versus`, with 95% intervals."""
    labels, designs = design_labels(results), list(results.study.designs)
    others = [index for index, name in enumerate(designs) if name != versus]
    summary = results.summary.sel(scenario=list(scenarios), versus=versus)
    metrics = [name for name in _DIFFERENCES if name == _DIFFERENCES[0] or summary[name].any()]
    names = [style.wrap(scenario, 22) for scenario in scenarios]
    row_height = max(0.1 * len(others) + 0.12, 0.13 * max(name.count("\n") + 2 for name in names))
    shown = [labels[index] for index in others]
    figure = style.new_figure(row_height * len(scenarios) + 0.7 + style.legend_height(shown))
    axes = figure.subplots(1, len(metrics), sharey=True, squeeze=False)[0]
    offsets = np.linspace(-0.45, 0.45, len(others) + 2)[1:-1]
    for panel, name in zip(axes, metrics, strict=True):
        for row in range(0, len(scenarios), 2):
            panel.axhspan(row - 0.5, row + 0.5, color="#f2f2f2", linewidth=0)
        panel.axvline(0, color=style.BLACK, linewidth=0.6)
        for offset, index in zip(offsets, others, strict=True):
            value, error = _as_drawn(summary.isel(design=index), name, "_difference")
            rows = np.arange(len(scenarios)) + offset
            panel.errorbar(
                value, rows, xerr=WALD_Z * error, linestyle="", ms=4, **style.look(index)
            )
        panel.set_title(label_of(name))
        panel.set_xlabel(
            "Difference (points)" if METRICS[name].style == "percent" else "Difference"
        )
    axes[0].set_yticks(range(len(scenarios)), names)
    axes[0].set(ylim=(len(scenarios) - 0.5, -0.5), ylabel="Scenario")
    style.add_legend(figure, shown, [Line2D([], [], linestyle="", **style.look(i)) for i in others])
    return figure


def calibration_tradeoff(calibration: Calibration) -> Figure:
    """Plot the objective against the worst case of each limited metric."""
    ranking, objective = calibration.ranking, METRICS[calibration.grid.attrs["objective"]]
    columns = [name for name in ranking if name.startswith(("worst_", "mean_"))]
    metrics = [METRICS[name.partition("_")[2]] for name in columns]
    figure, axes = style.panels([metric.label for metric in metrics], 2, 2.8, below=0.5)
    y_factor, y_unit = (100, " (%)") if objective.style == "percent" else (1, "")
    y = y_factor * ranking["objective"]
    meets, pick = ranking["meets_limits"], calibration.pick or {}
    picked = (ranking[list(pick)] == list(pick.values())).all(axis=1)
    handles = {}
    for panel, column, metric in zip(axes, columns, metrics, strict=True):
        factor, unit = (100, " (%)") if metric.style == "percent" else (1, "")
        x = factor * ranking[column]
        (handles["Meets the limits"],) = panel.plot(x[meets], y[meets], "o", color=style.BLUE)
        (handles["Misses a limit"],) = panel.plot(x[~meets], y[~meets], "x", color=style.GREY)
        if pick:
            label = "Pick: " + ", ".join(f"{name} {value}" for name, value in pick.items())
            (ring,) = panel.plot(x[picked], y[picked], "o", ms=11, mfc="none", mec=style.VERMILLION)
            handles[label] = ring
        for limit in map(Limit.parse, json.loads(calibration.grid.attrs["limits"])):
            if column == limit.column:
                bound = factor * limit.bound
                handles["Limit"] = panel.axvline(bound, color=style.BLACK, ls="--", lw=0.8)
        over = "Worst scenario" if column.startswith("worst") else "Mean over scenarios"
        panel.set_xlabel(f"{over}{unit}")
        panel.set_ylabel(f"{objective.label}, mean over scenarios{y_unit}")
    style.add_legend(figure, list(handles), list(handles.values()))
    return figure
