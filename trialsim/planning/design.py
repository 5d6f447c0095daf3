"""What is asked of an optimal design, and the answer."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated, Any, Literal, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field, model_validator

from trialsim.arrays import Floats, Ints
from trialsim.designs.keys import LinkName
from trialsim.errors import InputError
from trialsim.fields import AnyCase, FieldError, Number, OpenProbability, Positive, Whole
from trialsim.model.scale import DoseScale
from trialsim.optimal.rounding import round_efficiently
from trialsim.optimal.settings import SolverChoices
from trialsim.showing import Shown

ABOVE_MTD_CUTOFF = 0.25
_NAMES = {"D": "D-optimal", "c": "c-optimal", "compound": "compound", "kl": "KL-optimal"}


class Request(SolverChoices):
    criterion: Annotated[Literal["D", "c", "compound", "kl"], AnyCase] = "D"
    target: Annotated[Literal["obd", "mtd"], AnyCase] = "obd"
    restriction: Annotated[Literal["none", "mtd", "window"], AnyCase] = "mtd"
    space: Annotated[Literal["discrete", "continuous"], AnyCase] = "discrete"
    tolerance: Annotated[Number, Field(ge=0.5, le=1)] = 0.9999
    seed: Annotated[Whole, Field(ge=0, lt=2**32)] = 1
    across: Annotated[Literal["bayesian", "maximin"], AnyCase] | None = None
    prior: tuple[Positive, ...] | None = None
    above_mtd_cutoff: Annotated[Number, Field(ge=0, lt=1)] = ABOVE_MTD_CUTOFF
    d_weight: OpenProbability | None = None
    rival: tuple[LinkName, ...] | None = None
    plateau: OpenProbability | None = None

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        for key, criterion in (("d_weight", "compound"), ("rival", "kl"), ("plateau", "kl")):
            if getattr(self, key) is not None and self.criterion != criterion:
                raise FieldError((key,), f"is for the criterion {criterion}")
        if self.criterion == "compound" and self.across == "maximin":
            raise FieldError(("across",), "a compound design is for one scenario, or bayesian")
        if self.criterion == "kl" and not (self.rival or self.plateau):
            raise FieldError(("criterion",), "kl needs a rival link, or a plateau")
        if len(set(self.rival or ())) > 1 and self.across is None:
            raise FieldError(("across",), "give bayesian or maximin, for several rivals")
        return self

    def kind(self, has_efficacy: bool = True) -> str:
        target = f" ({self.target.upper() if has_efficacy else 'MTD'})"
        across = {"bayesian": "Bayesian ", "maximin": "maximin ", None: ""}[self.across]
        return across + _NAMES[self.criterion] + (target if self.criterion[0] == "c" else "")


class RoundedDesign(NamedTuple):
    patients: Ints  # at each support point
    efficiency: float


class Compromise(NamedTuple):
    """A compound design's efficiencies, and their distance δ from (1, 1)."""

    d_weight: float
    d_efficiency: float
    c_efficiency: float
    delta: float


class Workings(NamedTuple):
    """What a design's methods and its figure need. Doses are on the standard scale."""

    title: str
    scale: DoseScale
    unit: str
    allowed: Floats
    is_range: bool
    efficiency: Callable[[Floats, Floats], float]  # of doses with their shares
    sensitivity: Callable[[Floats], Floats]
    targets: Callable[[], dict[str, float]] = dict
    frontier: Callable[[], list[Compromise]] = list


@dataclass(frozen=True, eq=False, repr=False)
class OptimalDesign(Shown):
    """A design with its certificate. `support` is on the model scale; `doses` are amounts.

    A design for several scenarios, criteria or rivals also has its `efficiencies` under each, the
    share of its patients `above_mtd` in each scenario, and for maximin the `least_favourable`
    prior. A compound design has its `compromise`, and a KL-optimal one its `divergences`.
    """

    support: Floats
    weights: Floats
    efficiency_bound: float
    certified: bool  # whether the bound reached the tolerance
    _workings: Workings = field(repr=False)
    efficiencies: Mapping[str, float] = field(default_factory=dict)
    above_mtd: Mapping[str, float] = field(default_factory=dict)
    least_favourable: Mapping[str, float] = field(default_factory=dict)
    divergences: Mapping[str, float] = field(default_factory=dict)  # for each patient
    compromise: Compromise | None = None

    @property
    def doses(self) -> Floats:
        return self._workings.scale.to_amount(self.support)

    @cached_property
    def targets(self) -> dict[str, float]:
        """One scenario's MinED, OBD, safe OBD and MTD; also as `_dose` and as `_level`."""
        return self._workings.targets()

    @cached_property
    def frontier(self) -> list[Compromise]:
        """For a compound design, the best pairs of D- and c-efficiency."""
        return self._workings.frontier()

    def efficiency_of(self, allocation: ArrayLike, support: ArrayLike | None = None) -> float:
        """Return the efficiency of patients or shares, by this design's criterion and against it.

        They are at the study's doses, or else at `support` on the model scale.
        """
        scale = self._workings.scale
        doses = scale.standard if support is None else scale.to_standard(support)
        return self._workings.efficiency(doses, checked_shares(allocation, len(doses)))

    def round(self, patients: int) -> RoundedDesign:
        """Round efficiently to whole patients."""
        if patients < len(self.weights):
            cause = f"{patients} patients are too few for a design on {len(self.weights)} doses"
            raise InputError(cause)
        counts = round_efficiently(self.weights, patients)
        return RoundedDesign(counts, self.efficiency_of(counts, self.support))

    def sensitivity(self, support: ArrayLike) -> Floats:
        """Evaluate the sensitivity function on the model scale.

        An optimal design's is 0 on its support and below 0 at every other allowed dose.
        """
        doses = np.atleast_1d(self._workings.scale.to_standard(support))
        return self._workings.sensitivity(doses) - 1

    def _parts(self) -> Iterator[Any]:
        yield self._workings.title
        yield {"dose": self.doses, "weight": self.weights}
        verdict = "" if self.certified else ", which misses the tolerance"
        yield f"Its efficiency is at least {int(self.efficiency_bound * 1e6) / 1e6:.6f}{verdict}."
        if len(self.efficiencies) > 1:
            yield {"under": list(self.efficiencies), "efficiency": list(self.efficiencies.values())}


def checked_shares(allocation: ArrayLike, doses: int) -> Floats:
    try:
        values = np.asarray(allocation, dtype=float)
    except (TypeError, ValueError):
        raise InputError("allocation: must be a list of numbers") from None
    if values.shape != (doses,):
        raise InputError(f"allocation: has {values.size} values, but there are {doses} doses")
    if not np.isfinite(values).all() or values.min() < 0 or values.sum() == 0:
        raise InputError("allocation: no value may be negative, and one must be positive")
    return np.asarray(values / values.sum())


def on_model_scale(scale: DoseScale, support: Floats) -> Floats:
    """Convert standard doses. One of the study's own comes back as it was typed."""
    nearest = np.abs(support[:, None] - scale.standard).argmin(axis=1)
    is_own = np.abs(scale.standard[nearest] - support) < 1e-12
    return np.where(is_own, scale.model[nearest], scale.to_model(support))
