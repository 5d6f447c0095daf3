"""Stress tests, surveys, and calibration by a search."""

import json
from itertools import product

import numpy as np
import pytest
import yaml

import trialsim
from tests.support import RISING, study_data
from trialsim.run.calibration.several import calibrate_each
from trialsim.run.cell import Cell
from trialsim.run.searching.stress import _unlike

LOWEST, HIGHEST = [0.05, 0.15, 0.38], [0.08, 0.3, 0.46]
SMALL = {
    "edition": 2,
    "doses": [10, 20, 40],
    "targets": {"toxicity": 0.3},
    "trial": {"patients": 18},
    "designs": {"d": {"type": "boin"}},
    "plausible": {"toxicity_at_least": LOWEST, "toxicity_at_most": HIGHEST, "toxicity_step": 0.25},
}
TWO = {"d": {"type": "boin12"}, "<b>other": {"type": "three_plus_three"}}
NEWCOMER = {key: own for key, own in study_data(designs=TWO).items() if key != "scenarios"}


def under(study, truth, **options):
    return trialsim.simulate(study | {"scenarios": {"s": truth}}, **options).summary


def test_stress_comes_within_error_of_the_worst_of_a_listed_space():
    ranges = (
        range(round(100 * a), round(100 * b) + 1) for a, b in zip(LOWEST, HIGHEST, strict=True)
    )
    listed = [[p / 100 for p in own] for own in product(*ranges) if np.diff(own).max() <= 25]
    scenarios = {str(own): {"toxicity": own} for own in listed}
    every = trialsim.simulate(SMALL | {"scenarios": scenarios}, seed=7, summary_only=True).summary
    found = trialsim.stress(SMALL, "d", "share_overdosed", replicates=400)
    assert found.scenario["toxicity"] in listed
    assert found.trials < len(listed) * 1000 / 10
    there = every.sel(scenario=str(found.scenario["toxicity"]))
    assert there.share_overdosed > every.share_overdosed.max() - there.share_overdosed_mcse
    assert every.share_overdosed.median() < found.value - 3 * found.mcse


@pytest.mark.thorough
def test_the_confirmed_figure_s_interval_covers_a_long_run():
    covered = 0
    for seed in range(100, 150):
        found = trialsim.stress(SMALL, "d", "selection_overdosed", replicates=200, seed=10 * seed)
        truth = under(SMALL, found.scenario, replicates=40_000, seed=1).selection_overdosed.item()
        covered += abs(found.value - truth) <= 1.96 * found.mcse
    print(f"{covered} of 50")
    assert covered >= 43


def test_a_stress_test_can_be_pasted_resumed_and_reported(command, tmp_path, monkeypatch):
    (path := tmp_path / "study.yaml").write_text(
        yaml.safe_dump(NEWCOMER | {"replicates": 20}, sort_keys=False)
    )
    words = (
        "stress",
        path,
        "--design",
        "d",
        "--metric",
        "right_selection",
        "--out",
        tmp_path / "out",
    )
    status, printed, _ = command(*words)
    assert status == 0
    assert "plausible: {start_toxicity: 0.08, toxicity_step: 0.2," in printed
    assert "A search gives no bound" in printed
    pasted = yaml.safe_load(printed[printed.index("\nscenarios:") : printed.index("Wrote")])
    results = trialsim.simulate(NEWCOMER | pasted, replicates=20)
    monkeypatch.delattr(Cell, "run_chunk")
    found = json.loads(command(*words, "--json")[1])
    assert found["scenarios"] == pasted["scenarios"]
    assert found["value"] == results.summary.right_selection[0, 0] < 0.3
    assert [
        own["value"] for own in found["results"]
    ] == results.summary.right_selection.values.ravel().tolist()
    page = (tmp_path / "out" / "report.html").read_text("utf-8")
    assert "&lt;b&gt;other" in page
    assert "<b>other" not in page


