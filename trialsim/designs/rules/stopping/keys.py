"""A condition as a study file states it."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from trialsim.fields import Number, OpenProbability, Patients, Section

MOST_CONDITIONS = 15  # in each of the two rules, groups included, so that all fit in 31 bits
_DEEPEST = 4


class RateAbove(Section):
    """
    Keys:
        rate: The DLT rate that is too high.
        probability: The condition holds when the rate is above that with more than this
            probability.
        patients: The fewest evaluable patients that it needs at that dose. Without it, one DLT in
            the first patient may stop the trial.
    """

    rate: OpenProbability
    probability: OpenProbability
    patients: Patients | None = None  # the fewest evaluable ones there


class PatientsNear(Section):
    """
    Keys:
        patients: The number of patients.
        within: How near their doses must be, as a share of the next dose, such as 0.2.
    """

    patients: Patients
    within: Annotated[Number, Field(ge=0, le=10)]  # as a share of the next dose


class Precision(Section):
    """
    Keys:
        ratio: The DLT rate reaches the target between two doses that are at most this ratio apart.
        probability: The probability with which that must hold.
    """

    ratio: Annotated[Number, Field(gt=1)]
    probability: OpenProbability


class Condition(Section):
    """
    Keys:
        patients: The escalation has had this many patients, apart from those who were replaced.
        cohorts: The escalation has had this many cohorts. A patient who is dosed alone, as in a
            start-up or the rolling six, is a cohort.
        patients_at_dose: This many patients have had the next dose, apart from those lost before
            their DLT outcome.
        patients_near_dose: Enough patients have had doses near the next dose.
        target_probability: The next dose's DLT rate is in the design's `target_interval` with this
            probability. For a design without one, the interval runs from the target less 0.1 (at
            least half the target) to `targets.overdose`.
        lowest_dose_above: The lowest dose is probably too toxic. It is for `stop_when` only.
        best_probability: The next dose is the best with this probability. For `crm` and `blrm`, the
            best is the highest whose DLT rate is at most the target. Of the other designs, only
            `robust_lord` can judge it.
        mtd_precision: The MTD is known closely enough. It needs a design with a model.
        all: A list of conditions that must all hold.
        any: A list of conditions of which one must hold. A rule may have 15 conditions and groups,
            nested 4 deep.
    """

    patients: Patients | None = None
    cohorts: Patients | None = None
    patients_at_dose: Patients | None = None
    patients_near_dose: PatientsNear | None = None
    target_probability: OpenProbability | None = None
    lowest_dose_above: RateAbove | None = None
    best_probability: OpenProbability | None = None
    mtd_precision: Precision | None = None
    all: Annotated[tuple["Condition", ...], Field(min_length=1)] | None = None
    any: Annotated[tuple["Condition", ...], Field(min_length=1)] | None = None

    @model_validator(mode="after")
    def _check_one(self) -> Self:
        given = [key for key, value in self if value is not None]
        if not given:
            raise ValueError("needs a condition, such as {patients_at_dose: 12}")
        if given[1:]:
            raise ValueError(f"has {given[0]} and {given[1]}; list them under `all` or `any`")
        return self

    @property
    def key(self) -> str:
        return next(key for key, value in self if value is not None)

    @property
    def members(self) -> tuple["Condition", ...]:
        return self.all or self.any or ()

    def walk(self, *place: str | int) -> Iterator[tuple[tuple[str | int, ...], "Condition"]]:
        """Yield this condition and then those within it, each with the keys that lead to it."""
        yield (*place, self.key), self
        for at, member in enumerate(self.members):
            yield from member.walk(*place, self.key, at)


def _within_limits(value: Any) -> Any:
    """Count before anything recurses, since a mapping made in Python can hold itself."""
    waiting, count = [(value, 0)], 0
    while waiting:
        (own, depth), count = waiting.pop(), count + 1
        if depth > _DEEPEST or count > MOST_CONDITIONS:
            limits = f"{MOST_CONDITIONS} conditions and groups, nested {_DEEPEST} deep"
            raise ValueError(f"may have at most {limits}")
        for members in own.values() if isinstance(own, Mapping) else ():
            if isinstance(members, list | tuple):
                waiting += [(member, depth + 1) for member in members]
    return value


WholeCondition = Annotated[Condition, BeforeValidator(_within_limits)]
