import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.special import expit, log_expit, logit

import trialsim
from tests.support import PAPER, make_study, study_data

DOSES = [10, 20, 40, 80, 160]
X = np.linspace(-1, 1, 5)


def deviance(counts, target, x):
    """Profile by a general optimizer, with the constraint stated as one."""
    neutral, success, toxic = np.array(counts).T

    def loss(free):
        efficacy, toxicity = free[0] + np.exp(free[1]) * X, free[2] + np.exp(free[3]) * X
        likelihood = success @ log_expit(efficacy) + neutral @ log_expit(-efficacy)
        likelihood += toxic @ log_expit(toxicity) + (neutral + success) @ log_expit(-toxicity)
        return (((free - [0, np.log(2)] * 2) / ([20, 3] * 2)) ** 2).sum() / 2 - likelihood

    def pinned(free):
        efficacy, toxicity = free[0] + np.exp(free[1]) * x, free[2] + np.exp(free[3]) * x
        if target == "mtd":
            return toxicity - logit(0.2)
        return free[1] + log_expit(-efficacy) - free[3] - log_expit(toxicity)

    starts = [np.array([a, b, -2, c]) for a in (-1, 1) for b in (-2, 1) for c in (-2, 1)]
    constraint, bounds = {"type": "eq", "fun": pinned}, [(-30, 30), (-8, 4)] * 2
    fits = [
        minimize(loss, start, bounds=bounds, constraints=constraint, tol=1e-10) for start in starts
    ]
    return 2 * (min(fit.fun for fit in fits if fit.success) - minimize(loss, starts[-1]).fun)


@pytest.mark.parametrize("seed", range(6))
def test_each_limit_is_where_the_profile_deviance_reaches_its_critical_value(seed, tmp_path):
    random, toxicity, efficacy = (
        np.random.default_rng(seed),
        expit(-1.5 + 2.5 * X),
        expit(1 + 2 * X),
    )
    chances = np.array([(1 - toxicity) * (1 - efficacy), (1 - toxicity) * efficacy, toxicity]).T
    counts = [random.multinomial(4 + 6 * seed, row) for row in chances]
    rows = "".join(f"{dose},{n},{s},{t}\n" for dose, (n, s, t) in zip(DOSES, counts, strict=True))
    (tmp_path / "counts.csv").write_text("dose,neutral,success,toxicity\n" + rows)
    for target, limits in trialsim.fit(tmp_path / "counts.csv").profile_intervals.items():
        neutral, success, toxic = np.sum(counts, axis=0)
        rare = min(toxic, neutral + success, *((neutral, success) if target == "obd" else ()))
        critical = 3.8415 * (1 + 2 / max(rare, 2))
        for limit, edge in zip(limits, (-1, 1), strict=True):
            if limit is None:
                assert deviance(counts, target, edge) < critical
            else:
                assert deviance(counts, target, np.log(limit / 40) / np.log(4)) == pytest.approx(
                    critical, abs=0.08
                )


def test_an_interval_is_open_where_the_data_say_nothing(command, study_file):
    outcomes = "1NNN 2NEN 3ENEEEE 4EEEEEEEEE"
    low, high = trialsim.fit(outcomes=outcomes, study=make_study()).profile_intervals["mtd"]
    assert (10 < low < 80, high) == (True, None)
    first_lines = command("fit", "--study", study_file(), "--outcomes", outcomes)[1].splitlines()[
        :2
    ]
    assert "profile-likelihood" in first_lines[0]
    assert first_lines[1].endswith("or more")


def test_both_intervals_cover_in_adaptive_lord_trials():
    paper = trialsim.load_study(PAPER).model_dump(exclude_unset=True)
    paper["designs"] = {name: paper["designs"][name] for name in ("lord_I", "lord_III")}
    drawn = {"any": {"random": "logistic", "count": 100}}
    random = study_data(
        {"type": "adaptive_lord"}, None, 48, scenarios=drawn, targets={"toxicity": 0.3}
    )
    for study, replicates in ((paper, 500), (random, 10)):
        summary = trialsim.simulate(study, replicates=replicates).families
        for target in ("obd", "mtd"):
            assert summary[f"{target}_interval_coverage"].min() >= 0.9
        assert summary.mtd_interval_width.max() < 0.8


@pytest.mark.parametrize(
    ("outcomes", "words"),
    [
        ("1NNNNNN 3NNNNNN 5NNNNNNNNNNNN", "interval: the data set no limit"),
        ("1TTTTTTTTTT 2TTTTTTTTTT", "below the lowest dose, 10"),
        ("1EEEEEEEEEE 3NNNNNENNNN 5NNNNNNNTNN", "Warning: the observed efficacy is far from"),
        ("1NNNT 2NNTE 3NETT 4EETT", "Warning: the OBD is above the MTD"),
    ],
)
def test_the_headline_says_what_it_cannot_tell(command, study_file, outcomes, words):
    printed = command("fit", "--study", study_file(), "--outcomes", outcomes)[1]
    assert words in printed.split("Continuation-ratio")[0]