def test_truths_that_differ_only_beyond_a_trial_s_reach_are_alike():
    steep, efficacy = (0.05, 0.5, 0.6, 0.7), (0.3, 0.5, 0.5, 0.5)
    truths = [(steep, efficacy), (steep, (0.3, 0.5, 0.0, 0.0)), (steep, (0.7, 0.7, 0.5, 0.5))]
    assert _unlike(truths, 3) == truths[::2]


def test_a_survey_proposes_scenarios_to_a_study_that_has_none(command, tmp_path):
    (path := tmp_path / "study.yaml").write_text(yaml.safe_dump(NEWCOMER, sort_keys=False))
    assert "`trialsim survey` proposes some" in command("run", path, "--out", tmp_path / "run")[2]
    found = trialsim.survey(path, tmp_path / "out", truths=60, replicates=10)
    proposed = trialsim.load_study(tmp_path / "out" / "proposed.yaml")
    assert 6 <= len(proposed.scenarios) <= 10
    assert found.summary.stands_for.sum() == found.wins.truths.sum() == 60
    sample = {"truth": {"random": "plausible", "count": 60}}
    plain = trialsim.simulate(NEWCOMER | {"scenarios": sample}, replicates=10)
    assert found.summary.right_selection.equals(plain.summary.right_selection)
    means = found.distributions.loc["right_selection", "mean"]
    assert np.allclose(means, plain.families.right_selection[0])
    commonest = found.wins.loc[found.wins.truths.idxmax()]
    right = plain.benchmarks.right.argmax("dose") + 1
    alike = (plain.benchmarks.mtd_level == commonest.mtd) & (right == commonest.right_dose)
    own = plain.summary.right_selection[alike].mean("scenario").to_series()
    assert (commonest.design, commonest.lead) == (own.idxmax(), pytest.approx(np.ptp(own)))


def test_the_report_includes_the_searches_and_says_if_the_study_has_changed(tmp_path):
    study = SMALL | {"scenarios": {"s": {"toxicity": HIGHEST}}, "replicates": 10}
    stress = trialsim.stress(study, "d", "share_overdosed")
    trialsim.survey(study, tmp_path / "survey", truths=12, replicates=2)
    trialsim.calibrate(study, "d", out=tmp_path / "tuned", search={"patients": (9, 12)})
    results = trialsim.simulate(study | {"trial": {"patients": 12}})
    include = [stress, tmp_path / "survey", tmp_path / "tuned"]
    page = trialsim.write_report(results, tmp_path / "r.html", include=include).read_text("utf-8")
    for text in ("Where d does worst", "Where each design wins", "The frontier of d"):
        assert text in page
    assert "trial.patients was 18 and is now 12" in page
    with pytest.raises(trialsim.InputError, match="holds no stress test"):
        trialsim.write_report(results, tmp_path / "r.html", include=[tmp_path / "none"])
    with pytest.raises(trialsim.InputError, match=r"already holds survey\.nc"):
        trialsim.stress(study, "d", "share_overdosed", tmp_path / "survey")


TOXIC = {"toxicity": [0.15, 0.35, 0.5, 0.6, 0.7], "efficacy": [0.3, 0.4, 0.5, 0.5, 0.5]}
TUNED = study_data({"type": "boin12"}, replicates=300, scenarios={"s": RISING, "t": TOXIC})
RANGES = {"toxicity_cutoff": (0.5, 0.99), "efficacy_cutoff": (0.5, 0.99)}


@pytest.mark.thorough
@pytest.mark.parametrize("limits", [[], ["mean(sample_size)<=26"]])
def test_a_search_nears_a_dense_grid_s_best_with_a_tenth_of_its_trials(limits):
    grid = {key: np.linspace(*ends, 21).tolist() for key, ends in RANGES.items()}
    dense = trialsim.calibrate(TUNED, "d", grid, limits=limits).ranking
    found = trialsim.calibrate(TUNED, "d", search=RANGES, limits=limits).ranking
    print(len(found), found.objective[0], dense.objective[0], dense.objective_mcse[0])
    assert len(found) <= len(dense) / 10
    assert found.meets_limits[0]
    assert found.objective[0] > dense.objective[0] - dense.objective_mcse[0]


