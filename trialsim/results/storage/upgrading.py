"""Results that an earlier release stored, brought up to today's in memory."""

import logging
from collections.abc import Mapping
from typing import Any

import xarray as xr

from trialsim.results.benchmarks import dose_coordinates
from trialsim.results.blocks import blocks_of
from trialsim.results.metrics.definitions import METRICS
from trialsim.results.metrics.summary import build_summary
from trialsim.results.trials import rows_of, trial_variables
from trialsim.study.loading import revise
from trialsim.study.schema import Study

# The attribute that a run keeps when it is continued in a later format.
FIRST_FORMAT = "first_format_version"
OLD_RULES_NOTICE = (
    "This run was begun by a release without the safety guards, and keeps its old rules, as with "
    "`guards: false`. To simulate the study with the guards, run it into a new folder."
)


def began_before_guards(attributes: Mapping[Any, Any]) -> bool:
    """Tell from the attributes of a results file, or from a manifest."""
    return bool(attributes.get(FIRST_FORMAT, attributes["format_version"]) == 1)


def announce_old_rules() -> None:
    logging.getLogger("trialsim").warning(OLD_RULES_NOTICE)


def under_old_rules(study: Study) -> Study:
    """Turn off the guards that are on only by default."""
    unstated = [name for name, d in study.designs.items() if "guards" not in d.model_fields_set]
    return revise(study, {("designs", name, "guards"): False for name in unstated})


def add_later_variables(tree: xr.DataTree, study: Study, summary: xr.Dataset | None = None) -> None:
    """Work out what a stored run lacks from its trials. What it holds stays as it is."""
    if all(name in tree["summary"] for name in METRICS):
        return
    trials = tree["trials"].to_dataset()
    if summary is None:
        summary = build_summary(study, tree["benchmarks"].to_dataset(), blocks_of(trials))
    for group, today in (("trials", trial_variables(rows_of(trials), {})), ("summary", summary)):
        stored = tree[group].to_dataset()
        lacking = {name: today[name].variable for name in today.data_vars if name not in stored}
        tree[group].dataset = stored.assign(lacking)
    for node in tree.children.values():
        if "dose" in node.dims:
            node.dataset = node.to_dataset().assign_coords(label=dose_coordinates(study)["label"])
