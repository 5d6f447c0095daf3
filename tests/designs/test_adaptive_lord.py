import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.special import expit, softmax

import trialsim
from tests.support import LOG_DOSES, PAPER, THETA_A, information, make_study, only, study_data

LORD = {"type": "adaptive_lord"}
GUARDED = {"lord": LORD, "window": {**LORD, "restriction": "window"}, "rwr": {"type": "rwr"}}


def test_the_defaults_meet_their_targets_on_the_paper_s_scenarios():
    summary = trialsim.simulate(PAPER).summary
    assert (summary.d_efficiency.sel(design="lord_I", scenario=["A", "B"]) >= 0.90).all()
    assert summary.c_efficiency.sel(design="lord_III", scenario="A") >= 0.55
    assert summary.share_above_mtd.max() <= 0.12
    assert summary.uncertified.max() == 0


def run_guarded(toxicity):
    table = {"toxicity": toxicity, "efficacy": [0.2, 0.3, 0.4, 0.5, 0.6]}
    return trialsim.simulate(study_data(None, table, 60, designs=GUARDED)).summary


def test_no_dose_is_selected_where_all_are_toxic():
    assert (run_guarded([0.5] * 5).no_selection >= 0.9).all()


def test_an_acceptable_lowest_dose_seldom_stops_the_trial():
    assert (run_guarded([0.15, 0.3, 0.45, 0.6, 0.7]).stop_too_toxic <= 0.1).all()


def large_trial_shares(design):
    # A dose at exactly Γ is dropped sooner or later, so the limit needs dropping switched off.
    design = {**design, "drop_cutoff": 1, "startup": 30}
    study = make_study(
        design, {"theta": THETA_A}, 6000, {"cohort_size": 10}, log_doses=list(LOG_DOSES)
    )
    patients = only(trialsim.simulate(study, replicates=40).trials).n_patients.values
    return np.median(patients, axis=0) / 6000


@pytest.mark.parametrize(
    ("settings", "published"),  # the paper's Table 2, scenario A
    [
        ({}, [0.28, 0, 0, 0.36, 0, 0, 0.36, 0, 0]),
        ({"allocation": "chase"}, [0.28, 0, 0, 0.36, 0, 0, 0.36, 0, 0]),
        ({"solver": "exact"}, [0.28, 0, 0, 0.36, 0, 0, 0.36, 0, 0]),
        ({"criterion": "c", "restriction": "window"}, [0, 0, 0.56, 0, 0, 0.11, 0.33, 0, 0]),
    ],
)
def test_with_many_patients_the_allocation_approaches_the_true_lord(settings, published):
    assert large_trial_shares({**LORD, **settings}) == pytest.approx(published, abs=0.08)


def test_the_penalized_design_approaches_the_best_information_for_its_cost():
    tolerated = expit(-THETA_A[2] - THETA_A[3] * LOG_DOSES)
    costs = 1 / (expit(THETA_A[0] + THETA_A[1] * LOG_DOSES) * tolerated * tolerated)
    singles = np.array([information(THETA_A, [dose], [1]) for dose in LOG_DOSES])

    def worth(weights):
        return np.linalg.det(np.tensordot(weights, singles, 1) / (weights @ costs)) ** 0.25

    best = softmax(minimize(lambda free: -np.log(worth(softmax(free))), np.zeros(9)).x)
    shares = large_trial_shares({"type": "penalized"})
    assert worth(shares / shares.sum()) / worth(best) > 0.99


def test_the_optional_stops_fire_only_where_they_should():
    scenarios = {"inert": {"theta": [-6, 0.5, -8, 1.3]}, "active": {"theta": [-3, 1.2, -7, 1.4]}}
    designs = {
        "plain": LORD,
        "futile": {**LORD, "futility_floor": 0.3},
        "precise": {**LORD, "precision": 0.15},
    }
    summary = trialsim.simulate(
        study_data(patients=90, scenarios=scenarios, designs=designs)
    ).summary
    futile, precise = summary.stop_futile, summary.stop_precise
    assert futile.sel(scenario="inert", design="futile") > 0.8
    assert futile.sel(scenario="active", design="futile") < 0.05
    assert precise.sel(scenario="active", design="precise") > 0.3
    assert not (futile + precise).sel(design="plain").any()


def test_with_interim_analyses_futility_is_judged_only_at_them():
    design, inert = {**LORD, "futility_floor": 0.3}, {"theta": [-6, 0.5, -8, 1.3]}
    study = make_study(design, inert, 60, {"interim_analyses": [20, 40], "max_pending": 3})
    trials = only(trialsim.simulate(study, replicates=300).trials)
    assert set(trials.n_patients.sum("dose").values[trials.stop_reason == "futile"]) == {20, 40}


def test_waiting_for_the_mle_never_uses_a_penalized_estimate():
    designs = {"waits": {**LORD, "fallback": "rwr"}, "goes": LORD}
    summary = trialsim.simulate(study_data(patients=60, designs=designs), replicates=200).summary
    assert summary.model_decisions.min() > 0
    assert list(summary.penalized_decisions.values[0] > 0) == [False, True]


def test_uncertified_solves_are_counted():
    starved = {**LORD, "polish": False, "swarm": {"particles": 2, "iterations": 1}}
    assert trialsim.simulate(make_study(starved), replicates=20).summary.uncertified.item() > 1


def test_an_empty_window_gives_the_highest_allowed_dose():
    study = make_study({**LORD, "restriction": "window", "startup": 3})
    advice = trialsim.next_dose(study, "d", outcomes="1NNN 2NNN 3NNT 2NNN")
    assert advice.allowed_levels == (advice.level,)
    assert "minimum effective dose" in advice.reasons[0]


def test_the_fixed_benchmark_gives_the_rounded_lord():
    study = make_study({"type": "fixed_lord"}, {"theta": THETA_A}, 20, log_doses=list(LOG_DOSES))
    results = trialsim.simulate(study, replicates=3)
    assert list(only(results.summary).patients.values) == [6, 0, 0, 7, 0, 0, 7, 0, 0]
    assert "told the truth" in repr(results)


def test_a_rejected_efficacy_curve_gives_way_to_the_observed_rates():
    umbrella = "1NNNNNN 2NNNENN 3EEEEEE 4NNENNN 5NENNEN"

    def selected(**settings):
        study = make_study({**LORD, **settings})
        return trialsim.next_dose(study, "d", outcomes=umbrella).selected_level

    assert selected() == 3
    assert selected(misfit_significance=0) > 3


@pytest.mark.parametrize(
    ("settings", "trial"), [({"fallback": "rwr"}, {}), ({}, {"interim_analyses": [14]})]
)
def test_futility_is_judged_while_the_walk_is_still_allocating(settings, trial):
    inert = {"toxicity": [0.01] * 5, "efficacy": [0.01] * 5}
    study = make_study({**LORD, **settings, "futility_floor": 0.3}, inert, 60, trial)
    assert trialsim.simulate(study, replicates=100).summary.stop_futile.item() > 0.7
