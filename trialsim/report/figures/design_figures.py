"""Figures of optimal designs: the certificate, each scenario's efficiency, and chosen doses."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from trialsim.planning.design import OptimalDesign
from trialsim.planning.dose_choice import DoseChoice
from trialsim.planning.exact import ExactDesign
from trialsim.quantities import format_rounded
from trialsim.report.figures import style
from trialsim.study.engine_inputs import scale_of

_MOST_NAMED = 12


def _panels(title: str, beside: str) -> tuple[Figure, list[Axes]]:
    return style.panels([title, beside] if beside else [title], 2, 2.9, below=0.3)


def _efficiency_title(efficiencies: Mapping[str, float]) -> str:
    return "Efficiency against each one's own best design" if len(efficiencies) > 1 else ""


def design_plot(design: OptimalDesign) -> Figure:
    own, is_compound = design._workings, design.compromise is not None
    beside = "The frontier" if is_compound else _efficiency_title(design.efficiencies)
    figure, (axes, *more) = _panels(own.title, beside)
    allowed = own.scale.to_model(own.allowed)
    doses = np.linspace(allowed[0], allowed[-1], 400)
    axes.axhline(0, color=style.BLACK, linewidth=0.6)
    between = []
    if own.is_range:
        (line,) = axes.plot(doses, design.sensitivity(doses), color=style.BLUE)
    else:
        if not design.divergences:  # whose truth may be a table
            between = axes.plot(doses, design.sensitivity(doses), ":", color=style.GREY)
        (line,) = axes.plot(allowed, design.sensitivity(allowed), "s", color=style.BLUE)
    heights = design.sensitivity(design.support)
    (points,) = axes.plot(design.support, heights, "o", color=style.VERMILLION, ms=9, mfc="none")
    for dose, height, weight in zip(design.support, heights, design.weights, strict=True):
        label = f"{weight:.2f}"
        axes.annotate(label, (dose, height), (0, 8), textcoords="offset points", ha="center")
    axes.margins(x=0.08, y=0.15)
    style.label_doses(axes, own.scale, own.unit, crowded=0.06 if more else 0.03)
    axes.set_ylabel("Sensitivity (at most 0 if optimal)")
    if is_compound:
        _draw_frontier(more[0], design)
    elif more:
        _draw_efficiencies(more[0], design.efficiencies)
    labels = ["At the allowed doses", "Support, with its weight"]
    style.add_legend(
        figure, [*labels, "Between doses"][: 2 + len(between)], [line, points, *between]
    )
    return figure


def _draw_efficiencies(axes: Axes, efficiencies: Mapping[str, float]) -> None:
    values = list(efficiencies.values())
    if len(values) > _MOST_NAMED:
        axes.hist(values, np.linspace(0, 1, 41).tolist(), color=style.BLUE)
        axes.set_ylabel("Scenarios")
    else:
        bars = axes.barh(range(len(values)), values, 0.6, color=style.BLUE)
        axes.bar_label(bars, fmt="%.2f", padding=2, fontsize=7)
        axes.set_yticks(range(len(values)), [style.wrap(name[:60], 18) for name in efficiencies])
        axes.invert_yaxis()
    axes.set(xlim=(0, 1.12), xticks=np.linspace(0, 1, 6), xlabel="Efficiency")


def _draw_frontier(axes: Axes, design: OptimalDesign) -> None:
    assert design.compromise is not None
    _, d, c, _ = zip(*sorted([*design.frontier, design.compromise]), strict=True)
    _, own_d, own_c, delta = design.compromise
    axes.plot(d, c, color=style.BLUE)
    axes.plot([own_d, 1], [own_c, 1], ":", color=style.GREY)
    axes.plot(own_d, own_c, "o", 1, 1, "*", color=style.VERMILLION, ms=7)
    label = f"This design: δ = {delta:.3f}"
    axes.annotate(label, (own_d, own_c), (-6, -10), textcoords="offset points", ha="right")
    axes.annotate("Ideal", (1, 1), (-7, 0), textcoords="offset points", ha="right", va="center")
    lowest = min(*d, *c, 0.95) - 0.02
    axes.set(xlim=(lowest, 1.02), ylim=(lowest, 1.02), xlabel="D-efficiency", ylabel="c-efficiency")


def exact_plot(design: ExactDesign) -> Figure:
    posed, study = design._posed, design._posed.scenarios.study
    scale, title = scale_of(study), posed.title
    figure, (axes, *more) = _panels(title, _efficiency_title(design.efficiencies))
    width = max(0.5 * np.diff(scale.model).min(), 0.04 * scale.half_range)
    bars = axes.bar(design.support, design.patients, width, color=style.BLUE)
    axes.bar_label(bars, padding=2, label_type="center", color="white", fontsize=7)
    ideal = scale.to_model(posed.found.support), design.patients.sum() * posed.found.weights
    (points,) = axes.plot(*ideal, "o", color=style.VERMILLION, ms=7, mfc="none")
    style.label_doses(axes, scale, study.unit)
    axes.set_ylabel("Patients")
    if more:
        _draw_efficiencies(more[0], design.efficiencies)
    style.add_legend(
        figure,
        [f"Within the limits (efficiency {design.efficiency:.2f})", "The best with no limit"],
        [bars, points],
    )
    return figure


def ladder_plot(choice: DoseChoice) -> Figure:
    figure, (rungs, gains) = _panels(choice._title, "What each further dose gains")
    counts = [len(ladder.doses) for ladder in choice.ladders]
    for count, ladder in zip(counts, choice.ladders, strict=True):
        rungs.plot([count] * count, ladder.doses, "o-", color=style.BLUE, linewidth=0.6)
    rungs.set_yscale("log")
    rungs.minorticks_off()
    rungs.set_yticks(choice.doses, [format_rounded(dose) for dose in choice.doses])
    rungs.set_ylabel(style.dose_title(choice._scenarios.study.unit, True))
    each = np.array([list(ladder.efficiencies.values()) for ladder in choice.ladders])
    thin = gains.plot(counts, each, color=style.GREY, linewidth=0.6, alpha=0.6)
    overall = [ladder.efficiency for ladder in choice.ladders]
    (line,) = gains.plot(counts, overall, "o-", color=style.VERMILLION)
    gains.set(ylim=(-0.02, 1.02), ylabel="Efficiency against all strengths")
    for axes in (rungs, gains):
        axes.set(xticks=counts, xlabel="Number of doses", xlim=(1.6, counts[-1] + 0.4))
    style.add_legend(figure, ["Across the scenarios", "Each scenario"], [line, thin[0]])
    return figure
