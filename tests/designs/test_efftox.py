import numpy as np
import pytest
from scipy.special import expit

import trialsim
from tests.support import (
    ROOT,
    make_study,
    quoted_and_referenced,
    reference,
    rule_of,
    watched_trials,
)
from trialsim.data.records import read_outcomes
from trialsim.designs.efftox.pending import PENDING_COLUMNS, describe_pending
from trialsim.designs.efftox.posterior import summarize_posterior
from trialsim.designs.efftox.rule import make_contour, utility
from trialsim.designs.efftox.settings import EfftoxPriors, default_priors
from trialsim.engine import history as rows
from trialsim.study.engine_inputs import plan_of

# Thall et al. 2014, and the posterior after its first cohort, as in the tests of trialr.
THALL_2014 = {
    "doses": [1, 2, 4, 6.6, 10],
    "tox_hurdle": 0.3,
    "eff_hurdle": 0.5,
    "p_t": 0.1,
    "p_e": 0.1,
    "eff0": 0.5,
    "tox1": 0.65,
    "star_eff_tox": [0.7, 0.25],
    "priors": [
        [-7.9593, 3.5487],
        [1.5482, 3.5018],
        [0.7367, 2.5423],
        [3.4181, 2.4406],
        [0, 0.2],
        [0, 1],
    ],
}
FIRST_COHORT = {
    "design": "thall2014",
    "outcomes": "1NNN",
    "NextDose": 2,
    "ProbEff": [0.04, 0.19, 0.57, 0.78, 0.87],
    "ProbTox": [0.01, 0.01, 0.02, 0.07, 0.13],
    "Utility": [-0.93, -0.62, 0.11, 0.46, 0.53],
    "ProbAccEff": [0.01, 0.12, 0.59, 0.82, 0.89],
    "ProbAccTox": [1.0, 0.99, 0.98, 0.93, 0.85],
}


def published_study(name, **trial):
    given = THALL_2014 if name == "thall2014" else reference("efftox_cases.json")["designs"][name]
    contour = (given["eff0"], given["tox1"], *given["star_eff_tox"])
    keys = ("efficacy_without_toxicity", "toxicity_with_full_efficacy", "efficacy", "toxicity")
    design = {
        "type": "efftox",
        "toxicity_limit": given["tox_hurdle"],
        "efficacy_floor": given["eff_hurdle"],
        "toxicity_certainty": given["p_t"],
        "efficacy_certainty": given["p_e"],
        "contour": dict(zip(keys, contour, strict=True)),
        "priors": dict(zip(EfftoxPriors.model_fields, given["priors"], strict=True)),
    }
    return make_study(design, {"theta": [0, 1, -3, 1]}, 39, trial, doses=given["doses"])


def posterior(study, history):
    summary, is_weighted = np.empty((4, len(study.doses))), study.designs["d"].weighs_pending()
    pending = np.empty((history.counts[rows.INCOMPLETE].sum() * is_weighted, PENDING_COLUMNS))
    describe_pending(history, plan_of(study), pending)
    summarize_posterior(rule_of(study).sampler, history, pending, summary)
    return summary


def test_the_contour_s_power_is_as_published():
    assert make_contour(0.5, 0.65, (0.7, 0.25)).power == pytest.approx(0.977, abs=5e-4)  # trialr


@quoted_and_referenced(FIRST_COHORT, "efftox_cases.json", "cases", 9)
def test_the_reference_posteriors_and_next_doses(load):
    case = load()
    study = published_study(case["design"])
    if "NextDose" in case:
        assert trialsim.next_dose(study, "d", outcomes=case["outcomes"]).level == case["NextDose"]
    if "Utility" in case:
        patients = [
            (r.level - 1, r.toxicity, r.efficacy) for r in read_outcomes(case["outcomes"]).rows
        ]
        summary = posterior(study, rows.history_of(patients, len(study.doses)))
        expected = [case[key] for key in ("ProbTox", "ProbEff", "ProbAccTox", "ProbAccEff")]
        assert summary == pytest.approx(np.array(expected), abs=0.05)
        contour = rule_of(study).contour
        utilities = [utility(contour, efficacy, toxicity) for toxicity, efficacy in summary[:2].T]
        assert utilities == pytest.approx(case["Utility"], abs=0.05)


