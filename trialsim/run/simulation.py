"""Running a study."""

import math
import os
from collections.abc import Mapping
from contextlib import nullcontext
from pathlib import Path

from trialsim.designs import UserDesign
from trialsim.errors import InputError
from trialsim.fields import MOST_TRIALS
from trialsim.results.metrics.definitions import WATCHED
from trialsim.results.results import Results
from trialsim.run.executors import open_executor
from trialsim.run.scheduler import Progress, advance
from trialsim.run.store.folder import locked
from trialsim.run.study_run import StudyRun
from trialsim.run.summary_run import SummarizedStudy
from trialsim.study.loading import StudySource, load_with_scenarios, with_overrides
from trialsim.study.schema import Study

_REPLICATE_STEP = 100
_MOST_COUNTED = 2**53  # beyond which a sum cannot be exact


def simulate(
    study: StudySource,
    out: str | os.PathLike[str] | None = None,
    *,
    replicates: int | None = None,
    seed: int | None = None,
    designs: Mapping[str, UserDesign] | None = None,
    until_se: float | None = None,
    summary_only: bool = False,
    jobs: int | None = None,
    ray: str | None = None,
    progress: Progress | None = None,
) -> Results:
    """Simulate every design of a study under every scenario.

    Args:
        study: A study file's path, a mapping of its keys, or a `Study`.
        out: A folder for the results and checkpoints. A second call goes on from them.
        replicates: The trials of each design in each scenario, in place of the study's.
        seed: A seed in place of the study's.
        designs: Designs written in Python, by name.
        until_se: Add replicates until the selection and overdosing proportions have at most this
            Monte Carlo standard error.
        summary_only: Whether to keep no single trials, which lifts the limit on their number.
        jobs: The number of cores to use; all by default.
        ray: Run on Ray: "local", "auto", "HOST:PORT" or "ray://HOST:PORT".
        progress: A function that is called with the trials done and the trials in all.

    Returns:
        The results. Their `summary` holds each operating characteristic with its Monte Carlo
        standard error, and their `trials` each simulated trial.

    >>> results = simulate("scenarios/paper.yaml", replicates=20)
    >>> dict(results.trials["selected_level"].sizes)
    {'scenario': 4, 'design': 5, 'replicate': 20}
    """
    study = with_overrides(
        load_with_scenarios(study, summary_only), replicates, seed, designs or {}
    )
    if until_se is not None:
        _check_reachable(study, until_se)
    folder = None if out is None else Path(out)
    with locked(folder) if folder else nullcontext():
        run = (
            SummarizedStudy(study, designs or {}, folder, until_se)
            if study.summary_only
            else StudyRun(study, designs or {}, folder, accept_more=until_se is not None)
        )
        with open_executor(jobs, ray) as executor:
            advance([run], executor, progress)
            while until_se is not None and (needed := _replicates_needed(run, until_se)):
                run.extend(needed)
                advance([run], executor, progress)
        return run.finish()


def _check_reachable(study: Study, until_se: float) -> None:
    if not 0 < until_se < 0.5:
        raise InputError(f"until_se: must be above 0 and below 0.5, not {until_se:g}")
    # A proportion's variance is at most a quarter.
    most = len(study.scenarios) * len(study.designs) * 0.25 / until_se / until_se
    if most > (limit := _MOST_COUNTED if study.summary_only else MOST_TRIALS):
        raise InputError(f"until_se: {until_se:g} may need over the limit of {limit:,} trials")


def _replicates_needed(run: StudyRun | SummarizedStudy, until_se: float) -> int | None:
    """Project the replicates needed from the trials so far alone, so that a rerun repeats it."""
    replicates = run.study.replicates
    if replicates < _REPLICATE_STEP:
        return _REPLICATE_STEP
    if (worst := run.worst_error(WATCHED)) <= until_se:
        return None
    return _REPLICATE_STEP * math.ceil(replicates * (worst / until_se) ** 2 / _REPLICATE_STEP)
