"""The penalized design in words."""

from collections.abc import Mapping
from typing import ClassVar

from trialsim.designs.cr_family.description import CrDescription, StagedDescription
from trialsim.designs.explaining.text import appendix, lines, steps
from trialsim.designs.penalized.rule import INFORMATION_PER_COST
from trialsim.designs.penalized.settings import PenalizedSettings


class PenalizedDescription(StagedDescription[PenalizedSettings]):
    summary = (
        "After a short random walk, it refits a model of toxicity and response before each "
        "cohort. It weighs what a dose would teach against its cost to the patients who get it."
    )
    reasons: ClassVar[Mapping[int, str]] = {
        **CrDescription.reasons,
        INFORMATION_PER_COST: "Of the allowed doses, this one gives the most information for its "
        "cost to patients.",
    }
    score_names: ClassVar[Mapping[int, str]] = {
        INFORMATION_PER_COST: "Information per cost, against the best"
    }

    def allocation(self) -> str:
        choice = steps(
            "After Dragalin and Fedorov (2006), each cohort gets the open dose that most raises "
            "the information per unit of cost, as defined in the appendix.",
            "The estimated MTD does not restrict the doses.",
        )
        formula = appendix(
            "The criterion is log det(M/Φ), where M is the estimated information so far, and Φ "
            "the patients' summed cost. A patient's cost is the probability of success to the "
            f"power −{self.design.efficacy_cost:g}, times that of no DLT to the power "
            f"−{self.design.toxicity_cost:g}."
        )
        return lines(choice, formula)
