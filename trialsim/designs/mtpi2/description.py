"""mTPI-2 in words."""

from trialsim.designs.boin_family.equivalence import EquivalenceDescription
from trialsim.designs.explaining.text import lines
from trialsim.designs.mtpi2.settings import Mtpi2Settings


class Mtpi2Description(EquivalenceDescription[Mtpi2Settings]):
    title = "mTPI-2's boundaries"

    def steps_text(self) -> str:
        return lines(
            "mTPI-2 (Guo et al. 2017), also known as the Keyboard design, tiles the DLT rates "
            f"with intervals as wide as the target one, {self.interval_text()}. Those at the ends "
            "may be shorter.",
            "From the current dose's patients and a uniform prior, find the interval with the "
            "most probability per unit of length.",
            "Go up if that is below the target interval, down if it is above, and otherwise stay.",
        )
