"""i3+3 in words."""

from trialsim.designs.boin_family.equivalence import EquivalenceDescription
from trialsim.designs.explaining.text import lines
from trialsim.designs.i3_plus_3.settings import I3Plus3Settings


class I3Plus3Description(EquivalenceDescription[I3Plus3Settings]):
    title = "i3+3's boundaries"

    def steps_text(self) -> str:
        return lines(
            "The i3+3 design (Liu, Wang and Ji 2020) goes up if the DLT rate at the current dose "
            f"is below the interval {self.interval_text()}, and stays if it is inside.",
            "Above the interval, it stays if one DLT fewer would put the rate below the "
            "interval, and otherwise goes down.",
        )
