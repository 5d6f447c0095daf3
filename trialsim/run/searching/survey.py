"""Every design under a sample of the plausible truths, and a few that stand for them all."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from trialsim.arrays import Floats, Ints
from trialsim.designs import UserDesign
from trialsim.errors import InputError, require_known
from trialsim.fields import MOST_SCENARIOS
from trialsim.files import write_text
from trialsim.results.metrics.definitions import HIGH_IS_GOOD, PER_TRIAL
from trialsim.results.storage import netcdf
from trialsim.run.scheduler import Progress
from trialsim.run.searching.steps import search_tree, searching, truths_within, without_benchmarks
from trialsim.run.searching.truths import as_lines, scenario_keys, with_truths
from trialsim.study.engine_inputs import dose_labels
from trialsim.study.loading import StudySource, load_study, revise, with_overrides
from trialsim.study.schema import Study
from trialsim.study.writing import to_yaml

SURVEY_FILE, PROPOSAL_FILE = "survey.nc", "proposed.yaml"
_AS_WRITTEN = "steps/proposed.txt"
QUANTILES = (0.05, 0.25, 0.5, 0.75, 0.95)
_PROPOSED, _FEWEST_TRUTHS, _CLUSTERINGS = 8, 10, 10
_FLAT = 0.05  # a change in the response rate that is not called a rise or a fall


@dataclass(frozen=True, eq=False)
class Survey:
    """`study` is the one that was surveyed, but with the proposed `scenarios`."""

    scenarios: dict[str, dict[str, Any]]
    study: Study = field(repr=False)
    tree: xr.DataTree = field(repr=False)  # what `survey.nc` holds

    @property
    def summary(self) -> xr.Dataset:
        """Each metric over (scenario, design), beside each truth's rates."""
        return self.tree["survey"].to_dataset()

    @property
    def distributions(self) -> pd.DataFrame:
        """Each metric's mean and quantiles over the truths, for each design."""
        return distributions_of(self.summary)

    @property
    def wins(self) -> pd.DataFrame:
        """The best design, for each pair of a true MTD′ and a right dose."""
        return wins_of(self.summary, self.tree.attrs["metric"])

    def __repr__(self) -> str:
        shown = self.distributions.loc[[self.tree.attrs["metric"], "share_overdosed"]]
        return f"{shown.round(3).to_string()}\n{as_lines(self.scenarios)}"


def distributions_of(found: xr.Dataset) -> pd.DataFrame:
    rows = {}
    for metric in PER_TRIAL:
        for design, values in found[metric].to_pandas().items():
            if len(own := values.dropna()):
                rows[metric, design] = [own.mean(), own.sem(), *own.quantile(QUANTILES)]
    index = pd.MultiIndex.from_tuples(rows, names=["metric", "design"])
    return pd.DataFrame(rows.values(), index, ["mean", "mcse", *(f"{q:.0%}" for q in QUANTILES)])


def right_levels(found: xr.Dataset) -> Ints:
    """Return each truth's lowest right dose by its place from 1, or 0 for none."""
    right = found["right"].to_numpy()
    return np.where(right.any(axis=1), right.argmax(axis=1) + 1, 0)


def wins_of(found: xr.Dataset, metric: str) -> pd.DataFrame:
    """The lead is over the runner-up, under the same truths."""
    merits: Any = found[metric].to_pandas() * (1 if metric in HIGH_IS_GOOD else -1)
    kinds, rows = [found["mtd_level"].to_numpy(), right_levels(found)], []
    for (mtd, right), own in merits.groupby(kinds):
        if len(own := own.dropna()):
            best, *others = own.mean().sort_values(ascending=False, kind="stable").index
            lead = own[best] - own[others[0]] if others else own[best] * np.nan
            rows.append((mtd, right, len(own), best, lead.mean(), lead.sem()))
    return pd.DataFrame(
        rows, columns=["mtd", "right_dose", "truths", "design", "lead", "lead_mcse"]
    )


def _features(found: xr.Dataset) -> Floats:
    """Beside the rates, where the MTD′ and the right dose lie counts, since it decides the most."""
    mtd, right = found["mtd_level"].to_numpy(), right_levels(found)
    places = np.column_stack([mtd, right]) * 1.5 / found.sizes["dose"]
    rates = [found[key].to_numpy() for key in ("toxicity", "efficacy") if key in found]
    return np.column_stack([*rates, places, 0.7 * (mtd == right)])


def _clusters(features: Floats, seed: int) -> dict[int, int]:
    """Return the truth at the middle of each cluster, with the number that are nearest to it."""
    from scipy.cluster.vq import kmeans, vq

    distinct = np.unique(features, axis=0)
    centres = distinct
    if len(distinct) > _PROPOSED:
        centres = kmeans(features, _PROPOSED, _CLUSTERINGS, seed=np.random.default_rng(seed))[0]
    middles = np.unique(vq(centres, features)[0])
    sizes = np.bincount(vq(features, features[middles])[0], minlength=len(middles))
    return dict(zip(middles.tolist(), sizes.tolist(), strict=True))


