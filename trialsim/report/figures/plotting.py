"""The one function that draws any figure."""

import os
from pathlib import Path

from matplotlib.figure import Figure

from trialsim.conduct.fit.inference import Fit
from trialsim.errors import InputError, require_known
from trialsim.planning.design import OptimalDesign
from trialsim.planning.dose_choice import DoseChoice
from trialsim.planning.exact import ExactDesign
from trialsim.report import searches
from trialsim.report.figures import (
    comparison_figures,
    curve_figures,
    design_figures,
    fonts,
    style,
    trial_figures,
)
from trialsim.report.grouping import Grouped
from trialsim.results.results import Results
from trialsim.run.calibration.search import Calibration
from trialsim.run.replaying import Replay
from trialsim.run.searching.stress import Stress
from trialsim.run.searching.survey import Survey
from trialsim.study.engine_inputs import families_of
from trialsim.study.schema import Study

Plottable = (
    Study
    | OptimalDesign
    | ExactDesign
    | DoseChoice
    | Results
    | Replay
    | Calibration
    | Fit
    | Stress
    | Survey
)
_RESULT_KINDS = ("tradeoff", "differences", "radar", "allocation", "examples")


def plot(
    subject: Plottable | list[Calibration],
    path: str | os.PathLike[str] | None = None,
    *,
    kind: str | None = None,
    scenario: str | None = None,
) -> Figure:
    """Draw a study's curves, or anything that one of trialsim's functions returns.

    Args:
        subject: A `Study`, results, an optimal or exact design, a choice of doses, a fit, a replay,
            a stress test, a survey or a calibration. A list of calibrations gives their frontiers.
        path: A .png, .svg or .pdf file in which to save the figure, if any.
        kind: For results, "tradeoff" (the default), "differences", "radar", "allocation" or
            "examples". For a survey, "map" (the default), "distributions" or "scenarios".
        scenario: For a study or results, the one scenario to show. "allocation" and "examples"
            always show one, by default the first.

    Returns:
        The Matplotlib figure.

    >>> from trialsim import load_study
    >>> study = {
    ...     "doses": [10, 20, 40],
    ...     "targets": {"toxicity": 0.3},
    ...     "trial": {"patients": 24},
    ...     "scenarios": {"s": {"toxicity": [0.1, 0.3, 0.5]}},
    ...     "designs": {"boin": {"type": "boin"}},
    ... }
    >>> type(plot(load_study(study))).__name__
    'Figure'
    """
    if kind is not None and not isinstance(subject, Results | Survey):
        raise InputError("kind: only results and surveys have more than one kind of plot")
    if scenario is not None and not isinstance(subject, Results | Study):
        raise InputError("scenario: only a study's or results' plot can be cut to one")
    study = subject if isinstance(subject, Study) else getattr(subject, "study", None)
    names = fonts.names_in(study) if study else [getattr(subject, "unit", "")]
    fonts.notice_of_missing_letters(names)
    with style.styled():
        figure = _draw(subject, kind, scenario)
    if path is not None:
        style.save(figure, Path(path))
    return figure


def _draw(subject: Plottable | list[Calibration], kind: str | None, scenario: str | None) -> Figure:
    match subject:
        case Study():
            families = {k: v for k, v in families_of(subject).items() if v != [k]}
            if families and scenario is None:
                return curve_figures.family_curves(subject, families)
            return curve_figures.scenario_curves(subject, _scenarios(subject, scenario))
        case Results():
            kind = require_known("kind of plot", kind or _RESULT_KINDS[0], _RESULT_KINDS)
            # A family is drawn as one, unless one of its members is asked for.
            if scenario not in subject.study.scenarios or kind == "examples":
                subject = Grouped(subject)
            return _draw_results(subject, kind, _scenarios(subject.study, scenario))
        case OptimalDesign():
            return design_figures.design_plot(subject)
        case ExactDesign():
            return design_figures.exact_plot(subject)
        case DoseChoice():
            return design_figures.ladder_plot(subject)
        case Fit():
            return curve_figures.fit_plot(subject)
        case Replay():
            return trial_figures.replay_plot(subject)
        case Stress():
            return searches.stress_figure(subject.tree)
        case Survey():
            return searches.survey_figure(subject.tree, kind)
        case [_, *_] if all(isinstance(own, Calibration) for own in subject):
            return searches.frontier_figure([own.tree for own in subject])
        case Calibration():
            return comparison_figures.calibration_tradeoff(subject)
    raise InputError(f"a {type(subject).__name__} cannot be plotted")


def _scenarios(study: Study, scenario: str | None) -> list[str]:
    if scenario is None:
        return list(study.scenarios)
    return [require_known("scenario", scenario, study.scenarios)]


def _draw_results(results: Results, kind: str, scenarios: list[str]) -> Figure:
    designs = list(results.study.designs)
    if kind == "tradeoff":
        return comparison_figures.tradeoff(results, scenarios)
    if kind == "allocation":
        return comparison_figures.allocation(results, scenarios[0], designs)
    if kind == "examples":
        return trial_figures.example_trials(results, scenarios[0], designs)
    if kind == "differences":
        if len(designs) < 2:
            raise InputError("a plot of differences needs two designs or more")
        return comparison_figures.differences(results, scenarios, designs[0])
    scenarios = [name for name in scenarios if comparison_figures.has_efficiency(results, name)]
    if not scenarios:
        raise InputError("a radar plot needs a scenario whose efficiencies are defined")
    return comparison_figures.radar_of_results(results, scenarios)
