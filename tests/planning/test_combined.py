"""Designs across scenarios, compounds and KL-optimal designs, against general solvers."""

import json
import warnings

import numpy as np
import pytest
from scipy import optimize
from scipy.special import rel_entr

import trialsim
from tests.planning import problems
from tests.planning.problems import LAWS, information, outcomes, random_study, study_of, valuer
from tests.support import ROOT

PAPER = trialsim.load_study(ROOT / "scenarios" / "paper.yaml")
FREE = {"restriction": "none"}


def weights_on(doses, design):
    weights = np.zeros(len(doses))
    weights[np.abs(design.support[:, None] - doses).argmin(axis=1)] = design.weights
    return weights


def best_by_scipy(value, count):
    """Weights are squares, so that a search without derivatives needs no bounds."""

    def loss(roots):
        return -value(roots**2 / (roots @ roots))

    return -optimize.minimize(loss, np.ones(count), method="BFGS").fun


@pytest.mark.parametrize("seed", range(8))
def test_the_efficiencies_and_the_least_favourable_prior_are_what_they_claim(seed):
    random, letter = np.random.default_rng(seed), "Dc"[seed % 2]
    study, doses, scenarios = random_study(random, 3, 5, curves=1 + (seed % 4 > 0))
    found = trialsim.optimal_design(
        study, list(study.scenarios), criterion=letter, across="maximin", **FREE
    )
    values = [valuer(own, doses, letter) for own in scenarios]
    bests = np.array([best_by_scipy(value, 5) for value in values])

    def efficiencies(weights):
        return np.array([value(weights) for value in values]) / bests

    each, prior = efficiencies(weights_on(doses, found)), list(found.least_favourable.values())
    assert found.certified
    assert list(found.efficiencies.values()) == pytest.approx(each, 2e-3)
    # No design does better on that prior's mean, so none has a higher least efficiency.
    assert (
        best_by_scipy(lambda own: np.exp(np.log(efficiencies(own)) @ prior), 5)
        <= each.min() * 1.002
    )


def _by_cvxpy(cp, doses, parts, prior):
    """Return the best mean or least log efficiency, of parts that each end in their own best."""
    weights, logs, constraints = cp.Variable(len(doses), nonneg=True), [], []
    for scenario, letter, target, best in parts:
        each = information(scenario, doses)
        # Parameters in which the even design's information is the identity suit the solver.
        root = np.linalg.inv(np.linalg.cholesky(each.mean(axis=0)))
        matrix = sum(weights[at] * (root @ own @ root.T) for at, own in enumerate(each))
        if letter == "D":
            logs.append((cp.log_det(matrix) - 2 * np.linalg.slogdet(root)[1]) / len(root) - best)
        else:
            gradient, precision = root @ problems.target_gradient(scenario, target), cp.Variable()
            size = gradient @ gradient
            constraints.append(matrix - precision * np.outer(gradient, gradient) / size >> 0)
            logs.append(cp.log(precision) - np.log(size) - best)
    aim = cp.min(cp.hstack(logs)) if prior is None else cp.hstack(logs) @ prior
    return _solved(cp, cp.Problem(cp.Maximize(aim), [cp.sum(weights) == 1, *constraints]))


def _solved(cp, problem):
    with warnings.catch_warnings(action="ignore"):
        try:
            return problem.solve(cp.CLARABEL)
        except cp.SolverError:
            return problem.solve(cp.SCS, eps=1e-8)


