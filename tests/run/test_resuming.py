import errno
import logging
import os
import signal
import subprocess
import sys
import time

import numpy as np
import pytest

import trialsim
from tests.support import BUSY_CALENDAR, REAL_DESIGNS, make_study, study_data
from trialsim.run import study_run
from trialsim.run.cell import Cell
from trialsim.run.executors import open_executor
from trialsim.run.scheduler import CHUNKS_A_WORKER, advance
from trialsim.run.store.folder import locked
from trialsim.run.study_run import StudyRun

STUDY = study_data(
    designs={"lord": {"type": "adaptive_lord"}, "w": {"type": "rwr"}}, replicates=400
)


@pytest.fixture
def computed(monkeypatch):
    """Collects (design, replicate) for each trial that a chunk runs."""
    trials, run_chunk = [], Cell.run_chunk

    def counting(cell, first, count):
        trials.extend((cell.design, replicate) for replicate in range(first, first + count))
        return run_chunk(cell, first, count)

    monkeypatch.setattr(Cell, "run_chunk", counting)
    return trials


def interrupt(out, study=STUDY, after=100):
    def progress(done, _):
        if done >= after:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        trialsim.simulate(study, out, jobs=1, progress=progress)
    return sorted((out / "checkpoints").glob("cell*.npz"))


def is_as_if_uninterrupted(out, study=STUDY, **options):
    return trialsim.open_results(out).tree.equals(trialsim.simulate(study, jobs=1, **options).tree)


@pytest.mark.parametrize(("jobs", "chunk_size"), [(1, 1), (2, 7), (5, 1000)])
def test_results_are_identical_for_any_jobs_and_chunk_size(jobs, chunk_size):
    study = make_study(trial=BUSY_CALENDAR, designs=REAL_DESIGNS, replicates=30)
    run = StudyRun(study, {}, None)
    with open_executor(jobs, None) as executor:
        advance([run], executor, chunk_size=chunk_size)
    assert run.finish().tree.identical(trialsim.simulate(study, jobs=1).tree)


def test_the_chunks_in_flight_are_bounded(computed):
    ahead = []
    with open_executor(2, None) as executor:
        run = StudyRun(make_study(replicates=300), {}, None)
        advance([run], executor, lambda done, _: ahead.append(len(computed) - done), chunk_size=1)
    assert max(ahead) <= 2 * CHUNKS_A_WORKER


@pytest.mark.skipif(not hasattr(signal, "SIGKILL"), reason="needs SIGKILL")
def test_a_killed_driver_goes_on_without_recomputing(tmp_path, study_file, command, computed):
    path, out = (
        study_file({"type": "adaptive_lord"}, patients=60, replicates=15_000),
        tmp_path / "out",
    )
    arguments = ["run", str(path), "--out", str(out), "--no-report", "--jobs", "1"]
    with subprocess.Popen([sys.executable, "-m", "trialsim", *arguments]) as driver:
        while len(list(out.glob("checkpoints/cell*.npz"))) < 4 and driver.poll() is None:
            time.sleep(0.01)
        driver.send_signal(signal.SIGKILL)
    assert driver.returncode == -signal.SIGKILL
    stored = sum(len(np.load(chunk)["rows"]) for chunk in out.glob("checkpoints/cell*.npz"))
    assert 0 < stored < 15_000
    assert command(*arguments)[0] == 0
    assert len(computed) == len(set(computed)) == 15_000 - stored
    assert is_as_if_uninterrupted(out, path)
    assert sorted(os.listdir(out)) == ["resolved-study.yaml", "results.nc", "summary.csv"]  # noqa: PTH208


@pytest.mark.parametrize("damage", ["cut", "flip", "empty", "manifest"])
def test_a_damaged_checkpoint_is_recomputed_with_a_notice(tmp_path, caplog, damage):
    chunk = interrupt(tmp_path)[0]
    content = bytearray(chunk.read_bytes())
    content[1000] ^= 1
    if damage == "manifest":
        (chunk.parent / "study.json").write_text("{")
    else:
        chunk.write_bytes({"cut": content[:900], "flip": content, "empty": b""}[damage])
    with caplog.at_level(logging.WARNING):
        trialsim.simulate(STUDY, tmp_path)
    assert "is damaged" in caplog.text
    assert is_as_if_uninterrupted(tmp_path)


@pytest.mark.parametrize("writes_left", [3, None])
def test_a_full_disk_loses_nothing(tmp_path, monkeypatch, writes_left):
    synced = []

    def fsync(descriptor):
        synced.append(descriptor)
        if len(synced) == writes_left or list(tmp_path.glob(".results*")):
            raise OSError(errno.ENOSPC, "full")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", fsync)
        with pytest.raises(trialsim.RunError, match="No space left"):
            trialsim.simulate(STUDY, tmp_path)
    assert list(tmp_path.glob("checkpoints/cell*.npz"))
    trialsim.simulate(STUDY, tmp_path)
    assert is_as_if_uninterrupted(tmp_path)


def test_more_replicates_extend_a_finished_study(tmp_path, computed):
    trialsim.simulate(STUDY, tmp_path, replicates=50)
    trialsim.simulate(STUDY, tmp_path, replicates=80)
    trialsim.simulate(STUDY, tmp_path, replicates=80)
    assert len(computed) == len(set(computed)) == 2 * 80
    assert is_as_if_uninterrupted(tmp_path, replicates=80)
    with pytest.raises(trialsim.InputError, match="already holds 80 replicates"):
        trialsim.simulate(STUDY, tmp_path, replicates=60)


@pytest.mark.parametrize("state", ["finished", "interrupted", "without its manifest"])
def test_a_changed_study_is_refused_with_the_difference_named(tmp_path, state):
    trialsim.simulate(STUDY, tmp_path) if state == "finished" else interrupt(tmp_path)
    if state == "without its manifest":
        (tmp_path / "checkpoints" / "study.json").unlink()
    before = sorted(tmp_path.rglob("*"))
    with pytest.raises(trialsim.InputError, match=r"trial\.patients was 30 and is now 33"):
        trialsim.simulate({**STUDY, "trial": {"patients": 33}}, tmp_path)
    assert sorted(tmp_path.rglob("*")) == before


def test_other_people_s_files_and_running_studies_are_left_alone(tmp_path):
    with locked(tmp_path), pytest.raises(trialsim.InputError, match="another run"):
        trialsim.simulate(STUDY, tmp_path)
    (tmp_path / "summary.csv").write_text("mine")
    with pytest.raises(trialsim.InputError, match=r"already holds a summary\.csv"):
        trialsim.simulate(STUDY, tmp_path)


def test_work_of_an_engine_that_decides_differently_is_not_mixed_in(tmp_path, monkeypatch):
    trialsim.simulate(STUDY, tmp_path, replicates=10)
    monkeypatch.setattr(study_run, "code_fingerprint", lambda: "later")
    trialsim.simulate(STUDY, tmp_path, replicates=12)
    draws = Cell.draws
    monkeypatch.setattr(Cell, "draws", lambda cell, first, count: draws(cell, first + 1, count))
    with pytest.raises(trialsim.InputError, match="cannot be mixed"):
        trialsim.simulate(STUDY, tmp_path, replicates=14)


def test_running_to_a_standard_error_is_reproducible(tmp_path):
    interrupt(tmp_path)
    results = trialsim.simulate(STUDY, tmp_path, until_se=0.01)
    assert 0.009 < results.summary.right_selection_mcse.max() <= 0.01
    assert is_as_if_uninterrupted(tmp_path, until_se=0.01)
    assert is_as_if_uninterrupted(tmp_path, replicates=results.study.replicates)
