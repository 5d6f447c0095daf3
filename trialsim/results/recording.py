"""From a batch of finished trials to their rows, with the model's fit to each one's final data."""

import math
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trialsim.arrays import Flags, Floats, Ints
from trialsim.compiling.kernels import Compiled
from trialsim.designs.cr_family.fit import Model, fit_model, intervals_of
from trialsim.engine.batch import DURATION, FIRST_COUNT, REASON, RUNNER_UP, SELECTED, Batch
from trialsim.engine.history import (
    BACKFILLED,
    BOTH,
    RANDOMIZED,
    SUCCESS,
    TOLERATED,
    TOXIC,
    TOXIC_EARLY,
    TOXIC_ONLY,
    TREATED,
)
from trialsim.model import targets
from trialsim.model.fitting import Mle, standard_error, theta_of
from trialsim.model.scale import DoseScale
from trialsim.results.rows import Rows, row_type

_FIRST_LIMIT = 5  # of `_Blocks.numbers`


class _Blocks(NamedTuple):
    """The rows' fields of each type as one array, which serves any number of doses."""

    numbers: Floats
    counts: NDArray[np.int32]
    codes: NDArray[np.int16]
    mles: Flags


@cache
def _in_blocks(doses: int) -> np.dtype[Any]:
    sizes: dict[Any, int] = {}
    for field, *_ in (row_type(doses).fields or {}).values():
        sizes[field.base] = sizes.get(field.base, 0) + math.prod(field.shape)
    return np.dtype(
        [(name, *block) for name, block in zip(_Blocks._fields, sizes.items(), strict=True)]
    )


def _record(
    model: Model, middle: float, half_range: float, escalated: Batch, batch: Batch, blocks: _Blocks
) -> None:
    """Write the fields in the order of `row_type`, with estimates on the model scale."""
    doses = len(model.doses)
    for trial in range(len(batch.counts)):
        counts, ending, fit = (
            batch.counts[trial],
            batch.endings[trial],
            fit_model(model, batch.counts[trial]),
        )
        efficacy, toxicity = theta = theta_of(fit)
        obd, mtd = targets.obd(theta), targets.dose_at(toxicity, model.thresholds.toxicity)
        numbers = (
            ending[DURATION],
            middle + half_range * obd,
            half_range * standard_error(fit, targets.obd_gradient(theta, obd)),
            middle + half_range * mtd,
            half_range * standard_error(fit, targets.mtd_gradient(theta, mtd)),
            math.nan,
            math.nan,
            math.nan,
            math.nan,
            escalated.endings[trial, DURATION],
            efficacy.intercept - efficacy.slope / half_range * middle,
            efficacy.slope / half_range,
            toxicity.intercept - toxicity.slope / half_range * middle,
            toxicity.slope / half_range,
        )
        for column in range(len(numbers)):
            blocks.numbers[trial, column] = numbers[column]
        own, codes, dropouts, later_toxic = blocks.counts[trial], blocks.codes[trial], 0, 0
        for level in range(doses):
            own[level], own[2 * doses + level] = counts[TREATED, level], counts[SUCCESS, level]
            own[doses + level] = counts[TOXIC, level] + counts[TOXIC_EARLY, level]
            followed_up = counts[TOLERATED, level] + counts[TOXIC_ONLY, level] + counts[BOTH, level]
            dropouts += counts[TREATED, level] - followed_up
            earlier = escalated.counts[trial]
            later_toxic += own[doses + level] - earlier[TOXIC, level] - earlier[TOXIC_EARLY, level]
            codes[4 + level], codes[4 + doses + level] = (
                counts[BACKFILLED, level],
                counts[RANDOMIZED, level],
            )
        for column in range(FIRST_COUNT, RUNNER_UP):
            own[3 * doses + column - FIRST_COUNT] = ending[column]
        own[len(own) - 1] = dropouts
        codes[0], codes[1] = ending[SELECTED] + 1, ending[REASON]
        codes[2], codes[3] = escalated.endings[trial, SELECTED] + 1, later_toxic
        blocks.mles[trial, 0], blocks.mles[trial, 1] = (
            fit.efficacy.mle == Mle.USED,
            fit.toxicity.mle == Mle.USED,
        )


def _bound(model: Model, middle: float, half_range: float, counts: Ints, limits: Floats) -> None:
    for trial in range(len(counts)):
        found = intervals_of(model, counts[trial])
        for column in range(len(found)):
            limits[trial, column] = middle + half_range * found[column]


_compiled_record, _compiled_bound = (
    Compiled(_record, "the final fit"),
    Compiled(_bound, "the intervals"),
)


def record(
    rows: Rows,
    escalated: Batch,
    batch: Batch,
    model: Model,
    scale: DoseScale,
    with_intervals: int,
    *,
    compiled: bool,
) -> None:
    """Fill a row for each trial, from its escalation and its end.

    Only the first `with_intervals` get their intervals.
    """
    viewed = rows.view(_in_blocks(len(model.doses)))
    # Rows are packed, and compiled code wants aligned arrays.
    blocks = _Blocks(
        *(np.empty(viewed[name].shape, viewed[name].dtype) for name in _Blocks._fields)
    )
    (_compiled_record if compiled else _record)(
        model, scale.middle, scale.half_range, escalated, batch, blocks
    )
    if with_intervals > 0:
        counts = batch.counts[:with_intervals]
        limits = np.empty((len(counts), 4))
        (_compiled_bound if compiled else _bound)(
            model, scale.middle, scale.half_range, counts, limits
        )
        blocks.numbers[: len(counts), _FIRST_LIMIT : _FIRST_LIMIT + 4] = limits
    for name, block in zip(_Blocks._fields, blocks, strict=True):
        viewed[name] = block
