import json

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy import stats
from scipy.optimize import minimize
from scipy.special import logit

import trialsim
from tests.support import gradient, obd_by_root, reference

COUNTS = pd.DataFrame(
    {
        "dose": [5, 10, 20, 40],
        "neutral": [14, 9, 5, 1],
        "success": [5, 9, 11, 9],
        "toxicity": [1, 2, 4, 10],
    }
)


def test_the_diglyme_data_give_the_known_fit(command, tmp_path):
    counts = {
        "neutral": [281, 225, 283, 202, 9],
        "success": [1, 0, 7, 59, 132],
        "toxicity": [15, 17, 22, 38, 144],
    }
    pd.DataFrame({"dose": [0, 62.5, 125, 250, 500], **counts}).to_csv(tmp_path / "mice.csv")
    fit = json.loads(command("fit", tmp_path / "mice.csv", "--dose-scale", "linear", "--json")[1])
    # Price et al. 1987, through trtools; to the last digit given there.
    assert fit["theta"] == pytest.approx(
        [-5.70190, 0.017375, -3.247934, 0.006389], rel=1e-6, abs=5e-7
    )
    assert fit["se"] == pytest.approx([0.33225, 0.001227, 0.157660, 0.000435], rel=2e-5, abs=5e-7)
    assert fit["method"] == {"efficacy": "mle", "toxicity": "mle"}


def test_a_real_study_without_an_efficacy_mle_is_labelled_so():
    # Sinha et al. 2012, from the margins in Brock et al. 2019.
    counts = {"dose": [1.0, 1.3, 1.6], "neutral": 0, "success": [0, 5, 9], "toxicity": [1, 1, 3]}
    fit = trialsim.fit(pd.DataFrame(counts))
    assert (fit.method["efficacy"], np.isfinite(fit.se).all()) == ("penalized", True)


def test_each_real_oncology_study_gets_a_finite_and_truthfully_labelled_fit(tmp_path):
    studies = pd.read_csv(reference("oncology_trials.csv"), dtype={"dose": str}).groupby("study")
    assert len(studies) == 12
    for _, rows in studies:
        rows.to_csv(tmp_path / "study.csv", index=False)
        fit = trialsim.fit(tmp_path / "study.csv")
        assert np.isfinite([*fit.theta, *fit.se]).all()
        doses = np.log(rows.dose.str.extract(r"([\d.]+)")[0].astype(float))
        blocks = {
            "efficacy": (rows.success, rows.neutral),
            "toxicity": (rows.toxicity, rows.success + rows.neutral),
        }
        for name, (events, others) in blocks.items():
            with_event, without = doses[events > 0], doses[others > 0]
            overlap = with_event.min() < without.max() and without.min() < with_event.max()
            usable = overlap and np.average(doses, weights=events) > np.average(
                doses, weights=others
            )
            assert fit.method[name] == ("mle" if usable else "penalized")
            assert any(f"The {name} curve has no" in note for note in fit.warnings) != usable


def test_errors_intervals_and_the_check_of_fit_follow_from_statsmodels():
    design = sm.add_constant(np.log(COUNTS.dose.to_numpy()))
    pairs = ([COUNTS.success, COUNTS.neutral], [COUNTS.toxicity, 20 - COUNTS.toxicity])
    blocks = [
        sm.GLM(np.column_stack(pair), design, sm.families.Binomial()).fit(tol=1e-12)
        for pair in pairs
    ]
    theta, covariance = np.concatenate([block.params for block in blocks]), np.zeros((4, 4))
    covariance[:2, :2], covariance[2:, 2:] = (block.cov_params() for block in blocks)
    fit = trialsim.fit(COUNTS, toxicity_target=0.3)
    assert [*fit.theta, *fit.se] == pytest.approx([*theta, *np.diag(covariance) ** 0.5], rel=1e-5)
    assert [check.deviance for check in fit.checks.values()] == pytest.approx(
        [b.deviance for b in blocks]
    )
    for name, target in (("obd", obd_by_root), ("mtd", lambda t: (logit(0.3) - t[2]) / t[3])):
        slopes = gradient(target, theta)
        margin = 1.959964 * np.sqrt(slopes @ covariance @ slopes)
        assert np.log(fit.intervals[name]) == pytest.approx(
            [target(theta) - margin, target(theta) + margin], rel=1e-4
        )


