"""Curves on a grid of rates, within bounds at each dose and on each step."""

from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np

from trialsim.arrays import Flags, Floats, Ints

Option = TypeVar("Option")
Picker = Callable[[Sequence[int], float], int]


def pick(options: Sequence[Option], share: float) -> Option:
    """Take the option that lies this share of the way along."""
    return options[min(int(share * len(options)), len(options) - 1)]


def nearest(options: Sequence[int], share: float) -> int:
    """Take the rate that is nearest this share of their range. A gap then goes to its edges."""
    aim = options[0] + share * (options[-1] - options[0])
    return min(options, key=lambda own: abs(own - aim))


def _reached(rates: Flags, least: int, most: int) -> Flags:
    """Mark the rates that are from `least` to `most` above a marked one."""
    running, places = np.concatenate([[0], np.cumsum(rates)]), np.arange(len(rates))
    return running.take(places - least + 1, mode="clip") > running.take(places - most, mode="clip")


class BoundedCurves:
    """`allowed` is over (dose, rate), and `steps` holds each step's least and greatest rise."""

    def __init__(self, allowed: Flags, steps: Sequence[tuple[int, int]]) -> None:
        # Only the rates of whole curves are kept, so drawing one never meets a dead end.
        self._allowed, self._steps = allowed.copy(), steps
        for dose, (least, most) in enumerate(steps):
            self._allowed[dose + 1] &= _reached(self._allowed[dose], least, most)
        for dose, (least, most) in reversed(list(enumerate(steps))):
            self._allowed[dose] &= _reached(self._allowed[dose + 1], -most, -least)

    def __bool__(self) -> bool:
        return bool(self._allowed[0].any())

    def curve(self, anchor: int, shares: Floats, to_rate: Picker = pick) -> Ints:
        """Turn a share from 0 to 1 for each dose into a curve, working outward from one dose."""
        doses = len(self._allowed)
        rates = np.zeros(doses, int)
        rates[anchor] = to_rate(np.flatnonzero(self._allowed[anchor]).tolist(), shares[anchor])
        for dose in (*range(anchor - 1, -1, -1), *range(anchor + 1, doses)):
            inner, left = (dose + 1, dose + 1) if dose < anchor else (dose - 1, doses - dose)
            least, most = self._steps[min(dose, inner)]
            options = np.flatnonzero(self._allowed[dose])
            rises = (options - rates[inner]) * (dose - inner)
            options = options[(least <= rises) & (rises <= most)]
            # Falling rates are sorted uniforms, so that they spread over the doses that are left.
            falls = options[-1] <= rates[inner]
            rates[dose] = to_rate(options.tolist(), shares[dose] ** (1 / left if falls else 1))
        return rates
