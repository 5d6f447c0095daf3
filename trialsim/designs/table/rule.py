"""A protocol's own decision table, as counts for every number of patients."""

from collections.abc import Mapping, Sequence

import numpy as np

from trialsim.designs.boin_family.interval import Counts, Interval
from trialsim.designs.boin_family.tabled import Tabled
from trialsim.designs.safety import Boundary

LETTERS = ("E", "S", "D", "DU")
_NEVER = 1 << 30


def table_rule(target: float, rows: Mapping[int, Sequence[str]], patients: int) -> Tabled:
    """Between two rows, act only as every count that the patients could stand for would."""
    listed, sizes = sorted(rows), np.arange(patients + 1)

    def fewest(*letters: str) -> list[int]:
        return [
            next((toxic for toxic, own in enumerate(rows[size]) if own in letters), _NEVER)
            for size in listed
        ]

    before = np.searchsorted(listed, sizes, side="right")
    after = np.searchsorted(listed, sizes).clip(max=len(listed) - 1)
    up = np.array([-1, *(rows[size].count("E") - 1 for size in listed)], np.int64)[before]
    down, out = (np.array(fewest(*own), np.int64)[after] for own in (("D", "DU"), ("DU",)))
    counts = Counts(np.minimum(up, down - 1), down)
    return Tabled(target, Interval(target, target), counts, Boundary(out, 1), False, 0.0)
