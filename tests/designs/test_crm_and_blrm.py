import numpy as np
import pytest
from scipy.special import expit, logit

import trialsim
from tests.support import history_from, make_study, only, quoted_and_referenced, reference, rule_of
from trialsim.designs.blrm.rule import chances_below
from trialsim.designs.crm.rule import estimate, toxicity_at
from trialsim.designs.curve_grid import to_weights
from trialsim.study.engine_inputs import plan_of

SKELETON, TARGETS = [0.05, 0.12, 0.25, 0.4, 0.55], {"toxicity": 0.25}
# From the R package dfcrm 0.2-2.1.
FIT = {
    "model": "logistic",
    "level": [1, 1, 2, 2, 3, 3],
    "tox": [0, 0, 0, 0, 1, 0],
    "weights": [1, 1, 1, 0.9, 1, 0.5],
    "beta_mean": -0.075010017,
    "ptox": [0.074823031, 0.163604704, 0.309507505, 0.460242504, 0.599400181],
    "recommended": 3,
}
PRIOR = {
    "model": "empiric",
    "halfwidth": 0.05,
    "target": 0.25,
    "prior_mtd": 3,
    "skeleton": [0.083973491, 0.156741021, 0.25, 0.354500428, 0.460343111],
}


def rates(rule, beta):
    return [toxicity_at(rule.is_logistic, label, beta) for label in rule.labels]


@quoted_and_referenced(FIT, "crm.json", "fits", 12)
def test_the_crm_s_fit(load):
    case = load()
    design = {"type": "crm", "curve": case["model"], "skeleton": SKELETON, "pending": "weighted"}
    study = make_study(design, trial={"toxicity_window_days": 1}, targets=TARGETS)
    rule = rule_of(study)
    patients = zip(case["level"], case["tox"], case["weights"], strict=True)
    outcomes = " ".join(f"{k}{'T' if y else 'N' if w == 1 else f'?({w})'}" for k, y, w in patients)
    beta = estimate(rule, history_from(outcomes), plan_of(study)).beta
    assert [beta, *rates(rule, beta)] == pytest.approx([case["beta_mean"], *case["ptox"]], abs=1e-6)
    assert np.abs(np.array(rates(rule, beta)) - 0.25).argmin() + 1 == case["recommended"]


def test_the_tite_crm_s_published_example():
    # Cheung 2011, page 124.
    trial = {"toxicity_window_days": 126, "wait_for": "nothing", "cohort_size": 1, "start_level": 3}
    study = make_study(
        {"type": "crm", "skeleton": SKELETON, "pending": "weighted"}, trial=trial, targets=TARGETS
    )
    advice = trialsim.next_dose(study, "d", outcomes="3?(73)?(66)?(35)?(28)")
    assert (advice.level, "β is 0.49" in advice.reasons[1]) == (4, True)


@quoted_and_referenced(PRIOR, "crm.json", "skeletons", 4)
def test_the_crm_s_skeleton(load):
    case = load()
    design = {
        "type": "crm",
        "curve": case["model"],
        "half_width": case["halfwidth"],
        "prior_mtd": case["prior_mtd"],
    }
    ladder = list(range(1, len(case["skeleton"]) + 1))
    study = make_study(
        design, {"theta": [0, 1, -3, 1]}, targets={"toxicity": case["target"]}, doses=ladder
    )
    assert rates(rule_of(study), 0.0) == pytest.approx(case["skeleton"], abs=1e-8)


@pytest.mark.parametrize("kind", ["crm_oc", "tite_crm_oc"])
def test_the_crm_s_simulations(kind):
    given, design, trial = reference("crm.json")[kind], {"type": "crm", "stop_cutoff": 1}, None
    if kind == "tite_crm_oc":
        design["pending"] = "weighted"
        trial = {
            "cohort_size": 1,
            "accrual": "fixed",
            "days_between_patients": 1.5,
            "toxicity_window_days": 6,
            "wait_for": "nothing",
        }
    for case in given["cases"]:
        study = make_study(
            design, {"toxicity": case["tox"]}, given["settings"]["patients"], trial, targets=TARGETS
        )
        summary = only(trialsim.simulate(study, replicates=4000).summary)
        factor = 3.5 * (1 + 4000 / given["settings"]["trials"]) ** 0.5
        for name, key in (("selection", "select"), ("patients", "patients")):
            assert (
                abs(summary[name] - case[key]) <= factor * summary[f"{name}_mcse"] + 0.003
            ).all()


@pytest.mark.parametrize(
    ("outcomes", "settings", "level"),
    [
        ("1NNN", {}, 2),
        ("1NNN 2NNN 3NNN 3NNN 3NNN 3TNN", {}, 3),
        ("1NNN 2NNN 3NNN 3NNN 3NNN 3TNN", {"pending": "weighted"}, 4),
        ("1TTT", {}, None),
        ("1TTT", {"stop_cutoff": 1}, 1),
    ],
)
def test_the_crm_s_restrictions_and_its_stop(outcomes, settings, level):
    study = make_study({"type": "crm", **settings}, targets=TARGETS)
    assert trialsim.next_dose(study, "d", outcomes=outcomes).level == level


