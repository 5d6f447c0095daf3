"""Seeded bit flips, zeroed blocks and truncations give no wrong number, crash or hang."""

import logging
import os
import shutil
import subprocess
import sys

import h5py
import numpy as np
import pytest
import xarray as xr

import trialsim
from tests.compiling.test_cache import SCRIPT
from tests.run.test_resuming import interrupt
from tests.support import ROOT, study_data
from trialsim.compiling import cache
from trialsim.results.blocks import Region
from trialsim.results.trials import rows_of
from trialsim.run.study_run import StudyRun

STUDY = study_data(replicates=400)
FORMAT_1 = ROOT / "tests" / "stored" / "format_1" / "finished" / "results.nc"


def damaged(content, seed):
    random, content = np.random.default_rng(seed), bytearray(content)
    while True:
        at, changed = int(random.integers(len(content))), content.copy()
        if seed % 5 == 0:
            del changed[at:]
        elif seed % 5 == 1:
            changed[at : at + 512] = bytes(len(content[at : at + 512]))
        else:
            changed[at] ^= 1 << int(random.integers(8))
        if changed != content:
            return bytes(changed)


def flip_in(path, variable, byte=0):
    with h5py.File(path) as stored:
        own = stored[variable]
        at = own.id.get_chunk_info(0).byte_offset if own.chunks else own.id.get_offset()
    content = bytearray(path.read_bytes())
    content[at + byte] ^= 1
    path.write_bytes(content)


def test_any_damage_to_results_is_refused(tmp_path):
    trialsim.simulate(STUDY, tmp_path)
    path = tmp_path / "results.nc"
    whole = path.read_bytes()
    for content in [
        *(damaged(whole, seed) for seed in range(120)),
        whole[:-1],
        whole[:-2] + b"x\n",
    ]:
        path.write_bytes(content)
        with pytest.raises(trialsim.InputError, match=r"results\.nc: is damaged"):
            trialsim.simulate(STUDY, tmp_path, replicates=410)
        assert path.read_bytes() == content


def test_the_damaged_variable_is_named_and_xarray_notices_too(tmp_path):
    trialsim.simulate(STUDY, tmp_path)
    flip_in(tmp_path / "results.nc", "trials/n_patients")
    with pytest.raises(
        trialsim.InputError, match=r"checksum fails for trials/n_patients\. Restore"
    ):
        trialsim.open_results(tmp_path)
    with pytest.raises(OSError, match="filter"):
        xr.load_datatree(tmp_path / "results.nc")


def test_a_copy_that_xarray_saved_still_opens(tmp_path):
    results = trialsim.simulate(STUDY, tmp_path)
    xr.load_datatree(tmp_path / "results.nc").to_netcdf(tmp_path / "copy.nc")
    assert trialsim.open_results(tmp_path / "copy.nc").tree.identical(results.tree)


def test_damaged_checkpoints_are_run_again_or_were_harmless(tmp_path, caplog):
    interrupt(tmp_path / "whole", STUDY)
    study, expected = trialsim.load_study(STUDY), trialsim.simulate(STUDY)
    names = sorted(path.name for path in (tmp_path / "whole" / "checkpoints").iterdir())
    rows, noticed = rows_of(expected.trials), 0
    for seed in range(90):
        out = shutil.copytree(tmp_path / "whole", tmp_path / str(seed))
        path = out / "checkpoints" / names[seed % len(names)]
        path.write_bytes(damaged(path.read_bytes(), seed))
        caplog.clear()
        run = StudyRun(study, {}, out)
        kept = run.trials.read(Region.whole(study))[0][run.done]
        assert kept.tobytes() == rows[0][run.done].tobytes()
        noticed += "is damaged" in caplog.text
    assert noticed > 80
    assert trialsim.simulate(STUDY, out).tree.identical(expected.tree)


def test_damaged_compiled_code_is_never_loaded(tmp_path, caplog):
    def run():
        environment = os.environ | {"TRIALSIM_CACHE": str(tmp_path / "cache")}
        done = subprocess.run(
            [sys.executable, "-c", SCRIPT], env=environment, capture_output=True, text=True
        )
        return done.returncode, done.stdout.strip(), "is damaged" in done.stderr

    assert run() == (0, "0.5", False)
    (folder,) = (tmp_path / "cache").glob("compiled-probability-*")
    files = [
        path.relative_to(folder)
        for path in sorted(folder.rglob("*"))
        if path.is_file() and path.stat().st_size
    ]
    assert len(files) == 3  # the index, the code and the checksum
    for seed in range(60):
        own = shutil.copytree(folder, tmp_path / str(seed))
        (own / files[seed % 3]).write_bytes(damaged((folder / files[seed % 3]).read_bytes(), seed))
        with caplog.at_level(logging.ERROR, "trialsim"), cache.verified(own):
            assert not list(own.rglob("*.nb?"))
    (code,) = folder.rglob("*.nbc")
    content = bytearray(code.read_bytes())
    content[200:1200] = bytes(1000)
    code.write_bytes(content)
    assert [run(), run()] == [(0, "0.5", True), (0, "0.5", False)]


@pytest.mark.parametrize(
    ("variable", "byte", "finding"),
    [
        ("trials/n_patients", 3, "trials/n_patients is impossible"),
        ("trials/n_patients", 0, "disagrees with the trials"),
        ("trials/duration_days", 6, "summary/duration_days disagrees"),
        ("summary/right_selection", 6, "summary/right_selection disagrees"),
        ("benchmarks/toxicity", 6, "benchmarks/toxicity is not its study's"),
    ],
)
def test_a_file_of_format_1_is_checked_against_itself(tmp_path, variable, byte, finding):
    path = tmp_path / "results.nc"
    shutil.copy(FORMAT_1, path)
    flip_in(path, variable, byte)
    with pytest.raises(trialsim.InputError, match=finding):
        trialsim.open_results(path)


@pytest.mark.thorough
def test_a_saved_selection_opens_but_is_never_extended(tmp_path):
    trialsim.simulate(STUDY).tree.isel(replicate=slice(2)).to_netcdf(tmp_path / "results.nc")
    assert trialsim.open_results(tmp_path).trials.sizes["replicate"] == 2
    with pytest.raises(trialsim.InputError, match="only part of a run"):
        trialsim.simulate(STUDY, tmp_path, replicates=410)
