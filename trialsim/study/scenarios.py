"""A scenario's keys, and the drawing of a random family's members."""

import zlib
from collections.abc import Callable, Mapping
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from trialsim.fields import (
    MOST_SCENARIOS,
    AnyCase,
    FieldError,
    Name,
    Number,
    Probability,
    Prose,
    Section,
    Whole,
)
from trialsim.model.random_truths import Table, draw_truth
from trialsim.model.scale import DoseScale
from trialsim.study.plausible import PlausibleTruths

_Family = Literal["logistic", "rising", "plateau", "umbrella", "review", "plausible"]
OddsRatio = Annotated[Number, Field(ge=1e-6, le=1e6)]
DEFAULT_COUNT = 100
_MOST_RANDOM_DOSES = 12  # beyond it, too few curves pass the generators' conditions
_DRAWN_KEYS = ("family", "theta", "toxicity", "efficacy")


class Scenario(Section):
    theta: Annotated[tuple[Number, ...], Field(min_length=4, max_length=4)] | None = None
    toxicity: tuple[Probability, ...] | None = None
    efficacy: tuple[Probability, ...] | None = None
    odds_ratio: tuple[OddsRatio, ...] = (1.0,)
    late_toxicity: Annotated[Number, Field(ge=0.01, le=0.99)] | None = None
    random: Annotated[_Family, AnyCase] | None = None
    count: Annotated[Whole, Field(ge=1, le=MOST_SCENARIOS)] | None = None
    reason: Prose | None = None
    family: Name | None = None  # set on a drawn member: the name of the scenario that asked for it

    @property
    def has_efficacy(self) -> bool:
        return self.toxicity is None or self.efficacy is not None

    @classmethod
    def read_shorthand(cls, data: dict[str, Any]) -> dict[str, Any]:
        if isinstance(data.get("odds_ratio"), str | int | float):
            data["odds_ratio"] = [data["odds_ratio"]]
        return data

    @model_validator(mode="after")
    def _check_truth(self) -> Self:
        given = (self.theta is not None, self.toxicity is not None, self.efficacy is not None)
        if self.family and not self.random:
            cause = "is set by trialsim on the members of a `random` scenario"
            raise FieldError(("family",), cause)
        if self.random and not self.family:
            if any(given):
                cause = "a random scenario is drawn, so give no theta, toxicity or efficacy"
                raise ValueError(cause)
        elif self.count is not None:
            raise FieldError(("count",), "needs `random`, the family to draw from")
        elif given not in ((True, False, False), (False, True, True), (False, True, False)):
            raise ValueError("give either theta, or both toxicity and efficacy; or random")
        for index, curve in ((1, "efficacy"), (3, "toxicity")):
            if self.theta is not None and self.theta[index] <= 0:
                cause = f"the {curve} slope must be positive, not {self.theta[index]:g}"
                raise FieldError(("theta", index), cause)
        return self


def with_families_drawn(
    scenarios: Mapping[str, Scenario],
    scale: DoseScale,
    target: float,
    seed: int,
    plausible: Callable[[], PlausibleTruths],
) -> dict[str, Scenario]:
    """Put each random scenario's members in its place, as "name 1", "name 2" and so on."""
    wanted = {
        k: s.count or DEFAULT_COUNT for k, s in scenarios.items() if s.random and not s.family
    }
    if (total := len(scenarios) - len(wanted) + sum(wanted.values())) > MOST_SCENARIOS:
        cause = f"makes {total:,} scenarios; the limit is {MOST_SCENARIOS:,}"
        raise FieldError(("scenarios",), cause)
    drawn = {}
    for name, scenario in scenarios.items():
        if scenario.family in scenarios:
            raise FieldError(("scenarios", name, "family"), "is also the name of a scenario")
        if name not in wanted:
            drawn[name] = scenario
            continue
        random = np.random.default_rng([seed, zlib.crc32(name.encode())])
        shared = scenario.model_dump(exclude_unset=True, exclude={"count"}) | {"family": name}
        space = plausible() if scenario.random == "plausible" else None
        for number in range(1, wanted[name] + 1):
            if (member := f"{name} {number}") in scenarios:
                raise FieldError(("scenarios", member), f"is also the name of a member of '{name}'")
            try:
                truth = _draw(random, str(scenario.random), scale, target, space)
            except ValueError as error:
                raise FieldError(("scenarios", name, "random"), str(error)) from None
            drawn[member] = Scenario.model_construct(None, **shared, **truth)
    return drawn


def _draw(
    random: np.random.Generator,
    family: str,
    scale: DoseScale,
    target: float,
    space: PlausibleTruths | None,
) -> dict[str, Any]:
    if space:
        toxicity, efficacy = space.truth(random.random(space.dimensions))
        return {"toxicity": toxicity, "efficacy": efficacy}
    if family != "logistic" and not 3 <= len(scale.model) <= _MOST_RANDOM_DOSES:
        raise ValueError(f"this family needs 3 to {_MOST_RANDOM_DOSES} doses")
    truth = draw_truth(random, family, scale.standard, target)
    if isinstance(truth, Table):
        return {key: tuple(values.tolist()) for key, values in truth._asdict().items()}
    return {"theta": tuple(scale.model_theta(truth).tolist())}


def with_families_undrawn(scenarios: Mapping[str, dict[str, Any]]) -> dict[str, dict[str, Any]]:
    """Take dumped scenarios back to the way that they were written."""
    written: dict[str, dict[str, Any]] = {}
    for name, keys in scenarios.items():
        if not (keys.get("family") and keys.get("random")):
            written[name] = keys
            continue
        shared = {key: value for key, value in keys.items() if key not in _DRAWN_KEYS}
        written.setdefault(keys["family"], shared | {"count": 0})["count"] += 1
    return written
