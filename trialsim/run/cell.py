"""One design under one scenario: the unit whose replicates are cut into chunks."""

import time
import traceback
from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.designs import UserDesign, UserRule
from trialsim.designs.cr_family.fit import Model, final_estimates
from trialsim.designs.frame import Frame
from trialsim.designs.guards import Guarded, Guards
from trialsim.designs.rule import Rule
from trialsim.designs.settings import Design
from trialsim.engine.batch import run_trials
from trialsim.engine.history import EARLY, MISSING, TREATED, YES, total
from trialsim.engine.patients import Chances, draw_patients
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import DoseRule
from trialsim.engine.trial import Workspace, empty_workspace
from trialsim.errors import InputError, RunError
from trialsim.results.rows import Rows, fill_rows, row_type
from trialsim.study.schema import Study
from trialsim.study.setting import (
    chances_of,
    frame_of,
    truth_of,
)

# Patients drawn at once. More would fall out of the processor's cache.
_PATIENTS_A_BATCH = 40_000


class Chunk(NamedTuple):
    rows: Rows
    seconds: float


@dataclass(frozen=True, eq=False)
class Cell:
    study: Study  # cut down to this scenario and design, since it travels to workers
    scenario: str
    design: str
    user_design: UserDesign | None

    @classmethod
    def of(
        cls, study: Study, scenario: str, design: str, user_designs: Mapping[str, UserDesign]
    ) -> "Cell":
        settings = study.designs[design]
        if settings.is_users_own and design not in user_designs:
            raise InputError(
                f"design '{design}' was written in Python ({settings.model_dump()['class_name']}), "
                "so pass it in `designs=` through the Python API"
            )
        own = {"scenarios": {scenario: study.scenarios[scenario]}, "designs": {design: settings}}
        return cls(study.model_copy(update=own), scenario, design, user_designs.get(design))

    def __getstate__(self) -> dict[str, Any]:
        """Leave the cached tables behind: a worker builds its own."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @property
    def settings(self) -> Design:
        return self.study.designs[self.design]

    @cached_property
    def frame(self) -> Frame:
        return frame_of(self.study)

    @cached_property
    def plan(self) -> Plan:
        # Without weights to offset them, responses seen early would bias a design.
        is_early = self.frame.plan.early_responses and self.settings.weighs_pending()
        return self.frame.plan._replace(early_responses=is_early)

    @cached_property
    def model(self) -> Model:
        return self.settings.model(self.frame)

    @cached_property
    def chances(self) -> Chances:
        return chances_of(self.study, self.scenario)

    @cached_property
    def _guards(self) -> Guards:
        return self.settings.guards_for(self.frame)

    @cached_property
    def _built_in_rule(self) -> Rule:
        if self.settings.knows_truth:
            return self.settings.benchmark_rule(self.frame, truth_of(self.study, self.scenario))
        return self.settings.rule(self.frame)

    def rule(self) -> DoseRule:
        if self.user_design is None:
            return Guarded(self._built_in_rule, self._guards)
        own = UserRule(self.user_design, self.frame)
        return Guarded(own, self._guards)

    def workspace(self) -> Workspace:
        return empty_workspace(self.plan.capacity, len(self.model.doses))

    def draws(self, first: int, count: int) -> Floats:
        return draw_patients(self.study.seed, first, count, self.plan.capacity)

    def simulate(
        self, first: int, count: int, workspace: Workspace, uncompiled_rule: DoseRule | None = None
    ) -> Rows:
        """Run `count` replicates from `first` (from 0). Estimates are on the model scale."""
        rule = uncompiled_rule or self.rule()
        compiled = uncompiled_rule is None and self.user_design is None
        # Replicate by replicate in Python, so that a failure can be pinned on one.
        batch = max(_PATIENTS_A_BATCH // self.plan.capacity, 1) if compiled else 1
        rows = np.empty(count, row_type(len(self.model.doses)))
        for start in range(0, count, batch):
            draws = self.draws(first + start, min(batch, count - start))
            try:
                ran = run_trials(rule, self.plan, self.chances, draws, workspace, compiled=compiled)
            except Exception as error:
                raise self._failure(error, first + start + 1, draws.shape[1]) from error
            estimates = final_estimates(self.model, ran.counts, compiled=compiled)
            fill_rows(rows[start : start + batch], ran, estimates)
        scale = self.frame.scale
        rows["theta"] = scale.model_theta(rows["theta"])
        for target in ("obd", "mtd"):
            rows[target] = scale.to_model(rows[target])
            rows[f"{target}_se"] *= scale.half_range
        return rows

    def run_chunk(self, first: int, count: int) -> Chunk:
        started = time.perf_counter()
        return Chunk(self.simulate(first, count, self.workspace()), time.perf_counter() - started)

    def patients_of(self, replicate: int) -> tuple[Ints, Ints, Ints, Floats]:
        """Return one replicate's levels (from 1), toxicities, responses and dosing days."""
        workspace = self.workspace()
        self.simulate(replicate, 1, workspace)
        enrolled = np.arange(self.plan.capacity) < total(workspace.history, TREATED)
        levels, *states = workspace.history.patients
        toxicity, efficacy = (
            np.select([~enrolled | (state == MISSING), state == EARLY], [-1, YES], state)
            for state in states
        )
        days = np.where(enrolled, workspace.history.days[:-1], np.nan)
        return np.where(enrolled, levels + 1, 0), toxicity, efficacy, days

    def _failure(self, error: Exception, replicate: int, count: int) -> RunError:
        which = f"replicate {replicate}" + (f" to {replicate + count - 1}" if count > 1 else "")
        frame = traceback.extract_tb(error.__traceback__)[-1]
        is_ours = Path(frame.filename).is_relative_to(Path(__file__).parents[1])
        where = "" if is_ours else f" ({Path(frame.filename).name}, line {frame.lineno})"
        return RunError(
            f"design '{self.design}' failed in scenario '{self.scenario}', {which}: "
            f"{type(error).__name__}: {error}{where}"
        )
