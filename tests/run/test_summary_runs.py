"""Runs whose workers return sums, and no trials."""

import logging
import shutil
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import trialsim
from tests.support import LOG_DOSES, RISING, ROOT, THETA_A, make_study, study_data
from trialsim.results.metrics.means import added, mean_with_error, sums_of
from trialsim.run import summary_run
from trialsim.run.calibration import search
from trialsim.run.cell import Cell
from trialsim.run.executors import open_executor
from trialsim.run.scheduler import _Sizer, advance
from trialsim.run.summary_run import SummaryRun
from trialsim.study.writing import fingerprint

DESIGNS = {"d": {"type": "rwr"}, "boin": {"type": "boin", "select_when": {"patients_at_dose": 9}}}


@pytest.fixture(scope="module")
def study():
    table = {key: np.interp(range(9), range(0, 9, 2), own).tolist() for key, own in RISING.items()}
    scenarios = {"curves": {"theta": THETA_A}, "table": table}
    more = {"log_doses": LOG_DOSES.tolist(), "scenarios": scenarios, "designs": DESIGNS}
    return make_study(replicates=40, **more)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.floats(-1e4, 1e4), min_size=2, max_size=30), st.integers(1, 29))
def test_sums_are_those_of_exact_arithmetic_in_any_pieces(values, cut):
    own, cut = np.array(values), min(cut, len(values) - 1)
    whole = mean_with_error(sums_of(own), len(own))
    in_pieces = added(sums_of(own[cut:]), sums_of(own[:cut]))
    assert np.array_equal(whole, mean_with_error(in_pieces, len(own)))
    mean = sum(map(Fraction, values)) / len(own)
    variance = sum((Fraction(x) - mean) ** 2 for x in values) / (len(own) * (len(own) - 1))
    assert whole[0] == pytest.approx(float(mean), rel=1e-14, abs=1e-15)
    assert whole[1] ** 2 == pytest.approx(float(variance), abs=1e-13 * (1 + (own**2).mean()))


@pytest.mark.parametrize("chunk_size", [4, 28, None])
def test_the_figures_are_the_full_run_s_whatever_the_chunks(study, chunk_size):
    run = SummaryRun(study, {})
    with open_executor(2, None) as executor:
        advance([run], executor, chunk_size=chunk_size)
    full = trialsim.simulate(study)
    assert run.summary().identical(full.summary)
    totals = full.trials.duration_days.sum("scenario")
    expected = totals.std("replicate", ddof=1) / np.sqrt(study.replicates)
    assert np.allclose(run.whole.tallying.errors_of_totals(run.tally)["duration_days"], expected)


def test_errors_keep_their_digits_on_a_tiny_dose_scale():
    doses = [k * 1e-9 for k in range(1, 6)]
    curves = {"theta": [-2, 1e9, -4, 1e9]}
    results = trialsim.simulate(make_study(None, curves, doses=doses, dose_scale="linear"))
    errors = results.trials.mtd.values.clip(doses[0], doses[-1]) - results.benchmarks.mtd.item()
    assert results.summary.mtd_rmse.item() == pytest.approx(np.sqrt((errors**2).mean()), 1e-9, 0)


def test_it_is_reported_and_replayed_without_its_trials(study, tmp_path):
    results, full = trialsim.simulate(study, tmp_path, summary_only=True), trialsim.simulate(study)
    stored = trialsim.open_results(tmp_path)
    assert stored.summary.equals(full.summary)
    assert stored.conditions.equals(full.conditions)
    assert 0 < stored.conditions.value.max() <= 1
    assert (
        trialsim.replay(stored, "table", "d", 7).events
        == trialsim.replay(full, "table", "d", 7).events
    )
    with pytest.raises(trialsim.InputError, match="none were kept"):
        _ = results.trials
    with pytest.raises(trialsim.InputError, match="summary_only was removed"):
        trialsim.simulate(study, tmp_path)


def test_it_goes_on_after_an_interruption_and_can_be_extended(study, tmp_path, monkeypatch):
    def interrupt(done, _):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        trialsim.simulate(study, tmp_path, summary_only=True, jobs=1, progress=interrupt)
    first, expected = [], trialsim.simulate(study, replicates=60).summary
    trialsim.simulate(
        study, tmp_path, summary_only=True, progress=lambda done, _: first.append(done)
    )
    assert 0 < first[0] < first[-1] == 160
    counts, run_chunk = [], Cell.run_chunk
    monkeypatch.setattr(Cell, "run_chunk", lambda *a: counts.append(a[-1]) or run_chunk(*a))
    assert trialsim.simulate(study, tmp_path, summary_only=True, replicates=60).summary.equals(
        expected
    )
    assert sum(counts) == 4 * 20
    with pytest.raises(trialsim.InputError, match="already holds 60 replicates"):
        trialsim.simulate(study, tmp_path, summary_only=True)


