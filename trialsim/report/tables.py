"""The report's tables."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from trialsim.report.content import Row, Table
from trialsim.report.grouping import Grouped
from trialsim.report.labels import error_text, label_of, value_text
from trialsim.results.metrics.conditions import condition_shares
from trialsim.results.metrics.definitions import with_errors
from trialsim.results.results import BENCHMARK_LABEL, Results, design_label
from trialsim.study.engine_inputs import dose_labels

MOST_DOSE_COLUMNS = 10
_TRUE_RATES = {"toxicity": "DLT", "efficacy": "Response", "success": "Response, no DLT"}


def metric_table(
    results: Results,
    caption: str,
    metrics: Sequence[str],
    scenarios: Sequence[str] | None = None,
    with_benchmark: bool = False,
) -> Table:
    """Tabulate a row for each scenario and design, each value with its standard error.

    A metric that none of these scenarios defines is left out.
    """
    study, rows = results.study, []
    shown = list(study.scenarios if scenarios is None else scenarios)
    summary = results.summary[with_errors(metrics)].sel(scenario=shown)
    metrics = [name for name in metrics if summary[name].notnull().any()]
    values = {name: [summary[key].to_numpy() for key in with_errors([name])] for name in metrics}
    for first, scenario in enumerate(shown):
        rows.append(Row([f"Scenario {scenario}"], "band"))
        for second, design in enumerate(study.designs):
            cells = [
                _with_error(name, *(v[first, second] for v in values[name])) for name in metrics
            ]
            rows.append(Row([design_label(study, design), *cells]))
        if with_benchmark:
            truth = results.benchmarks.sel(scenario=scenario)
            best = (truth[key].item() for key in with_errors(["complete_information"]))
            blanks = [""] * (len(metrics) - 1)
            rows.append(Row([BENCHMARK_LABEL, _with_error(metrics[0], *best), *blanks]))
    if any(not np.isnan(errors).all() for _, errors in values.values()):
        caption += " Monte Carlo standard errors are in brackets."
    return Table(caption, ["Design", *map(label_of, metrics)], rows)


def condition_tables(results: Grouped) -> Iterator[Table]:
    shares = condition_shares(results.whole.study, results.whole.tree, results.members)
    for design, own in shares.groupby("design", sort=False):
        rows = []
        for scenario, found in own.groupby("scenario", sort=False):
            rows.append(Row([f"Scenario {scenario}"], "band"))
            for key, words, value, error in found[["key", "condition", "value", "mcse"]].to_numpy():
                rule, is_whole = key.partition(".")[0], key.count(".") == 1
                if key.endswith((".all", ".any")) and not is_whole:
                    continue
                lead = "Stopped with no dose" if rule == "stop_when" else "Ended to select a dose"
                whole = lead if key.endswith((".all", ".any")) else f"{lead}, as {words}"
                label = whole if is_whole else f"… in part as {words}"
                rows.append(Row([label, _with_error("stop_settled", value, error)]))
        caption = (
            f"Design {design}: the trials that the protocol's own conditions ended. Several can "
            "hold in one trial. Monte Carlo standard errors are in brackets."
        )
        yield Table(caption, ["Condition", "Trials"], rows)


def _with_error(metric: str, value: float, error: float) -> str:
    if math.isnan(error):
        return value_text(metric, value)
    return f"{value_text(metric, value)} ({error_text(metric, error)})"


def overview_table(
    results: Grouped, caption: str, metrics: Sequence[str], scenarios: Sequence[str]
) -> Table:
    """Tabulate a row for each design: the mean over some scenarios, and their range."""
    rows, summary = [], results.summary[list(metrics)].sel(scenario=list(scenarios))
    for design in results.study.designs:
        cells = [design_label(results.study, design)]
        for name in metrics:
            kept = results.counted_for(name, scenarios)
            values = summary[name].sel(design=design, scenario=kept).to_numpy()
            low, high = (value_text(name, v).rstrip("%") for v in (values.min(), values.max()))
            cells.append(
                value_text(name, values.mean()) + (f" ({low}–{high})" if low != high else "")
            )
        rows.append(Row(cells))
    return Table(caption, ["Design", *map(label_of, metrics)], rows)


def _by_dose(
    results: Results, scenario: str, caption: str, rows: Sequence[Row], last: str = ""
) -> Iterator[Table]:
    """Cut rows of (label, a cell for each dose, and perhaps a `last` one) into tables that fit."""
    labels, right = dose_labels(results.study), results.benchmarks["right"].sel(scenario=scenario)
    marks = list(right.to_numpy())
    if last:
        labels, marks = [*labels, last], [*marks, not right.any()]
    header = [f"{label} ★" if mark else label for label, mark in zip(labels, marks, strict=True)]
    width = max(map(len, dose_labels(results.study, with_unit=False)))
    parts = math.ceil(len(header) / (MOST_DOSE_COLUMNS if width <= 5 else 7))
    for part, columns in enumerate(np.array_split(np.arange(len(header)), parts)):
        kept = [0, *(columns + 1)]
        cut = [row if row.kind == "band" else Row([row.cells[at] for at in kept]) for row in rows]
        marked = frozenset(place for place, at in enumerate(columns, start=1) if marks[at])
        title = caption if part == 0 else f"Scenario {scenario}, continued."
        yield Table(title, ["Dose", *(header[at] for at in columns)], cut, marked)


def _percents(values: Iterable[float]) -> list[str]:
    return [f"{100 * value:.1f}" for value in values]


def selection_tables(results: Results, scenario: str) -> Iterator[Table]:
    study, truth = results.study, results.benchmarks.sel(scenario=scenario)
    summary = results.summary.sel(scenario=scenario)
    rows = [Row(["Level", *map(str, study.levels), ""])] if study.levels else []
    rows.append(Row(["True probability (%)"], "band"))
    for name, label in _TRUE_RATES.items():
        if truth[name].notnull().all():
            rows.append(Row([label, *_percents(truth[name].values), ""]))
    if study.utility is not None and study.scenarios[scenario].has_efficacy:
        rows.append(Row(["Mean utility", *(f"{worth:.1f}" for worth in truth["worth"].values), ""]))
    rows.append(Row(["Trials that select the dose (%)"], "band"))
    for design in study.designs:
        own = summary.sel(design=design)
        selected = _percents([*own["selection"].values, own["no_selection"].item()])
        rows.append(Row([design_label(study, design), *selected]))
    rows += _patient_rows(results, scenario)
    caption = f"Scenario {scenario}: selection and patients at each dose. ★ marks the right choice."
    return _by_dose(results, scenario, caption, rows, last="None")


def _patient_rows(results: Results, scenario: str) -> Iterator[Row]:
    study, summary = results.study, results.summary.sel(scenario=scenario)
    bands = [("patients", "Mean patients treated", 1)]
    if study.trial.backfill:
        bands.append(("patients_backfilled", "Of those, backfilled", 1))
    if study.trial.expansion:
        bands.append(("patients_randomized", "Of those, in the expansion", 1))
        bands.append(("escalation_selection", "Trials whose escalation selects the dose (%)", 100))
    for name, title, factor in bands:
        yield Row([title], "band")
        for design in study.designs:
            cells = [f"{factor * value:.1f}" for value in summary[name].sel(design=design).values]
            yield Row([design_label(study, design), *cells, ""])


def lord_tables(results: Results, scenario: str, with_walk: bool) -> Iterator[Table]:
    truth, rows = results.benchmarks.sel(scenario=scenario), []
    for lord, weights in zip(truth["lord"].values, truth["lord_weights"].values, strict=True):
        if not np.isnan(weights).any():
            rows.append(Row([f"LORD {lord}".replace("'", "′"), *_shares(weights)]))
    if with_walk:
        rows.append(Row(["RWR, stationary", *_shares(truth["rwr_stationary"].values)]))
    caption = f"Scenario {scenario}: the share of patients (%) under the reference allocations."
    return _by_dose(results, scenario, caption, rows)


def _shares(weights: Iterable[float]) -> list[str]:
    return [f"{100 * weight:.1f}" if weight >= 0.0005 else "0" for weight in weights]
