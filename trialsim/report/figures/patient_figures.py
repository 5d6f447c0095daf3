"""A real trial's patients over time."""

from collections.abc import Sequence
from datetime import date
from typing import Any

import numpy as np
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter, date2num
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from trialsim.arrays import Floats, Ints
from trialsim.designs.beliefs import ESTIMATE, LOWER, UPPER
from trialsim.engine.history import EARLY, MISSING, NO, PENDING, YES, Patient
from trialsim.report.figures import style
from trialsim.study.engine_inputs import dose_labels
from trialsim.study.schema import Study

_HOLLOW = {"markerfacecolor": "white"}
_LOOKS: dict[str, dict[str, Any]] = {
    "DLT": {"marker": "X", "color": style.VERMILLION, "markeredgewidth": 0, "markersize": 9},
    "DLT and response": {"marker": "D", "color": style.VERMILLION},
    "Response, no DLT": {"marker": "o", "color": style.BLUE},
    "No DLT, no response": {"marker": "o", "color": style.GREY},
    "No DLT, response not known": {"marker": "o", "color": style.BLUE, **_HOLLOW},
    "DLT window open": {"marker": "s", "color": style.ORANGE, **_HOLLOW},
    "Not evaluable": {"marker": "|", "color": style.BLACK},
}


def _kind(patient: Patient) -> str:
    if patient.toxicity in (YES, EARLY):
        return "DLT and response" if patient.efficacy == YES else "DLT"
    if patient.toxicity != NO:
        return {PENDING: "DLT window open", MISSING: "Not evaluable"}[patient.toxicity]
    known = {YES: "Response, no DLT", NO: "No DLT, no response"}
    return known.get(patient.efficacy, "No DLT, response not known")


def patients_over_time(
    study: Study, patients: Sequence[Patient], days: Sequence[float | None], as_of: int | None
) -> Figure:
    """Draw each patient's dose by the date of first dose, or else by the order of enrolment."""
    figure, (axes,) = style.panels([""], 1, 2.5, below=0.45)
    times = np.arange(1.0, len(days) + 1)
    heights = np.array([patient.level + 1.0 for patient in patients])
    if None in days:
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        axes.set_xlabel("Patient, in order of enrolment")
    else:
        shift = date2num(date.fromordinal(1)) - 1
        times = np.array(days) + shift
        heights += 0.18 * (np.arange(len(days)) % 3 - 1)  # keeps a cohort's patients apart
        cut = (as_of or np.inf) + shift
        ends = np.minimum(times + study.trial.toxicity_window_days, cut)
        ends = np.where([patient.toxicity == MISSING for patient in patients], times, ends)
        axes.hlines(heights, times, ends, color="#d0d0d0", linewidth=1, zorder=1)
        if as_of:
            axes.axvline(cut, color=style.BLACK, linewidth=0.8, linestyle=":")
        axes.xaxis.set_major_locator(locator := AutoDateLocator(minticks=3))
        axes.xaxis.set_major_formatter(ConciseDateFormatter(locator))
        axes.set_xlabel("First dose, with a line for the DLT window")
    kinds = np.array(list(map(_kind, patients)))
    shown = [name for name in _LOOKS if name in kinds]
    for name in shown:
        own = kinds == name
        look: dict[str, Any] = {"markersize": 6, **_LOOKS[name]}
        axes.plot(times[own], heights[own], linestyle="", **look)
    labels = dose_labels(study, with_unit=False)
    axes.set_yticks(*style.level_ticks(labels))
    axes.set(ylim=(0.5, len(labels) + 0.5), ylabel=style.dose_title(study.unit))
    handles = [Line2D([], [], linestyle="", **_LOOKS[name]) for name in shown]
    style.add_legend(figure, shown, handles)
    return figure


def estimated_curves(
    study: Study, curves: Sequence[tuple[str, Floats, Ints, Ints]], selected: int | None
) -> Figure:
    """Each curve has its title, the design's beliefs by dose, and the events and patients seen."""
    figure, panels = style.panels([title for title, *_ in curves], len(curves), 2.6, below=0.45)
    labels = dose_labels(study, with_unit=False)
    levels = np.arange(1, len(labels) + 1)
    for axes, (_, beliefs, events, patients), colour in zip(
        panels, curves, (style.VERMILLION, style.BLUE), strict=False
    ):
        estimate, lower, upper = 100 * beliefs[:, [ESTIMATE, LOWER, UPPER]].T
        axes.fill_between(levels, lower, upper, color=colour, alpha=0.15, linewidth=0)
        axes.plot(levels, estimate, color=colour)
        seen = patients > 0
        rates = 100 * events[seen] / patients[seen]
        axes.scatter(
            levels[seen],
            rates,
            10 + 60 * patients[seen] / patients.max(initial=1),
            style.BLACK,
            zorder=3,
            clip_on=False,
        )
        if selected is not None:
            axes.axvline(selected + 1, color=style.GREY, linewidth=0.8, linestyle=":")
        axes.set_xticks(*style.level_ticks(labels))
        axes.set(ylim=(0, 100), xlim=(0.7, len(labels) + 0.3), xlabel=style.dose_title(study.unit))
    panels[0].axhline(100 * study.targets.toxicity, color=style.GREY, linewidth=0.8, linestyle="--")
    panels[0].set_ylabel("Rate (%)")
    return figure
