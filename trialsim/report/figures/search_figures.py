"""Figures of the searches: bad truths, a survey's spread and map, and calibrations' frontiers."""

from collections.abc import Mapping, Sequence

import numpy as np
import xarray as xr
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle

from trialsim.model.fitting import WALD_Z
from trialsim.report.figures import style
from trialsim.report.figures.curve_figures import draw_truth
from trialsim.results.metrics.definitions import METRICS, with_errors
from trialsim.run.calibration.ranking import TRADE
from trialsim.run.searching.survey import QUANTILES, wins_of
from trialsim.study.engine_inputs import dose_labels
from trialsim.study.schema import Study

FEWEST_TO_JUDGE = 5  # truths in a cell of the map


def _axis(metric: str) -> tuple[float, str]:
    own = METRICS[metric]
    return (100, f"{own.label} (%)") if own.style == "percent" else (1, own.label)


def bad_truths(study: Study, found: xr.Dataset, metric: str) -> Figure:
    """Draw each of the study's scenarios, over every design's result under it."""
    names, designs, (factor, label) = (
        list(study.scenarios),
        list(found["design"].values),
        _axis(metric),
    )
    bars, handles = 0.55 + 0.2 * len(designs), dict[str, object]()
    figure = style.new_figure(2.3 + bars)
    grid = figure.subplots(2, len(names), sharey="row", squeeze=False, height_ratios=[2, bars])
    values, errors = (factor * found[key].to_numpy() for key in with_errors([metric]))
    for at, (name, above, below) in enumerate(zip(names, *grid, strict=True)):
        handles |= draw_truth(above, study, name, crowded=0.06 * max(len(names) - 1, 1))
        above.set(title=name.capitalize(), ylabel=None if at else above.get_ylabel())
        colours = [style.look(own)["color"] for own in range(len(designs))]
        below.barh(range(len(designs)), values[at], xerr=WALD_Z * errors[at], color=colours)
        below.set_yticks(range(len(designs)), [style.wrap(own, 18) for own in designs])
        below.set(xlabel=label, ylim=(len(designs) - 0.5, -0.5))
        below.set_xlim(0, 1.05 * np.nanmax(values + WALD_Z * np.nan_to_num(errors)) or 1)
    style.add_legend(figure, list(handles), list(handles.values()))
    return figure


def spreads(found: xr.Dataset, metrics: Sequence[str]) -> Figure:
    designs = list(found["design"].values)
    figure, axes = style.panels([_axis(own)[1] for own in metrics], 2, 0.6 + 0.25 * len(designs))
    for panel, metric in zip(axes, metrics, strict=True):
        values = _axis(metric)[0] * found[metric].dropna("scenario").to_numpy()
        for at, (least, low, median, high, most) in enumerate(np.quantile(values, QUANTILES, 0).T):
            colour = style.look(at)["color"]
            panel.plot([least, most], [at, at], color=colour)
            panel.plot([low, high], [at, at], color=colour, linewidth=8, solid_capstyle="butt")
            panel.plot(median, at, "o", color="white", markeredgecolor=style.BLACK)
        panel.set_yticks(range(len(designs)), [style.wrap(own, 18) for own in designs])
        panel.set_ylim(len(designs) - 0.5, -0.5)
    return figure


def winners(study: Study, found: xr.Dataset, metric: str) -> Figure:
    """Colour each pair of a true MTD′ and a right dose by its best design."""
    designs, wins = list(found["design"].values), wins_of(found, metric)
    ticks, (factor, label) = ["none", *dose_labels(study, with_unit=False)], _axis(metric)
    columns, rows = (sorted(set(wins[key])) for key in ("mtd", "right_dose"))
    legend = [*designs, "no clear lead"]
    title = f"{label}: the best design, its lead, and the number of truths"
    figure, (axes,) = style.panels([title], 1, 1 + 0.4 * len(rows), style.legend_height(legend))
    looks = [Patch(color=style.look(at)["color"], alpha=0.45, lw=0) for at in range(len(designs))]
    looks.append(Patch(color="#eeeeee"))
    for own in wins.itertuples():
        is_clear = own.truths >= FEWEST_TO_JUDGE and own.lead > WALD_Z * own.lead_mcse
        x, y = columns.index(own.mtd), rows.index(own.right_dose)
        fill = looks[designs.index(own.design) if is_clear else -1].get_facecolor()
        axes.add_patch(Rectangle((x - 0.5, y - 0.5), 1, 1, facecolor=fill, edgecolor="white", lw=2))
        lead = f"{factor * own.lead:.1f} " if designs[1:] else ""
        room = 70 // len(columns) // 2
        name = (
            own.design
            if len(own.design) <= 2 * room
            else f"{own.design[:room]}…{own.design[-room:]}"
        )
        text = f"{name}\n{lead}({own.truths})"
        colour = style.BLACK if is_clear else "#666666"
        axes.text(x, y, text, ha="center", va="center", fontsize=7, color=colour)
    unit = f" ({study.unit})" if study.unit else ""
    axes.set_xticks(range(len(columns)), [ticks[at] for at in columns])
    axes.set_yticks(range(len(rows)), [ticks[at] for at in rows])
    axes.set(xlim=(-0.5, len(columns) - 0.5), ylim=(-0.5, len(rows) - 0.5))
    axes.set(xlabel=f"True MTD′{unit}", ylabel=f"Right dose{unit}")
    style.add_legend(figure, legend, looks)
    return figure


def frontiers(each: Mapping[str, xr.Dataset]) -> Figure:
    title, labels = "Means over the scenarios, with 95% intervals", list(each)
    figure, (axes,) = style.panels([title], 1, 3.2, below=style.legend_height(labels))
    for at, frontier in enumerate(each.values()):
        y, y_error, x, x_error = (100 * frontier[key].to_numpy() for key in with_errors(TRADE))
        axes.errorbar(x, y, WALD_Z * y_error, WALD_Z * x_error, elinewidth=0.5, **style.look(at))
    axes.set(xlabel=_axis(TRADE[1])[1], ylabel=_axis(TRADE[0])[1])
    style.add_legend(figure, labels)
    return figure
