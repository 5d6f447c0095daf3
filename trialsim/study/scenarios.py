"""A scenario's keys, and the drawing of a random family's members."""

import zlib
from collections.abc import Callable, Mapping
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from trialsim.designs.keys import Link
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
from trialsim.model.random_truths import Table, draw_truth, normal_curves
from trialsim.model.scale import DoseScale
from trialsim.study.plausible import PlausibleTruths

_Family = Literal["logistic", "rising", "plateau", "umbrella", "review", "plausible", "normal"]
OddsRatio = Annotated[Number, Field(ge=1e-6, le=1e6)]
DEFAULT_COUNT = 100
_MOST_RANDOM_DOSES = 12  # beyond it, too few curves pass the generators' conditions
_DRAWN_KEYS = ("family", "theta", "toxicity", "efficacy")


def _two_or_four(theta: tuple[float, ...]) -> tuple[float, ...]:
    if len(theta) not in (2, 4):
        raise ValueError(f"has {len(theta)} numbers; give 4, or 2 for a toxicity curve alone")
    for index, curve in ((len(theta) - 1, "toxicity"), (1, "efficacy")):
        if theta[index] <= 0:
            raise FieldError((index,), f"the {curve} slope must be positive, not {theta[index]:g}")
    return theta


Parameters = Annotated[tuple[Number, ...], AfterValidator(_two_or_four)]


class Scenario(Section):
    """
    Keys:
        theta: The intercept and slope of the response curve among patients with no DLT, and then
            those of the DLT curve, on the model scale. Two numbers are a DLT curve alone.
        toxicity: In place of `theta`: the true DLT rate at each dose.
        efficacy: The true response rate at each dose, with or without a DLT. Leave it out only
            where every design aims at the MTD and there is no backfill or expansion.
        odds_ratio: The odds ratio between DLT and response: one number, or one for each dose. With
            `theta`, the odds of a response are this many times as high in patients with a DLT.
        late_toxicity: The share of DLTs that come in the second half of their window. Without it,
            their time is uniform.
        random: In place of `theta` or rates: the family from which truths are drawn, by the study's
            `seed`. They are named "name 1", "name 2" and so on.
        count: The number of truths that `random` draws; by default 100.
        reason: Why this scenario was chosen, for the report.
        link: The link of both curves, or one for each. By default `logit`.
        theta_mean: For `random: normal`: the mean of a normal prior on `theta`, which is cut off
            where a slope would not be positive.
        theta_sd: For `random: normal`: the prior's standard deviations.
        theta_correlation: For `random: normal`: the correlation of a curve's intercept with its
            slope, as one number or one for each curve. By default 0.
        family: Set by trialsim on a drawn truth: the name of the scenario that asked for it.
    """

    theta: Parameters | None = None
    toxicity: tuple[Probability, ...] | None = None
    efficacy: tuple[Probability, ...] | None = None
    odds_ratio: tuple[OddsRatio, ...] = (1.0,)
    late_toxicity: Annotated[Number, Field(ge=0.01, le=0.99)] | None = None
    random: Annotated[_Family, AnyCase] | None = None
    count: Annotated[Whole, Field(ge=1, le=MOST_SCENARIOS)] | None = None
    reason: Prose | None = None
    link: Link | None = None
    theta_mean: Parameters | None = None
    theta_sd: tuple[Annotated[Number, Field(ge=0)], ...] | None = None
    theta_correlation: tuple[Annotated[Number, Field(ge=-1, le=1)], ...] | None = None
    family: Name | None = None  # set on a drawn member: the name of the scenario that asked for it

    @property
    def has_efficacy(self) -> bool:
        if theta := self.theta or self.theta_mean:
            return len(theta) == 4
        return self.toxicity is None or self.efficacy is not None

    @property
    def has_two_curves(self) -> bool:
        return self.theta is not None and self.has_efficacy

    @classmethod
    def read_shorthand(cls, data: dict[str, Any]) -> dict[str, Any]:
        for key in ("odds_ratio", "theta_correlation"):
            if isinstance(data.get(key), str | int | float):
                data[key] = [data[key]]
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
        if self.link and self.random != "normal" and (self.random or self.theta is None):
            raise FieldError(("link",), "needs `theta`, or `random: normal`")
        self._check_prior()
        return self

    def _check_prior(self) -> None:
        for key in ("theta_mean", "theta_sd", "theta_correlation"):
            if getattr(self, key) is not None and self.random != "normal":
                raise FieldError((key,), "needs `random: normal`")
        if self.random != "normal":
            return
        if self.theta_mean is None or self.theta_sd is None:
            raise FieldError(("random",), "normal needs theta_mean and theta_sd")
        if len(self.theta_sd) != (count := len(self.theta_mean)):
            raise FieldError(("theta_sd",), f"needs {count} numbers, as theta_mean has")
        if self.theta_correlation is not None and len(self.theta_correlation) not in (
            1,
            count // 2,
        ):
            raise FieldError(("theta_correlation",), "needs one number, or one for each curve")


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
        shared = {key: getattr(scenario, key) for key in scenario.model_fields_set - {"count"}}
        shared["family"] = name
        space = plausible() if scenario.random == "plausible" else None
        thetas = iter(_normal_thetas(scenario, random, wanted[name]))
        for number in range(1, wanted[name] + 1):
            if (member := f"{name} {number}") in scenarios:
                raise FieldError(("scenarios", member), f"is also the name of a member of '{name}'")
            try:
                truth = next(thetas, None) or _draw(
                    random, str(scenario.random), scale, target, space
                )
            except ValueError as error:
                raise FieldError(("scenarios", name, "random"), str(error)) from None
            drawn[member] = Scenario.model_construct(None, **shared, **truth)
    return drawn


def _normal_thetas(own: Scenario, random: np.random.Generator, count: int) -> list[dict[str, Any]]:
    if own.theta_mean is None or own.theta_sd is None:
        return []
    drawn = normal_curves(
        random, own.theta_mean, own.theta_sd, own.theta_correlation or (0,), count
    )
    return [{"theta": tuple(theta)} for theta in drawn.tolist()]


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
