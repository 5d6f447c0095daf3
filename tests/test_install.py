"""The package, installed and run outside the checkout."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest

import trialsim
from tests.app.conftest import serving
from tests.compiling.test_cache import SCRIPT
from tests.support import ROOT
from trialsim.validation.checks import published_checks


def call(*arguments, **options):
    done = subprocess.run(list(map(str, arguments)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    """The working tree as a wheel, and as a git repository."""
    copy = tmp_path_factory.mktemp("source")
    shutil.copytree(
        ROOT / "trialsim", copy / "trialsim", ignore=shutil.ignore_patterns("__pycache__")
    )
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, copy)
    found = {}
    if shutil.which("git"):
        identity = [
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.com",
            "-c",
            "commit.gpgsign=false",
        ]
        for arguments in (["init"], ["add", "."], [*identity, "commit", "-m", "Copy"]):
            call("git", *arguments, cwd=copy)
        found["git"] = f"git+{copy.as_uri()}"
    call(sys.executable, "-m", "build", "--wheel", copy)
    return found | {"wheel": next((copy / "dist").glob("*.whl"))}


def source_of(sources, kind):
    return sources.get(kind) or pytest.skip("git was not found")


def init_and_run(program, installed, folder, environment):
    """Run with the install read-only; as root ignores that, also see that nothing was written."""
    package = installed / "trialsim"
    assert (package / "py.typed").exists()
    assert list(installed.glob("trialsim-*.dist-info/licenses/LICENSE"))
    before = sorted(package.rglob("*"))
    for path in [package, *before]:
        path.chmod(0o555)
    folder.mkdir()
    try:
        call(program, "init", cwd=folder, env=environment)
        call(
            program,
            "run",
            "study.yaml",
            "--out",
            "out",
            "--replicates",
            5,
            cwd=folder,
            env=environment,
        )
    finally:
        for path in [package, *before]:
            path.chmod(0o755)
    assert {"results.nc", "summary.csv", "report.html"} <= {
        path.name for path in folder.glob("out/*")
    }
    assert sorted(package.rglob("*")) == before


@pytest.mark.parametrize("kind", ["wheel", pytest.param("git", marks=pytest.mark.thorough)])
def test_an_install_beside_these_dependencies_runs(sources, tmp_path, kind):
    installed = tmp_path / "installed"
    call(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--target",
        installed,
        source_of(sources, kind),
    )
    environment = {
        **os.environ,
        "PYTHONPATH": str(installed),
        "TRIALSIM_CACHE": str(tmp_path / "cache"),
    }
    where = call(
        sys.executable,
        "-c",
        "import trialsim; print(trialsim.__file__)",
        cwd=tmp_path,
        env=environment,
    )
    assert Path(where.strip()).is_relative_to(installed)
    call(sys.executable, "-c", SCRIPT, cwd=tmp_path, env=environment)
    assert list((tmp_path / "cache").rglob("*.nbc"))
    assert not list(installed.rglob("*.nbc"))
    environment["NUMBA_DISABLE_JIT"] = "1"  # the fresh environments compile the whole engine
    init_and_run(installed / "bin" / "trialsim", installed, tmp_path / "work", environment)
    assert len(list(installed.glob("trialsim/app/examples/*.yaml"))) == 2
    with serving(
        program=[installed / "bin" / "trialsim"], cwd=tmp_path, env=environment
    ) as address:
        for path in ("", "static/page.js", "static/page.css"):
            with build_opener(ProxyHandler({})).open(address + path) as response:
                assert response.read()


@pytest.mark.thorough
def test_validate_passes_from_the_wheel_and_fails_once_a_value_is_wrong(sources, tmp_path):
    installed = tmp_path / "installed"
    install = ["-m", "pip", "install", "--no-deps", "--target", installed, sources["wheel"]]
    call(sys.executable, *install)
    options = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(installed)}}
    words = [installed / "bin" / "trialsim", "validate", "--report", "v.html"]
    assert f"PASSED: all {len(published_checks())} checks" in call(*words, **options)
    text = (tmp_path / "v.html").read_text("utf-8")
    assert str(installed / "trialsim") in text
    assert "Not compiled" not in text

    data = installed / "trialsim" / "validation" / "checks.yaml"
    data.write_text(data.read_text("utf-8").replace("0.6171", "0.6571"), "utf-8")
    warm = subprocess.run(words, capture_output=True, text=True, timeout=300, **options)
    assert (warm.returncode, "FAIL  BOIN, simulated" in warm.stdout) == (1, True)
    assert "FAILED: 1 of" in (tmp_path / "v.html").read_text("utf-8")
    assert (tmp_path / "v.earlier-1.html").read_text("utf-8") == text


def find_python(version):
    by_pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv")).glob(
        f"versions/{version}.*/bin/python"
    )
    for python in filter(None, [shutil.which(f"python{version}"), *by_pyenv]):
        if subprocess.run([python, "--version"], capture_output=True).returncode == 0:
            return python
    return pytest.skip(f"Python {version} was not found")


@pytest.mark.thorough
@pytest.mark.parametrize("kind", ["wheel", "git"])
@pytest.mark.parametrize("version", ["3.11", "3.13"])
def test_an_install_into_a_fresh_environment_runs(sources, tmp_path, version, kind):
    call(find_python(version), "-m", "venv", tmp_path / "env")
    call(tmp_path / "env/bin/pip", "install", source_of(sources, kind))
    environment = {**os.environ, "TRIALSIM_CACHE": str(tmp_path / "cache")}
    installed = tmp_path / f"env/lib/python{version}/site-packages"
    init_and_run(tmp_path / "env/bin/trialsim", installed, tmp_path / "work", environment)


@pytest.mark.thorough
def test_the_main_job_runs_under_the_lowest_versions_allowed(sources, tmp_path):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lowest = [own.replace(">=", "==") for own in project["dependencies"]]
    call(find_python("3.11"), "-m", "venv", tmp_path / "env")
    call(tmp_path / "env/bin/pip", "install", sources["wheel"], *lowest)
    environment = {**os.environ, "TRIALSIM_CACHE": str(tmp_path / "cache")}
    program, work = tmp_path / "env/bin/trialsim", tmp_path / "work"
    init_and_run(program, tmp_path / "env/lib/python3.11/site-packages", work, environment)
    design = next(iter(trialsim.open_results(work / "out").study.designs))
    (work / "p.csv").write_text("level,dlt,response\n1,0,0\n1,0,1\n2,1,0\n2,0,1\n3,1,1\n")
    for words in (
        ["--help"],
        ["report", "out", "--format", "docx"],
        ["next", "study.yaml", "--design", design, "--data", "p.csv"],
        ["fit", "p.csv", "--study", "study.yaml"],
    ):
        assert call(program, *words, cwd=work, env=environment)
    here = trialsim.simulate(work / "study.yaml", replicates=5).trials.n_patients
    assert here.equals(trialsim.open_results(work / "out").trials.n_patients)
