"""The adaptive LORD's keys."""

from typing import Annotated, Literal

from pydantic import Field

from trialsim.designs.adaptive_lord.rule import AdaptiveLord, AveragingLord
from trialsim.designs.averaging.settings import averaging_for
from trialsim.designs.context import TrialContext
from trialsim.designs.cr_family.settings import StagedDesign
from trialsim.designs.keys import Link, Utility, link_codes
from trialsim.fields import AnyCase, FieldError, Number
from trialsim.optimal.settings import (
    DOSE_SET_SWARM,
    Criterion,
    Restriction,
    SolverChoices,
    solver_of,
)


class AdaptiveLordSettings(SolverChoices, StagedDesign):
    """
    Keys:
        criterion: What to estimate best: `D` the whole curves, or `c` the optimal biological dose.
        restriction: The doses allowed: up to the `mtd`, or the `window` from the MinED to the MTD.
        allocation: Optimize the `remaining` patients given those treated, or `chase` the plain
            LORD's weights.
        caution: The standard errors by which the DLT curve is raised when the top dose is judged.
        selection: Select by the estimated rate of `success`, by estimated `utility`, or by the
            robust LORD's `averaged` curves.
        utility: The utilities for that selection; by default the study's.
        link: The working model's link, for both curves or one for each. By default `logit`.
    """

    criterion: Criterion = "D"
    restriction: Restriction = "mtd"
    allocation: Annotated[Literal["remaining", "chase"], AnyCase] = "remaining"
    caution: Annotated[Number, Field(ge=0, le=5)] = 0.4
    selection: Annotated[Literal["success", "utility", "averaged"], AnyCase] = "success"
    utility: Utility | None = None
    link: Link | None = None

    def links(self) -> tuple[int, int]:
        return link_codes(self.link)

    def complete(self, patients: int, target: float, utility: Utility | None) -> None:
        super().complete(patients, target, utility)
        self.swarm.fill_in(**DOSE_SET_SWARM)
        if self.selection == "success":
            if self.utility is not None:
                raise FieldError(("utility",), "is used only with selection: utility or averaged")
            return
        self.fill_in(utility=utility)
        if self.selection == "utility" and self.utility is None:
            raise FieldError(("selection",), "utility needs a `utility`, here or in the study")

    def _selection_utility(self) -> Utility | None:
        return self.utility

    def sees_four_outcomes(self) -> bool:
        return self.selection == "averaged"

    def extrapolates(self) -> bool:
        return self.selection != "averaged"

    def rule(self, context: TrialContext) -> AdaptiveLord | AveragingLord:
        lord = AdaptiveLord(
            stage=self._stage(context, up_to_mtd=True, caution=self.caution),
            is_d=self.criterion == "D",
            in_window=self.restriction == "window",
            plans_remaining=self.allocation == "remaining",
            solver=solver_of(self),
        )
        if self.selection != "averaged":
            return lord
        floor = self.futility_floor or 0.0
        return AveragingLord(
            lord, averaging_for(context, lord.stage.safety.drop, self.utility, floor, self)
        )
