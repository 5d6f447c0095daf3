"""A study's numbers in the form that the model and the engine take."""

import zlib
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Flags, Floats
from trialsim.designs.context import TrialContext
from trialsim.designs.editions import EDITIONS
from trialsim.designs.keys import link_codes
from trialsim.designs.safety import condemning_counts
from trialsim.designs.settings import Design
from trialsim.engine import plan
from trialsim.engine.patients import (
    OutcomeProbabilities,
    draw_own_patients,
    draw_patients,
    onset_powers,
)
from trialsim.engine.plan import Plan
from trialsim.errors import require_known
from trialsim.model.curves import Theta, probability
from trialsim.model.scale import DoseScale
from trialsim.model.targets import Thresholds
from trialsim.model.truth import Truth
from trialsim.quantities import format_dose, round_dose
from trialsim.study.schema import Study, Targets, lowest_given

NEAR_RIGHT = 0.05
_INACTIVE_BELOW = 0.1
_FEW_PATIENTS = 10_000
_ACCRUALS = {"poisson": plan.POISSON, "fixed": plan.FIXED, "uniform": plan.UNIFORM}
_WAITS = {
    "both": plan.WAIT_FOR_BOTH,
    "toxicity": plan.WAIT_FOR_TOXICITY,
    "nothing": plan.WAIT_FOR_NOTHING,
}


class RightDoses(NamedTuple):
    """The doses that are right to select, and those nearly so. None is where no dose is right."""

    worth: Floats
    right: Flags
    near_right: Flags


def scale_of(study: Study) -> DoseScale:
    return _scale(study.doses, study.log_doses, study.dose_scale == "log")


@lru_cache(maxsize=16)
def _scale(
    doses: tuple[float, ...] | None, log_doses: tuple[float, ...] | None, is_log: bool
) -> DoseScale:
    if doses is None:
        return DoseScale(np.array(log_doses), True)
    return DoseScale.from_amounts(doses, is_log)


def amounts_of(study: Study) -> Floats:
    """Return the doses as typed, without a round trip through the logarithm."""
    return scale_of(study).amounts if study.doses is None else np.array(study.doses)


def dose_labels(study: Study, with_unit: bool = True) -> list[str]:
    amounts = list(amounts_of(study))
    if study.doses is None and len(set(map(round_dose, amounts))) == len(amounts):
        amounts = list(map(round_dose, amounts))
    return [format_dose(amount, study.unit if with_unit else "") for amount in amounts]


def thresholds_of(targets: Targets) -> Thresholds:
    mined = targets.efficacy or targets.neutral
    assert mined is not None
    return Thresholds(targets.toxicity, mined, targets.efficacy is not None)


def level_labels(study: Study) -> tuple[float, ...]:
    """Return the protocol's own number for each dose."""
    return study.levels or tuple(range(1, len(study.doses or study.log_doses or ()) + 1))


def first_regular(study: Study) -> int:
    """Return the first level, from 0, that is no fallback. A starting dose never is one."""
    assert study.trial.start_level is not None
    fallbacks = sum(label < min(study.trial.start_level, 1) for label in level_labels(study))
    return max(fallbacks, lowest_given(study))


def _most_escalated(study: Study) -> int:
    """The limit keeps replacement from never ending."""
    return study.trial.patients * (2 if study.trial.replace_dropouts else 1)


def capacity_of(study: Study) -> int:
    """Return the most patients who are treated, in all stages."""
    backfill, expansion = study.trial.backfill, study.trial.expansion
    backfilled = backfill.max_per_dose * (len(level_labels(study)) - 1) if backfill else 0
    randomized = expansion.arms * expansion.patients_per_arm if expansion else 0
    return _most_escalated(study) + backfilled + randomized


def plan_of(study: Study, patients: int = 0) -> Plan:
    """Return the plan, with tables that reach at least so many patients."""
    trial, labels, capacity = study.trial, level_labels(study), max(capacity_of(study), patients)
    holds_above, run_in = EDITIONS[study.edition].holds_above_fallbacks, trial.run_in
    interim_after = np.zeros(trial.patients + 1, dtype=bool)
    interim_after[list(trial.interim_analyses)] = True
    return Plan(
        patients=trial.patients,
        most_escalated=_most_escalated(study),
        capacity=capacity,
        cohort_sizes=np.full(len(labels), trial.cohort_size, np.int64),
        single_patients=0,
        own_sizes=False,
        whole_cohorts=False,
        run_in_size=run_in.cohort_size if run_in else 0,
        run_in_below=run_in.first_level_beyond(amounts_of(study).tolist()) if run_in else 0,
        run_in_expands=bool(run_in and run_in.expand),
        sentinel_days=trial.sentinel_days or 0.0,
        min_evaluable=np.full(len(labels), trial.min_evaluable, np.int64),
        reach=np.empty((0, len(labels)), np.int64),
        max_per_dose=trial.max_per_dose or capacity_of(study),
        start_level=labels.index(trial.start_level),
        lowest_given=lowest_given(study),
        first_regular=first_regular(study),
        first_preferred=first_regular(study) if holds_above else lowest_given(study),
        condemning=condemning_counts(study.targets.overdose or 1.0, capacity),
        accrual=_ACCRUALS[trial.accrual],
        gap=trial.days_between_patients,
        waiting_list=plan.NO_RECRUITING if trial.waiting_list is None else trial.waiting_list,
        toxicity_window=trial.toxicity_window_days,
        efficacy_window=trial.efficacy_window_days,
        early_responses=trial.efficacy_seen == "at_onset",
        dropout=trial.dropout,
        replaces_lost=trial.replace_dropouts,
        wait_for=_WAITS[trial.wait_for],
        max_pending=trial.max_pending,
        dlt_ends_wait=False,
        has_interims=bool(trial.interim_analyses),
        interim_after=interim_after,
        backfill_limit=trial.backfill.max_per_dose if trial.backfill else 0,
        has_expansion=trial.expansion is not None,
    )


