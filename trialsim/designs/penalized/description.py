"""The penalized design in words."""

from collections.abc import Mapping
from typing import ClassVar

from trialsim.designs.cr_family.description import CrDescription, StagedDescription
from trialsim.designs.penalized.rule import INFORMATION_PER_COST
from trialsim.designs.penalized.settings import PenalizedSettings


class PenalizedDescription(StagedDescription[PenalizedSettings]):
    reasons: ClassVar[Mapping[int, str]] = {
        **CrDescription.reasons,
        INFORMATION_PER_COST: "Of the allowed doses, this one gives the most information for its "
        "cost to patients.",
    }
    score_names: ClassVar[Mapping[int, str]] = {
        INFORMATION_PER_COST: "Information per cost, against the best"
    }

    def allocation(self) -> str:
        return (
            "After Dragalin and Fedorov (2006), each cohort gets the open dose that most raises "
            "log det(M/Φ). M is the estimated information so far, and Φ the patients' summed cost: "
            f"success to the power −{self.design.efficacy_cost:g}, times freedom from toxicity to "
            f"the power −{self.design.toxicity_cost:g}. The estimated MTD does not restrict the "
            "doses."
        )
