"""The BLRM's priors, losses and accuracy, against published figures and plain integration."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from scipy.special import expit, log_expit, logit

import trialsim
from tests.support import ROOT, history_from, make_study, reference
from trialsim.conduct.advisor import advisor_for
from trialsim.designs.beliefs import ABOVE, ESTIMATE, LOWER, SAMPLE_SIZE, UPPER
from trialsim.designs.blrm.rule import chances_below
from trialsim.engine.history import Patient, history_of


def study_of(doses, patients=30, trial=None, **keys):
    truth = {"toxicity": np.linspace(0.05, 0.6, len(doses)).tolist()}
    return make_study({"type": "blrm", **keys}, truth, patients, trial, doses=doses)


def normal(case):
    covariance = np.diag(np.square(case["sd"])).tolist()
    return {
        "reference_dose": case["ref"],
        "prior_mean": case["mean"],
        "prior_covariance": covariance,
    }


def beliefs(study, history, rate):
    if isinstance(history, str):
        history = history_from(history, len(study.doses))
    return advisor_for(study, "d").description.beliefs(history, rate, True).toxicity


# From the tests of the R package crmPack, which took them from SAS.
INCREMENTS = [
    {"multiple": 2},
    {"from_dose": 60, "multiple": 1.67},
    {"from_dlts": 1, "multiple": 1.5},
]
LIMITS = {"sc1": {"max_levels_up": 7, "overdose_cutoff": 1}, "sc3": {"increments": INCREMENTS}}
QUOTED = {
    "doses": [10, 20, 35, 50, 65, 80, 90, 100],
    "ref": 90,
    "mean": [-0.708, -0.389],
    "sd": [1.2, 0.9],
    "losses": [1, 0, 2, 3],
    "cases": [{"outcomes": "1NNN 2NNT", "next_dose": 20, "LOSS": [0.8759, 0.8405, 0.8818, 1.0019]}],
}


@pytest.mark.parametrize("name", ["quoted", "sc1", "sc3"])
def test_losses_and_doses_are_those_of_sas(name):
    file = QUOTED if name == "quoted" else reference("blrm_with_loss.json")[name]
    keys = normal(file) | LIMITS.get(name, LIMITS["sc1"]) | {"target_interval": [0.2, 0.35]}
    study = study_of(
        file["doses"], trial={"start_level": 1 + (name == "sc3")}, losses=file["losses"], **keys
    )
    for case in file["cases"]:
        advice = trialsim.next_dose(study, "d", outcomes=case["outcomes"])
        assert advice.dose == case["next_dose"]
        losses = [-score for score in advice.scores.values()][: len(case["LOSS"])]
        assert losses == pytest.approx(case["LOSS"][: len(losses)], abs=0.012)
        if name != "quoted":
            over, on_or_over = (beliefs(study, case["outcomes"], rate) for rate in (0.35, 0.2))
            assert over[:, ABOVE] == pytest.approx(case["POVER"], abs=0.005)
            assert (on_or_over - over)[:, ABOVE] == pytest.approx(case["PTARGET"], abs=0.007)
            assert over[:, ESTIMATE] == pytest.approx(case["PMEAN"], abs=0.003)


# crmPack's vignette has 1,000 draws. So it gives 20 and 45 after the first and third of these,
# where the exact probabilities of an overdose lie on the other side of the cut-off.
STEPS = ["1N 2N 3N 4T", "4NNN", "5NNN", "5NNN", "6NNN", "6NTT"]


def test_crmpack_s_trial_with_a_run_in_increments_and_a_stop():
    study = trialsim.load_study(ROOT / "scenarios" / "blrm_with_run_in.yaml")
    advice = [trialsim.next_dose(study, "blrm", outcomes=" ".join(STEPS[:n])) for n in range(7)]
    assert [(own.dose, own.cohort_size) for own in advice] == [
        (3, 1), (9, 3), (30, 3), (30, 3), (45, 3), (45, 3), (None, 0),
    ]  # fmt: skip
    assert advice[-1].selected_level == 6
    for own, step in zip(advice[1:], reference("blrm_with_rules.json")["steps"], strict=True):
        found = [dose.model_overdose_probability for dose in own.doses]
        assert found == pytest.approx(step["overdose"], abs=0.08)


def test_the_trial_of_neuenschwander_with_and_without_weights():
    # The posterior means of the R packages trialr and escalation, at levels 1, 4, 7 and 10.
    doses = [1, 2.5, 5, 10, 15, 20, 25, 30, 40, 50]
    prior = normal({"ref": 250, "mean": [2.15, 0.52], "sd": [0.84, 0.8]})
    plain = beliefs(study_of(doses, **prior), "1NNN 2NNNN 3NNNN 4NNNN 7TT", 0.3)
    assert plain[::3, ESTIMATE] == pytest.approx([0.0126, 0.1385, 0.3264, 0.5371], abs=0.006)
    weighted = study_of(doses, trial={"toxicity_window_days": 10}, pending="weighted", **prior)
    patients = [
        (0, 0, 0),
        (0, 0, 0),
        (1, 0, 0),
        Patient(1, 2, 2, 9),
        (2, 1, 0),
        Patient(2, 2, 2, 5),
    ]
    found = beliefs(weighted, history_of(patients, 10), 0.3)
    assert found[::3, ESTIMATE] == pytest.approx([0.0969, 0.346, 0.522, 0.662], abs=0.01)


def test_the_example_of_novartis():
    prior = normal({"ref": 50, "mean": [-0.7082, 0], "sd": [2, 0.7]})
    found = beliefs(study_of([1, 2.5, 5, 10, 25, 50], **prior), "1NNN 2NNNN 3NNNNN 4NNNN 5TT", 0.33)
    assert found[3:, ABOVE] == pytest.approx([0.04, 0.564, 0.856], abs=0.02)
    assert found[:5, ESTIMATE] == pytest.approx([0.01, 0.024, 0.052, 0.125, 0.383], abs=0.01)


# OncoBayes2's vignette fits this mixture to an earlier trial.
MIXTURE = [
    {"weight": w, "mean": [a, b], "covariance": [[s * s, r * s * t], [r * s * t, t * t]]}
    for w, a, b, s, t, r in [
        (0.56207, -1.88228, 0.59137, 0.6803, 0.59829, -0.29871),
        (0.43793, -1.52602, 0.0126, 0.92524, 0.73242, 0.12833),
    ]
]
EARLIER = [{"dose": 60, "patients": 9, "dlts": 1, "weight": 0.5}]


@pytest.mark.parametrize("on_the_grid", [True, False])
def test_a_mixture_with_earlier_and_pending_patients_agrees_with_draws(on_the_grid):
    doses, random = np.array([25, 50, 80, 100, 150]), np.random.default_rng(3)
    keys = {"prior_mixture": MIXTURE, "prior_data": EARLIER, "pending": "weighted"}
    study = study_of(doses.tolist(), reference_dose=80, **keys)
    a, b = np.vstack(
        [
            random.multivariate_normal(c["mean"], c["covariance"], int(4e5 * c["weight"]))
            for c in MIXTURE
        ]
    ).T
    p = expit(a + np.exp(b) * np.log(np.append(doses, 60) / 80)[:, None])
    weights = (p[5] * (1 - p[5]) ** 8) ** 0.5 * (1 - p[1]) ** 3 * p[2] * (1 - 0.75 * p[2])
    history = history_of([(1, 0, 0)] * 3 + [(2, 1, 0), Patient(2, 2, 2, 21)], 5)
    rule = advisor_for(study, "d").description.rule
    if not on_the_grid:
        rule = rule._replace(model=rule.model._replace(most_patients=-1.0))
    below, is_sound = chances_below(rule, history)
    expected = [(p[:5] < edge) @ weights / weights.sum() for edge in (0.1, 0.3)]
    assert is_sound
    assert below == pytest.approx(np.array(expected), abs=0.004)


def test_a_prior_is_recovered_from_its_own_quantiles_and_its_sample_size_from_its_moments():
    a, b = (
        np.random.default_rng(2).multivariate_normal([-1, 0.2], [[1.5, -0.3], [-0.3, 0.4]], 10**6).T
    )
    rates = expit(a + np.exp(b) * np.log([[0.25], [1], [4]]))
    ends = np.quantile(rates, [0.025, 0.5, 0.975], axis=1).T.tolist()
    stated = [
        {"dose": dose, "lower": lower, "median": median, "upper": upper}
        for dose, (lower, median, upper) in zip((10, 40, 160), ends, strict=True)
    ]
    study = study_of([10, 40, 160], prior_quantiles=stated)
    (fitted,) = study.designs["d"].prior()
    assert [*fitted.mean, *np.ravel(fitted.covariance)] == pytest.approx(
        [-1, 0.2, 1.5, -0.3, -0.3, 0.4], abs=0.02
    )
    prior, means = beliefs(study, "", 0.3), rates.mean(axis=1)
    assert prior[:, [LOWER, UPPER]] == pytest.approx(np.array(ends)[:, ::2], abs=0.005)
    assert prior[:, SAMPLE_SIZE] == pytest.approx(
        means * (1 - means) / rates.var(axis=1) - 1, rel=0.03
    )


def test_quantiles_that_no_prior_has_draw_a_warning(caplog):
    tight = {"lower": 0.29, "median": 0.3, "upper": 0.31}
    stated = [{"dose": 10, "median": 0.01}, {"dose": 11, **tight}, {"dose": 160, "median": 0.31}]
    study_of([10, 40, 160], prior_quantiles=stated)
    assert "designs.d.prior_quantiles: the nearest prior misses" in caplog.text


def integrated(study, toxic, known):
    """Sum over the log slope and the logit at the busiest dose, where the posterior is compact."""
    design = study.designs["d"]
    x = np.log(np.array(study.doses) / design.reference_dose)
    sd = design.prior_covariance[1][1] ** 0.5
    b = design.prior_mean[1] + np.sinh(np.linspace(-1, 1, 700) * np.arcsinh(14 * sd)).clip(max=12)
    b, at = np.unique(b), np.linspace(-9, 6, 1501)
    a = at - np.exp(b)[:, None] * x[known.argmax()]
    pairs = np.stack(np.broadcast_arrays(a, b[:, None]), axis=-1)
    logs = stats.multivariate_normal(design.prior_mean, design.prior_covariance).logpdf(pairs)
    logits = a + (x[:, None] * np.exp(b))[..., None]
    for own, y, n in zip(logits, toxic, known, strict=True):
        logs += y * own + n * log_expit(-own) if n else 0
    weights = np.exp(logs - logs.max()) * np.gradient(b)[:, None]
    shares = (((logit(edge) - logits) / 0.01 + 0.5).clip(0, 1) for edge in design.target_interval)
    return np.array([(share * weights).sum(axis=(1, 2)) / weights.sum() for share in shares])


@settings(max_examples=8)
@given(
    variances=st.tuples(st.sampled_from([100, 25, 4, 0.05]), st.sampled_from([100, 9, 1, 0.05])),
    reference_dose=st.sampled_from([1, 40, 1000]),
    patients=st.sampled_from([240, 60, 1000]),
    seed=st.integers(0, 999),
)
def test_the_probabilities_are_within_a_hundredth_under_any_prior(
    variances, reference_dose, patients, seed
):
    random, doses = np.random.default_rng(seed), [10, 20, 40, 80, 160]
    known = random.multinomial(patients, random.dirichlet([0.4] * 5))
    toxic = random.binomial(known, np.sort(random.uniform(0.1, 0.5, 5)))
    keys = {"prior_covariance": np.diag(variances).tolist(), "reference_dose": reference_dose}
    study = study_of(doses, patients, **keys)
    rows = [(k, int(at < toxic[k]), 0) for k in range(5) for at in range(known[k])]
    below, is_sound = chances_below(advisor_for(study, "d").description.rule, history_of(rows, 5))
    assert is_sound or 0.05 in variances  # which such data can contradict beyond all reach
    assert not is_sound or below == pytest.approx(integrated(study, toxic, known), abs=0.01)


NORMAL = {"mean": [0, 0], "covariance": [[1, 0], [0, 1]]}
TWO = [{"dose": 10, "median": 0.1, "upper": 0.3}, {"dose": 80, "median": 0.3, "upper": 0.7}]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"prior_mixture": [{"weight": 0.5, **NORMAL}]}, "prior_mixture: its weights must sum"),
        ({"prior_mixture": MIXTURE, "prior_mean": [0, 0]}, "cannot go with prior_mean"),
        ({"prior_quantiles": TWO, "prior_covariance": NORMAL["covariance"]}, "cannot go with"),
        ({"prior_quantiles": TWO[::-1]}, r"prior_quantiles \(item 2\).dose: must be above 80"),
        ({"prior_quantiles": [TWO[0], {"dose": 80, "median": 0.3}]}, "four or more"),
        ({"prior_quantiles": [TWO[0], TWO[1] | {"median": 0.05}]}, "median: must not fall"),
        ({"prior_quantiles": [TWO[0], TWO[1] | {"dose": 8e4}]}, "may be in another unit"),
        ({"prior_covariance": [[1e-320, 0], [0, 1]]}, "is no covariance"),
        ({"losses": [0, 1, 2]}, "losses: must be least for the target"),
        ({"losses": [1, 0, 2], "unacceptable_rate": 0.6}, "unacceptable_rate: is used only"),
        ({"losses": [1, 0, 2, 3], "unacceptable_rate": 0.2}, "unacceptable_rate: must be above"),
    ],
)
def test_bad_priors_and_losses_name_their_key(keys, message):
    with pytest.raises(trialsim.InputError, match=message):
        study_of([10, 20, 40, 80], **keys)
