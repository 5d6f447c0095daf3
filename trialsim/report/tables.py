"""The report's tables."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from trialsim.report.content import Row, Table
from trialsim.report.grouping import Grouped
from trialsim.report.labels import error_text, label_of, value_text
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
    summary = results.summary[[f"{name}{end}" for name in metrics for end in ("", "_mcse")]].sel(
        scenario=shown
    )
    metrics = [name for name in metrics if summary[name].notnull().any()]
    values = {
        name: (summary[name].to_numpy(), summary[f"{name}_mcse"].to_numpy()) for name in metrics
    }
    for first, scenario in enumerate(shown):
        rows.append(Row([f"Scenario {scenario}"], "band"))
        for second, design in enumerate(study.designs):
            cells = [
                _with_error(name, *(v[first, second] for v in values[name])) for name in metrics
            ]
            rows.append(Row([design_label(study, design), *cells]))
        if with_benchmark:
            truth = results.benchmarks.sel(scenario=scenario)
            best = (truth[f"complete_information{end}"].item() for end in ("", "_mcse"))
            rows.append(
                Row([BENCHMARK_LABEL, _with_error(metrics[0], *best), *[""] * (len(metrics) - 1)])
            )
    caption += " Monte Carlo standard errors are in brackets." * any(
        not np.isnan(errors).all() for _, errors in values.values()
    )
    return Table(caption, ["Design", *map(label_of, metrics)], rows)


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
            values = (
                summary[name]
                .sel(design=design, scenario=results.counted_for(name, scenarios))
                .to_numpy()
            )
            low, high = (value_text(name, v).rstrip("%") for v in (values.min(), values.max()))
            cells.append(value_text(name, values.mean()) + f" ({low}–{high})" * (low != high))
        rows.append(Row(cells))
    return Table(caption, ["Design", *map(label_of, metrics)], rows)


def _by_dose(
    results: Results, scenario: str, caption: str, rows: Sequence[Row], last: str = ""
) -> Iterator[Table]:
    """Cut rows of (label, a cell for each dose, and perhaps a `last` one) into tables that fit."""
    labels, right = dose_labels(results.study), results.benchmarks["right"].sel(scenario=scenario)
    header = [
        f"{label} ★" if marked else label for label, marked in zip(labels, right, strict=True)
    ]
    marks = list(right.to_numpy())
    if last:
        marks.append(not right.any())
        header.append(f"{last} ★" if marks[-1] else last)
    width = max(map(len, dose_labels(results.study, with_unit=False)))
    parts = math.ceil(len(header) / (MOST_DOSE_COLUMNS if width <= 5 else 7))
    for part, columns in enumerate(np.array_split(np.arange(len(header)), parts)):
        cut = [
            row
            if row.kind == "band"
            else Row([row.cells[0], *(row.cells[at + 1] for at in columns)])
            for row in rows
        ]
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
    rows.append(Row(["Mean patients treated"], "band"))
    for design in study.designs:
        patients = [f"{value:.1f}" for value in summary["patients"].sel(design=design).values]
        rows.append(Row([design_label(study, design), *patients, ""]))
    rows += _stage_rows(results, scenario)
    caption = f"Scenario {scenario}: selection and patients at each dose. ★ marks the right choice."
    return _by_dose(results, scenario, caption, rows, last="None")


def _stage_rows(results: Results, scenario: str) -> Iterator[Row]:
    trial, summary = results.study.trial, results.summary.sel(scenario=scenario)
    for name, title, factor, is_planned in (
        ("patients_backfilled", "Of those, backfilled", 1, trial.backfill),
        ("patients_randomized", "Of those, in the expansion", 1, trial.expansion),
        (
            "escalation_selection",
            "Trials whose escalation selects the dose (%)",
            100,
            trial.expansion,
        ),
    ):
        if is_planned:
            yield Row([title], "band")
            for design, values in zip(results.study.designs, summary[name].values, strict=True):
                yield Row(
                    [
                        design_label(results.study, design),
                        *(f"{factor * v:.1f}" for v in values),
                        "",
                    ]
                )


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
