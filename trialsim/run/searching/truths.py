"""Truths that a search has found, as scenarios and as a dataset."""

from collections.abc import Mapping, Sequence
from typing import Any

import xarray as xr
import yaml

from trialsim.results.benchmarks import dose_coordinates
from trialsim.run.summary_run import SummaryRun
from trialsim.study.plausible import Rates
from trialsim.study.scenarios import Scenario
from trialsim.study.schema import Study


def under(study: Study, truths: Mapping[str, Rates]) -> Study:
    scenarios = {name: Scenario(toxicity=own[0], efficacy=own[1]) for name, own in truths.items()}
    return study.model_copy(update={"scenarios": scenarios})


def with_truths(run: SummaryRun) -> xr.Dataset:
    """Return each metric over (scenario, design), beside the true rates and the right dose."""
    truths, dimensions = run.whole.truths, ("scenario", "dose")
    own: dict[str, Any] = {"right": (dimensions, truths["right"])}
    scenarios = run.study.scenarios.values()
    own["toxicity"] = dimensions, [scenario.toxicity for scenario in scenarios]
    if all(scenario.efficacy for scenario in scenarios):
        own["efficacy"] = dimensions, [scenario.efficacy for scenario in scenarios]
    found = run.comparable().assign(own).assign_coords(dose_coordinates(run.study))
    return found.assign(mtd_level=("scenario", truths["mtd_level"]))


def scenario_keys(found: xr.Dataset, name: str) -> dict[str, list[float]]:
    own = found.sel(scenario=name)
    return {key: own[key].to_numpy().tolist() for key in ("toxicity", "efficacy") if key in own}


def as_lines(scenarios: Mapping[str, Mapping[str, Sequence[float] | str]]) -> str:
    """Write scenarios as they stand in a study file."""
    options: dict[str, Any] = {"default_flow_style": None, "sort_keys": False, "width": 200}
    return str(
        yaml.safe_dump({"scenarios": dict(scenarios)}, allow_unicode=True, **options)
    ).rstrip()
