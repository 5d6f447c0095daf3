"""Many replicates of one design under one scenario."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trialsim.arrays import Floats, Ints
from trialsim.compiling.entry_points import Compiled
from trialsim.engine.history import COUNT_ROWS
from trialsim.engine.patients import OutcomeProbabilities
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import DoseRule
from trialsim.engine.trial import Ending, Tally, Workspace, run_trial

_WHOLE = [name for name in Ending._fields if name not in ("duration", "tally")]
_ENDING = np.dtype(
    [("duration", "f8")] + [(name, "i8") for name in (*_WHOLE, *Tally._fields)], align=True
)


class Batch(NamedTuple):
    """Plain arrays, so that one compiled loop serves any number of doses."""

    counts: Ints  # each trial's final `History.counts`
    endings: NDArray[Any]  # each trial's `Ending`


def empty_batch(trials: int, doses: int) -> Batch:
    return Batch(np.empty((trials, COUNT_ROWS, doses), np.int64), np.empty(trials, _ENDING))


def _run_trials(
    rule: DoseRule,
    plan: Plan,
    probabilities: OutcomeProbabilities,
    draws: Floats,
    workspace: Workspace,
    batch: Batch,
) -> None:
    for trial in range(draws.shape[1]):
        ending = run_trial(rule, plan, probabilities, draws[:, trial], workspace)
        for row in range(COUNT_ROWS):
            for level in range(len(probabilities.toxicity)):
                batch.counts[trial, row, level] = workspace.history.counts[row, level]
        own, tally = batch.endings[trial], ending.tally
        own["duration"], own["turned_away"] = ending.duration, ending.turned_away
        own["reason"], own["selected"] = ending.reason, ending.selected
        own["runner_up"], own["guard_breaches"] = ending.runner_up, tally.guard_breaches
        own["steep_drops"], own["condemned"] = ending.steep_drops, ending.condemned
        own["conditions"] = ending.conditions
        own["model_decisions"] = tally.model_decisions
        own["penalized_decisions"] = tally.penalized_decisions
        own["uncertified_solves"] = tally.uncertified_solves


compiled_trials = Compiled(_run_trials, "the course of a trial")


def run_trials(
    rule: DoseRule,
    plan: Plan,
    probabilities: OutcomeProbabilities,
    draws: Floats,
    workspace: Workspace,
    *,
    compiled: bool,
) -> Batch:
    """Run a trial for each replicate's draws. The workspace is left holding the last."""
    batch = empty_batch(draws.shape[1], len(probabilities.toxicity))
    (compiled_trials if compiled else _run_trials)(
        rule, plan, probabilities, draws, workspace, batch
    )
    return batch
