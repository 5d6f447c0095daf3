"""A study's results, and their main table."""

import logging
import os
from collections.abc import Sequence
from functools import cached_property
from html import escape
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

from trialsim.designs import description_of
from trialsim.designs.explaining.text import listed
from trialsim.errors import InputError
from trialsim.results.metrics.conditions import condition_shares
from trialsim.results.metrics.definitions import HEADLINE, METRICS, format_estimate, with_errors
from trialsim.results.metrics.families import by_family
from trialsim.results.storage import netcdf
from trialsim.results.storage.consistency import is_whole, read_warily, require_consistent
from trialsim.results.storage.upgrading import add_later_variables
from trialsim.study.engine_inputs import context_of, families_of
from trialsim.study.schema import Study
from trialsim.study.writing import from_json

BENCHMARK_LABEL = "(complete information)"
_LONG_COLUMNS = ["scenario", "design", "metric", "level", "dose", "versus", "value", "mcse"]


class Results:
    """The operating characteristics of a study, from `simulate` or `open_results`.

    Args:
        tree: What `results.nc` holds.

    >>> import trialsim
    >>> results = trialsim.simulate("scenarios/paper.yaml", replicates=20)
    >>> results.summary["right_selection"].dims
    ('scenario', 'design')
    """

    def __init__(self, tree: xr.DataTree) -> None:
        self.tree = tree

    @cached_property
    def study(self) -> Study:
        """The study that was run, with every default spelled out."""
        return from_json(self.tree.attrs["study"], "the stored study")

    @cached_property
    def trials(self) -> xr.Dataset:
        """Each simulated trial. Those of a large run are read from its file as they are used."""
        if self.study.summary_only:
            raise InputError("trials: none were kept, since this run has `summary_only`")
        return self.tree["trials"].to_dataset()

    @cached_property
    def summary(self) -> xr.Dataset:
        """Each metric over (scenario, design), with its Monte Carlo standard error as `_mcse`."""
        return self.tree["summary"].to_dataset()

    @cached_property
    def benchmarks(self) -> xr.Dataset:
        """Each scenario's true rates, right doses and optimal designs."""
        return self.tree["benchmarks"].to_dataset()

    @cached_property
    def families(self) -> xr.Dataset:
        """The summary, with each random family's mean in place of its members."""
        return by_family(self.study, self.summary)

    @cached_property
    def conditions(self) -> pd.DataFrame:
        """The share of trials that each part of `select_when` and `stop_when` ended."""
        return condition_shares(self.study, self.tree, families_of(self.study))

    def to_pandas(self) -> pd.DataFrame:
        """Return the summary in long form, as in `summary.csv`."""
        summary, parts = self.summary, []
        for name in summary.data_vars:
            if f"{name}_mcse" not in summary:
                continue
            values = summary[name]
            index = pd.MultiIndex.from_product([summary.indexes[d] for d in values.dims])
            errors = summary[f"{name}_mcse"].to_numpy().ravel()
            part = index.to_frame(index=False).assign(value=values.to_numpy().ravel(), mcse=errors)
            if "dose" in part:
                part["level"] = np.resize(summary["label"].to_numpy(), len(part))
            if "versus" in part:
                part = part[part["versus"] != part["design"]]
            parts.append(part.assign(metric=name))
        table = pd.concat(parts, ignore_index=True)[_LONG_COLUMNS]
        return table.astype({"level": "Int64"})

    def __repr__(self) -> str:
        return f"{self._caption()}\n{headline_table(self).to_string()}"

    def _repr_html_(self) -> str:
        return f"<p>{escape(self._caption())}</p>{headline_table(self).to_html()}"

    def _caption(self) -> str:
        name, replicates = self.study.name, self.study.replicates
        return f"{name}: {replicates:,} trials each; ± is one Monte Carlo standard error"


