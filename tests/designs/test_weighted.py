"""Designs that weight their pending patients."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize
from scipy.special import expit, logit
from scipy.stats import beta

import trialsim
from tests.support import REAL_DESIGNS, make_study, only, reference, rule_of
from trialsim.designs.boin12 import pending as tite
from trialsim.designs.boin12.rule import weighted_desirability
from trialsim.designs.cr_family.fit import fit_weighted_model
from trialsim.engine.history import EARLY, NO, PENDING, YES, history_of
from trialsim.model.beta import beta_tail
from trialsim.model.fitting import Mle
from trialsim.study.engine_inputs import context_of

TITE = {"type": "boin12", "pending": "weighted", "toxicity_limit": 0.35, "efficacy_floor": 0.25}
ZHOU = {
    "toxicity_window_days": 45,
    "efficacy_window_days": 60,
    "efficacy_seen": "at_onset",
    "accrual": "uniform",
    "wait_for": "nothing",
}
LORD = REAL_DESIGNS["lord_weighted"]


@pytest.mark.parametrize("name", [name for name in REAL_DESIGNS if "weighted" in name])
def test_with_nothing_pending_a_weighted_design_is_its_plain_form(name):
    designs = {
        "weighted": REAL_DESIGNS[name],
        "plain": {**REAL_DESIGNS[name], "pending": "ignored"},
    }
    study = make_study(trial={"dropout": 0.2, "efficacy_window_days": 84}, designs=designs)
    trials = trialsim.simulate(study, replicates=40 if "efftox" in name else 400).trials
    assert trials.sel(design="weighted", drop=True).equals(trials.sel(design="plain", drop=True))


patients = st.lists(
    st.tuples(
        st.integers(0, 4),
        st.sampled_from([NO, NO, NO, YES, EARLY, PENDING, PENDING]),
        st.sampled_from([NO, YES, PENDING]),
        st.floats(0, 27),
    ),
    min_size=4,
    max_size=30,
)


@given(patients)
def test_the_weighted_fit_is_a_general_optimizer_s(patients):
    study = make_study(LORD, trial={"efficacy_window_days": 40, "efficacy_seen": "at_onset"})
    context = context_of(study)
    fit = fit_weighted_model(
        study.designs["d"].model(context), history_of(patients, 5), context.plan
    )
    level, toxicity, efficacy, days = np.array(patients).T
    x = np.linspace(-1, 1, 5)[level.astype(int)]
    for own, counts, state, window, centre in (
        (fit.toxicity, toxicity >= 0, toxicity, 28, logit(0.2)),
        (fit.efficacy, toxicity == NO, efficacy, 40, 0),
    ):
        event, weight = np.isin(state, (YES, EARLY)), np.where(state == PENDING, days / window, 1)
        is_penalized = own.mle != Mle.USED

        def loss(free, given=(counts, event, weight, centre, is_penalized)):
            counts, event, weight, centre, is_penalized = given
            chance = expit(free[0] + (np.exp(free[1]) if is_penalized else free[1]) * x)
            penalty = ((free[0] - centre) / 4) ** 2 + ((free[1] - np.log(2)) / 0.8) ** 2
            likelihood = np.where(event, chance, 1 - weight * chance)[counts]
            return is_penalized * penalty / 2 - np.log(likelihood.clip(1e-300)).sum()

        best = minimize(loss, [0, 0.5], method="BFGS", options={"gtol": 1e-7})
        intercept, slope, _ = own.curve
        assert [intercept, np.log(slope) if is_penalized else slope] == pytest.approx(
            best.x, abs=1e-3
        )


@given(st.floats(1, 300), st.floats(1, 300), st.floats(0.01, 0.99))
def test_the_beta_tail_is_scipy_s(a, b, x):
    assert beta_tail(a, b, x) == pytest.approx(beta.sf(x, a, b), abs=1e-7)


def estimated(patients, day, level):
    """Estimate a dose from (level, day of dose, days to toxicity, days to response)."""

    def state(event, window, days):
        return YES if event is not None and event <= days else NO if days >= window else PENDING

    seen = [
        (k - 1, state(t, 45, day - d), state(e, 60, day - d), day - d)
        for k, d, t, e in patients
        if d < day
    ]
    study = make_study(TITE, trial=ZHOU)
    rule = rule_of(study)
    dose = tite.estimate(rule.utilities, history_of(seen, 5), context_of(study).plan, level - 1)
    return (
        weighted_desirability(rule, dose),
        tite.rate_of(dose.toxicity),
        tite.rate_of(dose.efficacy),
    )


@pytest.fixture
def plain_rate_for_pending(monkeypatch):
    """The paper's example scores a pending outcome by the plain rate, unlike its formula."""
    return lambda: monkeypatch.setattr(tite, "chance_still_to_come", lambda rate, weight: rate)


