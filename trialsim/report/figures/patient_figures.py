"""A real trial's patients over time."""

from datetime import date
from typing import Any

import numpy as np
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter, date2num
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from trialsim.conduct.trial_so_far import TrialSoFar
from trialsim.engine.history import EARLY, MISSING, NO, PENDING, YES, Patient
from trialsim.report.figures import style
from trialsim.study.engine_inputs import dose_labels

_HOLLOW = {"markerfacecolor": "white"}
_LOOKS: dict[str, dict[str, Any]] = {
    "DLT": {"marker": "X", "color": style.VERMILLION, "markeredgewidth": 0},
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


def patients_over_time(trial: TrialSoFar) -> Figure:
    """Draw each patient's dose by the date of first dose, or else by the order of enrolment."""
    study, records = trial.advisor.study, trial.records
    figure, (axes,) = style.panels([""], 1, 2.5, below=0.45)
    days = [record.first_dose for record in records.rows]
    times = np.arange(1.0, len(days) + 1)
    heights = np.array([patient.level + 1.0 for patient in trial.patients])
    if None in days:
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        axes.set_xlabel("Patient, in order of enrolment")
    else:
        shift = date2num(date.fromordinal(1)) - 1
        times = np.array(days) + shift
        heights += 0.18 * (np.arange(len(days)) % 3 - 1)  # keeps a cohort's patients apart
        cut = (records.as_of or np.inf) + shift
        ends = np.minimum(times + study.trial.toxicity_window_days, cut)
        axes.hlines(heights, times, ends, color="#d0d0d0", linewidth=1, zorder=1)
        if records.as_of:
            axes.axvline(cut, color=style.BLACK, linewidth=0.8, linestyle=":")
        axes.xaxis.set_major_locator(locator := AutoDateLocator(minticks=3))
        axes.xaxis.set_major_formatter(ConciseDateFormatter(locator))
        axes.set_xlabel("First dose, with a line for the DLT window")
    kinds = np.array(list(map(_kind, trial.patients)))
    shown = [name for name in _LOOKS if name in kinds]
    for name in shown:
        own = kinds == name
        axes.plot(times[own], heights[own], linestyle="", markersize=6, **_LOOKS[name])
    labels = dose_labels(study, with_unit=False)
    axes.set_yticks(*style.level_ticks(labels))
    axes.set(ylim=(0.5, len(labels) + 0.5), ylabel=style.dose_title(study.unit))
    handles = [Line2D([], [], linestyle="", **_LOOKS[name]) for name in shown]
    style.add_legend(figure, shown, handles)
    return figure
