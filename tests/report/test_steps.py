"""Designs are stated as numbered steps, with their formulas in an appendix."""

import io

import docx
import pytest

from tests.support import REAL_DESIGNS, make_study
from trialsim.app.blocks import as_tags
from trialsim.designs.explaining.text import APPENDIX, STEP
from trialsim.report.content import Document, Paragraph, Steps
from trialsim.report.figures.overview_figures import stages
from trialsim.report.prose import design_appendix, design_prose
from trialsim.report.sections.references import references_for
from trialsim.report.writers.html import render_html
from trialsim.report.writers.word import render_word

TWO_LISTS = Document("", "", [Steps(["a < b", "c"]), Paragraph("Then"), Steps(["d"])])


def test_steps_are_a_numbered_list_on_a_page():
    assert "<ol><li>a &lt; b</li><li>c</li></ol>" in render_html(TWO_LISTS).decode()
    assert str(as_tags(TWO_LISTS.blocks)).count("<ol>") == 2


def test_each_list_in_word_counts_from_one():
    file = docx.Document(io.BytesIO(render_word(TWO_LISTS)))
    steps = [own._p for own in file.paragraphs if own.style.name == "List Number"]
    first, second, other = (step.pPr.numPr.numId.val for step in steps)
    assert first == second != other
    numbering = file.part.numbering_part.element.num_having_numId(other)
    assert numbering.xpath(".//w:startOverride/@w:val") == ["1"]


@pytest.mark.parametrize("name", REAL_DESIGNS)
def test_a_design_is_a_summary_and_steps_in_the_field_s_words(name):
    study = make_study(REAL_DESIGNS[name])
    main = design_prose(study, "d")
    assert main[0].lead == "In brief."
    assert main[0].text.count(". ") >= 1
    assert any(isinstance(block, Steps) for block in main)
    formulas = design_appendix(study, "d")
    assert bool(formulas) >= any("appendix" in block.text for block in main)
    text = " ".join(block.text for block in [*main, *formulas])
    assert not any(unwanted in text for unwanted in (STEP, APPENDIX, "chance", "worth", "by lot"))


def test_a_work_cited_in_a_step_is_listed_with_its_doi():
    _, cited = references_for([Steps(["As in 3+3 (Storer 1989)."])])
    assert cited.items[0].endswith("doi:10.2307/2531693")


def test_the_diagram_has_the_study_s_own_stages():
    assert [name for name, _ in stages(make_study())] == ["Escalation", "Selection"]
    trial = {"patients": 24, "run_in": {"cohort_size": 2}, "expansion": {"patients_per_arm": 15}}
    found = dict(stages(make_study(trial=trial)))
    assert list(found) == ["Run-in", "Escalation", "Expansion", "Selection"]
    assert "Cohorts of 2" in found["Run-in"]
    assert "15 patients" in found["Expansion"]
