"""The command validate. tests/test_install.py runs it whole, from a wheel."""

import copy
import math
from datetime import date

import docx
import numpy as np
import pytest

import trialsim
from trialsim.validation import checks
from trialsim.validation.checks import Figure

PUBLISHED = checks.published_checks()


@pytest.fixture
def quick(monkeypatch):
    """Leave the command two checks that compile nothing."""
    titles = ("BOIN's decision table", "mTPI-2's decisions")
    kept = copy.deepcopy([check for check in PUBLISHED if check["title"] in titles])
    monkeypatch.setattr(checks, "published_checks", lambda: kept)
    return kept


def test_the_report_is_dated_and_names_versions_sources_and_values(quick, command, tmp_path):
    days = [date.today()]
    status, output, _ = command("validate", "--report", tmp_path / "v.html")
    text = (tmp_path / "v.html").read_text("utf-8")
    assert (status, "PASSED: all 2 checks" in output, "FAIL" in text) == (0, True, False)
    assert any(day.isoformat() in text for day in [*days, date.today()])
    for fact in (trialsim.__version__, f"numpy {np.__version__}", "BOIN 2.7.2", "PASSED"):
        assert fact in text
    assert text.count("none, none, 3, 3, 3, 4, 4, 4, 5") == 2


def test_a_wrong_value_fails_and_the_report_says_so(quick, command, tmp_path):
    quick[0]["figures"][0]["expected"][4] = 1
    status, output, _ = command("validate", "--report", tmp_path / "v.docx")
    assert (status, "FAILED: 1 of 2 checks" in output) == (1, True)
    report = docx.Document(tmp_path / "v.docx")
    assert any(line.text.startswith("FAILED: 1 of 2") for line in report.paragraphs)
    rows = [[cell.text for cell in row.cells] for table in report.tables for row in table.rows]
    assert [row[1:3] for row in rows if row[-1] == "FAIL"] == [
        ["0, 0, 0, 0, 1, 1, 1, 1, 1", "0, 0, 0, 0, 0, 1, 1, 1, 1"]
    ]


def test_a_check_that_raises_fails_and_the_rest_go_on(quick, command, tmp_path, monkeypatch):
    monkeypatch.setattr(trialsim, "decision_tables", lambda **_: 1 / 0)
    status, output, _ = command("validate", "--report", tmp_path / "v.html")
    assert (status, "pass  mTPI-2" in output) == (1, True)
    assert "ZeroDivisionError" in (tmp_path / "v.html").read_text("utf-8")


def test_an_unknown_format_is_refused_before_any_check(quick, command, tmp_path):
    assert command("validate", "--report", tmp_path / "v.pdf")[:2] == (2, "")


@pytest.mark.parametrize(
    "found", [[0.52, 1], [0.48, 1], [math.nan, 1], [None, 1], ["stop", 1], [0.5], [0.5, 1, 1]]
)
def test_only_a_whole_row_within_its_tolerance_passes(found):
    assert Figure("", [0.5, 1], 0.01, [0.509, 1]).passed
    assert not Figure("", [0.5, 1], 0.01, found).passed


def test_every_figure_has_a_source_and_no_misspelt_key():
    for check in PUBLISHED:
        assert set(check) - {"read"} == {"title", "source", "setting", "call", "with", "figures"}
        for figure in check["figures"]:
            assert set(figure) - {"call", "with", "read", "within"} == {"what", "expected"}
            assert figure.get("within", 0) >= 0
