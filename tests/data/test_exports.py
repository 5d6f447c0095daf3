"""Whole exports of each kind that once misled the reader, or that it must go on reading."""

from pathlib import Path

import pytest
import yaml

import trialsim

FOLDER = Path(__file__).parent / "exports"
CASES, HARMLESS = (
    yaml.safe_load((FOLDER / f"{name}.yaml").read_text("utf-8")) for name in ("cases", "harmless")
)
DESIGNS = {
    "robust": {"type": "robust_lord"},
    "boin": {"type": "boin"},
    "boin12": {"type": "boin12"},
    "classic": {"type": "3+3"},
}
STUDIES = {
    "five": {
        "doses": [10, 20, 40, 80, 160],
        "targets": {"toxicity": 0.3},
        "trial": {"patients": 36},
    },
    "six": {
        "doses": [12.5, 25, 50, 100, 150, 200],
        "levels": [-1, 1, 2, 3, 4, 5],
        "targets": {"toxicity": 0.25, "overdose": 0.35},
        "trial": {
            "patients": 45,
            "toxicity_window_days": 21,
            "efficacy_window_days": 84,
            "wait_for": "toxicity",
        },
    },
}


def ask(case, keys, **patients):
    study = STUDIES[case.get("study", "five")] | {"unit": "mg", "designs": DESIGNS} | keys
    return trialsim.next_dose(study, case.get("design", "boin12"), **patients)


def gist(advice):
    uses_responses = advice.design in ("robust", "boin12")
    counts = [(d.treated, d.evaluable, d.dlts, uses_responses * d.responses) for d in advice.doses]
    return advice.level, advice.wait, advice.stop_reason, counts


def assert_right(case, path, **keys):
    advice = ask(case, keys, data=path, as_of=case.get("as_of"))
    if "at_most_level" in case:
        assert advice.level <= case["at_most_level"]
    else:
        assert gist(advice) == gist(ask(case, keys, outcomes=case["outcomes"]))


@pytest.mark.parametrize("edition", [1, 2])
@pytest.mark.parametrize("name", CASES)
def test_with_no_section_an_export_is_read_rightly_or_refused(name, edition):
    case, keys = CASES[name], {"edition": edition}
    asked = {"data": FOLDER / name, "as_of": case.get("as_of")}
    expected = case["unmapped"], edition
    if expected in (("read", 1), ("read", 2), ("read in edition 1", 1)):
        assert_right(case, FOLDER / name, **keys)
    elif expected == ("warned", 1):  # to refuse it would also refuse what 655a559 read rightly
        assert any("Say what it is" in text for text in ask(case, keys, **asked).warnings)
    else:
        with pytest.raises(trialsim.InputError, match=name):
            ask(case, keys, **asked)


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if "section" in case])
def test_with_its_section_an_export_is_read_rightly(name):
    assert_right(CASES[name], FOLDER / name, edition=2, data=CASES[name]["section"])


@pytest.mark.parametrize("case", HARMLESS, ids=range(len(HARMLESS)))
def test_what_the_last_release_read_is_read_the_same(case, tmp_path):
    (path := tmp_path / "p.csv").write_text(case["content"], "utf-8")
    assert_right(case, path)