def headline_table(results: Results, others: Sequence[str] = ()) -> pd.DataFrame:
    """Tabulate the main figures as text, with efficiency always beside overdosing; or others."""

    def cell(metric: str, dataset: xr.Dataset, name: str, at: tuple[int, ...]) -> str:
        return format_estimate(
            metric, *(dataset[key].to_numpy()[at] for key in with_errors([name]))
        )

    summary, rows = results.families, {}
    metrics = [name for name in HEADLINE if summary[name].notnull().any()]
    if shows_mtd_selection(results.study):
        metrics.insert(1, "mtd_selection")
    metrics, benchmarks = list(others) or metrics, by_family(results.study, results.benchmarks)
    for first, scenario in enumerate(summary["scenario"].to_numpy()):
        for second, design in enumerate(results.study.designs):
            cells = [cell(name, summary, name, (first, second)) for name in metrics]
            rows[scenario, design_label(results.study, design)] = cells
        if "complete_information" in benchmarks and not others:  # format 1 lacks it
            best = cell(metrics[0], benchmarks, "complete_information", (first,))
            rows[scenario, BENCHMARK_LABEL] = [best, *[""] * (len(metrics) - 1)]
    index = pd.MultiIndex.from_tuples(rows, names=["scenario", "design"])
    return pd.DataFrame(rows.values(), index, [METRICS[name].label for name in metrics])


def shows_mtd_selection(study: Study) -> bool:
    """Tell whether some design aims at the MTD, and some scenario's right dose may be another."""
    aims_at_it = any(design.aims_at_mtd for design in study.designs.values())
    return aims_at_it and any(scenario.has_efficacy for scenario in study.scenarios.values())


def aims(study: Study) -> list[str]:
    """Say what each design aims at, where any aims at the MTD."""
    by_aim: dict[str, list[str]] = {}
    for name, design in study.designs.items():
        aim = description_of(design, study.trial, context_of(study)).aim()
        by_aim.setdefault(aim, []).append(name)
    if not any(design.aims_at_mtd for design in study.designs.values()):
        return []
    return [f"{listed(own)} aim{'' if own[1:] else 's'} at {aim}." for aim, own in by_aim.items()]


def stage_metrics(study: Study) -> list[str]:
    """Name the metrics that tell this study's stages apart."""
    trial = study.trial
    sizes = ["escalation_size", "backfill_size"] if trial.backfill else ["escalation_size"]
    if trial.expansion is None:
        return sizes if trial.backfill else []
    selections = ["escalation_right_selection"]
    if shows_mtd_selection(study):
        selections.append("escalation_mtd_selection")
    return [*selections, *sizes, "escalation_days", "expansion_size", "expansion_toxicities"]


def design_label(study: Study, name: str) -> str:
    return f"{name} (told the truth)" if study.designs[name].knows_truth else name


ResultsSource = Results | str | os.PathLike[str]


def open_results(source: ResultsSource) -> Results:
    """Open the results of a finished run.

    Args:
        source: A run's folder, or its `results.nc`.

    Returns:
        The results, as `simulate` gave them.

    >>> import tempfile, trialsim
    >>> study = {
    ...     "edition": 2,
    ...     "doses": [10, 20, 40],
    ...     "trial": {"patients": 12},
    ...     "scenarios": {"hoped": {"toxicity": [0.05, 0.2, 0.5]}},
    ...     "designs": {"boin": {"type": "boin"}},
    ... }
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = trialsim.simulate(study, folder, replicates=20)
    ...     open_results(folder).study.replicates
    20
    """
    if isinstance(source, Results):
        return source
    path = Path(source)
    is_file = path.is_file() or (path.suffix == ".nc" and not path.is_dir())
    path = path if is_file else path / netcdf.RESULTS_FILE
    tree, has_checksums = netcdf.read_tree(path)
    results = Results(tree)
    if "summary" in tree.children and results.study.summary_only:
        if not has_checksums:
            logging.getLogger("trialsim").warning(
                "%s has neither checksums nor trials, so its figures are not checked.", path
            )
        return results
    if "trials" not in tree.children:
        raise InputError(f"{path}: holds no simulated trials")
    if has_checksums:
        add_later_variables(tree, results.study)
    elif not is_whole(tree, results.study):
        logging.getLogger("trialsim").warning("%s holds only part of its study's trials.", path)
    else:
        with read_warily(path):
            add_later_variables(tree, results.study, require_consistent(tree, results.study))
    return results


def uncertified_decisions(results: Results) -> int:
    """Count them from the summary, which spares reading a large run's trials."""
    return round(results.summary["uncertified"].sum().item() * results.study.replicates)
