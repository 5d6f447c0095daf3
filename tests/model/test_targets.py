import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import expit

from tests.support import gradient, information, make_study, obd_by_root
from trialsim.model import targets
from trialsim.model.curves import Curve, Theta, neutral_probability
from trialsim.model.information import dose_information
from trialsim.study.engine_inputs import right_doses, truth_of

thetas = st.tuples(st.floats(-3, 3), st.floats(0.3, 5), st.floats(-5, 1), st.floats(0.3, 5))
THRESHOLDS = targets.Thresholds(0.2, 0.3, False)
DOSES = np.array([-1, -0.6, -0.1, 0.3, 1])


def as_theta(values):
    return Theta(Curve(*values[:2]), Curve(*values[2:]))


@given(thetas)
def test_the_obd_and_its_gradient_match_a_root_finder(values):
    theta = as_theta(values)
    assert targets.obd(theta) == pytest.approx(obd_by_root(values), abs=1e-9)
    found = np.ravel(targets.obd_gradient(theta, targets.obd(theta)))
    assert found == pytest.approx(gradient(obd_by_root, values), abs=1e-5)


@given(thetas, st.booleans())
def test_the_mined_meets_its_definition_and_its_gradient(values, by_efficacy):
    theta, thresholds = as_theta(values), THRESHOLDS._replace(mined_by_efficacy=by_efficacy)
    dose = targets.mined(theta, thresholds)
    reached = (
        expit(values[0] + values[1] * dose) if by_efficacy else neutral_probability(theta, dose)
    )
    assert reached == pytest.approx(0.3)
    expected = gradient(lambda moved: targets.mined(as_theta(moved), thresholds), values)
    assert np.ravel(targets.mined_gradient(theta, thresholds, dose)) == pytest.approx(
        expected, abs=1e-5
    )


@given(thetas)
def test_levels_are_the_nearest_by_brute_force(values):
    theta, toxicity = as_theta(values), expit(values[2] + values[3] * DOSES)
    neutral = expit(-values[0] - values[1] * DOSES) * (1 - toxicity)
    assert targets.nearest_level(theta.toxicity, DOSES, 0.2) == np.abs(toxicity - 0.2).argmin()
    assert targets.mined_level(theta, DOSES, THRESHOLDS) == np.abs(neutral - 0.3).argmin()


def test_the_mtd_is_the_top_dose_where_toxicity_underflows():
    assert targets.nearest_level(Curve(-200.0, 1.0), DOSES, 0.2) == 4


@given(thetas, st.floats(-1, 1))
def test_information_is_the_trinomial_s(values, dose):
    blocks = np.kron(
        np.diag(dose_information(as_theta(values), dose)), np.outer([1, dose], [1, dose])
    )
    assert blocks == pytest.approx(information(values, [dose], [1]), abs=1e-7)


@given(st.floats(0, 1), st.floats(0, 1), st.floats(0.01, 100))
def test_a_table_keeps_its_margins_and_its_odds_ratio(toxicity, efficacy, ratio):
    table = {"toxicity": [toxicity] * 5, "efficacy": [efficacy] * 5, "odds_ratio": ratio}
    truth = truth_of(make_study(scenario=table), "s")
    assert truth.efficacy == pytest.approx(efficacy, abs=1e-7)
    discordant = truth.success * (truth.toxicity - truth.both)
    assert truth.both * truth.neutral == pytest.approx(ratio * discordant, abs=1e-7)


@pytest.mark.parametrize(
    ("toxicity", "top", "right"),
    [
        ([0.05, 0.1, 0.2, 0.4, 0.5], {}, [3]),
        ([0.05] * 5, {}, [3, 4, 5]),
        ([0.5] * 5, {}, []),
        ([0.05] * 5, {"targets": {"success_floor": 0.6}}, []),
        ([0.0, 0.0, 0.22, 0.4, 0.5], {"utility": {"both": 10, "neither": 60}}, [2]),
    ],
)
def test_the_right_dose(toxicity, top, right):
    study = make_study(
        scenario={"toxicity": toxicity, "efficacy": [0.1, 0.3, 0.5, 0.5, 0.5]}, **top
    )
    assert list(np.flatnonzero(right_doses(study, truth_of(study, "s")).right) + 1) == right
