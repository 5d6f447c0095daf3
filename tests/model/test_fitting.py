import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog, minimize
from scipy.special import log_expit

import trialsim
from tests.support import LOG_DOSES, THETA_A, make_study, only
from trialsim.model.fitting import Mle, fit_curve, make_penalty, mle_status

PRIOR = make_penalty(0.2, 4.0, 4.0, 0.8).toxicity


@st.composite
def binomial_data(draw):
    gaps = draw(st.lists(st.floats(0.02, 1), min_size=1, max_size=8))
    doses = 2 * np.cumsum([0, *gaps]) / sum(gaps) - 1
    totals = np.array([draw(st.integers(0, 12)) for _ in doses])
    return doses, np.array([draw(st.integers(0, total)) for total in totals]), totals


def glm(doses, events, totals):
    seen = totals > 0
    outcomes = np.column_stack([events, totals - events])[seen]
    model = sm.GLM(outcomes, sm.add_constant(doses[seen]), sm.families.Binomial())
    return model.fit(tol=1e-13, tol_criterion="params")


@pytest.mark.filterwarnings("ignore")
@given(binomial_data())
def test_the_fit_equals_statsmodels_where_the_mle_exists(data):
    assume(mle_status(*data) in (Mle.USED, Mle.NOT_RISING))
    fit, expected = fit_curve(*data, PRIOR), glm(*data)
    assert (fit.mle == Mle.USED) == (expected.params[1] > 1e-8)
    if fit.mle == Mle.USED:
        assert fit.curve[:2] == pytest.approx(expected.params, abs=1e-6)
        assert fit.covariance == pytest.approx(expected.cov_params().ravel()[[0, 1, 3]], 1e-5, 1e-8)


@pytest.mark.filterwarnings("ignore")
def test_the_compiled_final_fit_equals_statsmodels():
    study = make_study({"type": "equal"}, {"theta": THETA_A}, 90, log_doses=list(LOG_DOSES))
    trials = only(trialsim.simulate(study, replicates=60).trials)
    trials = trials.isel(replicate=(trials.mle_efficacy & trials.mle_toxicity).values)
    assert trials.sizes["replicate"] > 40
    for treated, toxic, success, theta in zip(
        *(trials[name].values for name in ("n_patients", "n_toxicity", "n_success", "theta")),
        strict=True,
    ):
        blocks = glm(LOG_DOSES, success, treated - toxic), glm(LOG_DOSES, toxic, treated)
        assert theta == pytest.approx([*blocks[0].params, *blocks[1].params], abs=1e-6)


@settings(max_examples=200)
@given(binomial_data())
def test_existence_agrees_with_a_linear_program_for_separation(data):
    doses, events, totals = data
    rows = np.column_stack([np.ones(len(doses)), doses])
    signed = np.vstack([rows[events > 0], -rows[totals > events]])
    exists = np.count_nonzero(totals) > 1 and (
        linprog(-signed.sum(axis=0), -signed, np.zeros(len(signed)), bounds=(-1, 1)).fun > -1e-9
    )
    assert (mle_status(*data) in (Mle.USED, Mle.NOT_RISING)) == exists


@given(binomial_data())
def test_the_penalized_estimate_is_the_posterior_mode(data):
    doses, events, totals = data
    assume(mle_status(*data) != Mle.USED)

    def loss(point):
        log_odds = point[0] + np.exp(point[1]) * doses
        likelihood = events @ log_expit(log_odds) + (totals - events) @ log_expit(-log_odds)
        return (
            ((point[0] - np.log(0.25)) / 4) ** 2 / 2
            + ((point[1] - np.log(2)) / 0.8) ** 2 / 2
            - likelihood
        )

    intercept, slope, _ = fit_curve(*data, PRIOR).curve
    assert (
        loss([intercept, np.log(slope)]) <= minimize(loss, [0, 0], method="Nelder-Mead").fun + 1e-9
    )


@pytest.mark.filterwarnings("ignore")
def test_a_steep_fit_among_crowded_doses_converges():
    doses = 2 * (np.array([1, 2, 4, 8, 10_000]) - 1) / 9999 - 1
    data = doses, np.array([0, 1, 2, 5, 6]), np.full(5, 6)
    assert fit_curve(*data, PRIOR).curve[:2] == pytest.approx(glm(*data).params, rel=1e-6)
