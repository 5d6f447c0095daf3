"""The docs' examples run, their links lead somewhere, and their references are whole."""

import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

import trialsim
from tests.support import ROOT
from trialsim.designs import DESIGN_TYPES
from trialsim.planning.exact import Limits
from trialsim.results.metrics.definitions import METRICS
from trialsim.study.keys import json_schema

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PAGES += [ROOT / "CONTRIBUTING.md"]
BLOCK = re.compile(r'^```(sh|python|\w+ title="(.+?)")\n(.*?)^```', re.MULTILINE | re.DOTALL)


def text_of(page):
    return (ROOT / page).read_text("utf-8")


@pytest.mark.parametrize(
    "page", [p for p in PAGES if BLOCK.search(text_of(p))], ids=lambda p: p.name
)
def test_the_examples_run(page, tmp_path, monkeypatch, command):
    shutil.copytree(ROOT / "scenarios", tmp_path / "scenarios")
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "example"}
    for kind, file_name, code in BLOCK.findall(text_of(page)):
        if file_name:
            Path(file_name).write_text(code, "utf-8")
        elif kind == "python":
            exec(code, names)
        else:
            for line in code.replace("\\\n", "").splitlines():
                program, *arguments = shlex.split(line, comments=True)
                status, _, errors = command(*arguments)
                assert (program, status) == ("trialsim", 0), errors


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text_of(page)):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(path), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_tables_of_keys_are_those_of_the_code():
    refreshed = runpy.run_path(str(ROOT / "docs" / "keys.py"))["refreshed"]
    stale = [page.name for page in PAGES if refreshed(text_of(page)) != text_of(page)]
    assert not stale, "run `python docs/keys.py`"


def test_every_design_key_metric_and_public_name_is_documented():
    def unmentioned(names, *pages):
        text = "".join(map(text_of, pages))
        return {name for name in names if not re.search(rf"[`.]{name}(`|\(\)|\n)", text)}

    for name in DESIGN_TYPES:
        assert f"<!-- keys: designs.{name} -->" in text_of(f"docs/designs/{name}.md")
    keys = {key for part in json_schema()["$defs"].values() for key in part["properties"]}
    assert not unmentioned({*keys, *Limits.model_fields}, *PAGES)
    assert not unmentioned(METRICS, "docs/results.md")
    assert unmentioned(trialsim.__all__, "docs/api.md") == {"__version__"}