@pytest.mark.thorough
@pytest.mark.parametrize("seed", range(200))
def test_every_convex_design_agrees_with_cvxpy(seed):
    import cvxpy as cp

    random, target = np.random.default_rng([27, seed]), ("obd", "mtd")[seed % 3 == 0]
    sizes = random.integers(2, 5), random.integers(4, 14)
    study, doses, scenarios = random_study(random, *sizes, curves=1 + (seed % 5 > 0))
    names, prior = list(study.scenarios), random.dirichlet(np.ones(sizes[0]))
    parts = {
        letter: [
            (own, letter, target, _by_cvxpy(cp, doses, [(own, letter, target, 0)], None))
            for own in scenarios
        ]
        for letter in "Dc"
    }
    for letter in "Dc":
        choices = {"criterion": letter, "target": target, **FREE}
        local = trialsim.optimal_design(study, names[0], **choices)
        value = valuer(scenarios[0], doses, letter, target)(weights_on(doses, local))
        assert np.log(value) == pytest.approx(parts[letter][0][-1], abs=1e-4)
        for across, own in (("bayesian", prior), ("maximin", None)):
            found = trialsim.optimal_design(study, names, across=across, prior=prior, **choices)
            logs = np.log(list(found.efficiencies.values()))
            assert found.certified
            assert (logs.min() if own is None else logs @ own) == pytest.approx(
                _by_cvxpy(cp, doses, parts[letter], own), abs=1e-4
            )
    choices = {
        "criterion": "compound",
        "target": target,
        "d_weight": (d_weight := random.uniform(0.05, 0.95)),
    }
    found = trialsim.optimal_design(study, names, across="bayesian", prior=prior, **choices, **FREE)
    mixed = np.concatenate([d_weight * prior, (1 - d_weight) * prior])
    assert found.certified
    assert np.log(found.compromise[1:3]) @ [d_weight, 1 - d_weight] == pytest.approx(
        _by_cvxpy(cp, doses, parts["D"] + parts["c"], mixed), abs=1e-4
    )
    # The best design's divergence is the least, over the rival, of the greatest at any dose.
    rates = outcomes(scenarios[0], doses)
    if set(list(scenarios[0]["link"].values())[3 - len(rates) :]) == {"logit"} and len(rates) == 2:
        return
    plateau = 0.7 if len(rates) == 3 else None
    found = trialsim.optimal_design(
        study, names[0], criterion="kl", rival="logit", plateau=plateau, **FREE
    )
    blocks = [
        (1, rates[-1]),
        *([(1 - rates[2], 0.7 * rates[1] / rates[:2].sum(0))] if plateau else []),
    ]
    divergence = 0
    for reach, rate in blocks:
        predictor = np.vander(doses, 2) @ cp.Variable(2)
        own = rel_entr(rate, 1) + rel_entr(1 - rate, 1)
        divergence += cp.multiply(
            reach, own + cp.logistic(predictor) - cp.multiply(rate, predictor)
        )
    expected = _solved(cp, cp.Problem(cp.Minimize(cp.max(divergence))))
    assert found.certified
    assert list(found.divergences.values()) == pytest.approx([expected], 1e-4, 1e-7)


@pytest.mark.parametrize("rival", ["probit", "cloglog", "loglog"])
def test_a_kl_optimal_design_attains_the_least_greatest_divergence(rival):
    truth = {"theta": [-1.5, 2.5, -4, 2.2], "link": {"efficacy": "logit", "toxicity": "logit"}}
    study, fine = study_of([0, 2], {"s": truth}), np.linspace(0, 2, 201)
    found = trialsim.optimal_design(
        study, "s", criterion="kl", rival=rival, space="continuous", **FREE
    )
    other, rates = {"link": dict.fromkeys(truth["link"], rival)}, outcomes(truth, fine)

    def room(own):
        return own[4] - 1e3 * rel_entr(rates, outcomes(other, fine, own[:4]).clip(1e-300)).sum(
            axis=0
        )

    start = [*(0.6 * np.array(truth["theta"])), 200]
    best = optimize.minimize(
        lambda own: own[4], start, constraints={"type": "ineq", "fun": room}, tol=1e-10
    )
    assert found.certified
    assert 1e3 * found.divergences[f"s against {rival}"] == pytest.approx(best.fun, 1e-3)
    assert found.sensitivity(fine).max() < 1e-4


