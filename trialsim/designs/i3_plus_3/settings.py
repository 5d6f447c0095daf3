"""i3+3's keys."""

from trialsim.arrays import Ints
from trialsim.designs.boin_family.equivalence import EquivalenceDesign
from trialsim.designs.i3_plus_3.rule import steps


class I3Plus3Settings(EquivalenceDesign):
    def steps(self, toxic: Ints, patients: Ints) -> Ints:
        return steps(*self.interval(), toxic, patients)
