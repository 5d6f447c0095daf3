"""The form changes what is typed, and nothing else."""

import sys
from pathlib import Path

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import trialsim
from tests.support import REAL_DESIGNS, ROOT, study_data
from trialsim.app.form.draft import EXAMPLES, Draft, Problem
from trialsim.app.form.layout import study_form
from trialsim.designs import DESIGN_TYPES

ODD = """
Name: "null"
Doses: [5 mg, 10 mg, 20 mg]
Trial: {Patients: 18, Cohort Size: [1, 3, 3], backfill: true}
objectives:
  - Primary: the dose
  - Then, more.
scenarios:
  no: &no {toxicity: [0,1; 0,2; 0,4], efficacy: [10%, 20%, 30%], odds_ratio: 2}
  "010": {<<: *no, late_toxicity: 0.7}
designs:
  a: {Type: Adaptive LORD, swarm: paper, penalty: {rise: 3}, guards: No}
  b: {type: blrm, prior_covariance: [[1, 0], [0, 1]]}
data: {columns: {dose: "Menge: mg"}, no_dlt: ["", "0"], only: {PART: [a, b]}}
"""
FILES = [ODD.encode(), yaml.safe_dump(study_data(designs=REAL_DESIGNS)).encode()]
FILES += [path.read_bytes() for path in sorted((ROOT / "scenarios").glob("*.yaml"))]


def draft_of(content=FILES[0]):
    return Draft(content, Path("study.yaml"))


@pytest.mark.parametrize("content", FILES, ids=range(len(FILES)))
def test_retyping_every_entry_changes_nothing(content, tmp_path):
    (tmp_path / "given.yaml").write_bytes(content)
    draft, study = draft_of(content), trialsim.load_study(tmp_path / "given.yaml")
    assert draft.check() == study
    for part in (draft.top, *draft.parts):
        for key, entry in part.entries().items():
            if entry.kind != "switch":
                draft.edit(key, draft.text(part, key, entry))
    (tmp_path / "saved.yaml").write_bytes(draft.as_file())
    assert trialsim.load_study(tmp_path / "saved.yaml") == study


@pytest.mark.parametrize("kind", DESIGN_TYPES)
def test_every_setting_of_every_design_has_an_entry(kind):
    draft = Draft.example(next(iter(EXAMPLES)))
    part = draft.add("designs", kind)
    if kind == "table":
        draft.edit(f"{part.id}-decisions", "\n".join(f"{n}: E S DU" for n in range(3, 49, 3)))
    assert draft.check().designs[part.name].type == kind
    keys = {entry.path[0] for entry in part.entries().values()}
    assert keys == DESIGN_TYPES[kind].settings.model_fields.keys() - {"type"} | {"name"}
    page = str(study_form(draft, "", 1))
    assert all(f'id="{key}"' in page for key in part.entries())


@pytest.mark.parametrize("title", EXAMPLES)
def test_every_example_and_new_scenario_is_valid(title):
    draft = Draft.example(title)
    for kind in ("table", "curves", "random"):
        draft.add("scenarios", kind)
    assert {"new", "new_2", "new_3 50"} <= set(draft.check().scenarios)


@pytest.mark.parametrize(
    ("typed", "text", "blamed", "words"),
    [
        ("trial-patients", "", "trial-patients", "trial.patients: is missing"),
        ("doses", "5, 20, 10", "doses", "doses (item 3): must be sorted upward"),
        ("doses", "5, [20", "doses", "doses: not valid YAML"),
        ("utility-both", "40", "utility-neither", "utility.neither: is missing"),
        ("trial-backfill-max_per_dose", "0", "trial-backfill-max_per_dose", "must be at least 1"),
        ("data", "columns: [a, b]", "data", "data.columns: must hold keys"),
        ("data", "colums: {}", "data", "did you mean 'columns'?"),
    ],
)
def test_a_fault_is_laid_at_its_entry_and_goes_when_mended(typed, text, blamed, words):
    draft, key = draft_of(), f"study-{typed}"
    study, before = draft.check(), draft.text(draft.top, key, draft.entry(key))
    draft.edit(key, text)
    assert (draft.check().key, words in draft.check().words) == (f"study-{blamed}", True)
    draft.edit(key, before)
    assert draft.check() == study


def test_two_parts_of_one_name_are_both_kept():
    draft = draft_of()
    draft.edit(key := f"{draft.parts[1].id}-name", "no")
    assert draft.check() == Problem(key, "scenarios: 'no' is given twice")
    draft.edit(key, "yes")
    assert list(draft.check().scenarios) == ["no", "yes"]


@settings(max_examples=40)
@given(st.data())
def test_any_typing_gives_a_study_or_a_problem(data):
    draft = draft_of()
    keys = [key for part in (draft.top, *draft.parts) for key in part.entries()]
    for _ in range(3):
        text = data.draw(st.text("012.,-[]{}:&*'\"#~ \n\ta%<", max_size=12) | st.text(max_size=5))
        draft.edit(data.draw(st.sampled_from(keys)), text)
    assert isinstance(draft.check(), trialsim.Study | Problem)
    assert "study-form" in str(study_form(draft, "", 1))


def test_without_the_extra_the_command_says_how_to_install_it(command, monkeypatch):
    monkeypatch.setitem(sys.modules, "shiny", None)
    status, _, errors = command("app")
    assert (status, errors.count("\n"), 'pip install ".[app]"' in errors) == (2, 1, True)


def test_what_is_emptied_or_switched_off_can_be_put_back():
    draft = draft_of()
    swarm = f"{draft.parts[2].id}-swarm"
    draft.edit("study-trial-backfill-max_per_dose", "7")
    study = draft.check()
    for key, text in ((swarm, "paper"), ("study-trial-backfill", "on")):
        draft.edit(key, "")
        assert draft.check() != study
        draft.edit(key, text)
        assert draft.check() == study