@pytest.mark.parametrize(
    "seed", [0, 1, 2, *(pytest.param(k, marks=pytest.mark.thorough) for k in range(3, 60))]
)
def test_a_design_on_the_range_is_certified_and_no_worse_than_on_a_fine_grid(seed):
    random = np.random.default_rng([3, seed])
    named = {f"s{at}": problems.random_scenario(random) for at in range(random.integers(2, 7))}
    choices = {
        "criterion": "Dc"[seed % 2],
        "across": ("maximin", "bayesian")[seed % 3 == 0],
        **FREE,
    }
    study = study_of(np.linspace(0, 2, 41).tolist(), named)
    found = trialsim.optimal_design(study, list(named), space="continuous", **choices)
    gridded = trialsim.optimal_design(study, list(named), **choices)
    assert (found.certified, gridded.certified) == (True, True)
    assert 0.97 < found.efficiency_of(gridded.weights, gridded.support) < 1 + 1e-6
    assert found.sensitivity(np.linspace(0, 2, 2001)).max() < 1e-4
    assert np.diff(found.support).min() > 1e-3


def test_a_toxicity_curve_alone_gives_the_known_phase_one_designs():
    """Ford, Torsney and Wu (1992) give the two predictors of each link's D-optimal design."""
    known = {"logit": [-1.5434, 1.5434], "probit": [-1.1381, 1.1381], "cloglog": [-1.3378, 0.9796]}
    for link, predictors in known.items():
        study = study_of([0, 10], {"s": {"theta": [-5, 1], "link": link}})
        found = trialsim.optimal_design(study, "s", space="continuous", **FREE)
        assert [*found.support - 5, *found.weights] == pytest.approx(
            [*predictors, 0.5, 0.5], abs=1e-3
        )
        aimed = trialsim.optimal_design(study, "s", space="continuous", criterion="c")
        assert aimed.support == pytest.approx([5 + LAWS[link].ppf(0.3)])
        assert set(aimed.targets) == {"mtd", "mtd_dose", "mtd_level"}


def test_the_design_of_least_delta_lies_on_the_frontier_and_beats_the_rest_of_it():
    found = trialsim.optimal_design(PAPER, "A", criterion="compound")
    merits = trialsim.assess_allocation(PAPER, "A", weights_on(np.array(PAPER.log_doses), found))
    assert found.compromise[1:] == pytest.approx(merits[1:4], abs=1e-6)
    _, d, c, deltas = np.transpose(found.frontier)
    assert (np.diff(d) >= -1e-6).all()
    assert (np.diff(c) <= 1e-6).all()
    assert (c[0], d[-1]) == pytest.approx((1, 1), abs=1e-3)

    def closeness(weights):
        return -trialsim.assess_allocation(PAPER, "A", [*weights, 0, 0]).delta

    assert merits.delta <= min(deltas.min(), -best_by_scipy(closeness, 7)) + 1e-6


def test_one_scenario_across_itself_is_its_lord():
    for space, restriction in (("discrete", "window"), ("continuous", "mtd")):
        local = trialsim.optimal_design(PAPER, "B", space=space, restriction=restriction)
        found = trialsim.optimal_design(
            PAPER, "B", space=space, restriction=restriction, across="maximin"
        )
        assert [*found.support, *found.weights] == pytest.approx(
            [*local.support, *local.weights], abs=2e-3
        )


@pytest.mark.parametrize(
    ("cutoff", "prior", "top"),
    [(0.0, None, 0.5), (0.25, None, 1.0), (0.25, [2, 1, 1, 1], 0.5), (0.8, None, 2.0)],
)
@pytest.mark.parametrize("space", ["discrete", "continuous"])
def test_no_dose_is_likelier_than_the_cutoff_to_be_above_the_mtd(cutoff, prior, top, space):
    named = {f"m{mtd}": {"theta": [np.log(0.3 / 0.7) - mtd, 1]} for mtd in (0.5, 1.0, 1.5, 2.0)}
    study, choices = study_of([0, 0.5, 1, 1.5, 2, 2.5], named), {"prior": prior, "space": space}
    found = trialsim.optimal_design(
        study, list(named), across="bayesian", above_mtd_cutoff=cutoff, **choices
    )
    assert found.support[-1] == pytest.approx(top)
    assert found.above_mtd["m0.5"] == pytest.approx(found.weights[-1] * (top > 0.5))


