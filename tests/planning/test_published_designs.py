"""The designs of the R packages ICAOD and DiscrimOD, and of Filová, Somogyi and Harman (2025)."""

import numpy as np
import pytest
from scipy.special import expit
from scipy.stats import multivariate_normal

import trialsim
from tests.planning.problems import study_of
from trialsim.model.curves import ABSENT, Curve, toxicity_alone
from trialsim.model.links import LOGIT
from trialsim.optimal.combined.certificate import Space
from trialsim.optimal.combined.criteria import Aim
from trialsim.optimal.combined.divergence import Divergence, Rivalry, straight_line
from trialsim.optimal.combined.precision import Precision
from trialsim.optimal.combined.solving import solve
from trialsim.optimal.problem import D_OPTIMAL
from trialsim.optimal.settings import SolverChoices, solver_of

SOLVER = solver_of(SolverChoices(tolerance=0.9999), on_range=True)
NODES, MASSES = np.polynomial.legendre.leggauss(16)
BOX = [own.ravel() for own in np.meshgrid(3 * NODES, 1.05 + 0.95 * NODES)]
UNIFORM = np.outer(MASSES, MASSES).ravel()
NORMAL = UNIFORM * multivariate_normal([0, 1], [[1, -0.17], [-0.17, 0.5]]).pdf(np.column_stack(BOX))


def log_determinants(middles, slopes, points, weights):
    """In ICAOD's parameters, of the curve 1/(1 + exp(-b(x - a)))."""
    a, b = np.array(middles)[:, None], np.array(slopes)[:, None]
    masses = weights / np.sum(weights) * expit(b * (points - a)) * expit(b * (a - points))
    total, first, second = ((masses * (points - a) ** power).sum(axis=1) for power in range(3))
    return np.log(b[:, 0] ** 2 * (total * second - first**2))


@pytest.mark.parametrize(
    ("curves", "prior", "reach", "points", "weights", "published"),
    [
        (
            [[0.5, 1.5, 0.5, 1.5], [4, 4, 5, 5]],
            np.ones(4),
            5,
            [0.26, 1, 1.739],
            [0.275, 0.449, 0.275],
            -3.69062,
        ),
        (
            BOX,
            UNIFORM,
            3,
            [-3, -1.20829, 0, 1.20814, 3],
            [0.24701, 0.18305, 0.13988, 0.18309, 0.24702],
            -3.93057,
        ),
        (
            BOX,
            NORMAL,
            3,
            [-2.2554, -0.76318, 0.54628, 2.16045],
            [0.31762, 0.18225, 0.18159, 0.31853],
            -3.62921,
        ),
    ],
)
def test_icaod_s_bayesian_designs_are_matched(curves, prior, reach, points, weights, published):
    # Doses cannot be negative, so the range is moved up.
    named = {
        f"s{at}": {"theta": [-b * (a + reach), b]}
        for at, (a, b) in enumerate(zip(*curves, strict=True))
    }
    choices = {
        "space": "continuous",
        "restriction": "none",
        "across": "bayesian",
        "prior": prior.tolist(),
    }
    found = trialsim.optimal_design(study_of([0, 2 * reach], named), list(named), **choices)
    ours, theirs = (
        np.average(log_determinants(*curves, *own), weights=prior)
        for own in ((found.support - reach, found.weights), (np.array(points), np.array(weights)))
    )
    assert found.certified
    assert ours >= theirs - 1e-9
    assert ours == pytest.approx(published, abs=2e-5)
    assert found.support - reach == pytest.approx(points, abs=0.003)


def test_icaod_s_minimax_and_maximin_designs_are_bettered():
    """Every curve's own best design has the same determinant, so the two are one problem."""
    a, b = (own.ravel() for own in np.meshgrid(np.linspace(-3, 3, 61), np.linspace(0.5, 2, 7)))
    thetas = (
        toxicity_alone(Curve(-middle * slope, slope)) for middle, slope in zip(a, b, strict=True)
    )
    criteria = Precision.of([(D_OPTIMAL, theta, 1 / theta.toxicity.slope) for theta in thetas])
    found = solve(Aim(criteria, None), Space(np.linspace(-3, 3, 81), True), SOLVER, 1)
    worst = log_determinants(a, b, found.support, found.weights).min()
    local = log_determinants([0], [1], np.array([-1.5434046, 1.5434046]), np.ones(2))[0]
    assert found.efficiency_bound > 0.9999
    assert -5.02854 <= worst < -5.027
    assert 0.36108 <= np.exp((worst - local) / 2) < 0.362


def test_discrimod_s_design_against_three_rivals_is_matched():
    space, terms = (
        Space(np.linspace(0, 1, 81), True),
        [lambda x: (x, x * x), straight_line, lambda x: (x, 0 * x)],
    )
    rivals = [
        Rivalry(lambda x: (0 * x, expit(1 + x + x * x)), (ABSENT, LOGIT), own) for own in terms
    ]
    alone = [
        solve(Aim(Divergence([own], np.zeros(1)), None), space, SOLVER, 1).value for own in rivals
    ]
    assert np.exp(alone) == pytest.approx([0.11094, 0.00084544, 0.11094], 1e-4)
    found = solve(Aim(Divergence(rivals, np.array(alone)), None), space, SOLVER, 1)
    assert np.exp(found.value) == pytest.approx(0.6185, abs=5e-5)
    assert found.efficiency_bound > 0.9999
    assert [*found.support, *found.weights] == pytest.approx(
        [0, 0.36, 1, 0.618, 0.239, 0.142], abs=1e-3
    )
    assert found.certificate.least_favourable == pytest.approx([0.5912, 0.4088, 0], abs=2e-4)


LIMITS = [
    ({"max_failures": 40}, 0.98),
    ({"max_cost": 500, "cost_per_neutral": 5, "cost_per_dlt": 20, "cost_per_amount": 0.4}, 0.96),
    ({"min_doses": 6}, 0.95),
    ({"min_gap": 10}, 0.94),
    ({"min_per_dose": 10, "max_per_dose": 25}, 0.89),
]


@pytest.mark.parametrize(
    "count", [*(pytest.param(k, marks=pytest.mark.thorough) for k in (1, 2, 3, 4)), 5]
)
def test_the_published_efficiencies_under_limits_are_reached(count):
    limits = {key: value for own, _ in LIMITS[:count] for key, value in own.items()}
    study = study_of(range(101), {"s": {"theta": [-9.1, 0.33, -9.5, 0.12]}})
    found = trialsim.exact_design(study, "s", 100, limits=limits, restriction="none")
    assert found.efficiency == pytest.approx(LIMITS[count - 1][1], abs=0.01)
    assert found.efficiency_bound > 0.99
    success = expit(-9.1 + 0.33 * found.doses) * expit(9.5 - 0.12 * found.doses)
    assert found.expected["failures"] == pytest.approx(found.patients @ (1 - success))
    assert found.expected["failures"] <= 40
