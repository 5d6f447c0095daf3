"""Many replicates of one design under one scenario."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import Compiled
from trialsim.engine.history import (
    COUNT_ROWS,
)
from trialsim.engine.patients import OutcomeProbabilities
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import DoseRule
from trialsim.engine.trial import Ending, Workspace, run_trial

REASON, SELECTED, DURATION, FIRST_COUNT, RUNNER_UP = map(
    Ending._fields.index, ("reason", "selected", "duration", "model_decisions", "runner_up")
)


class Batch(NamedTuple):
    """Plain arrays, so that one compiled loop serves any number of doses."""

    counts: Ints  # each trial's final `History.counts`
    endings: Floats  # each trial's `Ending`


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
        numbers = (
            float(ending.reason),
            float(ending.selected),
            ending.duration,
            float(ending.model_decisions),
            float(ending.penalized_decisions),
            float(ending.uncertified_solves),
            float(ending.guard_breaches),
            float(ending.turned_away),
            float(ending.runner_up),
        )
        for column in range(len(numbers)):
            batch.endings[trial, column] = numbers[column]


_compiled_trials = Compiled(_run_trials)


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
    trials, doses = draws.shape[1], len(probabilities.toxicity)
    batch = Batch(
        np.empty((trials, COUNT_ROWS, doses), np.int64), np.empty((trials, len(Ending._fields)))
    )
    (_compiled_trials if compiled else _run_trials)(
        rule, plan, probabilities, draws, workspace, batch
    )
    return batch