@pytest.mark.parametrize(
    ("name", "start"), [("matchpoint", 3), ("matchpoint", 1), ("thall2014", 1)]
)
def test_it_does_not_go_up_after_heavy_toxicity(name, start):
    study = published_study(name, start_level=start)
    assert trialsim.next_dose(study, "d", outcomes="3NTT 3ETT 2TTT").level in (None, 1)


def test_the_posterior_matches_brute_force_sampling_from_the_prior():
    study = make_study({"type": "efftox"}, trial={"max_pending": 4, "efficacy_window_days": 70})
    means, sds = np.array(list(default_priors(0.2).model_dump().values())).T
    a, b, c, d, e, psi = np.random.default_rng(1).normal(means, sds, (600_000, 6)).T[:, :, None]
    x = np.linspace(-1, 1, 5)
    toxic, effective = expit(a + b * x), expit(c + d * x + e * x * x)
    for _, steps in watched_trials(study, 3):
        history, weights = steps[-1][0], np.ones(600_000)
        for level, toxicity, efficacy in history.patients.T[history.patients[1] <= rows.YES]:
            t, r = toxic[:, level], effective[:, level]
            likelihood = t if toxicity else 1 - t
            if efficacy <= rows.YES:
                link = (
                    (-1) ** (toxicity + efficacy)
                    * t
                    * (1 - t)
                    * r
                    * (1 - r)
                    * np.tanh(psi[:, 0] / 2)
                )
                likelihood = likelihood * (r if efficacy else 1 - r) + link
            weights *= likelihood
        expected = [
            weights @ v / weights.sum() for v in (toxic, effective, toxic < 0.2, effective > 0.25)
        ]
        assert posterior(study, history) == pytest.approx(np.array(expected), abs=0.03)


def test_the_weighted_posterior_matches_brute_force_over_the_four_outcomes():
    trial = {"wait_for": "nothing", "efficacy_window_days": 70, "efficacy_seen": "at_onset"}
    study = make_study({"type": "efftox", "pending": "weighted"}, trial=trial)
    means, sds = np.array(list(default_priors(0.2).model_dump().values())).T
    a, b, c, d, e, psi = np.random.default_rng(1).normal(means, sds, (400_000, 6)).T[:, :, None]
    x = np.linspace(-1, 1, 5)
    toxic, effective = expit(a + b * x), expit(c + d * x + e * x * x)
    no, yes, pending, early = rows.NO, rows.YES, rows.PENDING, rows.EARLY
    patients = [
        (0, no, no, 99),
        (1, no, yes, 80),
        (1, no, pending, 60),
        (2, yes, pending, 50),
        (2, no, pending, 40),
    ]
    patients += [(2, early, pending, 25), (2, pending, yes, 24), (3, pending, pending, 21)]
    weights = np.ones(400_000)
    for level, toxicity, efficacy, days in patients:
        t, r, likelihood = toxic[:, level], effective[:, level], 0
        for has_t, has_r in np.ndindex(2, 2):
            link = (-1) ** (has_t + has_r) * t * (1 - t) * r * (1 - r) * np.tanh(psi[:, 0] / 2)
            chance = (t if has_t else 1 - t) * (r if has_r else 1 - r) + link
            chance *= 1 - has_t * days / 28 if toxicity == pending else has_t == (toxicity != no)
            likelihood += chance * (
                1 - has_r * days / 70 if efficacy == pending else has_r == efficacy
            )
        weights *= likelihood
    expected = [
        weights @ v / weights.sum() for v in (toxic, effective, toxic < 0.2, effective > 0.25)
    ]
    assert posterior(study, rows.history_of(patients, 5)) == pytest.approx(
        np.array(expected), abs=0.03
    )


def test_matchpoint_s_pathways_are_the_paper_s():
    # Table 3 of Brock et al. 2017: after 3TTT the trial goes to level 2, and then as below.
    study = ROOT / "scenarios" / "matchpoint.yaml"
    paths = trialsim.pathways(study, "efftox", outcomes="3TTT").set_index("outcomes_1")
    assert (len(paths), set(paths.level_1)) == (20, {2})
    levels = paths.next_level.fillna(0)
    assert levels[levels != 1].to_dict() == {"NNN": 3, "NNT": 0, "NTT": 0, "TTT": 0}
