"""From a design's settings to the dose rule that the engine runs."""

import math
from functools import singledispatch
from statistics import NormalDist

import numpy as np

from trialsim.designs.adaptive_lord import AdaptiveLord
from trialsim.designs.boin12 import Boin12, desirability_table, utility_step
from trialsim.designs.efftox import Efftox, make_contour
from trialsim.designs.efftox_posterior import POINTS, make_sampler
from trialsim.designs.equal import Equal
from trialsim.designs.interval import Admission, Utilities, boin_interval
from trialsim.designs.model_stage import ModelStage
from trialsim.designs.penalized import Penalized
from trialsim.designs.random_walk import RandomWalk
from trialsim.designs.safety import Safety, fewest_events, make_boundary
from trialsim.designs.selection import Selection, misfit_deviances
from trialsim.designs.stopping import Stopping
from trialsim.designs.uboin import STAGE_ONE_MARGIN, Uboin
from trialsim.engine.protocol import DoseRule
from trialsim.model.curves import logit
from trialsim.optimal.settings import solver_of
from trialsim.study import design_settings as settings
from trialsim.study.schema import Study
from trialsim.study.setting import model_of, scale_of

UBOIN_MIN_PATIENTS = 3
_NEVER = 1.0  # no probability exceeds this cut-off


@singledispatch
def rule_of(design: settings.Design, study: Study) -> DoseRule:
    """Build a rule that needs no truth. The study's scenarios are never read."""
    raise TypeError(f"a design of type {design.type} is not built from its settings alone")


def safety_of(design: settings.CrDesign, study: Study) -> Safety:
    drop = design.drop_cutoff
    stop = design.stop_cutoff if isinstance(design, settings.GuardedDesign) else _NEVER
    if isinstance(design, settings.RwrSettings) and not design.cap:
        drop = stop = _NEVER
    limit, patients = study.targets.toxicity, study.trial.patients
    return Safety(
        *(make_boundary(limit, cut, design.drop_min_patients, patients) for cut in (drop, stop))
    )


def selection_of(design: settings.CrDesign, study: Study) -> Selection:
    misfit = misfit_deviances(design.misfit_significance, len(scale_of(study).model))
    return Selection(safety_of(design, study).drop, misfit)


def lot_seed(study: Study) -> int:
    return study.seed % (2**32 - 5)


def _stage(design: settings.StagedDesign, study: Study) -> ModelStage:
    stopping = Stopping(
        -math.inf if design.futility_floor is None else logit(design.futility_floor),
        NormalDist().inv_cdf(design.futility_cutoff),
        2 * (design.precision or 0.0),  # the standard scale's range is 2 wide
    )
    assert design.startup is not None
    parts = model_of(study, design), safety_of(design, study), selection_of(design, study)
    caution = design.caution if isinstance(design, settings.AdaptiveLordSettings) else None
    waits, restricted = design.fallback == "rwr", caution is not None
    return ModelStage(*parts, stopping, design.startup, waits, restricted, caution or 0.0)


def _interval_parts(
    design: settings.IntervalDesign, study: Study, min_patients: int
) -> tuple[float, Admission, Utilities]:
    assert design.toxicity_limit is not None
    assert design.utility is not None
    limit, patients = design.toxicity_limit, study.trial.patients
    admission = Admission(
        make_boundary(limit, design.toxicity_cutoff, min_patients, patients),
        fewest_events(1 - design.efficacy_floor, design.efficacy_cutoff, patients),
    )
    return limit, admission, Utilities(**design.utility.model_dump())


@rule_of.register
def _walk(design: settings.RwrSettings, study: Study) -> RandomWalk:
    return RandomWalk(
        model_of(study, design), safety_of(design, study), selection_of(design, study), design.cap
    )


@rule_of.register
def _adaptive_lord(design: settings.AdaptiveLordSettings, study: Study) -> AdaptiveLord:
    return AdaptiveLord(
        stage=_stage(design, study),
        is_d=design.criterion == "D",
        in_window=design.restriction == "window",
        plans_remaining=design.allocation == "remaining",
        solver=solver_of(design),
    )


@rule_of.register
def _penalized(design: settings.PenalizedSettings, study: Study) -> Penalized:
    return Penalized(_stage(design, study), design.efficacy_cost, design.toxicity_cost)


@rule_of.register
def _equal(design: settings.EqualSettings, study: Study) -> Equal:
    return Equal(model_of(study, design), selection_of(design, study), lot_seed(study))


@rule_of.register
def _boin12(design: settings.Boin12Settings, study: Study) -> Boin12:
    limit, admission, utilities = _interval_parts(design, study, 1)
    return Boin12(
        limit,
        boin_interval(limit),
        admission,
        utilities,
        utility_step(utilities),
        desirability_table(utilities, limit, design.efficacy_floor, study.trial.patients),
        design.ties == "random",
        lot_seed(study),
    )


@rule_of.register
def _uboin(design: settings.UboinSettings, study: Study) -> Uboin:
    limit, admission, utilities = _interval_parts(design, study, UBOIN_MIN_PATIENTS)
    interval = boin_interval(limit - STAGE_ONE_MARGIN)
    return Uboin(interval, admission, utilities, design.stage_one_patients)


def default_efftox_priors(toxicity_limit: float) -> settings.EfftoxPriors:
    """Return weak priors on the centred standard scale, where they suit any dose range."""
    return settings.EfftoxPriors(
        toxicity_intercept=(logit(toxicity_limit), 2.0),
        toxicity_slope=(2.0, 1.5),
        efficacy_intercept=(0.0, 2.0),
        efficacy_slope=(1.5, 2.0),
        efficacy_quadratic=(0.0, 1.0),
    )


@rule_of.register
def _efftox(design: settings.EfftoxSettings, study: Study) -> Efftox:
    assert design.toxicity_limit is not None
    scale = scale_of(study)
    doses = scale.standard - scale.standard.mean()
    if design.priors is not None:
        doses = doses * scale.half_range
    priors = design.priors or default_efftox_priors(design.toxicity_limit)
    means_and_sds = np.array(list(priors.model_dump().values()))
    contour = design.contour
    return Efftox(
        make_sampler(doses, means_and_sds, design.toxicity_limit, design.efficacy_floor, POINTS),
        make_contour(
            contour.efficacy_without_toxicity,
            contour.toxicity_with_full_efficacy,
            (contour.efficacy, contour.toxicity),
        ),
        design.toxicity_certainty,
        design.efficacy_certainty,
    )
