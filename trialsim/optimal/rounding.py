"""Whole patients from weights."""

import numpy as np

from trialsim.arrays import Floats, Ints


def round_efficiently(weights: Floats, patients: int) -> Ints:
    """Apportion by efficient rounding (Pukelsheim and Rieder 1992).

    Every dose with weight gets a patient; with too few patients for that, the heaviest do.
    """
    counts = np.zeros(len(weights), dtype=np.int64)
    support = np.argsort(-weights, kind="stable")[: min(np.count_nonzero(weights), patients)]
    shares = weights[support] / weights[support].sum()
    rounded = np.ceil((patients - len(support) / 2) * shares).astype(np.int64)
    while rounded.sum() < patients:
        rounded[np.argmin(rounded / shares)] += 1
    while rounded.sum() > patients:
        rounded[np.argmax((rounded - 1) / shares)] -= 1
    counts[support] = rounded
    return counts
