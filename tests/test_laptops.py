"""What Windows, Intel Macs and network shares do differently, by mocks."""

import errno
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

import trialsim
from tests.support import PAPER, ROOT, study_data
from trialsim.cli.printing.plain_letters import ERROR_HANDLER

STUDY = study_data(replicates=10)


@pytest.mark.parametrize("name", ["report.docx", "summary.csv"])
def test_a_file_that_is_held_open_never_stands_beside_newer_results(tmp_path, monkeypatch, name):
    trialsim.simulate(STUDY, tmp_path)
    (tmp_path / "report.docx").write_text("ten replicates")
    unlink = Path.unlink

    def as_on_windows(path, **options):
        if path.name == name:
            raise PermissionError(errno.EACCES, "It is being used by another process")
        unlink(path, **options)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "unlink", as_on_windows)
        for _ in range(2):
            with pytest.raises(trialsim.RunError, match=f"{name}: would be out of date.*Close it"):
                trialsim.simulate(STUDY, tmp_path, replicates=20)
    assert trialsim.open_results(tmp_path).study.replicates == 10
    assert list(tmp_path.glob("checkpoints/*to20.npz"))
    assert trialsim.simulate(STUDY, tmp_path, replicates=20).study.replicates == 20
    assert not (tmp_path / "report.docx").exists()


@pytest.mark.parametrize("code", ["ENOLCK", "ENOSYS", "EAGAIN"])
def test_a_folder_that_cannot_be_locked_is_used_with_a_notice(tmp_path, monkeypatch, caplog, code):
    def refuse(*_):
        raise OSError(getattr(errno, code), "no locks here")

    monkeypatch.setattr(pytest.importorskip("fcntl"), "flock", refuse)
    for replicates in (10, 20):
        trialsim.simulate(STUDY, tmp_path, replicates=replicates)
    assert "cannot be locked" in caplog.text
    assert {path.name for path in tmp_path.iterdir()} == {
        "results.nc",
        "summary.csv",
        "resolved-study.yaml",
    }


def test_redirected_output_under_cp1252_is_readable():
    command = [sys.executable, "-m", "trialsim", "fit", "--study", PAPER, "--outcomes"]
    done = subprocess.run(
        [*command, "1N 2N 3N 4EEE 5EETE 4EEN 3NE"],
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        capture_output=True,
        check=True,
    )
    assert "theta" in done.stdout.decode("cp1252")
    assert b"\\u" not in done.stdout


def test_every_sign_that_trialsim_prints_has_a_stand_in():
    folders = ("cli", "conduct", "designs", "planning", "results", "run", "study")
    text = "".join(
        p.read_text("utf-8") for f in folders for p in (ROOT / "trialsim" / f).rglob("*.py")
    )
    signs = "".join(sorted(sign for sign in set(text) if not sign.isascii()))
    assert b"\\u" not in signs.encode("cp1252", ERROR_HANDLER)
    assert "θ ≤ Γ′, 5 μg, 甲".encode("cp1252", ERROR_HANDLER) == b"theta <= Gamma', 5 ug, \\u7532"


def test_the_manual_s_commands_work_in_cmd_exe():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    blocks = [
        b for p in pages for b in re.findall(r"```sh\n(.*?)```", p.read_text("utf-8"), re.DOTALL)
    ]
    assert len(blocks) > 10
    assert not [block for block in blocks if re.search(r"['%#$\\]", block)]


@pytest.mark.parametrize(
    ("platform", "machine", "has_ray", "newest_numba"),
    [
        ("linux", "x86_64", True, "0.68"),
        ("linux", "aarch64", True, "0.68"),
        ("darwin", "arm64", True, "0.68"),
        ("win32", "AMD64", True, "0.68"),
        ("darwin", "x86_64", False, "0.62"),
        ("win32", "ARM64", False, "0.68"),
    ],
)
def test_each_platform_asks_only_for_what_has_wheels_there(
    platform, machine, has_ray, newest_numba
):
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    there = {"sys_platform": platform, "platform_machine": machine}
    needs = [r for r in map(Requirement, listed) if not r.marker or r.marker.evaluate(there)]
    assert any(need.name == "ray" for need in needs) == has_ray
    numbas = [f"0.{minor}" for minor in range(61, 80)]
    allowed = [v for v in numbas if all(v in r.specifier for r in needs if r.name == "numba")]
    assert allowed[-1] == newest_numba
