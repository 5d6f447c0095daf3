"""The truths that a `plausible` section allows."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import trialsim
from tests.support import LEVELS, make_study
from trialsim.model.bounded_curves import BoundedCurves, nearest, pick
from trialsim.study.schema import plausible_truths

BOUNDS = {"start_toxicity": 0.1, "toxicity_step": 0.25, "best_efficacy": 0.3, "margin": 0.05}
TARGETS = {"toxicity": 0.25, "overdose": 0.35}


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.integers(0, 10**6))
def test_the_curves_that_can_be_drawn_are_those_that_brute_force_allows(seed):
    random = np.random.default_rng(seed)
    allowed, anchor = random.random((3, 4)) < 0.7, random.integers(3)
    steps = [tuple(sorted(random.integers(-2, 3, 2).tolist())) for _ in range(2)]
    expected = {
        own
        for own in product(range(4), repeat=3)
        if allowed[range(3), own].all()
        and all(low <= rise <= high for rise, (low, high) in zip(np.diff(own), steps, strict=True))
    }
    curves = BoundedCurves(allowed, steps)
    assert bool(curves) == bool(expected)
    shares = product([0, 0.1, 0.3, 0.55, 1], repeat=3) if curves else ()
    assert {tuple(curves.curve(anchor, np.array(own))) for own in shares} == expected


@pytest.mark.parametrize("to_rate", [pick, nearest])
def test_every_truth_meets_the_bounds_and_they_are_reached(to_rate):
    space = plausible_truths(make_study(plausible=BOUNDS, targets=TARGETS, levels=LEVELS))
    points = np.random.default_rng(1).uniform(-0.2, 1.2, (600, space.dimensions))
    toxicity, efficacy = np.array([space.truth(own, to_rate) for own in points]).swapaxes(0, 1)
    steps = np.diff(toxicity).round(9)
    assert (toxicity[:, 1].max(), steps.min(), steps.max()) == (0.1, 0, 0.25)
    assert np.abs(toxicity - 0.35).min() == pytest.approx(0.05)
    assert np.where(toxicity <= 0.25, efficacy, 0)[:, 1:].max(axis=1).min() == 0.3
    rises = np.diff(efficacy)
    assert (rises[:, 0] >= 0).all()  # the fallback is never the peak
    assert not ((rises > 0) & np.logical_or.accumulate(rises < 0, axis=1)).any()
    assert set((toxicity <= 0.25).sum(axis=1)) == {2, 3, 4, 5}


def test_a_shape_and_a_dose_s_own_bounds_hold():
    stated = {
        "shapes": "Plateau",
        "efficacy_at_least": [0, 0, 0.405, 0, 0],
        "efficacy_at_most": 0.6,
    }
    study = make_study(None, {"random": "plausible"}, plausible=stated)
    efficacy = np.array([own.efficacy for own in study.scenarios.values()])
    assert (efficacy[:, -1] == efficacy[:, -2]).all()
    assert 0.405 <= efficacy[:, 2].min() < efficacy.max() <= 0.6


@pytest.mark.parametrize(
    ("bounds", "message"),
    [
        (
            {"best_efficacy": 0.7, "efficacy_at_most": 0.5, "margin": 0.05},
            "no truth can meet best_efficacy and efficacy_at_most; the nearest that can be had is "
            "best_efficacy: 0.5; or efficacy_at_most: 0.7",
        ),
        (
            {"start_toxicity": 0.1, "toxicity_step": 0.1, "toxicity_at_least": [0, 0, 0, 0, 0.7]},
            "start_toxicity: 0.3; or toxicity_step: 0.15; or toxicity_at_least: .0.0, .*, 0.5.",
        ),
        ({"toxicity_at_most": [0.5, 0.5]}, "toxicity_at_most: has 2 values, but there are 5 doses"),
    ],
)
def test_bounds_that_no_truth_meets_name_the_nearest(bounds, message):
    with pytest.raises(trialsim.InputError, match=message):
        make_study(plausible=bounds)


def test_the_bounds_change_no_stored_run(tmp_path):
    before = trialsim.simulate(make_study(replicates=3), tmp_path)
    assert trialsim.simulate(make_study(replicates=3, plausible=BOUNDS), tmp_path).trials.equals(
        before.trials
    )


def test_a_dose_of_0_is_neither_the_peak_nor_the_dose_that_works():
    doses = {"doses": [0, 10, 20, 40, 80], "dose_scale": "linear", "edition": 2}
    study = make_study(None, {"random": "plausible"}, plausible=BOUNDS, targets=TARGETS, **doses)
    for own in study.scenarios.values():
        assert own.efficacy[0] <= own.efficacy[1]
        assert np.where(np.array(own.toxicity) <= 0.25, own.efficacy, 0)[1:].max() >= 0.3


def test_the_usual_bounds_can_be_pasted_into_a_study_of_toxicity_alone():
    design, drawn = {"type": "boin"}, {"random": "plausible", "count": 3}
    study = make_study(design, drawn)
    pasted = make_study(design, drawn, plausible=plausible_truths(study).bounds.stated())
    assert pasted.scenarios == study.scenarios
