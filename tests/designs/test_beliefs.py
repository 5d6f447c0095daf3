"""Every design's beliefs, against SciPy, statsmodels and quadrature."""

from typing import NamedTuple

import numpy as np
import pytest
import statsmodels.api as sm
from scipy import stats
from scipy.special import expit

from tests.support import REAL_DESIGNS, history_from, make_study, rule_of
from trialsim.compiling.entry_points import Compiled
from trialsim.designs.beliefs import ABOVE, ESTIMATE, LOWER, UPPER, believe, blank_beliefs
from trialsim.designs.linking import Standing, linked
from trialsim.engine.protocol import DoseRule
from trialsim.engine.scores import blank_scores
from trialsim.study.engine_inputs import context_of, plan_of

OUTCOMES = "1NNE 2NTE 3EEN 3BNE 4TEB 3EC?"
TOXIC, KNOWN = np.array([0, 1, 1, 2, 0]), np.array([3, 3, 8, 3, 0])


def beliefs_of(design, rate=0.3, outcomes=OUTCOMES):
    study, beliefs = make_study(design), blank_beliefs(5, rate, True)
    believe(rule_of(study), history_from(outcomes), plan_of(study), beliefs)
    return beliefs


@pytest.mark.parametrize("design", REAL_DESIGNS.values(), ids=REAL_DESIGNS)
def test_the_interval_and_the_probability_of_exceeding_agree(design):
    rows = beliefs_of(design).toxicity[:4]
    assert (np.diff(rows[1:, [LOWER, ESTIMATE, UPPER]]) > 0).all()
    for end, probability in ((LOWER, 0.975), (UPPER, 0.025)):
        above = beliefs_of(design, rows[2, end]).toxicity[2, ABOVE]
        assert above == pytest.approx(probability, abs=0.006)


def test_a_design_with_no_model_answers_from_each_dose_s_own_patients():
    beliefs, own = beliefs_of({"type": "boin12"}), stats.beta(1 + TOXIC, 1 + KNOWN - TOXIC)
    expected = np.array([own.ppf(0.025), own.ppf(0.975), own.sf(0.3)]).T
    assert beliefs.toxicity[:4, 1:4] == pytest.approx(expected[:4], abs=1e-5)
    assert list(beliefs.efficacy[:4, ESTIMATE]) == [1 / 3, 1 / 3, 5 / 7, 2 / 3]
    assert np.isnan(beliefs.toxicity[4]).all()


def test_the_adaptive_lord_s_are_those_of_statsmodels():
    doses = sm.add_constant(np.log([10, 20, 40, 80, 160]))
    model = sm.GLM(np.c_[TOXIC, KNOWN - TOXIC][:4], doses[:4], family=sm.families.Binomial())
    expected = model.fit().get_prediction(doses).summary_frame()
    found = beliefs_of({"type": "adaptive_lord"}, outcomes=OUTCOMES[:-1]).toxicity[:, :3]
    assert found == pytest.approx(expected.iloc[:, [0, 2, 3]].to_numpy(), abs=1e-4)


def exceeding(rates, log_prior):
    weights = np.exp(log_prior + stats.binom.logpmf(TOXIC, KNOWN, rates).sum(axis=-1))
    return weights @ (rates > 0.3) / weights.sum()


def test_the_crm_s_are_those_of_a_fine_grid():
    skeleton, betas = np.array([0.05, 0.1, 0.2, 0.3, 0.5]), np.linspace(-5, 3, 40_001)
    expected = exceeding(skeleton ** np.exp(betas)[:, None], -(betas**2) / 2 / 1.34)
    found = beliefs_of({"type": "crm", "skeleton": skeleton.tolist()})
    assert found.toxicity[:, ABOVE] == pytest.approx(expected, abs=0.01)
    assert np.isnan(found.efficacy).all()


def test_the_blrm_s_are_those_of_draws_from_its_prior():
    a, b = np.random.default_rng(1).normal([-1, 0], [2, 1], (400_000, 2)).T
    rates = expit(a[:, None] + np.exp(b)[:, None] * np.log([0.25, 0.5, 1, 2, 4]))
    found = beliefs_of({"type": "blrm", "prior_mean": [-1, 0], "reference_dose": 40})
    assert found.toxicity[:, ABOVE] == pytest.approx(exceeding(rates, 0), abs=0.01)


class Wrapper(NamedTuple):
    inner: DoseRule


def _ask(rule, history, plan, beliefs):
    return believe(rule, history, plan, beliefs)


ask_compiled = Compiled(_ask, "a question")


@pytest.mark.parametrize(
    "kind",
    [
        "three_plus_three",
        *(
            pytest.param(kind, marks=pytest.mark.thorough)
            for kind in ("crm", "blrm", "efftox", "robust_lord", "adaptive_lord")
        ),
    ],
)
def test_a_compiled_rule_reads_the_same_beliefs_and_only_if_it_asked_for_them(kind):
    study, history = make_study({"type": kind}), history_from(OUTCOMES)
    own = Standing(rule_of(study), history, context_of(study).plan, blank_scores(5))
    found, expected = blank_beliefs(5, 0.3, True), beliefs_of({"type": kind})
    with linked(own, with_beliefs=True) as design:
        ask_compiled(Wrapper(design), history, own.plan, found)
    np.testing.assert_allclose(found[:2], expected[:2], rtol=1e-9)
    with linked(own) as design, pytest.raises(RuntimeError, match="reads_beliefs"):
        ask_compiled(Wrapper(design), history, own.plan, found)
