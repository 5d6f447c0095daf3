import numpy as np
import pandas as pd
import pytest
from scipy.stats import rankdata

import trialsim
from tests.support import make_study, only, quoted_and_referenced, reference, rule_of
from trialsim.designs.boin_family.interval import boin_interval, rule_out_inadmissible
from trialsim.designs.safety import fewest_events
from trialsim.engine.history import history_of
from trialsim.engine.scores import blank_scores, is_open

BOIN12 = {"type": "boin12", "toxicity_limit": 0.35, "efficacy_floor": 0.25}
UBOIN = {"type": "uboin", "toxicity_limit": 0.3, "efficacy_floor": 0.2}


def test_the_interval_for_a_target_of_30_percent_is_as_published():
    assert boin_interval(0.3) == pytest.approx((0.236, 0.358), abs=1e-3)  # Liu and Yuan 2015


def test_every_boin_boundary_matches():
    for row in pd.read_csv(reference("boin_boundaries.csv")).itertuples():
        escalate, deescalate = boin_interval(row.target)
        assert (escalate, deescalate) == pytest.approx((row.lambda_e, row.lambda_d), abs=1e-7)
        assert np.floor(escalate * row.n) == row.escalate_le
        assert np.ceil(deescalate * row.n) == row.deescalate_ge
        assert fewest_events(row.target, 0.95, row.n)[-1] == row.eliminate_ge


def test_every_row_of_the_score_table_matches():
    table, study = pd.read_csv(reference("boin12_rds_table3.csv")), make_study(BOIN12)
    rule, scores = rule_of(study), []
    for row in table.itertuples():
        history = history_of([(0, int(k < row.tox), int(k < row.eff)) for k in range(row.n)], 5)
        rule_out_inadmissible(rule.admission, history, marked := blank_scores(5))
        assert is_open(marked, 0) == (row.published_score != "E")
        scores.append(
            rule.desirability[row.n, (40 * (row.n - row.tox) + 60 * row.eff) // rule.step]
        )
    ranked = table.assign(score=scores).query("published_score != 'E'")
    assert ranked.score.to_numpy() == pytest.approx(
        ranked.desirability_computed.astype(float), abs=1e-9
    )
    assert list(rankdata(ranked.score, "min")) == list(ranked.published_score.astype(int))


LIN_2020 = {
    "p_tox": [0.05, 0.12, 0.27, 0.35, 0.5],
    "p_eff": [0.2, 0.35, 0.36, 0.37, 0.38],
    "true_obd": 2,
    "correct_obd_pct": 47.9,
    "mean_n_at_obd": 12.5,
}
ZHOU_2019 = {
    "p_tox": [0.02, 0.15, 0.3, 0.45, 0.6],
    "p_eff": [0.2, 0.65, 0.65, 0.65, 0.65],
    "select_pct": [1.7, 72.9, 22.4, 2.8, 0],
    "no_obd_pct": 0.2,
}


@quoted_and_referenced(LIN_2020, "boin12_oc_lin2020.json", "scenarios", 5)
def test_boin12_matches_its_published_operating_characteristics(load):
    case = load()
    table = {"toxicity": case["p_tox"], "efficacy": case["p_eff"]}
    trials = only(
        trialsim.simulate(
            make_study({**BOIN12, "ties": "random"}, table, 36), replicates=20_000
        ).trials
    )
    patients, selected = trials.n_patients.values, trials.selected_level.values
    best = case["true_obd"] or 1
    ours = {
        "mean_n_overdose": patients[:, np.array(case["p_tox"]) > 0.35].sum(axis=1),
        "correct_obd_pct": 100.0 * (selected == best),
        "mean_n_at_obd": patients[:, best - 1],
        "poor_allocation_pct": 100.0 * (patients[:, best - 1] < 7.2),
        "early_stop_pct": 100.0 * (selected == 0),
        "mean_n_not_enrolled": 36 - patients.sum(axis=1),
    }
    for name in ours.keys() & case.keys():
        error = ours[name].std() * np.sqrt(1 / 20_000 + 1 / 10_000)
        assert abs(ours[name].mean() - case[name]) <= 3 * error, name


@quoted_and_referenced(ZHOU_2019, "uboin_oc_zhou2019.json", "scenarios", 4)
def test_uboin_matches_its_published_selection(load):
    case = load()
    toxic, effective = np.array(case["p_tox"]), np.array(case["p_eff"])
    both = toxic * effective * (1 + (1 - toxic) * (1 - effective) * np.tanh(0.1))  # Gumbel, 0.2
    ratios = both * (1 - toxic - effective + both) / ((toxic - both) * (effective - both))
    table = {"toxicity": case["p_tox"], "efficacy": case["p_eff"], "odds_ratio": list(ratios)}
    summary = only(trialsim.simulate(make_study(UBOIN, table, 54), replicates=10_000).summary)
    assert 100 * summary.selection.values == pytest.approx(case["select_pct"], abs=4)
    assert 100 * summary.no_selection.item() == pytest.approx(case["no_obd_pct"], abs=4)


@pytest.mark.parametrize(
    ("design", "outcomes", "level"),
    [
        (BOIN12, "1NNN", 2),
        (BOIN12, "1EEN", 1),
        (BOIN12, "1EEE 1EEE 1EEE", 2),
        (BOIN12, "1NNN 2TTN", 1),
        (BOIN12, "1TTT", None),
        (BOIN12, "1NNN 2TTT 1NNN 1NNN", None),
        (UBOIN, "1EEE", 2),
        (UBOIN, "1NNN 2TTN", 1),
        (UBOIN, "1EEE 2TTT 1EEE", 1),
        (UBOIN, "1TTT", None),
    ],
)
def test_single_decisions(design, outcomes, level):
    assert trialsim.next_dose(make_study(design), "d", outcomes=outcomes).level == level


def test_the_study_s_utility_is_the_default_of_the_designs_that_have_one():
    study = make_study(BOIN12, utility={"both": 70, "neither": 20})
    assert study.designs["d"].utility == study.utility


def test_boin12_can_break_a_tie_for_the_mtd_as_boin_does():
    def selected(**ties):
        study = make_study({**BOIN12, **ties}, patients=15)
        return trialsim.next_dose(study, "d", outcomes="1NNN 2BBBEEN 3BBBEEE").selected_level

    assert (selected(), selected(mtd_ties="as_boin")) == (3, 2)
