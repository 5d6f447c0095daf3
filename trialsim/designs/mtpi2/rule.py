"""mTPI-2 (Guo et al. 2017)."""

import numpy as np

from trialsim.arrays import Ints

_SLIVER = 1e-9


def steps(low: float, high: float, toxic: Ints, patients: Ints) -> Ints:
    """Step toward the interval from the tile that has the most probability for its length."""
    from scipy.special import betainc

    below = np.arange(low, _SLIVER, low - high)[::-1]
    edges = np.concatenate([[0], below, np.arange(high, 1 - _SLIVER, high - low), [1]])
    masses = np.diff(betainc(1 + toxic, 1 + patients - toxic, edges[:, None]), axis=0)
    densities = (masses / np.diff(edges)[:, None]).round(12)
    strongest = len(densities) - 1 - densities[::-1].argmax(axis=0)  # a tie is the more toxic
    return np.asarray(np.sign(len(below) - strongest))
