import json
import subprocess
import sys

import pytest

import trialsim
from tests.support import PAPER

COMMANDS = ["init", "run", "design", "report", "replay", "calibrate", "fit", "next", "pathways"]


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_has_help_with_an_example(command, name):
    status, output, _ = command(name, "--help")
    assert status == 0
    assert f"trialsim {name}" in output.split("Example:")[1]


def test_help_imports_nothing_heavy():
    script = "import sys, trialsim.cli.main; print({'numpy', 'pydantic', 'ray'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"


def test_every_public_name_loads():
    assert all(getattr(trialsim, name) for name in trialsim.__all__)


def test_init_never_overwrites(command, tmp_path):
    assert command("init", tmp_path)[0] == 0
    assert trialsim.load_study(tmp_path / "study.yaml").trial.patients == 48
    assert command("init", tmp_path)[0] == 2


def test_design_prints_the_contract_s_json(command):
    arguments = [
        "--scenario",
        "A",
        "--criterion",
        "c",
        "--restriction",
        "window",
        "--space",
        "continuous",
    ]
    extras = [
        "--patients",
        20,
        "--allocation",
        "rwr",
        "--review-doses",
        "--swarm",
        "paper",
        "--swarm",
        "social=0.5,2.5",
    ]
    answer = json.loads(command("design", PAPER, *arguments, *extras, "--json")[1])
    assert answer["support"] == pytest.approx(
        [0.92, 4.20], abs=0.01
    )  # Table 2, with its misprint put right
    assert answer["doses"][0] == pytest.approx(2.51, abs=0.01)
    assert answer["efficiency_bound"] >= 0.9999
    assert (answer["targets"]["mtd_level"], answer["rounded"]["patients"]) == (7, [11, 9])


def test_a_missed_tolerance_is_said(command):
    _, output, _ = command(
        "design", PAPER, "--scenario", "A", "--swarm", "iterations=1", "--no-polish"
    )
    assert "misses the tolerance" in output


def test_json_stands_alone_on_standard_output(command, study_file, tmp_path):
    study, out = study_file(replicates=5, designs={"[red]d": {"type": "rwr"}}), tmp_path / "out"
    design = ["--design", "[red]d"]
    for arguments in (
        ["run", study, "--out", out, "--no-report"],
        ["replay", out, "--scenario", "s", *design, "--replicate", 2, "--plot", tmp_path / "t.svg"],
        ["calibrate", study, *design, "--grid", "cap=true,false", "--out", tmp_path / "tuned"],
        ["pathways", study, *design, "--cohorts", 2],
        ["fit", "--outcomes", "1NN 2NE", "--study", study],
    ):
        status, output, _ = command(*arguments, "--json")
        assert status == 0
        assert json.loads(output, parse_constant=pytest.fail)
    assert "[red]d" in command("run", study, "--out", out, "--no-report")[1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "absent.yaml", "--out", "out"], "absent.yaml: cannot be read"),
        (["run", PAPER, "--out", "out", "--replicates", 0], "replicates: must be at least 1"),
        (["run", PAPER, "--out", "out", "--jobs", 0], "jobs: must be from 1"),
        (["run", PAPER, "--out", "out", "--until-se", 1e-6], "limit"),
        (["run", PAPER, "--out", "out", "--ray", "nonsense"], "HOST:PORT"),
        (["run", PAPER, "--out", PAPER], "cannot be used as a folder"),
        (["report", "out"], "no such file"),
        (["design", PAPER, "--scenario", "a"], "did you mean 'A'"),
        (["design", PAPER, "--scenario", "A", "--criterion", "E"], "must be 'D', 'c', "),
        (["design", PAPER, "--scenario", "A", "--allocation", "1,2"], "2 values, but there are 9"),
        (["design", PAPER, "--scenario", "A", "--patients", 2], "too few"),
        (["design", PAPER, "--scenario", "A", "--plot", "x.doc"], "must end in"),
        (["next", PAPER, "--design", "rwr"], "either outcomes or data"),
    ],
)
def test_bad_arguments_exit_with_2_and_leave_nothing(
    command, tmp_path, monkeypatch, arguments, message
):
    monkeypatch.chdir(tmp_path)
    status, output, errors = command(*arguments)
    assert (status, output) == (2, "")
    assert message in errors
    assert not list(tmp_path.iterdir())