def test_a_search_for_the_smallest_trial_finds_what_every_size_shows():
    goal = {"limits": ["mean(right_selection)>=0.4"], "smallest_trial": True, "replicates": 100}
    study = SMALL | {"scenarios": {"s": {"toxicity": [0.05, 0.3, 0.45]}}}
    every = trialsim.calibrate(study, "d", {"patients": range(3, 19)}, **goal)
    found = trialsim.calibrate(study, "d", search={"patients": (3, 18)}, **goal)
    assert 3 < found.ranking.patients[0] == every.ranking.patients[0]
    assert found.study.calibrations[0].search == {"patients": (3, 18)}
    points = found.grid[["right_selection", "share_overdosed"]].mean("scenario").to_pandas()
    right, overdosed = (points[key].to_numpy() for key in ("right_selection", "share_overdosed"))
    is_bettered = [
        ((right >= r) & (overdosed <= o) & ((right > r) | (overdosed < o))).any()
        for r, o in zip(right, overdosed, strict=True)
    ]
    assert set(found.frontier.right_selection) == set(right[~np.array(is_bettered)])


def test_several_designs_share_a_plot_and_a_study(command, tmp_path):
    (path := tmp_path / "study.yaml").write_text(
        yaml.safe_dump(TUNED | {"designs": TWO, "replicates": 10})
    )
    words = ["calibrate", path, "--out", tmp_path / "out", "--design", "d", "--design", "<b>other"]
    found = json.loads(command(*words, "--search", "toxicity_cutoff=0.6:0.9", "--json")[1])[
        "designs"
    ]
    assert (found["<b>other"]["pick"], len(found["<b>other"]["frontier"])) == ({}, 1)
    tuned = trialsim.load_study(tmp_path / "out" / "calibrated.yaml")
    assert tuned.designs["d"].toxicity_cutoff == found["d"]["pick"]["toxicity_cutoff"]
    assert (tmp_path / "out" / "frontier.png").exists()
    assert "is the whole trial's" in command(*words, "--search", "patients=9:12")[2]


@pytest.mark.parametrize(
    ("search", "message"),
    [
        ({"toxicity_cutoff": (0.9, 0.6)}, "from 0.9 to 0.6 is empty; give 0.6:0.9"),
        ({"toxicity_cutoff": (0.9, 0.9)}, "give a grid of the one value 0.9"),
        ({"toxicity_cutoff": (0.5, 1.5)}, "toxicity_cutoff: must be .* 1, not 1.5"),
        ({"toxicity_cutoff": "0.5"}, "needs two numbers"),
        ({"toxicity_cutof": (0.5, 0.9)}, "search: .* did you mean 'toxicity_cutoff'"),
        ({"guards": (0, 1)}, "is no single number"),
    ],
)
def test_a_bad_range_gets_one_message(search, message):
    with pytest.raises(trialsim.InputError, match=message):
        trialsim.calibrate(TUNED, "d", search=search)


def test_a_range_that_another_design_refuses_is_refused_at_once(monkeypatch):
    monkeypatch.delattr(Cell, "run_chunk")
    with pytest.raises(trialsim.InputError, match="must be 3 for design '<b>other'"):
        trialsim.calibrate(TUNED | {"designs": TWO}, "d", search={"cohort_size": (1, 3)})


def test_limits_that_no_setting_meets_name_the_nearest():
    goal = {"limits": ["mean(sample_size)<=2"], "replicates": 5}
    found = trialsim.calibrate(TUNED, "d", search={"patients": (6, 8)}, **goal)
    assert (found.pick, found.nearest) == (None, {"patients": 6})
    assert found.shortfalls[1].startswith("It misses mean(sample_size)<=2 with ")