def test_the_swarm_alone_comes_near_and_says_how_near():
    choices = {"across": "bayesian", "space": "continuous"}
    rough = trialsim.optimal_design(PAPER, ["A", "B"], polish=False, **choices)
    true = trialsim.optimal_design(PAPER, ["A", "B"], **choices).efficiency_of(
        rough.weights, rough.support
    )
    assert 0.8 < rough.efficiency_bound <= true
    assert true > 0.98


TOXIC = {
    "hot": {"theta": [0, 1, 1, 1]},
    "mild": {"theta": [0, 1, -4, 1]},
    "alone": {"theta": [-4, 1]},
}


@pytest.mark.parametrize(
    ("scenario", "choices", "message"),
    [
        (
            "mild",
            {"criterion": "kl", "rival": "logit"},
            "mild against logit: the rival fits the truth exactly",
        ),
        ("mild", {"criterion": "kl"}, "kl needs a rival"),
        ("mild", {"rival": "probit"}, "is for the criterion kl"),
        ("alone", {"criterion": "kl", "plateau": 0.5}, "needs an efficacy curve"),
        ("alone", {"restriction": "window"}, "no MinED"),
        (["hot", "mild"], {}, "give bayesian or maximin"),
        (
            ["hot", "mild"],
            {"across": "maximin"},
            "no dose is allowed: 1 is above the MTD with a probability of 50%",
        ),
        (["hot", "mild"], {"across": "bayesian", "space": "continuous"}, "no dose is allowed"),
        (["hot", "mild"], {"across": "bayesian", "prior": [1]}, "has 1 weights, for 2"),
        (["mild", "mild"], {"across": "bayesian"}, "each once"),
    ],
)
def test_bad_input_is_named(scenario, choices, message):
    with pytest.raises(trialsim.InputError, match=message):
        trialsim.optimal_design(study_of([1, 2, 3, 4], TOXIC), scenario, **choices)


def test_the_command_keeps_its_json_and_adds_each_scenario(command, tmp_path):
    words = "design", ROOT / "scenarios" / "paper.yaml", "--scenario", "A", "--scenario", "B"
    status, output, _ = command(
        *words, "--across", "maximin", "--json", "--plot", tmp_path / "p.png"
    )
    answer = json.loads(output)
    assert status == 0
    assert {"support", "weights", "efficiency_bound"} <= set(answer)
    assert answer["efficiencies"]["A"] == pytest.approx(answer["efficiencies"]["B"], abs=1e-5)


def test_a_curve_whose_information_spans_many_orders_keeps_a_true_certificate():
    """At 5, 10 and 20 the log-log curves' information differs by a factor of over 1e20."""
    curves = {
        "a": ([-5.02, 1.25], "logit"),
        "b": ([-6.85, 1.79], "loglog"),
        "c": ([-8.7, 1.69], "loglog"),
    }
    named = {name: {"theta": theta, "link": link} for name, (theta, link) in curves.items()}
    study = study_of([5, 10, 20], named, dose_scale="log")
    found = trialsim.optimal_design(study, list(named), across="bayesian", **FREE)
    assert [*found.doses, *found.weights] == pytest.approx([10, 20, 0.5, 0.5], abs=1e-3)
    for name, efficiency in found.efficiencies.items():
        own = trialsim.optimal_design(study, name, **FREE)
        assert efficiency == pytest.approx(own.efficiency_of(found.weights, found.support), 1e-6)