def test_a_missing_mle_and_an_extrapolation_are_explained():
    notes = " ".join(
        trialsim.fit(COUNTS.assign(toxicity=0, success=[0, 0, 0, 9], neutral=[5, 5, 5, 0])).warnings
    )
    assert "no patient had toxicity" in notes
    assert "doses separate the patients with efficacy" in notes
    assert "The MTD is an extrapolation" in notes
    assert "extrapolation" not in " ".join(trialsim.fit(COUNTS).warnings)


def test_a_zero_dose_needs_the_linear_scale():
    with pytest.raises(trialsim.InputError, match="row 1: dose 0 has no logarithm"):
        trialsim.fit(COUNTS.assign(dose=[0, 1, 2, 3]))


def test_the_other_links_agree_with_a_direct_maximization():
    fit, doses = trialsim.fit(COUNTS, toxicity_target=0.3), np.log(COUNTS.dose.to_numpy())
    laws = {
        "logit": stats.logistic,
        "probit": stats.norm,
        "cloglog": stats.gumbel_l,
        "loglog": stats.gumbel_r,
    }
    for name, law in laws.items():
        best = minimize(
            lambda b, law=law: (
                -stats.binom.logpmf(COUNTS.toxicity, 20, law.cdf(b[0] + b[1] * doses)).sum()
            ),
            [-3, 1],
            method="Nelder-Mead",
            tol=1e-10,
        )
        assert fit.links[name].aic["toxicity"] == pytest.approx(2 * best.fun + 4)
        assert np.log(fit.links[name].doses["mtd"]) == pytest.approx(
            (law.ppf(0.3) - best.x[0]) / best.x[1], rel=1e-5
        )
    own = {name: fit.targets[f"{name}_dose"] for name in ("mined", "obd", "mtd")}
    assert fit.links["logit"].doses == pytest.approx(own, rel=1e-5)


def test_toxicity_alone_and_totals_give_the_same_toxicity_curve(command, tmp_path):
    whole = trialsim.fit(COUNTS)
    totals = pd.DataFrame({"Dose": COUNTS.dose, "No. of patients": 20, "DLTs": COUNTS.toxicity})
    alone, pooled = trialsim.fit(totals), trialsim.fit(totals.assign(Responses=[5, 10, 14, 18]))
    assert list(alone.theta[2:]) == list(pooled.theta[2:]) == list(whole.theta[2:])
    assert np.isnan(alone.theta[:2]).all()
    assert alone.profile_intervals == {"mtd": whole.profile_intervals["mtd"]}
    assert "as if the two were independent" in " ".join(pooled.warnings)
    (tmp_path / "t.csv").write_text(totals.to_csv(index=False) + "Total,80,17\n")
    status, printed, _ = command("fit", tmp_path / "t.csv", "--plot", tmp_path / "t.png")
    assert (status, "OBD" in printed, "probit" in printed) == (0, False, True)
    (tmp_path / "t.csv").write_text(totals.to_csv(index=False) + "Total,80,18\n")
    assert "add up to 17, not 18" in command("fit", tmp_path / "t.csv")[2]


def test_totals_are_not_taken_for_row_numbers_nor_percentages_for_counts():
    totals = pd.DataFrame({"Dose": [10, 20, 40], "Patients": [1, 2, 3], "DLT": [0, 1, 1]})
    assert list(trialsim.fit(totals)._outcomes["toxicity"][1]) == [1, 2, 3]
    with pytest.raises(trialsim.InputError, match="must count the patients"):
        trialsim.fit(totals.rename(columns={"DLT": "DLTs (%)"}))
