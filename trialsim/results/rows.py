"""One simulated trial's record, as runs and checkpoints hold it."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trialsim.arrays import Floats
from trialsim.designs.cr_family.fit import ESTIMATES
from trialsim.engine.batch import Batch
from trialsim.engine.history import (
    BOTH,
    SUCCESS,
    TOLERATED,
    TOXIC,
    TOXIC_EARLY,
    TOXIC_ONLY,
    TREATED,
)

Rows = NDArray[Any]
NOT_COUNTED = -1
# What a trial that was stored without a field is given in its place.
_LATER_FIELDS = {"n_guard_breaches": NOT_COUNTED, "n_turned_away": 0}
_NUMBER_FIELDS = ("duration_days", "obd", "obd_se", "mtd", "mtd_se")
_COUNT_FIELDS = (
    "n_model_decisions",
    "n_penalized_decisions",
    "n_uncertified",
    "n_guard_breaches",
    "n_turned_away",
)
# The fields of the engine's `Ending`, in its order.
_ENDING_FIELDS = ("stop_reason", "selected_level", "duration_days", *_COUNT_FIELDS)


def row_type(doses: int) -> np.dtype[Any]:
    """Return the layout of one trial's record."""
    return np.dtype(
        [(name, "<f8") for name in _NUMBER_FIELDS]
        + [("theta", "<f8", 4)]
        + [(name, "<i4", doses) for name in ("n_patients", "n_toxicity", "n_success")]
        + [(name, "<i4") for name in (*_COUNT_FIELDS, "n_dropouts")]
        + [(name, "<i2") for name in ("selected_level", "stop_reason")]
        + [(name, "?") for name in ("mle_efficacy", "mle_toxicity")]
    )


def rows_from(fields: Mapping[str, NDArray[Any]], doses: int) -> Rows:
    """Gather stored fields, of this format or an earlier one. A KeyError tells of a missing one."""
    rows = np.zeros(fields["selected_level"].shape, row_type(doses))
    for name in rows.dtype.names or ():
        rows[name] = fields[name] if name in fields else _LATER_FIELDS[name]
    return rows


def fill_rows(rows: Rows, batch: Batch, estimates: Floats) -> None:
    counts = batch.counts
    rows["n_patients"] = counts[:, TREATED]
    rows["n_toxicity"] = counts[:, TOXIC] + counts[:, TOXIC_EARLY]
    rows["n_success"] = counts[:, SUCCESS]
    followed_up = counts[:, TOLERATED] + counts[:, TOXIC_ONLY] + counts[:, BOTH]
    rows["n_dropouts"] = np.einsum("nk->n", counts[:, TREATED] - followed_up)
    rows["theta"] = estimates[:, :4]
    for names, columns in ((_ENDING_FIELDS, batch.endings), (ESTIMATES, estimates[:, 4:])):
        for name, column in zip(names, columns.T, strict=True):
            rows[name] = column
    rows["selected_level"] += 1
