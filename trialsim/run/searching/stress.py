"""The search for the plausible truths under which a design does worst."""

import math
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import xarray as xr

from trialsim.arrays import Floats
from trialsim.designs import UserDesign
from trialsim.errors import InputError, require_known
from trialsim.model.bounded_curves import nearest
from trialsim.results.metrics.definitions import HIGH_IS_GOOD, METRICS, PER_TRIAL, format_estimate
from trialsim.results.storage import netcdf
from trialsim.run.scheduler import Progress
from trialsim.run.searching.steps import (
    Steps,
    search_tree,
    searching,
    truths_within,
    without_benchmarks,
)
from trialsim.run.searching.truths import as_lines, scenario_keys, under, with_truths
from trialsim.showing import Shown
from trialsim.study.loading import StudySource, load_study, with_overrides
from trialsim.study.plausible import PlausibleTruths, Rates
from trialsim.study.schema import Study

STRESS_FILE = "stress.nc"
NO_BOUND = "A search gives no bound: a worse truth may exist, within these limits or beyond them."
# Each round's truths, its generations, and a truth's trials in a study of 1,000 replicates.
_ROUNDS = ((256, 0, 24), (30, 11, 48), (16, 4, 150))
_POLISHING_STEPS = (0.3, 0.15, 0.08, 0.04)
_FINALISTS, _FINAL_TRIALS, _SHOWN = 16, 500, 3
_OVERHANG = 0.15  # beyond the unit cube, so that a bound itself is often tried
_UNLIKE = 0.12  # the root mean square difference of two truths' rates


@dataclass(frozen=True, eq=False, repr=False)
class Stress(Shown):
    """`value` and `mcse` are the metric under the worst truth that was found, on fresh patients."""

    design: str
    metric: str
    value: float
    mcse: float
    scenario: dict[str, list[float]]  # that truth's `toxicity`, and any `efficacy`
    scenarios: dict[str, dict[str, list[float]]]  # it, and a few unlike bad ones
    trials: int
    tree: xr.DataTree = field(repr=False)  # what `stress.nc` holds

    @property
    def summary(self) -> xr.Dataset:
        """Every design's metrics under those truths."""
        return self.tree["stress"].to_dataset()

    def _parts(self) -> Iterator[Any]:
        found = format_estimate(self.metric, self.value, self.mcse)
        yield f"{METRICS[self.metric].label}, for {self.design} at its worst: {found}"
        yield from (as_lines(self.scenarios), NO_BOUND)


class _Round:
    """Scores truths on one set of patients. The lowest score is the worst truth."""

    def __init__(self, steps: Steps, study: Study, space: PlausibleTruths, metric: str) -> None:
        self._steps, self._study, self._space, self._metric = steps, study, space, metric
        self.seen: dict[Rates, tuple[float, Floats]] = {}

    def truth(self, point: Floats) -> Rates:
        return self._space.truth(point, nearest)

    def __call__(self, points: Floats) -> Floats:
        """The points are columns, as SciPy gives them."""
        truths = list(map(self.truth, points.T))
        new = {
            own: p.copy() for own, p in zip(truths, points.T, strict=True) if own not in self.seen
        }
        if new:
            run = self._steps.run(under(self._study, {str(n): own for n, own in enumerate(new)}))
            values = run.comparable_values(self._metric)[:, 0]
            scores = values if self._metric in HIGH_IS_GOOD else -values
            scores = np.nan_to_num(scores, nan=math.inf)
            self.seen |= dict(
                zip(new, zip(scores.tolist(), new.values(), strict=True), strict=True)
            )
        return np.array([self.seen[own][0] for own in truths])

    def ranked(self) -> dict[Rates, Floats]:
        """Return the truths for which the metric is defined, the worst first, with their points."""
        ordered = sorted(self.seen.items(), key=lambda own: own[1][0])
        return {truth: point for truth, (score, point) in ordered if score < math.inf}


def _distance(one: Rates, other: Rates) -> float:
    """Weigh each dose by the chance that six patients at each one below it have no DLT.

    Truths that differ only at doses that trials seldom reach are alike.
    """
    toxicity = np.minimum(one[0], other[0])
    reached = np.cumprod(np.append(1.0, (1 - toxicity[:-1]) ** 6))
    gaps = np.array(list(filter(None, one))) - list(filter(None, other))
    return math.sqrt(np.average((gaps**2).mean(axis=0), weights=reached))


def _unlike(ranked: list[Rates], count: int, least: float = _UNLIKE) -> list[Rates]:
    kept: list[Rates] = []
    for truth in ranked:
        if len(kept) < count and all(_distance(truth, own) >= least for own in kept):
            kept.append(truth)
    return kept


def _polish(score: _Round, step: float) -> None:
    """Move each coordinate of the worst point by a step or to an end; then make the best moves."""
    point = next(iter(score.ranked().values())).clip(0, 1)
    truth, alone = score.truth(point), np.eye(len(point))
    # A coordinate at the brink of another rate would tip over when its neighbour moves.
    for own in alone:
        sides = ((point + sign * step * own).clip(0, 1) for sign in (-1, 1))
        if len(same := [side for side in sides if score.truth(side) == truth]) == 1:
            point = same[0]
    moves = (point + np.array([-1, -step, step, 1])[:, None]).clip(0, 1)
    moved = np.where(alone, moves[:, None], point).reshape(-1, len(point))
    gains = score(point[:, None]) - score(moved.T).reshape(moves.shape)
    targets = np.choose(gains.argmax(axis=0), moves)
    order = np.argsort(-gains.max(axis=0), kind="stable")
    order = order[gains.max(axis=0)[order] > 0]
    if len(order) > 1:
        chosen = (np.isin(range(len(point)), order[:count]) for count in range(2, len(order) + 1))
        score(np.column_stack([np.where(own, targets, point) for own in chosen]))