def _name_of(study: Study, truth: xr.Dataset, right: int) -> str:
    doses, mtd = dose_labels(study), truth["mtd_level"].item()
    name = f"MTD {doses[mtd - 1]}" if mtd else "all too toxic"
    if "efficacy" not in truth or not mtd:
        return name
    rates = truth["efficacy"].to_numpy()
    shape = "rising" if rates[-1] - rates[-2] > _FLAT else "plateau"
    shape = "umbrella" if rates.max() - rates[-1] > _FLAT else shape
    return f"{name}, {shape}, {f'best at {doses[right - 1]}' if right else 'inactive'}"


def proposal_of(study: Study, found: xr.Dataset) -> dict[str, dict[str, Any]]:
    scenarios: dict[str, dict[str, Any]] = {}
    count, right = found.sizes["scenario"], right_levels(found)
    toxicities = found["toxicity"].sum("dose").to_numpy()
    for at in sorted(np.flatnonzero(found["stands_for"]), key=lambda at: -toxicities[at]):
        truth = found.isel(scenario=at)
        name = _name_of(study, truth, right[at])
        alike = sum(own.startswith(name) for own in scenarios)
        name += f" ({alike + 1})" if alike else ""
        reason = f"Stands for {truth['stands_for'].item() / count:.0%} of the plausible truths."
        scenarios[name] = {"reason": reason, **scenario_keys(found, truth["scenario"].item())}
    return scenarios


def _require_unedited(folder: Path) -> None:
    proposal, written = folder / PROPOSAL_FILE, folder / _AS_WRITTEN
    if proposal.exists() and written.exists() and proposal.read_bytes() != written.read_bytes():
        raise InputError(f"{proposal}: has been edited; move it, or choose another folder")


def _without_python(study: Study) -> Study:
    """A study file cannot hold a design that is written in Python."""
    built_in = {name: own for name, own in study.designs.items() if not own.is_users_own}
    return study.model_copy(update={"designs": built_in})


def survey(
    study: StudySource,
    out: str | os.PathLike[str] | None = None,
    *,
    truths: int = 400,
    replicates: int = 50,
    metric: str = "right_selection",
    seed: int | None = None,
    designs: Mapping[str, UserDesign] | None = None,
    jobs: int | None = None,
    ray: str | None = None,
    progress: Progress | None = None,
) -> Survey:
    """Run every design under a sample of the `plausible` truths, and propose scenarios from them.

    The study needs no scenarios.

    Args:
        study: A study file's path, a mapping of its keys, or a `Study`.
        out: A folder for `survey.nc`, and for `proposed.yaml`, the study with the proposed
            scenarios.
        truths: How many truths to sample.
        replicates: The trials of each design under each truth.
        metric: The metric that decides which design wins.
        seed: A seed in place of the study's.
        designs: Designs written in Python, by name.
        jobs: The number of cores to use; all by default.
        ray: Run on Ray: "local", "auto", "HOST:PORT" or "ray://HOST:PORT".
        progress: A function that is called with the trials done and the trials in all.

    Returns:
        The proposed `scenarios` and the `study` with them, each metric's `distributions` over the
        truths, and which design `wins` where.

    >>> study = {
    ...     "edition": 2,
    ...     "doses": [10, 20, 40],
    ...     "trial": {"patients": 12},
    ...     "designs": {"boin": {"type": "boin"}},
    ... }
    >>> survey(study, truths=12, replicates=5).summary.sizes["scenario"]
    12
    """
    stated = with_overrides(load_study(study), None, seed, designs or {})
    require_known("metric", metric, PER_TRIAL)
    if not _FEWEST_TRUTHS <= truths <= MOST_SCENARIOS:
        raise InputError(
            f"truths: must be from {_FEWEST_TRUTHS} to {MOST_SCENARIOS:,}, not {truths}"
        )
    truths_within(real := without_benchmarks(stated))
    sample = {"truth": {"random": "plausible", "count": truths}}
    changes = {"scenarios": sample, "replicates": replicates, "summary_only": True}
    sampled = revise(real, {(key,): value for key, value in changes.items()})
    with searching(SURVEY_FILE, designs or {}, out, (jobs, ray), progress, 0) as steps:
        if steps.folder:
            _require_unedited(steps.folder)
        found = with_truths(steps.run(sampled, is_last=True))
        if found[metric].isnull().all():
            raise InputError(f"{metric} is not defined under the plausible truths")
        sizes = _clusters(_features(found), stated.seed)
        found["stands_for"] = "scenario", [sizes.get(at, 0) for at in range(truths)]
        scenarios = proposal_of(stated, found)
        proposed = revise(real, {("scenarios",): scenarios})
        tree = search_tree(stated, "survey", found, metric=metric, replicates=replicates)
        if steps.folder:
            netcdf.write_tree(tree, steps.folder / SURVEY_FILE)
            netcdf.write_csv(distributions_of(found).reset_index(), steps.folder / "survey.csv")
            text = to_yaml(_without_python(proposed))
            for name in (PROPOSAL_FILE, _AS_WRITTEN):
                write_text(steps.folder / name, text)
    return Survey(scenarios, proposed, tree)