def test_damaged_sums_are_run_again_and_another_engine_s_are_checked(tmp_path, monkeypatch, caplog):
    study = study_data(replicates=30, summary_only=True)
    expected = trialsim.simulate(study, tmp_path).summary
    content = bytearray((tmp_path / "sums.npz").read_bytes())
    content[len(content) // 2] ^= 1
    (tmp_path / "sums.npz").write_bytes(content)
    (tmp_path / "results.nc").unlink()
    assert trialsim.simulate(study, tmp_path / "again").summary.equals(expected)
    shutil.copy(tmp_path / "again" / "results.nc", tmp_path)
    assert trialsim.simulate(study, tmp_path).summary.equals(expected)
    assert "sums.npz is damaged" in caplog.text
    monkeypatch.setattr(summary_run, "code_fingerprint", lambda: "other")
    assert trialsim.simulate(study, tmp_path).summary.equals(expected)
    run_chunk = Cell.run_chunk
    monkeypatch.setattr(Cell, "run_chunk", lambda cell, at, n: run_chunk(cell, at + 1, n))
    with pytest.raises(trialsim.InputError, match="runs design 'd' differently"):
        trialsim.simulate(study, tmp_path, replicates=40)


def test_only_a_run_that_keeps_its_trials_has_a_limit(command, study_file, tmp_path, monkeypatch):
    monkeypatch.setattr("trialsim.study.schema.MOST_TRIALS", 10)
    arguments = ("run", study_file(replicates=11), "--out", tmp_path / "out", "--no-report")
    assert "unless the run keeps only its summary" in command(*arguments)[2]
    assert command(*arguments, "--summary-only")[0] == 0


def test_it_stops_at_the_same_standard_error():
    full, summed = (
        trialsim.simulate(make_study(replicates=50), until_se=0.03, summary_only=own)
        for own in (False, True)
    )
    assert summed.study.replicates == full.study.replicates > 100
    assert summed.summary.equals(full.summary)


def test_a_stored_one_goes_on(tmp_path, caplog):
    stored = ROOT / "tests" / "stored" / "format_2_summary"
    out = shutil.copytree(stored / "finished", tmp_path / "out")
    assert trialsim.open_results(out).summary.sample_size.min() > 0
    with caplog.at_level(logging.INFO):
        extended = trialsim.simulate(stored / "study.yaml", out, replicates=6)
    assert "already holds 8 of the 12" in caplog.text
    afresh = trialsim.simulate(stored / "study.yaml", replicates=6)
    assert np.allclose(extended.to_pandas().value, afresh.to_pandas().value, equal_nan=True)


def test_an_interruption_does_not_move_the_end_of_until_se(tmp_path):
    def interrupt(done, _):
        if done > 100:
            raise KeyboardInterrupt

    def rounds(*out):
        totals = []
        trialsim.simulate(study, *out, **options, progress=lambda _, total: totals.append(total))
        return sorted(set(totals))

    study = study_data({"type": "boin"}, replicates=100, summary_only=True)
    options = {"until_se": 0.01, "jobs": 1}
    with pytest.raises(KeyboardInterrupt):
        trialsim.simulate(study, tmp_path, **options, progress=interrupt)
    looser = shutil.copytree(tmp_path, tmp_path / "looser")
    assert rounds(tmp_path) == (expected := rounds()[1:])
    assert trialsim.simulate(study, looser, until_se=0.2).study.replicates < expected[0]


def test_a_finished_one_is_not_run_again_for_want_of_its_sums(tmp_path, monkeypatch):
    study = study_data({"type": "boin"}, replicates=30, summary_only=True)
    expected = trialsim.simulate(study, tmp_path).summary
    (tmp_path / "sums.npz").unlink()
    with monkeypatch.context() as patched:
        patched.delattr(Cell, "run_chunk")
        assert trialsim.simulate(study, tmp_path).summary.equals(expected)
        trialsim.simulate(study | {"discussion": "It will do."}, tmp_path)
    stored = trialsim.open_results(tmp_path)
    assert stored.study.discussion
    assert stored.summary.equals(expected)
    assert trialsim.simulate(study, tmp_path, replicates=40).summary.equals(
        trialsim.simulate(study, replicates=40).summary
    )


def test_keeping_no_trials_is_no_change_since_a_calibration():
    assert fingerprint(make_study(summary_only=True), "d") == fingerprint(make_study(), "d")


def test_a_chunk_of_many_cells_outgrows_the_cost_of_starting_on_each():
    sizer, cells, replicates = _Sizer(0.1), 10_000, 1
    for _ in range(3):
        sizer.record("d", cells * replicates, cells * (3e-4 + replicates * 1e-5))
        replicates = max(sizer.size("d", 10**9, cells) // cells, 1)
    assert replicates > 30


def test_a_calibration_bounds_the_errors_that_it_holds_for_medians(monkeypatch):
    held = []
    monkeypatch.setattr(search, "_MISSES_AT_ONCE", 20)
    monkeypatch.setattr(
        search, "advance", lambda runs, *a, **k: held.append(len(runs)) or advance(runs, *a, **k)
    )
    trialsim.calibrate(study_data({"type": "boin"}, replicates=10), "d", {"patients": [6, 9, 12]})
    assert max(held) == 2


@pytest.mark.parametrize("summary_only", [False, True])
@pytest.mark.parametrize("until_se", [1e-160, 1e-200])
def test_an_error_beyond_reach_is_refused(until_se, summary_only):
    with pytest.raises(trialsim.InputError, match="may need over the limit"):
        trialsim.simulate(make_study(), until_se=until_se, summary_only=summary_only)


def test_a_copy_without_checksums_opens_with_a_notice(tmp_path, caplog):
    results = trialsim.simulate(study_data({"type": "boin"}, replicates=5, summary_only=True))
    results.tree.to_netcdf(tmp_path / "copy.nc", engine="h5netcdf")
    trialsim.open_results(tmp_path / "copy.nc")
    assert "its figures are not checked" in caplog.text