@pytest.mark.parametrize(
    ("metric", "message"), [("d_efficiency", "is not defined"), ("right", "unknown metric")]
)
def test_a_metric_that_cannot_be_stressed_is_refused(metric, message):
    with pytest.raises(trialsim.InputError, match=message):
        trialsim.stress(SMALL, "d", metric, replicates=1)


RANDOM = NEWCOMER | {"scenarios": {"r": {"random": "plausible", "count": 8}}, "replicates": 3}


def test_a_report_takes_plausible_scenarios_a_stress_folder_and_an_older_frontier(tmp_path):
    trialsim.stress(RANDOM, "d", "share_overdosed", tmp_path / "stress", replicates=1)
    tuned = trialsim.calibrate(RANDOM, "d", {"patients": [9, 12]})
    results = trialsim.simulate(RANDOM | {"trial": {"patients": 12, "dropout": 0.1}})
    path = trialsim.write_report(results, tmp_path / "r.html", include=[tmp_path / "stress", tuned])
    page = path.read_text("utf-8")
    assert "stress 1:" in page
    assert (page.count("trial.dropout was"), page.count("trial.patients was")) == (2, 1)


def test_a_pick_is_confirmed_on_the_kind_of_truths_that_ranked_it():
    found = trialsim.calibrate(RANDOM, "<b>other", {"patients": [30]})
    fresh = trialsim.simulate(found.study, seed=found.confirmation.attrs["seed"]).summary
    expected = fresh["right_selection"].sel(design="<b>other")
    assert found.confirmation["right_selection"].values.tolist() == expected.values.tolist()


def test_a_proposal_can_be_loaded_and_is_kept_once_edited(tmp_path):
    class Lowest:
        def next_level(self, data):
            return 1

        select_level = next_level

    options = {"truths": 10, "replicates": 1}
    trialsim.survey(NEWCOMER, tmp_path, designs={"own": Lowest()}, **options)
    path = tmp_path / "proposed.yaml"
    assert list(trialsim.load_study(path).designs) == list(TWO)
    trialsim.survey(NEWCOMER, tmp_path, **options)
    path.write_bytes(path.read_bytes() + b"# mine\n")
    with pytest.raises(trialsim.InputError, match="has been edited"):
        trialsim.survey(path, tmp_path, **options)


def test_several_designs_say_which_missed_and_keep_their_folder(tmp_path):
    def run(designs, **options):
        grid = {"d:toxicity_cutoff": ["0.7"], "toxicity_cutoff": ["0.9"]}
        return list(calibrate_each(study, designs, grid, {}, tmp_path, **options))

    study = RANDOM | {"designs": TWO | {"third": {"type": "boin"}}}
    each = run(list(study["designs"]), limits=["sample_size<=1"])
    assert each[0][2].nearest == {"toxicity_cutoff": 0.7}
    assert "# d: NO setting met" in (tmp_path / "calibrated.yaml").read_text("utf-8")
    with pytest.raises(trialsim.InputError, match="already holds 3-third"):
        run(list(TWO))


def test_a_grid_leaves_no_stale_report_of_a_search(command, tmp_path):
    (path := tmp_path / "study.yaml").write_text(yaml.safe_dump(RANDOM))
    words = ["calibrate", path, "--out", tmp_path / "out", "--design", "d"]
    command(*words, "--search", "patients=9:10")
    command(*words, "--grid", "efficacy_floor=0.123")
    assert "0.123" in (tmp_path / "out" / "report.html").read_text("utf-8")


def test_a_search_says_that_it_replaces_another(tmp_path, caplog):
    for metric in ("right_selection", "sample_size"):
        trialsim.survey(NEWCOMER, tmp_path, truths=10, replicates=1, metric=metric)
    assert caplog.text.count("replaces the earlier one") == 1
