"""Designs written in Python, conducted and named on the command line."""

import json
import sys

import pytest

import trialsim
from tests.support import make_study
from trialsim.cli.own_designs import load_designs

SOURCE = '''
class Counting:
    """Go up at every second decision, and stop to select after two toxicities."""

    decisions = 0

    def next_level(self, data):
        self.decisions += 1
        self.last = data.levels[-1] if len(data.levels) else 1
        return "select" if data.toxicities.sum() >= 2 else min((self.decisions + 1) // 2, 5)

    def select_level(self, data):
        return max(self.last - 1, 1)


class Broken(Counting):
    def next_level(self, data):
        return 1 / 0
'''
exec(SOURCE, CLASSES := {})
OWN = {"own": CLASSES["Counting"]()}


def test_a_design_with_state_is_conducted_as_it_is_simulated():
    results = trialsim.simulate(make_study(), replicates=3, designs=OWN)
    assert "settled" in results.trials.stop_reason.sel(design="own")
    examples = results.tree["examples"].to_dataset().sel(design="own", scenario="s")
    for replicate in (1, 2, 3):
        trial = examples.sel(replicate=replicate)
        patients = [
            p
            for p in zip(*(trial[k].values for k in ("level", "toxicity", "efficacy")), strict=True)
            if p[0]
        ]
        words = [f"{level}{'NETB'[2 * toxic + responds]}" for level, toxic, responds in patients]
        *steps, last = (
            trialsim.next_dose(make_study(), "own", outcomes=" ".join(words[:at]), designs=OWN)
            for at in range(0, len(words) + 1, 3)
        )
        assert [step.level for step in steps] == [p[0] for p in patients[::3]]
        assert last.selected_level == results.trials.selected_level.sel(
            design="own", replicate=replicate
        )


def test_the_selection_sees_the_state_that_the_last_decision_left():
    assert (
        trialsim.next_dose(
            make_study(), "own", outcomes="1NNN 1NNN 2NNN 2NNN 3TTN", designs=OWN
        ).selected_level
        == 2
    )


def test_state_that_cannot_be_rebuilt_is_refused():
    with pytest.raises(trialsim.InputError, match="keeps state"):
        trialsim.next_dose(
            make_study(trial={"max_pending": 2}), "own", outcomes="1NNN", designs=OWN
        )


def test_the_flag_serves_each_command(command, study_file, tmp_path):
    (tmp_path / "mine.py").write_text(SOURCE)
    study, out, flag = (
        study_file(),
        tmp_path / "out",
        f"--python-design=own={tmp_path / 'mine.py'}:",
    )
    ask = ("--design", "own", "--outcomes", "1NNN 1NNN")
    assert json.loads(command("next", study, *ask, "--json", f"{flag}Counting")[1])["level"] == 2
    assert "stop: settled; select level 1" in command("pathways", study, *ask, f"{flag}Counting")[1]
    assert (
        command("run", study, "--out", out, "--replicates", 3, "--no-report", f"{flag}Counting")[0]
        == 0
    )
    replay = ("replay", out, "--scenario", "s", "--design", "own", "--replicate", 1)
    assert command(*replay, f"{flag}Counting")[0] == 0
    assert "--python-design" in command(*replay)[2]
    assert "unknown design 'own'" in command("next", study, *ask)[2]
    assert "did you mean 'Counting'" in command("next", study, *ask, f"{flag}Countin")[2]
    assert (
        "ZeroDivisionError: division by zero (mine.py, line"
        in command("next", study, *ask, f"{flag}Broken")[2]
    )


def test_a_design_s_file_is_loaded_without_ray(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ray", None)
    (path := tmp_path / "mine.py").write_text("class Mine:\n    level = 2\n")
    assert load_designs([f"mine={path}:Mine"])["mine"].level == 2
