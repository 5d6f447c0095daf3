import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize

import trialsim
from tests.support import PAPER, history_from, make_study, only, rule_of, study_data
from trialsim.compiling.entry_points import Compiled
from trialsim.designs.averaging import library, posterior
from trialsim.designs.averaging.settings import BY_EDITION
from trialsim.designs.beliefs import ABOVE, ESTIMATE, blank_beliefs
from trialsim.designs.robust_lord.rule import learning_problem
from trialsim.optimal.learning import Learning, solve
from trialsim.optimal.settings import SolverChoices, solver_of
from trialsim.study.engine_inputs import context_of, plan_of

ROBUST = {"type": "robust_lord"}
TARGETS = {"toxicity": 0.3}
FAMILIES = ("logistic", "rising", "plateau", "umbrella")
X = np.linspace(-1, 1, 5)


@pytest.fixture(scope="module", params=[1, 2])
def million_curves(request):
    """Plain pseudo-random draws from the prior's laws, in place of the libraries."""
    random, prior = np.random.default_rng(1), BY_EDITION[request.param].prior
    toxicity = library.toxicity_curves(prior, X, 0.3, random.random((8, 1_000_000)))
    shapes = [library.efficacy_curves(prior, X, s, random.random((8, 250_000))) for s in FAMILIES]
    return request.param, toxicity, np.hstack(shapes), np.repeat(prior.shape_weights, 250_000)


@pytest.mark.parametrize(
    "outcomes",
    ["", "1NNN 2NEN 3ENT", "1N 2N 3EEN 4NTE 3EEN 2NEN 3ETE 4TNN", "1TNT 1NNB 2TTN 1NNN 1?(14)?(7)"],
)
def test_the_posterior_agrees_with_a_million_plain_draws(million_curves, outcomes):
    edition, toxicity, efficacy, prior_weights = million_curves
    top = {"targets": TARGETS, "utility": {"both": 60, "neither": 40}, "edition": edition}
    study = make_study({**ROBUST, "pending": "weighted"}, **top)
    history, weights = history_from(outcomes), prior_weights.copy()
    for (level, toxic, effective), day in zip(history.patients.T, history.days, strict=False):
        weights *= [1 - toxicity[level], toxicity[level], 1 + day / 28 * toxicity[level]][toxic]
        weights *= [1 - efficacy[level], efficacy[level], 1][effective]
    mtd = np.where(toxicity[0] > 0.42, -1, np.abs(toxicity - 0.3).argmin(axis=0))
    above = np.arange(5)[:, None] > mtd
    worth = np.where(above | (efficacy < 0.2), -1, 60 * efficacy + 40 * (1 - toxicity))
    best, to_beat = np.zeros_like(above), np.zeros(1_000_000)
    for level, own in enumerate(worth):
        wins = own > to_beat
        best[:, wins] = np.arange(5)[:, None] == level
        to_beat[wins] = own[wins] + 60 * BY_EDITION[edition].margin
    plain = [
        v @ weights / weights.sum()
        for v in (best, above, toxicity > 0.4, efficacy < 0.2, toxicity, efficacy)
    ]
    averaging = rule_of(study).averaging
    found = posterior.posterior_of(
        averaging.library, averaging.aim, history, plan_of(study), True, 2048
    )
    assert found.doses[:4] == pytest.approx(np.array(plain[:4]), abs=0.04)
    assert found.doses[4:6] == pytest.approx(np.array(plain[4:]), abs=0.015)


compiled_solve = Compiled(solve, "the solver")


@settings(max_examples=60)
@given(st.integers(2, 6), st.integers(0, 10**6), st.sampled_from(["swarm", "exact"]))
def test_the_swarm_agrees_with_an_independent_convex_solver(doses, seed, method):
    random = np.random.default_rng(seed)
    roots, interests = (
        0.1 * random.normal(size=(2, doses, doses + 2)),
        random.normal(size=(2, doses, doses)),
    )
    covariance, interest = roots @ roots.swapaxes(1, 2), interests @ interests.swapaxes(1, 2)
    rate = random.uniform(5, 150, (2, doses))

    def variance_left(weights):
        left = np.linalg.inv(
            np.linalg.inv(covariance) + (rate * weights)[..., None] * np.eye(doses)
        )
        return np.einsum("bij,bji", interest, left)

    before, even = variance_left(np.zeros(doses)), np.full(doses, 1 / doses)
    sums_to_one = {"type": "eq", "fun": lambda w: w.sum() - 1}
    best = minimize(
        lambda w: variance_left(w) / before,
        even,
        bounds=[(0, 1)] * doses,
        constraints=sums_to_one,
        tol=1e-12,
    )
    weights, solver = np.empty(doses), solver_of(SolverChoices(solver=method, tolerance=0.999))
    bound = compiled_solve(
        Learning(covariance, covariance @ interest @ covariance, rate), solver, seed, weights
    )
    efficiency = (before - variance_left(weights)) / (before - variance_left(best.x))
    assert weights.sum() == pytest.approx(1)
    assert 0.999 <= bound <= efficiency + 1e-6 <= 1.0001