# The trial analysis vignette of crmPack, whose figures are from 1,000 draws.
CRMPACK = {
    "type": "blrm",
    "reference_dose": 56,
    "prior_mean": [-0.85, 1],
    "prior_covariance": [[1, -0.5], [-0.5, 1]],
    "target_interval": [0.2, 0.35],
}
DOSES = [1, 3, 9, 20, 30, 45, 60, 80, 100]
FIRST_LOOK = {
    "n": [1, 1, 1, 1],
    "y": [0, 0, 0, 1],
    "p_target": [0.027, 0.051, 0.174, 0.266, 0.378, 0.286, 0.152, 0.073, 0.052],
    "p_overdose": [0.009, 0.021, 0.061, 0.2, 0.367, 0.613, 0.826, 0.918, 0.948],
}


def outcomes_of(case):
    counts = enumerate(zip(case["n"], case["y"], strict=True), start=1)
    return " ".join(f"{level}{'T' * y}{'N' * (n - y)}" for level, (n, y) in counts if n)


def blrm_study(design, doses, patients=30):
    return make_study(design, {"theta": [0, 1, -3, 1]}, patients, {"cohort_size": 1}, doses=doses)


@pytest.mark.parametrize("look", [None, *range(6)])
def test_the_blrm_s_chances_are_crmpack_s(look):
    case = FIRST_LOOK if look is None else reference("blrm.json")["crmpack"]["looks"][look]
    study = blrm_study(CRMPACK, DOSES)
    (under, not_over), is_sound = chances_below(rule_of(study), history_from(outcomes_of(case), 9))
    assert is_sound
    assert [*(not_over - under), *(1 - not_over)] == pytest.approx(
        [*case["p_target"], *case["p_overdose"]], abs=0.08
    )


def test_the_blrm_s_means_are_bcrm_s():
    # The trial of Neuenschwander et al. 2008, with the means that the R package bcrm gives.
    doses, means = [1, 2.5, 5, 10, 25, 100], [0.01276, 0.0317, 0.06454, 0.13103, 0.30991, 0.7271]
    design = {
        "type": "blrm",
        "reference_dose": 250,
        "prior_mean": [2.15, 0.52],
        "prior_covariance": [[0.7056, 0.134], [0.134, 0.64]],
    }
    history, edges = history_from("1NNN 2NNNN 3NNNNN 4NNNN 5TT", 6), np.arange(0.005, 1, 0.01)
    # A mean is the integral of the chance of being above each edge.
    below = [
        chances_below(
            rule_of(blrm_study({**design, "target_interval": list(pair)}, doses)), history
        )[0]
        for pair in edges.reshape(-1, 2)
    ]
    assert 1 - np.concatenate(below).mean(axis=0) == pytest.approx(means, abs=0.005)


@pytest.mark.parametrize(
    "outcomes", ["1NNN 2NNT", "1NNN 2NNN 3NNN 4TTN " + "3NNT " * 8, "1N 2N 3N 4N 5" + "NNNT" * 25]
)
def test_the_blrm_s_chances_agree_with_plain_draws_from_its_default_prior(outcomes):
    history = history_from(outcomes)
    study = blrm_study({"type": "blrm"}, [10, 20, 40, 80, 160], len(history.stages))
    design, random = study.designs["d"], np.random.default_rng(1)
    a, b = random.multivariate_normal(design.prior_mean, design.prior_covariance, 1_000_000).T
    logits = a + np.exp(b) * np.log(np.array(study.doses)[:, None] / design.reference_dose)
    toxic, known = history.counts[2][:, None], history.counts[1][:, None]
    weights = (expit(logits) ** toxic * expit(-logits) ** (known - toxic)).prod(axis=0)
    plain = [(logits < logit(edge)) @ weights / weights.sum() for edge in design.target_interval]
    assert chances_below(rule_of(study), history)[0] == pytest.approx(np.array(plain), abs=0.006)


@pytest.mark.parametrize(
    ("outcomes", "settings", "level"),
    [
        ("1NNNNNN 2NNNNNNNNN", {}, 3),
        ("1NNNNNN 2NNNNNNNNN 3NNNNNNNNNNNN", {"max_multiple": 4, "overdose_cutoff": 0.5}, 5),
        ("1NNN 2TTN", {}, 1),
        ("1TTN", {}, None),
    ],
)
def test_the_blrm_s_limits(outcomes, settings, level):
    study = make_study({"type": "blrm", **settings}, targets={"toxicity": 0.3})
    assert trialsim.next_dose(study, "d", outcomes=outcomes).level == level


@pytest.mark.parametrize(
    ("design", "message"),
    [
        (
            {"type": "crm", "skeleton": [0.1, 0.2, 0.2, 0.3, 0.4]},
            r"d\.skeleton \(item 3\): must rise",
        ),
        ({"type": "crm", "skeleton": [0.1, 0.2]}, r"d\.skeleton: has 2 values"),
        ({"type": "crm", "skeleton": SKELETON, "prior_mtd": 2}, r"d\.skeleton: give this, or"),
        ({"type": "crm", "half_width": 0.3}, r"d\.half_width: must leave"),
        (
            {"type": "blrm", "prior_covariance": [[1, 2], [2, 1]]},
            r"d\.prior_covariance: is no covariance",
        ),
        (
            {"type": "blrm", "prior_covariance": [[1, 0], [0.1, 1]]},
            r"d\.prior_covariance: is no covariance",
        ),
        ({"type": "blrm", "max_multiple": 1.5}, r"d\.max_multiple: must be at least 2"),
    ],
)
def test_bad_settings_name_their_key(design, message):
    with pytest.raises(trialsim.InputError, match=message):
        make_study(design)


def test_the_grid_s_weights_are_the_exponential():
    logs = np.linspace(-40, 0, 4001)
    to_weights(weights := logs + 7)
    assert weights == pytest.approx(np.exp(logs), rel=1e-6, abs=1e-13)
