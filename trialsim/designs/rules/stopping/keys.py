"""A condition as a study file states it."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from trialsim.fields import Number, OpenProbability, Patients, Section

MOST_CONDITIONS = 15  # in each of the two rules, groups included, so that all fit in 31 bits
_DEEPEST = 4


class RateAbove(Section):
    rate: OpenProbability
    probability: OpenProbability
    patients: Patients | None = None  # the fewest evaluable ones there


class PatientsNear(Section):
    patients: Patients
    within: Annotated[Number, Field(ge=0, le=10)]  # as a share of the next dose


class Precision(Section):
    ratio: Annotated[Number, Field(gt=1)]
    probability: OpenProbability


class Condition(Section):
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
