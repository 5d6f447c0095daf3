"""BOIN (Liu and Yuan 2015), as a table."""

from trialsim.designs.boin_family.interval import Counts, boin_interval
from trialsim.designs.boin_family.tabled import Tabled
from trialsim.designs.safety import make_boundary

MIN_PATIENTS = 3  # before a dose can be eliminated


def boin_rule(
    target: float, counts: Counts, cutoff: float, weighted: bool, most_pending: float
) -> Tabled:
    elimination = make_boundary(target, cutoff, MIN_PATIENTS, len(counts.escalate) - 1)
    return Tabled(target, boin_interval(target), counts, elimination, weighted, most_pending)
