"""A run that is too large for memory gives the same results from the disk."""

import gc
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import tracemalloc

import pytest
import xarray as xr

import trialsim
from tests.support import RISING, THETA_A, study_data
from trialsim.results import blocks
from trialsim.results.storage import raw_files

STUDY = study_data(
    scenarios={
        "table": RISING,
        "curve": {"theta": THETA_A},
        "f": {"random": "plateau", "count": 3},
    },
    designs={"w": {"type": "rwr"}, "b": {"type": "boin12"}},
)


@pytest.fixture
def both(monkeypatch):
    """Call something as a small run, and then as a large one, in blocks of 520 trials."""
    monkeypatch.setattr(blocks, "TRIALS_AT_ONCE", 520)

    def call(work):
        with monkeypatch.context() as patch:
            patch.setattr(blocks, "MOST_BYTES_IN_MEMORY", 10**9)
            small = work("small")
        monkeypatch.setattr(blocks, "MOST_BYTES_IN_MEMORY", 50_000)
        return small, work("large")

    return call


@pytest.mark.parametrize("replicates", [200, 1100])
def test_streamed_results_are_identical_and_open_with_xarray_alone(both, tmp_path, replicates):
    small, large = both(lambda out: trialsim.simulate(STUDY, tmp_path / out, replicates=replicates))
    assert not large.trials.n_patients.variable._in_memory
    assert large.tree.identical(small.tree)
    assert xr.load_datatree(tmp_path / "large" / "results.nc").identical(small.tree)
    assert large.trials.dtypes == small.trials.dtypes
    shutil.rmtree(tmp_path / "large")
    assert pickle.loads(pickle.dumps(large)).tree.identical(small.tree)


@pytest.mark.thorough
def test_a_large_run_extends_is_reworded_and_replays(both, tmp_path):
    def work(out):
        trialsim.simulate(STUDY, tmp_path / out, replicates=10)
        trialsim.simulate(STUDY, tmp_path / out, replicates=300)
        trialsim.simulate(STUDY, tmp_path / out, until_se=0.02, replicates=300)
        trialsim.simulate(
            STUDY | {"discussion": "So."}, tmp_path / out, until_se=0.02, replicates=300
        )
        return trialsim.open_results(tmp_path / out)

    small, large = both(work)
    assert (large.study.discussion, large.study.replicates > 520) == ("So.", True)
    assert large.tree.identical(small.tree)
    assert trialsim.replay(large, "curve", "b", 530) == trialsim.replay(small, "curve", "b", 530)


def test_without_a_folder_it_leaves_no_file(both, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    small, large = both(lambda _: trialsim.simulate(STUDY, replicates=100).trials)
    gc.collect()
    assert large.identical(small)
    assert not list(tmp_path.iterdir())


@pytest.mark.thorough
def test_where_no_file_is_held_open_a_replaced_one_is_never_read(both, tmp_path, monkeypatch):
    monkeypatch.setattr(raw_files, "KEEPS_FILES_OPEN", False)
    small, large = both(lambda out: trialsim.simulate(STUDY, tmp_path / out, replicates=100))
    assert large.trials.n_toxicity.identical(small.trials.n_toxicity)
    trialsim.simulate(STUDY, tmp_path / "large", replicates=110)
    with pytest.raises(trialsim.RunError, match="has changed since it was opened"):
        large.trials.n_patients.load()


@pytest.mark.thorough
def test_memory_does_not_grow_with_the_trials(tmp_path, monkeypatch):
    monkeypatch.setattr(blocks, "MOST_BYTES_IN_MEMORY", 50_000)
    monkeypatch.setattr(blocks, "TRIALS_AT_ONCE", 2000)
    monkeypatch.setattr("trialsim.run.study_run._LARGEST_CHUNK", 2000)
    trialsim.simulate(study_data(), replicates=5)
    tracemalloc.start()
    try:
        results = trialsim.simulate(study_data(), tmp_path, replicates=60_000, jobs=1)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < results.trials.nbytes


FULL_DISK = """
import resource, sys
from trialsim.cli.main import main
from trialsim.results import blocks
from trialsim.results.storage import netcdf
blocks.MOST_BYTES_IN_MEMORY, append = 0, netcdf.append_trials
def filling(path, pieces):
    resource.setrlimit(resource.RLIMIT_FSIZE, (path.stat().st_size + 50_000,) * 2)
    append(path, pieces)
netcdf.append_trials = filling
main()
"""


@pytest.mark.skipif(not hasattr(signal, "SIGXFSZ"), reason="needs a limit on a file's size")
def test_a_disk_that_fills_while_trials_are_streamed_loses_nothing(tmp_path, study_file, command):
    arguments = ["run", study_file(replicates=5000), "--out", tmp_path / "out", "--no-report"]
    trialsim.simulate(arguments[1], replicates=5)
    done = subprocess.run(
        [sys.executable, "-c", FULL_DISK, *arguments], capture_output=True, text=True
    )
    assert (done.returncode, done.stderr.count("\n")) == (1, 1), done.stderr
    assert "results.nc: cannot be written" in done.stderr
    assert "already holds 5,000 of the 5,000" in command(*arguments)[2]


def test_lazy_results_behave_as_those_in_memory(both, tmp_path):
    small, large = both(lambda out: trialsim.simulate(STUDY, tmp_path / out, replicates=100))
    (path := tmp_path / "large" / "results.nc").touch()
    with pytest.raises(OSError, match="already open"):
        large.tree.to_netcdf(path, engine="h5netcdf")
    large.tree.close()
    assert pickle.loads(pickle.dumps(large.trials.obd)).identical(small.trials.obd)
    assert large.trials.copy(deep=True).identical(small.trials)
    large.trials.n_patients.values[:] = 0
    assert large.trials.n_patients.sum() == 0