def test_it_beats_boin12_on_random_truths():
    designs = {"robust": ROBUST, "boin12": {"type": "boin12", "efficacy_floor": 0.2}}
    scenarios = {name: {"random": name, "count": 150} for name in FAMILIES}
    study = study_data(patients=48, scenarios=scenarios, designs=designs, targets=TARGETS, seed=77)
    means = trialsim.simulate(study, replicates=10).families.mean("scenario")
    assert means.right_selection[0] > max(0.49, means.right_selection[1] + 0.02)
    assert means.share_above_mtd[0] < 0.075
    assert means.uncertified[0] < 0.02


def test_it_selects_no_dose_where_none_is_right():
    scenarios = {
        "toxic": {"toxicity": [0.5, 0.55, 0.62, 0.7, 0.8], "efficacy": [0.3, 0.4, 0.5, 0.6, 0.65]},
        "inert": {
            "toxicity": [0.03, 0.08, 0.15, 0.28, 0.5],
            "efficacy": [0.02, 0.03, 0.04, 0.05, 0.06],
        },
    }
    study = study_data(ROBUST, None, 48, scenarios=scenarios, targets=TARGETS)
    toxic, inert = trialsim.simulate(study, replicates=1000).summary.no_selection.values.ravel()
    assert (toxic >= 0.9, inert >= 0.85) == (True, True)


@pytest.mark.parametrize(("edition", "least"), [(1, 0.9), (2, 0.72)])
def test_it_is_nearly_right_on_the_paper_s_scenarios(edition, least):
    study = trialsim.load_study(PAPER).model_dump(exclude_unset=True) | {"designs": {"d": ROBUST}}
    summary = trialsim.simulate(study | {"edition": edition}, replicates=200).summary
    assert summary.near_right_selection.mean() >= least


def selected(design, outcomes, **top):
    study = make_study(design, None, sum(map(str.isalpha, outcomes)), targets=TARGETS, **top)
    return trialsim.next_dose(study, "d", outcomes=outcomes).selected_level


@pytest.mark.parametrize("selection", [None, "utility", "averaged"])
def test_the_selection_follows_the_study_s_utility(selection):
    design = {"type": "adaptive_lord", "selection": selection} if selection else ROBUST
    outcomes = "1" + "ENN" * 6 + " 2" + "EEN" * 4 + "EEBTEB"
    bold, timid = {"both": 100, "neither": 0}, {"both": 0, "neither": 90}
    assert [selected(design, outcomes, utility=u) for u in (bold, timid)] == [2, 1]


@pytest.mark.thorough
def test_averaged_curves_let_the_adaptive_lord_find_a_plateau():
    table = {"toxicity": [0.04, 0.08, 0.18, 0.3, 0.45], "efficacy": [0.2, 0.55, 0.55, 0.55, 0.55]}
    designs = {
        name: {"type": "adaptive_lord", "selection": name} for name in ("success", "averaged")
    }
    trials = trialsim.simulate(study_data(None, table, 48, designs=designs, targets=TARGETS)).trials
    assert trials.n_patients[0, 0].variable.equals(trials.n_patients[0, 1].variable)
    plain, averaged = (trials.selected_level[0] == 2).mean("replicate")
    assert averaged > plain + 0.1


def test_a_prior_guess_helps_where_it_is_right():
    table = {"toxicity": [0.02, 0.04, 0.07, 0.12, 0.28], "efficacy": [0.1, 0.2, 0.3, 0.45, 0.7]}

    def right(**guesses):
        study = make_study({**ROBUST, **guesses}, table, 24, targets=TARGETS)
        return only(trialsim.simulate(study, replicates=600).summary).right_selection

    assert right(prior_mtd=2) < right() < right(prior_mtd=5)
    assert right(prior_shape="umbrella") < right() < right(prior_shape="rising")
    with pytest.raises(
        trialsim.InputError, match=r"designs\.d\.prior_mtd: must be one of the study's levels"
    ):
        right(prior_mtd=6)


def test_a_decision_is_explained_by_each_dose_s_chances():
    advice = trialsim.next_dose(make_study({**ROBUST, "startup": 3}), "d", outcomes="1N 2N 3E 3EEN")
    text = " ".join(advice.reasons)
    own = advice.doses[advice.level - 1]
    assert f"Level {advice.level} is {own.model_best_probability:.0%} likely to be the best" in text
    assert f"and {own.model_overdose_probability:.0%} to be an overdose" in text
    assert sum(advice.scores.values()) == pytest.approx(1)


