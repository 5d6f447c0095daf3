"""Many replicates of one design under one scenario, each reduced to a row."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trialsim.arrays import Floats, Ints
from trialsim.engine.history import (
    ASSESSED,
    BOTH,
    COUNT_ROWS,
    SUCCESS,
    TOLERATED,
    TOXIC,
    TOXIC_EARLY,
    TOXIC_ONLY,
    TREATED,
)
from trialsim.engine.patients import Chances
from trialsim.engine.protocol import DoseRule, Plan
from trialsim.engine.trial import Workspace, run_trial
from trialsim.jit import Compiled, kernel
from trialsim.model import targets
from trialsim.model.fitting import Mle, ModelFit, Penalty, fit_curve, standard_error, theta_of

Rows = NDArray[Any]
_NUMBER_FIELDS = ("duration_days", "obd", "obd_se", "mtd", "mtd_se")
_COUNT_FIELDS = ("n_model_decisions", "n_penalized_decisions", "n_uncertified")


class Model(NamedTuple):
    """What a fit needs beside the counts."""

    doses: Floats
    thresholds: targets.Thresholds
    penalty: Penalty


def row_type(doses: int) -> np.dtype[Any]:
    """Return the layout of one trial's record."""
    return np.dtype(
        [(name, "<f8") for name in _NUMBER_FIELDS]
        + [("theta", "<f8", 4)]
        + [(name, "<i4", doses) for name in ("n_patients", "n_toxicity", "n_success")]
        + [(name, "<i4") for name in (*_COUNT_FIELDS, "n_dropouts")]
        + [(name, "i1") for name in ("selected_level", "stop_reason")]
        + [(name, "?") for name in ("mle_efficacy", "mle_toxicity")]
    )


class _Raw(NamedTuple):
    """Plain arrays, so that one compiled loop serves any number of doses."""

    counts: Ints
    endings: Floats


@kernel
def fit_model(model: Model, counts: Ints) -> ModelFit:
    return ModelFit(
        fit_curve(model.doses, counts[SUCCESS], counts[TOLERATED], model.penalty.efficacy),
        fit_curve(model.doses, counts[TOXIC], counts[ASSESSED], model.penalty.toxicity),
    )


def _run_trials(
    rule: DoseRule, plan: Plan, chances: Chances, draws: Floats, workspace: Workspace, raw: _Raw
) -> None:
    for trial in range(draws.shape[1]):
        ending = run_trial(rule, plan, chances, draws[:, trial], workspace)
        for row in range(COUNT_ROWS):
            for level in range(len(chances.toxicity)):
                raw.counts[trial, row, level] = workspace.history.counts[row, level]
        numbers = (
            ending.duration,
            float(ending.reason.value),
            float(ending.selected + 1),
            float(ending.model_decisions),
            float(ending.penalized_decisions),
            float(ending.uncertified_solves),
        )
        for column in range(len(numbers)):
            raw.endings[trial, column] = numbers[column]


def _estimate_all(model: Model, counts: Ints, estimates: Floats) -> None:
    for trial in range(len(counts)):
        fit = fit_model(model, counts[trial])
        theta = theta_of(fit)
        obd, mtd = targets.obd(theta), targets.dose_at(theta.toxicity, model.thresholds.toxicity)
        numbers = (
            theta.efficacy.intercept,
            theta.efficacy.slope,
            theta.toxicity.intercept,
            theta.toxicity.slope,
            obd,
            standard_error(fit, targets.obd_gradient(theta, obd)),
            mtd,
            standard_error(fit, targets.mtd_gradient(theta, mtd)),
            1.0 if fit.efficacy.mle == Mle.USED else 0.0,
            1.0 if fit.toxicity.mle == Mle.USED else 0.0,
        )
        for column in range(len(numbers)):
            estimates[trial, column] = numbers[column]


_ENDING_COLUMNS = ("duration_days", "stop_reason", "selected_level", *_COUNT_FIELDS)
_ESTIMATE_COLUMNS = ("obd", "obd_se", "mtd", "mtd_se", "mle_efficacy", "mle_toxicity")
_compiled_trials = Compiled(_run_trials)
_compiled_estimates = Compiled(_estimate_all)


def simulate_rows(
    rule: DoseRule,
    model: Model,
    plan: Plan,
    chances: Chances,
    draws: Floats,
    workspace: Workspace,
    rows: Rows,
    *,
    compiled: bool,
) -> None:
    """Fill a row with each replicate's trial, and the model's fit to its final data.

    Estimates are on the standard scale. The workspace is left holding the last trial.
    """
    trials, doses = draws.shape[1], len(model.doses)
    raw = _Raw(
        np.empty((trials, COUNT_ROWS, doses), np.int64),
        np.full((trials, len(_ENDING_COLUMNS)), math.nan),
    )
    estimates = np.empty((trials, 4 + len(_ESTIMATE_COLUMNS)))
    (_compiled_trials if compiled else _run_trials)(rule, plan, chances, draws, workspace, raw)
    (_compiled_estimates if compiled else _estimate_all)(model, raw.counts, estimates)

    rows["n_patients"] = raw.counts[:, TREATED]
    rows["n_toxicity"] = raw.counts[:, TOXIC] + raw.counts[:, TOXIC_EARLY]
    rows["n_success"] = raw.counts[:, SUCCESS]
    followed_up = raw.counts[:, TOLERATED] + raw.counts[:, TOXIC_ONLY] + raw.counts[:, BOTH]
    rows["n_dropouts"] = np.einsum("nk->n", raw.counts[:, TREATED] - followed_up)
    rows["theta"] = estimates[:, :4]
    for names, columns in ((_ENDING_COLUMNS, raw.endings), (_ESTIMATE_COLUMNS, estimates[:, 4:])):
        for name, column in zip(names, columns.T, strict=True):
            rows[name] = column
