"""The protocol's own level numbers, its fallback dose, and long ladders."""

import json

import numpy as np
import pytest

import trialsim
from tests.support import LEVELS, REAL_DESIGNS, RISING, make_study, study_data

LORD = {"type": "adaptive_lord"}
SAFE_START = {"toxicity": [0.01, 0.02, 0.08, 0.2, 0.4], "efficacy": [0.1, 0.2, 0.35, 0.5, 0.6]}


def ask(design, outcomes, levels=LEVELS, **trial):
    return trialsim.next_dose(
        make_study(design, None, 30, trial, levels=levels), "d", outcomes=outcomes
    )


@pytest.mark.parametrize("kind", ["adaptive_lord", "penalized", "rwr", "boin12", "uboin"])
def test_three_toxicities_at_level_1_lead_to_the_fallback_and_three_there_stop(kind):
    advice = ask({"type": kind}, "1TTT")
    assert (advice.level, advice.dose, advice.ruled_out_levels) == (-1, 10, (1, 2, 3, 4))
    assert "level 1 (toxicity in 3 of 3" in " ".join(advice.reasons)
    assert ask({"type": kind}, "1TTT −1TTT").stop_reason == "too_toxic"


def test_the_fallback_is_hardly_used_where_the_starting_dose_is_safe():
    designs = REAL_DESIGNS | {"fixed_lord": {"type": "fixed_lord"}}
    study = make_study(None, SAFE_START, 45, levels=LEVELS, designs=designs)
    at_fallback = trialsim.simulate(study, replicates=200).summary.patients[0, :, 0]
    assert at_fallback.max() < 1, at_fallback.to_series()


def test_the_fallback_is_no_point_of_an_optimal_design():
    study = make_study(None, {"theta": [-4, 1.3, -7, 1.1]}, levels=LEVELS)
    for space in ("discrete", "continuous"):
        assert trialsim.optimal_design(study, "s", space=space).doses.min() == pytest.approx(20)
    assert trialsim.optimal_design(study, "s").targets["mtd_level"] == 4
    assert ask({**LORD, "startup": 3}, "1NNN 2NEN 3ENE").allowed_levels[0] == 1


def test_a_starting_dose_is_never_a_fallback():
    assert ask(LORD, "", [-1, 0, 1, 2, 3]).level == 1
    assert ask({"type": "rwr"}, "0E", [-1, 0, 1, 2, 3], start_level=0).level == 0


def test_labels_are_what_users_type_and_read(command, study_file, tmp_path):
    levels, toxic = [0, 1, 2, 3, 4], {**RISING, "toxicity": [0, 1, 1, 1, 1]}
    path, out, data = (
        study_file(None, toxic, 9, levels=levels),
        tmp_path / "out",
        tmp_path / "p.csv",
    )
    assert command("run", path, "--out", out, "--replicates", 2, "--no-report")[0] == 0
    results = trialsim.open_results(out)
    assert (list(results.trials.label.values), results.trials.selected_level.max()) == (levels, 1)
    assert list(results.to_pandas().query("metric == 'selection'").level) == levels
    replayed = command(
        "replay",
        out,
        "--scenario",
        "s",
        "--design",
        "d",
        "--replicate",
        1,
        "--plot",
        tmp_path / "r.png",
    )[1]
    assert "treat 1 at level 0 (10)" in replayed
    assert "Selected: level 0 (10)" in replayed
    data.write_text("Dose level,Dose,DLT,Response\nDL1,20,yes,no\nDL0,10,no,no\n")
    assert (
        json.loads(command("next", path, "--design", "d", "--data", data, "--json")[1])["level"]
        == 1
    )
    assert (
        "select level 0"
        in command("pathways", path, "--design", "d", "--outcomes", "1TTT 0NNNNN")[1]
    )
    assert trialsim.fit(data, study=path).targets["mtd_level"] == 0


@pytest.mark.parametrize("typed", ["-1", "DL-1", "Level −1", "dose level -1"])
def test_a_data_file_may_name_a_level_below_1(typed, tmp_path):
    (tmp_path / "p.csv").write_text(f"level,dlt,response\n1,1,0\n{typed},0,0\n", "utf-8")
    assert trialsim.next_dose(make_study(levels=LEVELS), "d", data=tmp_path / "p.csv").level == 1


def test_a_level_that_the_protocol_lacks_is_refused():
    with pytest.raises(
        trialsim.InputError, match="level 0 is not in the study, which has -1, 1, 2, 3, 4"
    ):
        ask(LORD, "0N")


def test_200_doses_run_and_are_stored(tmp_path):
    designs = {kind: {"type": kind} for kind in ("adaptive_lord", "rwr", "boin12", "uboin")}
    trial = {"start_level": 150}
    data = study_data(
        None, {"theta": [-8, 1.5, -30, 5.3]}, 60, trial, doses=list(range(1, 201)), designs=designs
    )
    trialsim.simulate(data, tmp_path, replicates=10)
    trials = trialsim.open_results(tmp_path).trials
    assert trials.selected_level.median() > 140
    assert not trials.n_uncertified.any()
    assert np.isin(trials.selected_level, range(201)).all()