def context_of(study: Study, patients: int = 0) -> TrialContext:
    return TrialContext(
        plan_of(study, patients),
        scale_of(study),
        amounts_of(study),
        dose_labels(study),
        level_labels(study),
        thresholds_of(study.targets),
        study.targets.overdose or 1.0,
        study.utility,
        study.seed % (2**32 - 5),  # draws are hashed in 32 bits
        EDITIONS[study.edition],
    )


def context_for(study: Study, design: Design, patients: int = 0) -> TrialContext:
    """Return the context as one design has it, with tables that reach at least so many patients."""
    context = context_of(study, patients)
    own = context.plan._replace(single_patients=design.single_patients(context.plan.capacity))
    own = own._replace(reach=design.reach(context.amounts))
    if design.sizes_own_cohorts and (design.is_users_own or own.run_in_size):
        own = own._replace(own_sizes=True, whole_cohorts=True)
    if design.aims_at_mtd:
        own = own._replace(wait_for=max(own.wait_for, plan.WAIT_FOR_TOXICITY), dlt_ends_wait=True)
    if design.paces_itself:
        own = own._replace(wait_for=plan.WAIT_FOR_NOTHING)
    return replace(context, plan=own)


def theta_of_scenario(study: Study, name: str) -> Theta | None:
    """Return a scenario's curves on the standard scale, unless it is a table."""
    own = study.scenarios[require_known("scenario", name, study.scenarios)]
    return scale_of(study).standard_theta(own.theta, link_codes(own.link)) if own.theta else None


def truth_of(study: Study, name: str) -> Truth:
    scenario = study.scenarios[require_known("scenario", name, study.scenarios)]
    scale, thresholds = scale_of(study), thresholds_of(study.targets)
    odds_ratio = np.array(scenario.odds_ratio)
    theta = theta_of_scenario(study, name)
    if theta and scenario.has_efficacy:
        truth = Truth.from_theta(theta, odds_ratio, scale.standard, thresholds)
    else:
        rates = [probability(theta.toxicity, dose) for dose in scale.standard] if theta else None
        toxicity = np.array(rates or scenario.toxicity)
        efficacy = np.array(scenario.efficacy) if scenario.efficacy else np.zeros(len(toxicity))
        truth = Truth.from_table(toxicity, efficacy, odds_ratio, scale.standard, thresholds)
    return replace(truth, has_efficacy=scenario.has_efficacy, lowest_given=lowest_given(study))


def probabilities_of(truth: Truth, late_toxicity: float | None) -> OutcomeProbabilities:
    powers = onset_powers(truth.toxicity, late_toxicity)
    return OutcomeProbabilities(
        truth.toxicity, truth.efficacy_if_tolerated, truth.efficacy_if_toxic, powers
    )


def patient_draws(study: Study, scenario: str, first: int, count: int) -> Floats:
    """A family's members each get their own patients, or its mean would rest on a few."""
    own = None if study.scenarios[scenario].family is None else zlib.crc32(scenario.encode())
    draw = _few_draws if count * capacity_of(study) <= _FEW_PATIENTS else _draws
    return draw(study.seed, own, first, count, capacity_of(study))


def _draws(seed: int, own_stream: int | None, first: int, count: int, patients: int) -> Floats:
    if own_stream is None:
        return draw_patients(seed, first, count, patients)
    return draw_own_patients((seed, own_stream), first, count, patients)


_few_draws = lru_cache(maxsize=8)(_draws)  # neighbouring cells ask for the same


def families_of(study: Study) -> dict[str, list[str]]:
    """Group the scenarios by family. One that has none stands alone under its own name."""
    families: dict[str, list[str]] = {}
    for name, scenario in study.scenarios.items():
        families.setdefault(scenario.family or name, []).append(name)
    return families


def overdoses(study: Study, toxicity: Floats) -> Flags:
    assert study.targets.overdose is not None
    return toxicity > study.targets.overdose + 1e-9


def inactive_below(study: Study) -> float:
    """Return the true response rate below which a dose counts as inactive."""
    return study.targets.success_floor or _INACTIVE_BELOW


def utility_of(study: Study, toxicity: Floats, success: Floats, both: Floats) -> Floats:
    if (utility := study.utility) is None:
        return success
    return (
        utility.efficacy_only * success
        + utility.both * both
        + utility.neither * (1 - toxicity - success)
        + utility.toxicity_only * (toxicity - both)
    )


def right_doses(study: Study, truth: Truth) -> RightDoses:
    """Rank the doses up to MTD′ by true success, or by mean utility where the study has a table.

    Without efficacy, MTD′ is the right dose.
    """
    if not truth.has_efficacy:
        is_mtd = np.arange(len(truth.toxicity)) == truth.mtd_level
        return RightDoses(np.full(len(is_mtd), np.nan), is_mtd, is_mtd)
    worth = utility_of(study, truth.toxicity, truth.success, truth.both)
    active = truth.success >= study.targets.success_floor
    right = truth.best_levels(worth, active)
    return RightDoses(worth, right, truth.best_levels(worth, active, NEAR_RIGHT))


def level_names(study: Study) -> dict[float, str]:
    context = context_of(study)
    return {label: context.name_and_dose(level) for level, label in enumerate(context.levels)}