def test_tite_boin12_on_day_142_of_its_worked_example(plain_rate_for_pending):
    cohort = [
        (2, 72, None, 40),
        (2, 82, 30, None),
        (2, 92, None, None),
    ]  # Zhou et al. 2022, Table 2
    assert estimated(cohort, 142, 2)[0] == pytest.approx(0.1678, abs=1e-4)  # as simFastBOIN has it
    plain_rate_for_pending()
    assert estimated(cohort, 142, 2) == pytest.approx((0.211, 0.33, 0.35), abs=0.005)


def test_tite_boin12_matches_all_of_its_worked_example(plain_rate_for_pending):
    example = reference("tite_boin12_example.json")
    patients = [tuple(patient.values()) for patient in example["patients"]]
    for row in example["analyses"]:
        found = estimated(patients, row["day"], row["dose"])[0]
        assert found == pytest.approx(row["peer_desirability_conditional"], abs=1e-4)
    plain_rate_for_pending()
    for row in example["analyses"]:
        if "do_not_test_published" not in row:
            desirability, *rates = estimated(patients, row["day"], row["dose"])
            assert desirability == pytest.approx(row["published_desirability"], abs=0.001)
            assert rates == pytest.approx([row["published_tox"], row["published_eff"]], abs=0.005)


def tite_selection(toxicity, efficacy, level):
    study = make_study(TITE, {"toxicity": toxicity, "efficacy": efficacy}, 36, ZHOU)
    return (
        100 * only(trialsim.simulate(study, replicates=20_000).summary).selection[level - 1].item()
    )


def test_tite_boin12_selects_as_published_in_the_first_scenario():
    found = tite_selection([0.05, 0.12, 0.27, 0.35, 0.5], [0.2, 0.35, 0.36, 0.37, 0.38], 2)
    assert found == pytest.approx(48.3, abs=3)  # Zhou et al. 2022, Figure 3


@pytest.mark.parametrize("index", range(1, 6))
def test_tite_boin12_selects_as_published_in_the_others(index):
    case = reference("tite_boin12_oc.json")["scenarios"][index]
    found = tite_selection(case["tox"], case["eff"], case["true_obd"])
    assert found == pytest.approx(case["tite_boin12_al"]["correct_percent"], abs=3)


@pytest.mark.parametrize(
    ("design", "outcomes", "level"),
    [
        (TITE, "1NN?(20)", 2),
        (TITE, "1N?(30)?(20)", None),  # only a third of the toxicities are known
        (TITE, "1NC(55)C(50)", None),  # or of the responses
        (TITE, "1NNN 2NT?(40)", 3),  # a rate of 1 in 2.9 is below the boundary of 0.419
        (TITE, "1NNN 2NT?(5)", 1),  # and 1 in 2.1 is above it
        (LORD, "1?(20)", None),
        (LORD, "1C(50) 2C(46)", 3),
        (LORD, "1C(50) 2D(3)", 1),
    ],
)
def test_single_decisions(design, outcomes, level):
    advice = trialsim.next_dose(make_study(design, trial=ZHOU), "d", outcomes=outcomes)
    assert (advice.level, advice.wait, advice.stop_reason) == (level, level is None, None)


def test_weights_exclude_a_dose_that_the_known_outcomes_alone_would_not():
    def ruled_out(days):
        outcomes = f"1NNN 2TTTTN?({days})?({days}) 1EEE"
        return trialsim.next_dose(
            make_study(TITE, trial=ZHOU), "d", outcomes=outcomes
        ).ruled_out_levels

    assert (ruled_out(1), ruled_out(44)) == ((2, 3, 4, 5), ())


def test_a_weighted_design_does_not_guess_a_follow_up_time():
    with pytest.raises(trialsim.InputError, match=r"patient 3 is pending.*follow-up days"):
        trialsim.next_dose(make_study(TITE, trial=ZHOU), "d", outcomes="1NN?")
