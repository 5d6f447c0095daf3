"""The docs' examples run, their links lead somewhere, and their references are whole."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

import trialsim
from tests.support import ROOT
from trialsim.results.metrics.definitions import METRICS
from trialsim.study.schema import Section

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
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


def sections(base=Section):
    return [below for child in base.__subclasses__() for below in (child, *sections(child))]


def test_every_key_metric_and_public_name_is_documented():
    def unmentioned(names, *pages):
        text = "".join(text_of(f"docs/{page}.md") for page in pages)
        return {name for name in names if f"`{name}`" not in text}

    in_files = [
        s
        for s in sections()
        if s.__name__ not in ("UserSettings", "Request") and s.__name__[0] != "_"
    ]
    keys = {key for section in in_files for key in section.model_fields}
    assert len(keys) > 60
    assert not unmentioned(keys, "study-file", "optimal-designs", "data-files", "searching")
    assert not unmentioned(METRICS, "results")
    assert unmentioned(trialsim.__all__, "tutorial") == {"__version__"}