def _trials_each(study: Study, usual: int) -> int:
    return math.ceil(usual * math.sqrt(study.replicates / 1000))


def _search(steps: Steps, study: Study, space: PlausibleTruths, metric: str) -> list[Rates]:
    """Each round meets other patients, and starts from the worst of the round before."""
    from scipy.optimize import differential_evolution

    def new_round(number: int, trials: int) -> _Round:
        own = {"replicates": _trials_each(study, trials), "seed": (study.seed + number) % 2**63}
        return _Round(steps, study.model_copy(update=own), space, metric)

    random, edges = np.random.default_rng(study.seed), (-_OVERHANG, 1 + _OVERHANG)
    points, others = (
        random.uniform(*edges, (_ROUNDS[0][0], space.dimensions)),
        dict[Rates, Floats](),
    )
    ranked: dict[Rates, Floats] = {}
    for number, (size, generations, trials) in enumerate(_ROUNDS, start=1):
        score = new_round(number, trials)
        if ranked:
            starts = list({**dict.fromkeys(_unlike(list(ranked), size, _UNLIKE / 2)), **ranked})
            points = np.resize([ranked[own] for own in starts[:size]], (size, space.dimensions))
        score(points.T)
        if not score.ranked():
            raise InputError(f"{metric} is not defined under the plausible truths")
        if generations and len(ranked) > size:
            differential_evolution(
                score,
                [edges] * space.dimensions,
                strategy="currenttobest1bin",
                maxiter=generations,
                init=points,
                tol=0,
                seed=random,
                polish=False,
                vectorized=True,
                updating="deferred",
            )
        for step in _POLISHING_STEPS if number == len(_ROUNDS) else ():
            _polish(score, step)
        ranked = score.ranked()
        others = {own: ranked[own] for own in _unlike(list(ranked), _SHOWN + 1)} | others
    # The worst of many noisy scores is partly luck, so they are ranked once more.
    finalists = (dict(list(ranked.items())[: _FINALISTS // 2]) | others).values()
    (score := new_round(len(_ROUNDS) + 1, _FINAL_TRIALS))(np.array(list(finalists)[:_FINALISTS]).T)
    return _unlike(list(score.ranked()), _SHOWN)


def stress(
    study: StudySource,
    design: str,
    metric: str,
    out: str | os.PathLike[str] | None = None,
    *,
    replicates: int | None = None,
    seed: int | None = None,
    designs: Mapping[str, UserDesign] | None = None,
    jobs: int | None = None,
    ray: str | None = None,
    progress: Progress | None = None,
) -> Stress:
    """Search the study's `plausible` truths for those under which a design does worst.

    The search runs on patients of its own. Its findings are then confirmed, for every design, on
    the study's replicates and seed.

    Args:
        study: A study file's path, a mapping of its keys, or a `Study`.
        design: The name of one of the study's designs.
        metric: What to make worst, such as "share_overdosed".
        out: A folder for `stress.nc`. A second call goes on from it.
        replicates: The trials that confirm each finding, in place of the study's. More also make
            the search longer.
        seed: A seed in place of the study's.
        designs: Designs written in Python, by name.
        jobs: The number of cores to use; all by default.
        ray: Run on Ray: "local", "auto", "HOST:PORT" or "ray://HOST:PORT".
        progress: A function that is called with the trials done and the trials in all.

    Returns:
        The worst `scenario` that was found, the metric's `value` and `mcse` under it, and a few
        other bad `scenarios`. A search can miss a worse truth.

    >>> study = {
    ...     "edition": 2,
    ...     "doses": [10, 20, 40],
    ...     "trial": {"patients": 12},
    ...     "designs": {"boin": {"type": "boin"}},
    ... }
    >>> worst = stress(study, "boin", "share_overdosed", replicates=20)
    >>> len(worst.scenario["toxicity"]), worst.value > 0.1
    (3, True)
    """
    unlimited = load_study(study).model_copy(update={"summary_only": True})
    whole = with_overrides(unlimited, replicates, seed, designs or {})
    require_known("design", design, whole.designs)
    require_known("metric", metric, PER_TRIAL)
    if whole.designs[design].knows_truth:
        raise InputError(f"design '{design}' is told the true curves, so it cannot be searched")
    space, real = truths_within(whole), without_benchmarks(whole)
    alone = real.model_copy(update={"designs": {design: real.designs[design]}})
    polishing = 3 * space.dimensions, len(_POLISHING_STEPS) - 1, _ROUNDS[-1][-1]
    rounds = (*_ROUNDS, polishing, (_FINALISTS, 0, _FINAL_TRIALS))
    planned = sum(size * (1 + more) * _trials_each(whole, each) for size, more, each in rounds)
    planned += _SHOWN * len(real.designs) * whole.replicates
    with searching(STRESS_FILE, designs or {}, out, (jobs, ray), progress, planned) as steps:
        worst = _search(steps, alone, space, metric)
        named = {f"stress {number}": own for number, own in enumerate(worst, start=1)}
        found = with_truths(steps.run(under(real, named), is_last=True))
        about: dict[str, Any] = {"design": design, "metric": metric, "trials": steps.trials}
        tree = search_tree(whole, "stress", found, **about)
        if steps.folder:
            netcdf.write_tree(tree, steps.folder / STRESS_FILE)
    scenarios = {name: scenario_keys(found, name) for name in named}
    first = found.isel(scenario=0).sel(design=design)
    value, error = first[metric].item(), first[f"{metric}_mcse"].item()
    scenario = next(iter(scenarios.values()))
    return Stress(design, metric, value, error, scenario, scenarios, steps.trials, tree)
