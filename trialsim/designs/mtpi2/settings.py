"""mTPI-2's keys."""

from trialsim.arrays import Ints
from trialsim.designs.boin_family.equivalence import EquivalenceDesign
from trialsim.designs.mtpi2.rule import steps


class Mtpi2Settings(EquivalenceDesign):
    def steps(self, toxic: Ints, patients: Ints) -> Ints:
        return steps(*self.interval(), toxic, patients)
