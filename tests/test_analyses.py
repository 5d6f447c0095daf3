import runpy

import pytest

from tests.support import ROOT


def main_of(script):
    return runpy.run_path(str(ROOT / "analyses" / script))["main"]


@pytest.mark.parametrize(
    ("script", "figures"), [("adaptive_lord_vs_rwr.py", 1), ("compare_designs.py", 2)]
)
def test_an_analysis_draws_its_figures(tmp_path, script, figures):
    main_of(script)(tmp_path, replicates=4)
    assert len(list(tmp_path.glob("*.png"))) == figures


def test_the_defaults_hold_on_random_curves_and_dose_ranges():
    table = main_of("random_curves.py")(studies=4, replicates=100)
    assert table.loc["lord_I", "median d_efficiency"] > max(
        0.8, table.loc["rwr", "median d_efficiency"]
    )
    assert table.loc["lord_III", "median c_efficiency"] > 0.55
    assert table.loc[["lord_I", "lord_III"], "median share_above_mtd"].max() < 0.12


def test_not_waiting_saves_most_of_the_time_and_costs_little(tmp_path):
    means = main_of("waiting.py")(tmp_path, replicates=150, studies=2, truths=2)
    own = means.xs(("Toxicity at any time", "Adaptive I′, weighted"), level=("onset", "design"))
    months, right, above = own.loc["nothing"] - own.loc["both"]
    assert months < -0.6 * own.loc["both", "Months"]
    assert (right > -4, above < 2) == (True, True)
    assert (tmp_path / "waiting.png").exists()


@pytest.mark.thorough
def test_the_robust_lord_s_evidence_and_its_tuning_run(monkeypatch, capsys):
    table = main_of("robust_lord.py")(count=8, replicates=2, fixed_replicates=4)
    assert list(table.index[[4, -1]]) == ["all four", "review"]
    monkeypatch.syspath_prepend(ROOT / "analyses")
    capsys.readouterr()
    main_of("tune_robust_lord.py")(["prior_power=3", "toxicity_rise=9", "startup=3"], count=8)
    default, moved = (line.split(":")[0] for line in capsys.readouterr().out.splitlines())
    assert default != moved


def test_the_strategies_differ_as_they_should():
    table = main_of("strategies.py")(count=25, replicates=4)
    assert (
        table.loc["Right dose (%)"].idxmin()
        == table.loc["Patients"].idxmin()
        == "3+3, expanded to 20"
    )


def test_on_published_scenarios_the_robust_lord_leads_with_about_as_little_overdosing():
    means = main_of("published_scenarios.py")(replicates=150, editions=(2,))
    lead = means.xs("robust", level="design") - means.xs("boin12", level="design")
    assert lead.loc[True, "right_selection"] > 2
    assert lead.loc[True, "share_overdosed"] < 0.5
    assert lead.loc[False, "right_selection"] > -7
    assert means.loc[(True, "robust"), "at_condemned_dose"] == 0


def test_on_100_doses_the_adaptive_lord_nears_the_continuous_design(tmp_path):
    table = main_of("fine_grid.py")(tmp_path, replicates=6, sizes=(60,))
    assert table.loc[("A", "lord_I"), (60, "100, limited", "median efficiency")] > 0.7
    assert (tmp_path / "fine_grid.png").exists()


@pytest.mark.thorough
def test_the_calibrated_lord_is_right_more_often_than_the_walk(tmp_path):
    right = main_of("calibrated_lord.py")(tmp_path, replicates=60).right_selection
    assert right["most right"] > right["rwr"]


def test_designs_across_curves_win_back_what_a_lord_loses_at_worst():
    table = main_of("robust_designs.py")("B")
    # The designs are judged on other truths than they were planned for, so one can tie.
    gains = table["Wrong θ, 5% quantile", "maximin"] - table["Wrong θ, 5% quantile", "LORD"]
    assert gains.min() > -0.01
    assert gains.mean() > 0.1
    assert (table["Wrong link, worst", "maximin"] >= table["Wrong link, worst", "LORD"]).all()
