"""One design under one scenario: the unit whose replicates are cut into chunks."""

import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple, cast

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.addresses import can_call_by_address
from trialsim.compiling.entry_points import Compilation
from trialsim.designs import UserDesign, UserRule, description_of, linking
from trialsim.designs.context import TrialContext
from trialsim.designs.cr_family.fit import Model
from trialsim.designs.explaining.description import Description
from trialsim.designs.linking import Standing, linked
from trialsim.designs.memo import with_memory
from trialsim.designs.rules.expansion.rule import Randomized
from trialsim.designs.settings import Design
from trialsim.engine.batch import Batch, compiled_trials, empty_batch, run_trials
from trialsim.engine.expansion import compiled_expansions, expanded
from trialsim.engine.history import EARLY, NO, TREATED, YES
from trialsim.engine.patients import OutcomeProbabilities
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import DoseRule
from trialsim.engine.trial import Workspace, empty_workspace
from trialsim.errors import InputError, RunError, describe_failure
from trialsim.model.truth import Truth
from trialsim.results import recording
from trialsim.results.recording import record
from trialsim.results.rows import INTERVAL_REPLICATES, Rows, row_type
from trialsim.results.trials import EXAMPLE_REPLICATES, Example, shown_scenarios
from trialsim.study.engine_inputs import context_for, patient_draws, probabilities_of, truth_of
from trialsim.study.schema import Study

# Patients drawn at once. More would fall out of the processor's cache.
_PATIENTS_A_BATCH = 40_000
# An outcome's state in an example: -1 for unknown, and last for a place beyond the trial's end.
_SHOWN_AS = np.array([{NO: 0, YES: 1, EARLY: 1}.get(state, -1) for state in range(EARLY + 2)])


class Chunk(NamedTuple):
    rows: Rows
    seconds: float


class Rebuilt:
    """Travels to a worker without its cached tables: the worker builds its own."""

    def __getstate__(self) -> dict[str, Any]:
        return {name: vars(self)[name] for name in type(self).__annotations__}


@dataclass(frozen=True, eq=False)
class DesignContext(Rebuilt):
    """What a design's cells share."""

    study: Study  # cut down to this design, and to no scenario
    settings: Design
    user_design: UserDesign | None

    @cached_property
    def context(self) -> TrialContext:
        return context_for(self.study, self.settings)

    @cached_property
    def plan(self) -> Plan:
        # Without weights to offset them, responses seen early would bias a design.
        is_early = self.context.plan.early_responses and self.settings.weighs_pending()
        return self.context.plan._replace(early_responses=is_early)

    @cached_property
    def model(self) -> Model:
        """The stored estimates are from the trial's own patients alone."""
        model = self.settings.model(self.context)
        return model._replace(earlier_efficacy=None, earlier_toxicity=None)

    @cached_property
    def description(self) -> Description[Any]:
        return description_of(self.settings, self.study.trial, self.context)

    @cached_property
    def _rules(self) -> list[DoseRule]:
        """Each rule's tables are worked out once, around no design."""
        wrappers = (rule.wrap((), self.settings, self.context) for rule in self.description.rules)
        return list(filter(None, wrappers))

    def wrapped(self, inner: DoseRule) -> DoseRule:
        for rule in self._rules:
            inner = cast(Any, rule)._replace(inner=inner)
        return inner

    @cached_property
    def rule(self) -> DoseRule:
        return self.settings.rule(self.context)

    @cached_property
    def expansion(self) -> Randomized | None:
        expansion = self.study.trial.expansion
        return expansion.rule(self.context, self.description.guards) if expansion else None


@dataclass(frozen=True, eq=False)
class ScenarioContext(Rebuilt):
    """What a scenario's cells share."""

    study: Study  # cut down to this scenario, and to no design
    name: str

    @cached_property
    def truth(self) -> Truth:
        return truth_of(self.study, self.name)

    @cached_property
    def probabilities(self) -> OutcomeProbabilities:
        return probabilities_of(self.truth, self.study.scenarios[self.name].late_toxicity)


def examples_of(study: Study, cells: Iterable["Cell"]) -> list[Example]:
    count, shown = min(EXAMPLE_REPLICATES, study.replicates), set(shown_scenarios(study))
    return [cell.examples(count) for cell in cells if cell.scenario in shown]


def cells_of(
    study: Study,
    scenarios: Iterable[str],
    designs: Iterable[str],
    user_designs: Mapping[str, UserDesign],
) -> list["Cell"]:
    """List the cells, with the designs running fastest."""
    bare, design_contexts = study.model_copy(update={"scenarios": {}, "designs": {}}), {}
    for name in designs:
        settings = study.designs[name]
        if settings.is_users_own and name not in user_designs:
            raise InputError(
                f"design '{name}' was written in Python ({settings.model_dump()['class_name']}), "
                "so pass it in `designs=` through the Python API, or with --python-design"
            )
        design_contexts[name] = DesignContext(bare, settings, user_designs.get(name))
    scenario_contexts = [
        ScenarioContext(bare.model_copy(update={"scenarios": {name: study.scenarios[name]}}), name)
        for name in scenarios
    ]
    return [
        Cell(scenario_context.name, name, scenario_context, design_contexts[name])
        for scenario_context, name in product(scenario_contexts, design_contexts)
    ]


