"""One simulated trial's record, as runs and checkpoints hold it."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Rows = NDArray[Any]
NOT_COUNTED = -1
LIMITS = ("obd_low", "obd_high", "mtd_low", "mtd_high")
# Intervals take longer than most trials, so only this many replicates of a cell get them.
INTERVAL_REPLICATES = 500
LATER_COUNTS = ("n_guard_breaches", "n_steep_drops", "n_at_condemned_dose")
_LATER_STAGES = ("n_backfilled", "n_randomized", "n_randomized_toxicity")
# A trial that was stored before there were stages was all escalation.
_SAME_AS = {"escalation_days": "duration_days", "escalation_level": "selected_level"}
# What a trial that was stored without a field is given in its place.
_LATER_FIELDS = (
    dict.fromkeys(LATER_COUNTS, NOT_COUNTED)
    | dict.fromkeys(("n_turned_away", "conditions_met", *_LATER_STAGES), 0)
    | dict.fromkeys(LIMITS, np.nan)
)
_NUMBER_FIELDS = ("duration_days", "obd", "obd_se", "mtd", "mtd_se", *LIMITS, "escalation_days")
_DECISION_FIELDS = ("n_model_decisions", "n_penalized_decisions", "n_uncertified")
_COUNT_FIELDS = (*_DECISION_FIELDS, *LATER_COUNTS, "n_turned_away", "n_dropouts")
_SHORT_FIELDS = ("selected_level", "stop_reason", "escalation_level", "n_randomized_toxicity")


@cache
def row_type(doses: int) -> np.dtype[Any]:
    """Return the layout of one trial's record."""
    return np.dtype(
        [(name, "<f8") for name in _NUMBER_FIELDS]
        + [("theta", "<f8", 4)]
        + [(name, "<i4", doses) for name in ("n_patients", "n_toxicity", "n_success")]
        + [(name, "<i4") for name in (*_COUNT_FIELDS, "conditions_met")]
        + [(name, "<i2") for name in _SHORT_FIELDS]
        + [(name, "<i2", doses) for name in ("n_backfilled", "n_randomized")]
        + [(name, "?") for name in ("mle_efficacy", "mle_toxicity")]
    )


def rows_from(fields: Mapping[str, NDArray[Any]], doses: int) -> Rows:
    """Gather stored fields, of this format or an earlier one. A KeyError tells of a missing one."""
    rows = np.zeros(fields["selected_level"].shape, row_type(doses))
    for name in rows.dtype.names or ():
        stored = name if name in fields else _SAME_AS.get(name, name)
        rows[name] = fields[stored] if stored in fields else _LATER_FIELDS[name]
    return rows
