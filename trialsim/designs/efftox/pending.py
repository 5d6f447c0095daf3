"""Pending patients in EffTox's likelihood.

What has been seen of an outcome has one chance if the event comes within its window, and another if
it does not: 1 and 0 once it has come, and 1 - w and 1 after the share w of the window without it.
"""

from trialsim.arrays import Floats
from trialsim.compiling.kernels import inline_kernel, kernel
from trialsim.designs.weights import efficacy_weight, toxicity_weight
from trialsim.engine.history import (
    EFFICACY,
    LEVEL,
    NO,
    PENDING,
    TOXICITY,
    TREATED,
    YES,
    History,
    is_followed,
    total,
)
from trialsim.engine.plan import Plan

PENDING_COLUMNS = 6
_LEVEL, _IF_TOXIC, _IF_TOLERATED, _IF_RESPONSE, _IF_NO_RESPONSE, _COUNTED = range(PENDING_COLUMNS)


@inline_kernel
def _chances_seen(state: int, weight: float) -> tuple[float, float]:
    if state == PENDING:
        return 1.0 - weight, 1.0
    return (0.0, 1.0) if state == NO else (1.0, 0.0)


@kernel
def describe_pending(history: History, plan: Plan, rows: Floats) -> None:
    """Fill a row for each patient who is still followed, as far as there are rows."""
    row = 0
    for patient in range(total(history, TREATED)):
        toxicity = history.patients[TOXICITY, patient]
        efficacy = history.patients[EFFICACY, patient]
        if row < len(rows) and is_followed(toxicity, efficacy):
            own, row = rows[row], row + 1
            own[_LEVEL], own[_COUNTED] = history.patients[LEVEL, patient], toxicity <= YES
            weight = toxicity_weight(history, plan, patient)
            own[_IF_TOXIC], own[_IF_TOLERATED] = _chances_seen(toxicity, weight)
            weight = efficacy_weight(history, plan, patient)
            own[_IF_RESPONSE], own[_IF_NO_RESPONSE] = _chances_seen(efficacy, weight)


@kernel
def weigh_pending(
    rows: Floats, toxicity: Floats, efficacy: Floats, association: Floats, weights: Floats
) -> None:
    """Multiply in each row's likelihood, less a toxicity outcome that the counts hold."""
    for row in rows:
        level, toxic_gap = int(row[_LEVEL]), row[_IF_TOXIC] - row[_IF_TOLERATED]
        response_gap = row[_IF_RESPONSE] - row[_IF_NO_RESPONSE]
        for point in range(len(weights)):
            toxic, effective = toxicity[level, point], efficacy[level, point]
            first = row[_IF_TOLERATED] + toxic_gap * toxic
            second = row[_IF_NO_RESPONSE] + response_gap * effective
            link = association[point] * toxic * (1.0 - toxic) * effective * (1.0 - effective)
            joint = first * second + link * toxic_gap * response_gap
            weights[point] *= joint / max(first, 1e-300) if row[_COUNTED] else joint