def test_a_large_trial_does_not_underflow_and_says_that_the_libraries_are_too_coarse():
    summary = only(
        trialsim.simulate(
            make_study(ROBUST, None, 1500, {"cohort_size": 30}, targets=TARGETS), replicates=20
        ).summary
    )
    assert summary.selection[1:4].sum() == pytest.approx(1)
    assert summary.uncertified > 0


def advice(outcomes, patients=36, **settings):
    return trialsim.next_dose(
        make_study({**ROBUST, **settings}, None, patients, targets=TARGETS), "d", outcomes=outcomes
    )


def test_toxicity_does_not_hide_futility():
    assert advice("1T 1T 1N 1T 1N 1N 1T 1N 1N" + " 1TNN" * 7 + " 1TTN").stop_reason == "futile"


def test_a_likely_overdose_is_not_given_again():
    outcomes = "1N 2N 3N 3N 3N 3N 4N 4N 4N 5NTT"
    assert max(advice(outcomes).allowed_levels) == 4
    assert max(advice(outcomes, overdose_cutoff=0.9, above_mtd_cutoff=0.9).allowed_levels) == 5
    assert max(advice(outcomes, overdose_cutoff=0.9, above_mtd_cutoff=0.2).allowed_levels) < 5


def test_a_guess_of_the_mtd_leaves_the_chance_that_all_are_too_toxic():
    guessed = library.make_library(library.Prior(), context_of(make_study(targets=TARGETS)), 0)
    share = guessed.toxicity_prior[guessed.mtd < 0].sum() / guessed.toxicity_prior.sum()
    assert share == pytest.approx((guessed.mtd < 0).mean())


def test_no_selection_is_explained():
    ended = advice("1TTN 1TEN 1TEE 1TTE", 12)
    assert ended.selected_level is None
    assert "No dose is selected where" in " ".join(ended.reasons)


def test_outcomes_on_their_way_count_as_information_to_come():
    study = make_study(ROBUST, targets=TARGETS, edition=2)
    rule, history, levels = rule_of(study), history_from("1NEN 2CCCCC 3C??"), np.arange(3)
    found = posterior.posterior_of(*rule.averaging[:2], history, plan_of(study), False, 256)
    after = learning_problem(rule, found, history, levels, 10).covariance
    pairs = zip((found.efficacy, found.toxicity), ([0, 5, 3], [0, 0, 2]), strict=True)
    for block, (curves, pending) in enumerate(pairs):
        mean, before = curves[:3].mean(axis=1), np.cov(curves[:3], bias=True)
        expected = np.linalg.inv(np.linalg.inv(before) + np.diag(pending / (mean * (1 - mean))))
        assert after[block] == pytest.approx(expected, abs=1e-6)


def test_the_reported_prior_is_that_of_a_million_plain_draws(million_curves):
    edition, toxicity, *_ = million_curves
    study = make_study(ROBUST, targets=TARGETS, edition=edition)
    beliefs = blank_beliefs(5, 0.4, True)
    assert rule_of(study).believe(history_from(""), plan_of(study), beliefs)
    assert beliefs.toxicity[:, ESTIMATE] == pytest.approx(toxicity.mean(axis=1), abs=0.01)
    assert beliefs.toxicity[:, ABOVE] == pytest.approx((toxicity > 0.4).mean(axis=1), abs=0.02)


@pytest.mark.parametrize("outcomes", ["", "1N", "1T", "1NNN 2NEN 3ENT", "1N 2N 3EEN 4NTE 3EEN"])
def test_a_decisions_small_sample_stands_for_the_whole_library(outcomes):
    study = make_study(ROBUST, targets=TARGETS, edition=2)
    (own, aim, *_), history = rule_of(study).averaging, history_from(outcomes)
    weights = np.ones(library.TOXICITY_CURVES)
    for level, toxic, _ in history.patients.T:
        weights *= own.toxicity[level] if toxic else 1 - own.toxicity[level]
    above, overdose = (
        np.average(flags, axis=1, weights=weights)
        for flags in (np.arange(5)[:, None] > own.mtd, own.toxicity >= aim.overdose)
    )
    pairs = posterior.PAIRS_TO_DECIDE
    found = posterior.posterior_of(own, aim, history, plan_of(study), False, pairs).doses
    assert found[posterior.ABOVE_MTD] == pytest.approx(above, abs=1 / pairs)
    assert found[posterior.OVERDOSE] == pytest.approx(overdose, abs=0.035)
