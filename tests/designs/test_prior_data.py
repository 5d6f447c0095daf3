"""Earlier patients count in each model as the trial's own would, by their weight."""

import numpy as np
import pytest
import statsmodels.api as sm

import trialsim
from tests.support import history_from, make_study
from trialsim.conduct.advisor import advisor_for
from trialsim.designs.beliefs import ABOVE, ESTIMATE
from trialsim.report.prose import design_prose
from trialsim.report.sections.priors import prior_table

OWN = "1NNE 2NTE 3EEN 3TNE 4TEN"
MODELS = ["crm", "blrm", "efftox", "robust_lord", "adaptive_lord", "penalized", "rwr"]


def beliefs(design, outcomes):
    description = advisor_for(make_study(design), "d").description
    return description.beliefs(history_from(outcomes), 0.3)


@pytest.mark.parametrize("kind", MODELS)
def test_twelve_patients_at_half_weight_are_six_of_the_trial_s_own(kind):
    earlier = [{"dose": 80, "patients": 12, "dlts": 8, "weight": 0.5}]
    lost_responses = " 4DDDDCC"
    with_prior = beliefs({"type": kind, "prior_data": earlier}, OWN).toxicity[:, [ESTIMATE, ABOVE]]
    as_own, without = (beliefs({"type": kind}, OWN + more) for more in (lost_responses, ""))
    assert with_prior == pytest.approx(as_own.toxicity[:, [ESTIMATE, ABOVE]], abs=0.012)
    assert with_prior[3, 0] > without.toxicity[3, ESTIMATE] + 0.05


@pytest.mark.parametrize("kind", MODELS[2:])
def test_earlier_responses_count_too(kind):
    earlier = [{"dose": 20, "patients": 6, "dlts": 0, "responses": 5}]
    with_prior = beliefs({"type": kind, "prior_data": earlier}, OWN).efficacy[:, ESTIMATE]
    as_own = beliefs({"type": kind}, OWN + " 2EEEEEN").efficacy[:, ESTIMATE]
    assert with_prior == pytest.approx(as_own, abs=0.015)


def test_a_dose_off_the_ladder_is_fitted_as_statsmodels_does():
    earlier = [{"dose": 300, "patients": 10, "dlts": 7, "weight": 0.3}]
    doses = sm.add_constant(np.log([10, 20, 40, 80, 300]))
    counts = np.array([[0, 3], [1, 2], [1, 5], [1, 2], [2.1, 0.9]])
    expected = sm.GLM(counts, doses, family=sm.families.Binomial()).fit().predict(doses[:4])
    found = beliefs({"type": "adaptive_lord", "prior_data": earlier}, OWN).toxicity[:4, ESTIMATE]
    assert found == pytest.approx(expected, abs=1e-6)


def test_the_crm_interpolates_its_skeleton():
    earlier = [{"dose": 800**0.5, "patients": 400, "dlts": 120}]
    rates = beliefs({"type": "crm", "prior_data": earlier}, "").toxicity[1:3, ESTIMATE]
    assert np.exp(-np.sqrt(np.log(rates).prod())) == pytest.approx(0.3, abs=0.003)


@pytest.mark.parametrize("kind", MODELS)
def test_the_report_shows_the_prior_and_what_it_is_worth(kind):
    earlier = [{"dose": 40, "patients": 60, "dlts": 15, "weight": 0.5}]
    study = make_study({"type": kind, "prior_data": earlier})
    (table,) = prior_table(study, "d")
    dose, rate, sample_size, *_ = table.rows[2].cells
    assert (dose, int(rate.split()[0])) == ("40", pytest.approx(25, abs=2))
    assert 28 < float(sample_size) < 42
    assert "60 patient(s) with 15 DLT(s), weight 0.5" in str(design_prose(study, "d"))


@pytest.mark.parametrize(
    ("kind", "row", "message"),
    [
        ("boin", {}, "prior_data: cannot be used, since this design has no model"),
        ("crm", {"dose": 200}, r"prior_data \(item 1\).dose: 200 is outside the study's doses"),
        ("blrm", {"dose": 0}, "may be in another unit"),
        ("efftox", {"dose": 40_000}, "may be in another unit"),
        ("blrm", {"responses": 1}, "responses: cannot be used"),
        ("blrm", {"dlts": 7}, "dlts: must be at most the 6 patients"),
        ("blrm", {"weight": 2}, "weight: must be at most 1"),
    ],
)
def test_bad_earlier_data_name_their_key(kind, row, message):
    with pytest.raises(trialsim.InputError, match=message):
        make_study({"type": kind, "prior_data": [{"dose": 40, "patients": 6, "dlts": 1, **row}]})


def test_a_starting_dose_that_the_prior_condemns_draws_a_warning():
    study = make_study({"type": "blrm", "prior_data": [{"dose": 10, "patients": 12, "dlts": 9}]})
    assert (
        "own prior makes level 1 an overdose"
        in trialsim.next_dose(study, "d", outcomes="").warnings[0]
    )
