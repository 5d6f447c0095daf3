"""The i3+3 design (Liu, Wang and Ji 2020)."""

import numpy as np

from trialsim.arrays import Ints
from trialsim.designs.boin_family.tabled import DOWN, HOLD, UP

_ROUNDING = 1e-9


def steps(low: float, high: float, toxic: Ints, patients: Ints) -> Ints:
    least, most = low * patients - _ROUNDING, high * patients + _ROUNDING
    return np.select([toxic < least, (toxic <= most) | (toxic - 1 < least)], [UP, HOLD], DOWN)
