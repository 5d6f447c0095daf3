"""BOIN12 in words."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from trialsim.designs.boin12.rule import ENOUGH_TO_EXPLORE, ENOUGH_TO_JUDGE, MOST_DESIRABLE
from trialsim.designs.boin12.settings import Boin12Settings
from trialsim.designs.boin_family.words import IntervalWords
from trialsim.designs.words import Part, describe_utility, percent


class Boin12Words(IntervalWords[Boin12Settings]):
    reasons: ClassVar[Mapping[int, str]] = {
        **IntervalWords.reasons,
        MOST_DESIRABLE: "Of the allowed neighbouring doses, this one is the most desirable.",
    }
    score_names: ClassVar[Mapping[int, str]] = {MOST_DESIRABLE: "Desirability"}

    def protocol(self) -> Iterator[Part]:
        design = self.design
        up, down = design.interval()
        ties = "at random" if design.draws_lots() else "for the higher dose"
        allocation = (
            f"BOIN12 (Lin et al. 2020) de-escalates at a toxicity rate of {down:.3f} or more. "
            f"Below that, with {ENOUGH_TO_EXPLORE} or more patients, it tries the next dose if "
            "that is untried. Otherwise it gives the most desirable admissible of the current dose "
            f"and its neighbours, leaving out the higher if the rate is above {up:.3f} on "
            f"{ENOUGH_TO_JUDGE} or more patients. Desirability rests on the utilities "
            f"{describe_utility(design.utility)}. Ties are broken {ties}."
        )
        yield "Allocation", allocation
        yield self.admission_part()
        selection = (
            "Up to the dose whose isotonic estimate of toxicity is nearest "
            f"{percent(design.toxicity_limit)}, the tried, admissible dose of best posterior mean "
            "utility is selected."
        )
        yield "Selection", selection