@dataclass(frozen=True, eq=False)
class Cell(Rebuilt):
    scenario: str
    design: str
    scenario_context: ScenarioContext
    design_context: DesignContext

    @classmethod
    def of(
        cls, study: Study, scenario: str, design: str, user_designs: Mapping[str, UserDesign]
    ) -> "Cell":
        return cells_of(study, [scenario], [design], user_designs)[0]

    @property
    def cells(self) -> list["Cell"]:
        return [self]

    @property
    def plan(self) -> Plan:
        return self.design_context.plan

    @property
    def probabilities(self) -> OutcomeProbabilities:
        return self.scenario_context.probabilities

    @cached_property
    def _benchmark_rule(self) -> DoseRule:
        return self.design_context.settings.benchmark_rule(
            self.design_context.context, self.scenario_context.truth
        )

    def design_rule(self) -> DoseRule:
        """Return the design's own rule, which no other wraps yet."""
        own = self.design_context
        if own.user_design is not None:
            return UserRule(own.user_design, own.context)
        return self._benchmark_rule if own.settings.knows_truth else own.rule

    def rule(self) -> DoseRule:
        return self.design_context.wrapped(self.design_rule())

    def _standing(self, workspace: Workspace) -> tuple[Standing, bool]:
        """Return what the design is linked with, and whether any rule reads its beliefs."""
        own = Standing(
            with_memory(self.design_rule()), workspace.history, self.plan, workspace.scores
        )
        return own, any(rule.reads_beliefs for rule in self.design_context.description.rules)

    @contextmanager
    def _running(self, workspace: Workspace) -> Iterator[DoseRule]:
        if self.design_context.user_design is not None:
            yield self.rule()
            return
        with linked(*self._standing(workspace)) as design:
            yield self.design_context.wrapped(design)

    def compilations(self) -> Iterator[Compilation]:
        """List the compiled code that this cell runs."""
        own, workspace = self.design_context, self.workspace()
        if own.user_design is not None or not can_call_by_address():
            return
        yield from linking.compilations(*self._standing(workspace))
        batch = empty_batch(1, len(own.model.doses))
        trial = self.plan, self.probabilities, self.draws(0, 1), workspace, batch
        yield compiled_trials.compilation(own.wrapped(linking.UNLINKED), *trial)
        if own.expansion is not None:
            yield compiled_expansions.compilation(own.expansion, *trial)
        yield from recording.compilations(
            own.model, batch, self.scenario_context.truth.theta is not None
        )

    def workspace(self) -> Workspace:
        return empty_workspace(self.plan.capacity, len(self.design_context.model.doses))

    def draws(self, first: int, count: int) -> Floats:
        return patient_draws(self.scenario_context.study, self.scenario, first, count)

    def simulate(
        self, first: int, count: int, workspace: Workspace, uncompiled_rule: DoseRule | None = None
    ) -> Rows:
        """Run `count` replicates from `first` (from 0). Estimates are on the model scale."""
        compiled = uncompiled_rule is None and self.design_context.user_design is None
        # Replicate by replicate in Python, so that a failure can be pinned on one.
        batch = max(_PATIENTS_A_BATCH // self.plan.capacity, 1) if compiled else 1
        model, scale = self.design_context.model, self.design_context.context.scale
        rows = np.empty(count, row_type(len(model.doses)))
        with nullcontext(uncompiled_rule) if uncompiled_rule else self._running(workspace) as rule:
            for start in range(0, count, batch):
                draws = self.draws(first + start, min(batch, count - start))
                try:
                    ran = self._run(rule, draws, workspace, compiled)
                except Exception as error:
                    raise self._failure(error, first + start + 1, draws.shape[1]) from error
                # Only curves have true targets for an interval to cover.
                bounded = (
                    0
                    if self.scenario_context.truth.theta is None
                    else INTERVAL_REPLICATES - first - start
                )
                own = rows[start : start + batch]
                record(own, *ran, model, scale, bounded, compiled=compiled)
        return rows

    def _run(
        self, rule: DoseRule, draws: Floats, workspace: Workspace, compiled: bool
    ) -> tuple[Batch, Batch]:
        """Return the trials as they stood after the escalation, and at their end."""
        trial = self.plan, self.probabilities, draws, workspace
        escalated = run_trials(rule, *trial, compiled=compiled)
        if self.design_context.expansion is None:
            return escalated, escalated
        return escalated, expanded(
            self.design_context.expansion, *trial, escalated, compiled=compiled
        )

    def run_chunk(self, first: int, count: int) -> Chunk:
        started = time.perf_counter()
        return Chunk(self.simulate(first, count, self.workspace()), time.perf_counter() - started)

    def examples(self, count: int) -> Example:
        """Return the first replicates' patients, with a row for each replicate."""
        draws, workspace = self.draws(0, count), self.workspace()
        compiled, history = self.design_context.user_design is None, workspace.history
        states = np.full((3, count, self.plan.capacity), -1)
        days = np.full(states.shape[1:], np.nan)
        with self._running(workspace) as rule:
            for trial in range(count):
                own = np.ascontiguousarray(draws[:, trial : trial + 1])
                treated = self._run(rule, own, workspace, compiled)[1].counts[0, TREATED].sum()
                states[:, trial, :treated], days[trial, :treated] = (
                    history.patients[:, :treated],
                    history.days[:treated],
                )
        return Example(states[0] + 1, _SHOWN_AS[states[1]], _SHOWN_AS[states[2]], days)

    def _failure(self, error: Exception, replicate: int, count: int) -> RunError:
        which = f"replicate {replicate}" + (f" to {replicate + count - 1}" if count > 1 else "")
        return RunError(
            f"design '{self.design}' failed in scenario '{self.scenario}', {which}: "
            f"{describe_failure(error)}"
        )
