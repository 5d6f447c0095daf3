"""Exact designs: whole patients at the study's doses, under a protocol's limits."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from trialsim.arrays import Floats, Ints
from trialsim.errors import InputError
from trialsim.fields import FieldError, Number, Patients, Positive, Section
from trialsim.optimal.combined.exact import Limit, Program, best_allocation
from trialsim.planning.combined import Posed
from trialsim.planning.design import ABOVE_MTD_CUTOFF
from trialsim.planning.optimal_design import request_of
from trialsim.planning.scenario_set import Names, ScenarioSet
from trialsim.showing import Shown
from trialsim.study.engine_inputs import amounts_of, scale_of
from trialsim.study.loading import StudySource, load_study, validate
from trialsim.study.schema import Study

_Amount = Annotated[Number, Field(ge=0)]
_COSTS = ("cost_per_dlt", "cost_per_neutral", "cost_per_amount")
_ESTIMATES_NOTHING = 1e-4


class Limits(Section):
    max_dlts: _Amount | None = None
    max_failures: _Amount | None = None
    max_cost: _Amount | None = None
    cost_per_dlt: _Amount = 0.0
    cost_per_neutral: _Amount = 0.0
    cost_per_amount: _Amount = 0.0
    min_doses: Patients | None = None
    max_doses: Patients | None = None
    min_gap: Positive | None = None
    min_ratio: Annotated[Number, Field(gt=1)] | None = None
    min_per_dose: Patients | None = None
    max_per_dose: Patients | None = None

    @model_validator(mode="after")
    def _check_costs(self) -> Self:
        if (self.max_cost is None) == any(getattr(self, key) for key in _COSTS):
            raise FieldError(("max_cost",), f"goes together with one of {', '.join(_COSTS)}")
        return self


class _Size(Section):
    patients: Patients


@dataclass(frozen=True, eq=False, repr=False)
class ExactDesign(Shown):
    """`support` is on the model scale, and `doses` are amounts."""

    support: Floats
    doses: Floats
    patients: Ints
    efficiency: float  # against the best design in weights, which knows none of the limits
    efficiency_bound: float  # against the best whole patients within the limits
    expected: dict[str, float]  # DLTs, failures and the cost: the prior mean, or maximin's worst
    efficiencies: dict[str, float]  # in each scenario, against its own best design
    above_mtd: dict[str, float]  # the share of the patients
    _posed: Posed = field(repr=False)

    def _parts(self) -> Iterator[Any]:
        yield self._posed.title
        yield {"dose": self.doses, "patients": self.patients}
        totals = ", ".join(f"{name} {value:.4g}" for name, value in self.expected.items())
        yield (
            f"Efficiency {self.efficiency:.3f}, against weights with no limits. Expected: {totals}."
        )


def exact_design(
    study: StudySource,
    scenario: Names,
    patients: int,
    *,
    limits: Mapping[str, float] | None = None,
    criterion: str = "D",
    restriction: str = "mtd",
    target: str = "obd",
    across: str | None = None,
    prior: Sequence[float] | None = None,
    above_mtd_cutoff: float = ABOVE_MTD_CUTOFF,
    d_weight: float | None = None,
) -> ExactDesign:
    """Find the best whole numbers of patients at the study's doses, within limits.

    Args:
        study: A study file's path, a mapping of its keys, or a `Study`.
        scenario: A scenario's name, a random family's, or a list of either.
        patients: Their number.
        limits: Any of `max_dlts`, `max_failures`, `min_doses`, `max_doses`, `min_gap`, `min_ratio`,
            `min_per_dose`, `max_per_dose`, and `max_cost` with `cost_per_dlt`, `cost_per_neutral`
            or `cost_per_amount`.
        criterion: "D", "c" or "compound".
        restriction: As for `optimal_design`.
        target: As for `optimal_design`.
        across: As for `optimal_design`. An expected number is limited on the prior mean, or for
            "maximin" in every scenario.
        prior: As for `optimal_design`.
        above_mtd_cutoff: As for `optimal_design`.
        d_weight: As for `optimal_design`.

    Returns:
        The design, with its `doses`, `patients` and `efficiency`.

    >>> found = exact_design("scenarios/paper.yaml", "A", 30, limits={"max_dlts": 1.5})
    >>> found.patients, round(found.efficiency, 2)
    (array([12, 12,  6]), 0.94)
    """
    if criterion.lower() == "kl":
        raise InputError("criterion: an exact design under limits is for D, c or compound")
    request = request_of(
        criterion=criterion,
        restriction=restriction,
        target=target,
        across=across,
        prior=prior,
        above_mtd_cutoff=above_mtd_cutoff,
        d_weight=d_weight,
    )
    size = validate(_Size, {"patients": patients}, "design").patients
    stated, loaded = validate(Limits, limits or {}, "limits"), load_study(study)
    posed = Posed.of(ScenarioSet.of(loaded, scenario, request), request)
    doses, scale = posed.space.doses, scale_of(loaded)
    levels, optimum = scale.standard.searchsorted(doses), np.zeros(len(doses))
    optimum[doses.searchsorted(posed.found.support)] = posed.found.weights
    loads = _loads(posed, stated, loaded, levels)
    program = _program(size, stated, loads, amounts_of(loaded)[levels])
    counts, efficiency, ceiling = best_allocation(posed.aim, doses, program, optimum)
    if efficiency < _ESTIMATES_NOTHING:
        raise InputError(
            f"limits: no design of {size} patient(s) within them can estimate what the criterion "
            "asks for; that takes two doses or more"
        )
    used, shares = levels[counts > 0], counts / size
    return ExactDesign(
        *(scale.model[used], amounts_of(loaded)[used], counts[counts > 0]),
        efficiency=min(efficiency, 1.0),
        efficiency_bound=min(efficiency / ceiling, 1.0),
        expected={
            k: float((a @ counts + b @ (counts > 0)).max()) for k, (a, b, _) in loads.items()
        },
        efficiencies=posed.efficiencies(doses, shares),
        above_mtd=posed.above_mtd(doses, shares),
        _posed=posed,
    )


def typed_limits(entries: Iterable[str]) -> dict[str, Any]:
    """Read limits such as max_dlts=6."""
    limits = {}
    for entry in entries:
        key, equals, value = entry.partition("=")
        if not equals or key.strip() in limits:
            raise InputError(f"limit {entry[:60]}: write each limit once, as in max_dlts=6")
        limits[key.strip()] = value.strip()
    return limits


def _loads(posed: Posed, stated: Limits, study: Study, levels: Ints) -> dict[str, Limit]:
    """Return what each patient, and each dose that is used, adds to each expected total."""

    def rates(name: str) -> Floats:
        each = np.array([getattr(truth, name)[levels] for truth in posed.scenarios.truths])
        return each if posed.aim.prior is None else (posed.scenarios.prior @ each)[None]

    toxicity, has_efficacy = rates("toxicity"), posed.scenarios.has_efficacy
    if not has_efficacy and (stated.max_failures is not None or stated.cost_per_neutral):
        raise InputError("limits: failures need an efficacy curve in every scenario")
    loads = {"dlts": Limit(toxicity, 0 * toxicity, 0)}
    if has_efficacy:
        loads["failures"] = Limit(1 - rates("success"), 0 * toxicity, 0)
    if stated.max_cost is not None:
        each = stated.cost_per_dlt * toxicity + stated.cost_per_neutral * rates("neutral")
        fees = np.broadcast_to(stated.cost_per_amount * amounts_of(study)[levels], each.shape)
        loads["cost"] = Limit(each, fees, 0)
    return loads


def _limits(stated: Limits, loads: Mapping[str, Limit], amounts: Floats) -> Iterator[Limit]:
    for name, load in loads.items():
        if (most := getattr(stated, f"max_{name}")) is not None:
            yield load._replace(most=most)
    ones = np.ones((1, len(amounts)))
    yield Limit(0 * ones, ones, stated.max_doses or len(amounts))
    yield Limit(0 * ones, -ones, -(stated.min_doses or 1))
    # Of the doses that are too close above any one, with that one, at most one is used.
    apart = np.maximum(amounts + (stated.min_gap or 0), amounts * (stated.min_ratio or 1))
    close = (amounts[:, None] <= amounts) & (amounts < apart[:, None] * (1 - 1e-9))
    yield Limit(np.zeros(close.shape), close.astype(float), 1)


def _program(patients: int, stated: Limits, loads: Mapping[str, Limit], amounts: Floats) -> Program:
    """Refuse limits that no design meets, and name the fewest that are at odds."""

    def within(own: Limits) -> Program:
        sizes = own.min_per_dose or 1, own.max_per_dose or patients
        return Program(patients, sizes, len(amounts), list(_limits(own, loads, amounts)))

    if (program := within(stated)).is_met():
        return program
    for key in stated.model_dump(exclude_none=True, exclude=set(_COSTS)):
        if not within(fewer := stated.model_copy(update={key: None})).is_met():
            stated = fewer
    odd = [
        f"{k}={v:g}" for k, v in stated.model_dump(exclude_none=True, exclude=set(_COSTS)).items()
    ]
    raise InputError(
        f"limits: no design of {patients} patients on the {len(amounts)} allowed doses meets "
        f"{' together with '.join(odd)}"
    )
