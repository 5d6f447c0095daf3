"""Designs across scenarios, for two criteria at once, and for telling models apart."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from trialsim.arrays import Floats
from trialsim.optimal.combined.certificate import Space
from trialsim.optimal.combined.criteria import Aim
from trialsim.optimal.combined.divergence import Divergence
from trialsim.optimal.combined.solving import Found, solve
from trialsim.optimal.settings import solver_of
from trialsim.planning.aims import EXACT_SOLVER, aim_of, compound_prior
from trialsim.planning.design import Compromise, OptimalDesign, Request, Workings, on_model_scale
from trialsim.planning.scenario_set import ScenarioSet
from trialsim.planning.target_table import target_table
from trialsim.study.engine_inputs import scale_of

_FRONTIER = (0.001, 0.01, 0.03, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.999)


@dataclass(frozen=True)
class Posed:
    """A request, with its doses and its criteria worked out."""

    scenarios: ScenarioSet
    request: Request
    space: Space
    aim: Aim
    names: list[str]

    @classmethod
    def of(cls, scenarios: ScenarioSet, request: Request) -> "Posed":
        space = scenarios.space(request)
        posed = cls(scenarios, request, space, *aim_of(scenarios, request, space))
        if request.criterion != "compound":
            return posed
        return posed._weighing(request.d_weight or posed._weight_of_least_delta())

    @cached_property
    def found(self) -> Found:
        solver = solver_of(self.request, self.space.is_range)
        return solve(self.aim, self.space, solver, self.request.seed, ceiling=0.0)

    def efficiencies(self, support: Floats, weights: Floats) -> dict[str, float]:
        return self._named(np.exp(self.aim.logs_of(support, weights)).clip(max=1))

    def above_mtd(self, support: Floats, weights: Floats) -> dict[str, float]:
        shares = self.scenarios.above_mtd(support, self.space.is_range) @ weights
        return dict(zip(self.scenarios.names, shares.tolist(), strict=True))

    @property
    def title(self) -> str:
        kind = self.request.kind(self.scenarios.has_efficacy)
        return f"{self.scenarios.title}: {kind} design, restriction {self.request.restriction}"

    def design(self) -> OptimalDesign:
        (support, weights, _, proof), study = self.found, self.scenarios.study
        scale, bound = scale_of(study), self.found.efficiency_bound
        sensitivity = partial(proof.sensitivity, self.aim)
        own = Workings(self.title, scale, study.unit, *self.space, self._efficiency, sensitivity)
        first, *others = self.scenarios.names
        if study.scenarios[first].theta and not (others or self.request.plateau):
            own = own._replace(targets=partial(target_table, self.scenarios.curves[0]))
        design = OptimalDesign(
            *(on_model_scale(scale, support), weights, bound, bound >= self.request.tolerance, own),
            efficiencies=self.efficiencies(support, weights),
            above_mtd=self.above_mtd(support, weights),
            least_favourable=self._named(proof.least_favourable) if self.aim.prior is None else {},
        )
        if isinstance(self.aim.criteria, Divergence):
            logs = self.aim.logs_of(support, weights) + self.aim.criteria.best
            return replace(design, divergences=self._named(np.exp(logs)))
        if self.request.criterion == "compound":
            workings = own._replace(frontier=self._frontier)
            return replace(design, compromise=self._compromise(self.found), _workings=workings)
        return design

    def _named(self, values: Floats) -> dict[str, float]:
        return dict(zip(self.names, values.tolist(), strict=True))

    def _efficiency(self, doses: Floats, shares: Floats) -> float:
        efficiency = math.exp(self.aim.value_of(doses, shares) - self.found.value)
        return efficiency if efficiency > 1e-15 else 0.0  # as is left of a singular design

    def _weighing(self, d_weight: float) -> "Posed":
        aim = self.aim._replace(prior=compound_prior(self.scenarios, d_weight))
        request = self.request.model_copy(update={"d_weight": d_weight})
        return replace(self, request=request, aim=aim)

    def _compromise(self, found: Found | None = None) -> Compromise:
        found = found or solve(self.aim, self.space, EXACT_SOLVER, 0, ceiling=0.0)
        logs = self.aim.logs_of(found.support, found.weights).reshape(-1, 2)
        d, c = np.exp(self.scenarios.prior @ logs).clip(max=1).tolist()
        return Compromise(self.request.d_weight or 0.0, d, c, math.hypot(1 - d, 1 - c))

    def _frontier(self) -> list[Compromise]:
        return [self._weighing(d_weight)._compromise() for d_weight in _FRONTIER]

    def _weight_of_least_delta(self) -> float:
        """δ is least where the two weights are as D(1 - D) to c(1 - c)."""
        from scipy.optimize import brentq

        def excess(d_weight: float) -> float:
            _, d, c, _ = self._weighing(d_weight)._compromise()
            return d_weight * c * (1 - c) - (1 - d_weight) * d * (1 - d)

        lowest, highest = 1e-3, 1 - 1e-3
        if excess(lowest) * excess(highest) >= 0:  # one design is as good as best for both
            return 0.5
        return float(brentq(excess, lowest, highest, xtol=1e-4))
