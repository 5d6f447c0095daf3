"""What released versions stored still opens, reports, replays, resumes and extends."""

import logging
import shutil

import numpy as np
import pytest
import xarray as xr
import yaml

import trialsim
from tests.support import ROOT
from trialsim.run.cell import Cell

STORED = ROOT / "tests" / "stored"
STUDY = STORED / "format_1" / "study.yaml"
NOTICE = "keeps its old rules"


def with_guards(guards, path=STUDY):
    data = yaml.safe_load(path.read_text("utf-8"))
    return data | {"designs": {k: v | {"guards": guards} for k, v in data["designs"].items()}}


@pytest.fixture
def copy(tmp_path):
    return lambda folder: shutil.copytree(STORED / folder, tmp_path / "run")


def test_format_1_opens_whole_and_gains_what_its_trials_can_tell():
    path = STORED / "format_1" / "finished" / "results.nc"
    results, rerun = trialsim.open_results(path), trialsim.simulate(with_guards(False))
    with xr.open_datatree(path) as stored:
        for group, node in stored.children.items():
            opened = results.tree[group].to_dataset().drop_vars("label", errors="ignore")
            assert opened[list(node.data_vars)].identical(node.to_dataset())
    for name in ("n_patients", "n_toxicity", "n_success", "selected_level", "duration_days"):
        assert np.array_equal(results.trials[name], rerun.trials[name])
    assert results.summary.share_overdosed.equals(rerun.summary.share_overdosed)
    assert results.summary.guard_breaches.isnull().all()


@pytest.mark.parametrize("state", ["finished", "unfinished"])
def test_format_1_goes_on_under_its_old_rules_again_and_again(copy, state, caplog):
    out = copy(f"format_1/{state}")
    for replicates, held in ((40, 24 if state == "finished" else 8), (50, 240)):
        caplog.clear()
        with caplog.at_level(logging.INFO):
            trials = trialsim.simulate(STUDY, out, replicates=replicates).trials
        assert f"already holds {held} of" in caplog.text
        assert NOTICE in caplog.text
    course = ["n_patients", "n_toxicity", "n_success", "selected_level", "duration_days"]
    assert trials[course].equals(
        trialsim.simulate(with_guards(False), replicates=50).trials[course]
    )
    assert not trials[course].equals(trialsim.simulate(STUDY, replicates=50).trials[course])
    assert trialsim.load_study(out / "resolved-study.yaml").designs["lord"].guards is False


def test_format_1_reports_and_replays_with_a_notice(copy, command):
    out = copy("format_1/finished")
    replay = ("replay", out, "--scenario", "table", "--design", "lord", "--replicate", 2)
    for arguments in (("report", out), replay):
        status, _, notices = command(*arguments)
        assert (status, notices.count(NOTICE)) == (0, 1)
    assert NOTICE in (out / "report.html").read_text("utf-8")


def test_old_rules_are_never_mixed_with_guards_that_were_asked_for(copy, tmp_path):
    with pytest.raises(trialsim.InputError, match="guards was False and is now True"):
        trialsim.simulate(with_guards(True), copy("format_1/finished"))
    trialsim.simulate(with_guards(False), tmp_path / "new")
    with pytest.raises(trialsim.InputError, match="guards was False and is now True"):
        trialsim.simulate(STUDY, tmp_path / "new")


def test_a_calibration_of_format_1_keeps_its_trials(copy, monkeypatch, caplog):
    out, study = (
        copy("format_1_calibration/calibration"),
        STORED / "format_1_calibration/study.yaml",
    )
    before = xr.load_dataset(out / "calibration.nc", group="grid").right_selection
    points = set((out / "points").iterdir())
    run_chunk, counts = Cell.run_chunk, []
    monkeypatch.setattr(Cell, "run_chunk", lambda *a: counts.append(a[-1]) or run_chunk(*a))
    for _ in range(2):
        result = trialsim.calibrate(study, "lord", {"startup": [3, 6]}, out)
        assert np.array_equal(result.grid.right_selection, before)
    assert NOTICE in caplog.text
    assert set(counts) == {1}  # spot checks alone
    assert points < set((out / "points").iterdir())
    assert result.study.designs["lord"].guards is False


@pytest.mark.parametrize(("state", "held"), [("finished", 12), ("unfinished", 4), ("streamed", 12)])
def test_format_2_goes_on(copy, state, held, caplog):
    out, study = copy(f"format_2/{state}"), STORED / "format_2" / "study.yaml"
    with caplog.at_level(logging.INFO):
        trials = trialsim.simulate(study, out, replicates=6).trials
    assert f"already holds {held} of the 18" in caplog.text
    assert NOTICE not in caplog.text
    course = ["n_patients", "selected_level", "n_turned_away", "n_guard_breaches"]
    assert trials[course].equals(trialsim.simulate(study, replicates=6).trials[course])


def test_format_2_s_checksums_are_still_verified(copy):
    out = copy("format_2/streamed")
    assert trialsim.open_results(out).trials.n_patients.sum() > 0
    content = bytearray((out / "results.nc").read_bytes())
    content[len(content) // 2] ^= 1
    (out / "results.nc").write_bytes(content)
    with pytest.raises(trialsim.InputError, match="the checksum fails"):
        trialsim.open_results(out)
