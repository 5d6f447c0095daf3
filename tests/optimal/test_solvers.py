import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize
from scipy.special import logit

import trialsim
from tests.support import LOG_DOSES, PAPER, THETA_A, gradient, information, make_study, obd_by_root
from trialsim.optimal.rounding import round_efficiently

AIMS = [("D", "obd"), ("c", "obd"), ("c", "mtd")]


def random_study(random):
    """Flat to very steep curves, on log doses or on linear ones in the thousands, some crowded."""
    gaps = random.uniform(0.2, 1, random.integers(2, 12))
    if random.random() < 0.25:
        gaps[random.integers(len(gaps))] = 10 ** random.uniform(-5, -2)
    is_linear = random.random() < 0.4
    model = (1 + np.cumsum([0, *gaps])) * (2000 if is_linear else 1)
    width = model[-1] - model[0]
    efficacy_slope, toxicity_slope = 10 ** random.uniform(-1.3, 2, 2) / width
    mtd, half_effective = model[0] + width * random.uniform([0.05, -0.3], [1.3, 1.0])
    theta = [
        -efficacy_slope * half_effective,
        efficacy_slope,
        logit(0.2) - toxicity_slope * mtd,
        toxicity_slope,
    ]
    doses = (
        {"doses": list(model), "dose_scale": "linear"} if is_linear else {"log_doses": list(model)}
    )
    return make_study(scenario={"theta": theta}, **doses)


@pytest.mark.parametrize("space", ["discrete", "continuous"])
@pytest.mark.parametrize("restriction", ["none", "mtd", "window"])
@pytest.mark.parametrize(("criterion", "target"), AIMS)
@pytest.mark.parametrize("problems", [100, pytest.param(500, marks=pytest.mark.thorough)])
def test_random_problems_are_certified_and_the_solvers_agree(
    criterion, target, restriction, space, problems
):
    random, solved = np.random.default_rng(2026), 0
    problem = {"criterion": criterion, "target": target, "restriction": restriction, "space": space}
    while solved < problems:
        study, seed = random_study(random), int(random.integers(2**32))
        try:
            swarm = trialsim.optimal_design(study, "s", **problem, seed=seed)
        except trialsim.InputError as error:
            if not any(cause in str(error) for cause in ("empty", "too few doses")):
                raise
            continue
        exact = trialsim.optimal_design(study, "s", **problem, solver="exact")
        assert min(swarm.efficiency_bound, exact.efficiency_bound) >= 0.9999, (study, seed)
        assert exact.efficiency_of(swarm.weights, swarm.support) == pytest.approx(1, abs=1e-4), (
            study
        )
        solved += 1


@pytest.mark.parametrize("criterion", ["D", "c"])
def test_the_weights_match_a_general_optimizer_on_the_full_matrix(criterion):
    singles = np.array([information(THETA_A, [dose], [1]) for dose in LOG_DOSES])
    aim = gradient(obd_by_root, THETA_A)

    def loss(weights):
        matrix = np.tensordot(weights, singles, 1)
        return (
            -np.linalg.slogdet(matrix)[1]
            if criterion == "D"
            else np.log(aim @ np.linalg.solve(matrix, aim))
        )

    whole = {"type": "eq", "fun": lambda weights: weights.sum() - 1}
    expected = minimize(
        loss, np.full(9, 1 / 9), bounds=[(1e-9, 1)] * 9, constraints=whole, tol=1e-13
    ).x
    design = trialsim.optimal_design(PAPER, "A", criterion=criterion, restriction="none")
    assert design.support == pytest.approx(LOG_DOSES[expected > 1e-3])
    assert design.weights == pytest.approx(expected[expected > 1e-3], abs=1e-3)


@pytest.mark.parametrize("space", ["discrete", "continuous"])
def test_the_swarm_finds_the_design_with_no_polish(space):
    alone = trialsim.optimal_design(PAPER, "A", space=space, swarm="paper", polish=False)
    exact = trialsim.optimal_design(PAPER, "A", space=space, solver="exact")
    assert exact.efficiency_of(alone.weights, alone.support) > 0.995


@pytest.mark.parametrize("space", ["discrete", "continuous"])
@pytest.mark.parametrize("criterion", ["D", "c"])
@pytest.mark.parametrize("seed", range(5))
def test_a_starved_swarm_says_so_and_its_bound_is_honest(space, criterion, seed):
    problem = {"space": space, "criterion": criterion}
    starved = {"particles": 3, "iterations": 2}
    rough = trialsim.optimal_design(PAPER, "B", **problem, swarm=starved, polish=False, seed=seed)
    efficiency = trialsim.optimal_design(PAPER, "B", **problem).efficiency_of(
        rough.weights, rough.support
    )
    assert not rough.certified
    assert 0 < rough.efficiency_bound <= efficiency < 0.9999


def test_the_c_optimal_design_for_the_mtd_is_singular_and_sits_on_it():
    design = trialsim.optimal_design(PAPER, "A", criterion="c", target="mtd", space="continuous")
    assert design.support == pytest.approx([logit(0.2) + 5.768])
    assert design.certified


@given(st.lists(st.floats(0.01, 1), min_size=2, max_size=4), st.integers(4, 12))
def test_rounding_maximizes_the_least_ratio_to_the_weights(raw, patients):
    weights = np.array(raw) / sum(raw)
    counts = round_efficiently(weights, patients)
    rivals = itertools.product(range(patients + 1), repeat=len(weights))
    best = max((np.array(rival) / weights).min() for rival in rivals if sum(rival) == patients)
    assert counts.sum() == patients
    assert (counts / weights).min() == pytest.approx(best)
