"""A scenario's LORDs I′ to IV′, and any allocation's efficiency against them."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from trialsim.arrays import Floats
from trialsim.errors import InputError
from trialsim.model.truth import Truth
from trialsim.optimal.efficiency import criterion_values
from trialsim.optimal.problem import free_problem
from trialsim.planning.design import OptimalDesign, Request, checked_shares
from trialsim.planning.lord import solve_request
from trialsim.planning.restriction import Curves
from trialsim.study.engine_inputs import truth_of
from trialsim.study.loading import StudySource, load_study
from trialsim.study.schema import Study

LORDS = {"I'": ("D", "mtd"), "II'": ("D", "window"), "III'": ("c", "mtd"), "IV'": ("c", "window")}
_BATCH = 50_000


class Assessment(NamedTuple):
    """An allocation's merits, as in section 4.4 of the LORD paper."""

    weights: Floats
    d_efficiency: float  # against I′
    c_efficiency: float  # against III′
    delta: float  # the distance of those two from (1, 1)
    s: float  # expected successes, against treating everyone at OBD′
    score: float

    def __repr__(self) -> str:
        return ", ".join(f"{name} {getattr(self, name):.3f}" for name in self._fields[1:])


def weights_by_level(design: OptimalDesign, curves: Curves) -> Floats:
    weights = np.zeros(len(curves.scale.model))
    weights[curves.scale.model.searchsorted(design.support)] = design.weights
    return weights


def score_of(d_efficiency: Floats, c_efficiency: Floats, s: Floats) -> Floats:
    return np.sqrt((d_efficiency * c_efficiency + (d_efficiency + c_efficiency) * s) / 3)


@dataclass(frozen=True)
class EfficiencyBenchmark:
    truth: Truth
    curves: Curves | None  # None where the truth is a table
    lords: dict[str, OptimalDesign]  # those that exist
    note: str  # why the others do not

    @classmethod
    def of(cls, study: Study, scenario: str, truth: Truth) -> "EfficiencyBenchmark":
        if study.scenarios[scenario].family:  # solving for each member would outweigh its trials
            return cls(truth, truth.theta and Curves.of(study, scenario), {}, "")
        if truth.theta is None:
            note = "Efficiencies need a truth of two curves, and this one is a table."
            return cls(truth, None, {}, note if truth.has_efficacy else "")
        curves, lords, missing = Curves.of(study, scenario), {}, dict[str, list[str]]()
        for name, (criterion, restriction) in LORDS.items():
            request = Request.model_validate({"criterion": criterion, "restriction": restriction})
            try:
                lords[name] = solve_request(curves, request)
            except InputError as error:
                cause = str(error).removeprefix(f"scenario '{scenario}': ")
                missing.setdefault(cause, []).append(name.replace("'", "′"))
        notes = (f"No LORD {', '.join(names)} exists: {cause}." for cause, names in missing.items())
        return cls(truth, curves, lords, " ".join(notes))

    def efficiencies(self, lord: str, shares: Floats) -> Floats:
        """Return each row's efficiency against a LORD, by its criterion; NaN if there is none."""
        if self.curves is None or lord not in self.lords:
            return np.full(len(shares), np.nan)
        criterion = self.curves.criterion(LORDS[lord][0])
        problem = free_problem(criterion, self.curves.theta, self.truth.doses)
        best = criterion_values(problem, weights_by_level(self.lords[lord], self.curves)[None])
        batches = (shares[start : start + _BATCH] for start in range(0, len(shares), _BATCH))
        return np.concatenate([criterion_values(problem, batch) for batch in batches]) / best

    def success_ratios(self, shares: Floats) -> Floats:
        best = self.truth.success.max()
        return np.asarray(np.einsum("nk,k->n", shares, self.truth.success) / (best or np.nan))

    def assess(self, shares: Floats) -> Assessment:
        d, c = (self.efficiencies(lord, shares[None]) for lord in ("I'", "III'"))
        s = self.success_ratios(shares[None])
        delta = math.hypot(1 - d[0], 1 - c[0])
        return Assessment(shares, d.item(), c.item(), delta, s.item(), score_of(d, c, s).item())


def assess_allocation(study: StudySource, scenario: str, allocation: ArrayLike) -> Assessment:
    """Judge an allocation of patients against a scenario's locally optimal designs.

    Args:
        study: A study file's path, a mapping of its keys, or a `Study`.
        scenario: The name of one of the study's scenarios.
        allocation: The patients or shares at each of the study's doses; or "rwr", for the random
            walk rule's stationary distribution.

    Returns:
        Its `weights`; its `d_efficiency` and `c_efficiency`, against the LORDs I′ and III′; their
        distance `delta` from (1, 1); its expected successes `s`, against treating everyone at the
        best dose; and the LORD paper's `score`.

    >>> round(assess_allocation("scenarios/paper.yaml", "A", "rwr").d_efficiency, 2)
    0.42
    """
    study = load_study(study)
    Curves.of(study, scenario)  # refuses a table
    benchmark = EfficiencyBenchmark.of(study, scenario, truth_of(study, scenario))
    if "I'" not in benchmark.lords:
        raise InputError(f"scenario '{scenario}': {benchmark.note}")
    if isinstance(allocation, str) and allocation.lower() == "rwr":
        return benchmark.assess(benchmark.truth.walk_allocation())
    return benchmark.assess(checked_shares(allocation, len(benchmark.truth.doses)))
