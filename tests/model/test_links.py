"""Each link against SciPy's distributions, numerical derivatives and statsmodels."""

import itertools

import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

import trialsim
from tests.planning import problems
from tests.planning.problems import LAWS
from tests.support import make_study
from trialsim.model import targets
from trialsim.model.curves import Curve, Theta, neutral_probability
from trialsim.model.fitting import Partial, fit_weighted_curve, make_penalty
from trialsim.model.information import dose_information
from trialsim.model.links import LINKS, lower_tail, predictor_for, rate_at, upper_tail

GLM_LINKS = {"logit": "Logit", "probit": "Probit", "cloglog": "CLogLog", "loglog": "LogLog"}
DOSES, PATIENTS = np.array([1.0, 2, 4, 8, 16]), 40
TOXIC, RESPONDING = np.array([1, 3, 7, 14, 26]), np.array([4, 10, 15, 18, 11])


def theta_of(scenario):
    values, codes = scenario["theta"], [LINKS.index(link) for link in scenario["link"].values()]
    return Theta(Curve(*values[:2], codes[0]), Curve(*values[2:], codes[1]))


@given(st.sampled_from(LINKS), st.floats(-40, 40))
def test_the_tails_keep_their_digits(name, at):
    law, link = LAWS[name], LINKS.index(name)
    at = at if name in ("logit", "probit") else at / 7
    for (tail, hazard, _), expected in (
        (upper_tail(link, at), law.logsf(at)),
        (lower_tail(link, at), law.logcdf(at)),
    ):
        assert (tail, hazard) == pytest.approx((expected, law.logpdf(at) - expected), 1e-8, 1e-12)
    growth = (upper_tail(link, at + 1e-4)[1] - upper_tail(link, at - 1e-4)[1]) / 2e-4
    assert upper_tail(link, at)[2] == pytest.approx(growth, 1e-5, 1e-7)


@given(st.integers(0, 3), st.floats(1e-12, 1 - 1e-9), st.floats(-1e6, 1e6))
def test_a_link_inverts_and_never_overflows(link, rate, far):
    assert rate_at(link, predictor_for(link, rate)) == pytest.approx(rate, 1e-10)
    assert np.isfinite([*upper_tail(link, far), *lower_tail(link, far)]).all()


def test_the_information_and_the_targets_agree_with_numerical_derivatives():
    random, thresholds = np.random.default_rng(1), targets.Thresholds(0.3, 0.2, False)
    for _ in range(200):
        scenario, dose = problems.random_scenario(random), random.uniform(0, 2)
        theta, line = theta_of(scenario), np.outer([1, dose], [1, dose])
        found = np.kron(np.diag(dose_information(theta, dose)), line)
        np.testing.assert_allclose(found, problems.information(scenario, [dose])[0], 1e-5, 1e-9)
        obd = targets.obd(theta)
        assert obd == pytest.approx(problems.target_dose(scenario, "obd"), abs=1e-9)
        assert neutral_probability(theta, targets.mined(theta, thresholds)) == pytest.approx(0.2)


@pytest.mark.parametrize("links", list(itertools.product(LINKS, repeat=2)))
def test_the_targets_gradients_agree_with_numerical_derivatives(links):
    named = dict(zip(("efficacy", "toxicity"), links, strict=True))
    values, thresholds = np.array([-1, 1.5, -2.5, 1.2]), targets.Thresholds(0.3, 0.2, False)
    theta = theta_of(scenario := {"theta": values, "link": named})
    found = np.ravel(targets.obd_gradient(theta, targets.obd(theta)))
    np.testing.assert_allclose(found, problems.target_gradient(scenario, "obd"), 1e-6, 1e-8)

    def mined(own):
        return targets.mined(theta_of({"theta": own, "link": named}), thresholds)

    found = np.ravel(targets.mined_gradient(theta, thresholds, mined(values)))
    np.testing.assert_allclose(found, problems.derivatives(mined, values), 1e-6, 1e-8)


