"""What the designs with an equivalence interval around the target share."""

from typing import Annotated, ClassVar, TypeVar

from pydantic import Field

from trialsim.arrays import Ints
from trialsim.designs.boin_family.interval import Counts, Interval
from trialsim.designs.boin_family.tabled import DOWN, HOLD, Tabled
from trialsim.designs.boin_family.tabled_description import PlainTableDescription
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import percent
from trialsim.designs.keys import Cutoff, Ladder
from trialsim.designs.safety import fewest_where, make_boundary
from trialsim.designs.settings import Design
from trialsim.fields import FieldError, OpenProbability, Patients

_HALF_WIDTH = 0.05
_NARROWEST = 0.01


class EquivalenceDesign(Design):
    """
    Keys:
        target_interval: The equivalence interval; by default the target ± 0.05.
        elimination_cutoff: A dose is eliminated when its DLT rate is above the target with this
            probability.
        elimination_min_patients: The patients that a dose needs before it can be eliminated.
            Protocols that follow the Keyboard design have 3.
    """

    target_interval: (
        Annotated[tuple[OpenProbability, ...], Field(min_length=2, max_length=2)] | None
    ) = None
    elimination_cutoff: Cutoff = 0.95
    elimination_min_patients: Patients = 2

    aims_at_mtd: ClassVar[bool] = True

    def fit_to(self, ladder: Ladder) -> None:
        half = min(_HALF_WIDTH, ladder.target / 2, (1 - ladder.target) / 2)
        self.fill_in(target_interval=tuple(round(ladder.target + k * half, 12) for k in (-1, 1)))
        low, high = self.interval()
        if not low <= ladder.target <= high or high - low < _NARROWEST - 1e-12:
            cause = f"must hold the target, {ladder.target:g}, and be at least {_NARROWEST:g} wide"
            raise FieldError(("target_interval",), cause)

    def interval(self) -> Interval:
        return Interval(*self.target_interval or ())

    def steps(self, toxic: Ints, patients: Ints) -> Ints:
        """Return UP, HOLD or DOWN for each pair of counts."""
        raise NotImplementedError

    def own_interval(self) -> tuple[float, ...] | None:
        return self.target_interval

    def rule(self, context: TrialContext) -> Tabled:
        most, target = context.plan.capacity, context.target
        up = fewest_where(lambda toxic, size: self.steps(toxic, size.clip(1)) <= HOLD, most) - 1
        down = fewest_where(lambda toxic, size: self.steps(toxic, size.clip(1)) == DOWN, most)
        out = make_boundary(target, self.elimination_cutoff, self.elimination_min_patients, most)
        return Tabled(target, self.interval(), Counts(up, down), out, False, 0.0)


Settings = TypeVar("Settings", bound=EquivalenceDesign)


class EquivalenceDescription(PlainTableDescription[Settings]):
    def interval_text(self) -> str:
        return " to ".join(map(percent, self.design.interval()))

    def elimination_text(self) -> str:
        return (
            f"A dose with {self.design.elimination_min_patients} or more patients is eliminated, "
            "with all above it, if under a uniform prior the probability that its DLT rate exceeds "
            f"{percent(self.context.target)} is above {self.design.elimination_cutoff:g}."
        )