@pytest.mark.parametrize("link", LINKS)
def test_a_fit_agrees_with_statsmodels_and_its_intervals_with_a_direct_search(link, tmp_path):
    import pandas as pd

    counts = {"neutral": PATIENTS - TOXIC - RESPONDING, "success": RESPONDING, "toxicity": TOXIC}
    fitted = trialsim.fit(pd.DataFrame({"dose": DOSES, **counts}), link=link, toxicity_target=0.3)
    family = sm.families.Binomial(getattr(sm.families.links, GLM_LINKS[link])())
    for at, (events, others) in (
        (0, (RESPONDING, counts["neutral"])),
        (2, (TOXIC, PATIENTS - TOXIC)),
    ):
        model = sm.GLM(np.column_stack([events, others]), sm.add_constant(np.log(DOSES)), family)
        expected = model.fit(method="newton", tol=1e-12)
        assert fitted.theta[at : at + 2] == pytest.approx(expected.params, 1e-6)
        assert fitted.se[at : at + 2] == pytest.approx(expected.bse, 1e-4)
    assert fitted.links[link].aic["toxicity"] == pytest.approx(expected.aic)
    scenario = {"link": fitted.link}

    def deviance(theta):
        rates = problems.outcomes(scenario, np.log(DOSES), theta).clip(1e-300)
        return -2 * (np.array(list(counts.values())) * np.log(rates)).sum()

    for target, limit in (("mtd", 0), ("obd", 1)):
        dose = np.log(fitted.profile_intervals[target][limit])
        pin = {
            "type": "eq",
            "fun": lambda t, k=target, d=dose: problems.target_dose(scenario, k, t) - d,
        }
        near = [(own - 0.6 * abs(own), own + 0.6 * abs(own)) for own in fitted.theta]
        pinned = optimize.minimize(deviance, fitted.theta, bounds=near, constraints=pin).fun
        assert pinned - deviance(fitted.theta) == pytest.approx(3.84 * (1 + 2 / 51), abs=0.1)


@pytest.mark.parametrize("link", range(4))
def test_a_fit_with_pending_patients_maximizes_their_likelihood(link):
    doses, law = np.linspace(-1, 1, 5), LAWS[LINKS[link]]
    pending = Partial(np.array([0.5, 1.0, 1.0]), np.array([0.9, 0.6, 0.2]))

    def loss(own):
        rates = law.cdf(own[0] + own[1] * doses)
        known = TOXIC @ np.log(rates) + (PATIENTS - TOXIC) @ np.log1p(-rates)
        return -known - np.log1p(-pending.weights * law.cdf(own[0] + own[1] * pending.doses)).sum()

    prior = make_penalty(0.3, 4, 4, 0.8, (link, link)).toxicity
    found = fit_weighted_curve(doses, TOXIC, np.full(5, PATIENTS), pending, prior).curve
    best = optimize.minimize(loss, [-1, 1], method="Nelder-Mead", options={"xatol": 1e-8}).x
    assert found[:2] == pytest.approx(best, abs=1e-5)


def test_the_adaptive_lord_fits_and_states_its_working_model():
    link = {"efficacy": "loglog", "toxicity": "cloglog"}
    truth = {"theta": [-2, 0.9, -4.5, 0.8], "link": link}
    study = make_study({"type": "adaptive_lord", "link": link}, truth, 36, replicates=30)
    results = trialsim.simulate(study)
    rates = problems.outcomes(truth, results.benchmarks.model_dose.to_numpy())
    np.testing.assert_allclose(results.benchmarks.success[0], rates[1])
    outcomes = "1NNN 2NEN 3ENT 2NNT 3EET 4ETE 3NEE"
    advice = trialsim.next_dose(study, "d", outcomes=outcomes)
    fitted = trialsim.fit(outcomes=outcomes, study=study, link=link)
    assert advice.theta == pytest.approx(fitted.theta)
    assert advice.theta != pytest.approx(trialsim.fit(outcomes=outcomes, study=study).theta, 0.05)
    assert len(trialsim.replay(results, "s", "d", 3).events) > 5  # which repeats it uncompiled


@pytest.mark.parametrize(
    ("scenario", "message"),
    [
        ({"theta": [1, 1, 1]}, "has 3 numbers; give 4, or 2"),
        ({"theta": [1, -1]}, "toxicity slope must be positive"),
        ({"theta": [1, 1], "link": "probbit"}, "is no link; did you mean 'probit'"),
        ({"toxicity": [0.1, 0.2], "link": "probit"}, "link: needs `theta`"),
        ({"random": "normal", "theta_mean": [1, 1]}, "needs theta_mean and theta_sd"),
        ({"random": "normal", "theta_mean": [1, 1], "theta_sd": [1]}, "needs 2 numbers"),
        ({"theta": [1, 1], "theta_sd": [1, 1]}, "needs `random: normal`"),
    ],
)
def test_a_scenario_s_curves_are_checked(scenario, message):
    with pytest.raises(trialsim.InputError, match=message):
        problems.study_of([1, 2], {"s": scenario})


def test_a_normal_prior_s_members_have_its_moments():
    prior = {"theta_mean": [-2, 2], "theta_sd": [0.5, 0.3], "theta_correlation": -0.6}
    study = problems.study_of([1, 2], {"s": {"random": "normal", "count": 2000, **prior}})
    thetas = np.array([own.theta for own in study.scenarios.values()])
    assert [*thetas.mean(0), *thetas.std(0)] == pytest.approx([-2, 2, 0.5, 0.3], abs=0.01)
    assert np.corrcoef(thetas.T)[0, 1] == pytest.approx(-0.6, abs=0.03)
    wide = {"random": "normal", "count": 50, "theta_mean": [-2, 0.5], "theta_sd": [1, 2]}
    assert (
        min(own.theta[1] for own in problems.study_of([1, 2], {"s": wide}).scenarios.values()) > 0
    )
