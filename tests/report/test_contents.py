"""The report shows what its study has, and nothing else."""

import datetime
import logging
import re

import docx
import numpy as np
import pytest
import yaml

import trialsim
from tests.support import RISING, ROOT, THETA_A, study_data
from trialsim.report.figures import fonts
from trialsim.run.cell import Cell

SPECIMEN = yaml.safe_load((ROOT / "scenarios" / "realistic.yaml").read_text("utf-8"))


def word_file(results, folder):
    return docx.Document(trialsim.write_report(results, folder / "report.docx"))


def text_of(file):
    return "\n".join(paragraph.text for paragraph in file.paragraphs)


def cells_of(table):
    return [[cell.text for cell in row.cells] for row in table.rows]


@pytest.fixture(scope="module")
def specimen(tmp_path_factory):
    results = trialsim.simulate(SPECIMEN, replicates=40)
    return results, word_file(results, tmp_path_factory.mktemp("specimen"))


def test_tables_of_probabilities_bring_none_of_the_paper_s_terms(specimen):
    _, file = specimen
    prose = text_of(file).partition("The study file\n")[0]
    everything = prose + str([cells_of(table) for table in file.tables])
    assert not re.search(r"′|MinED|OBD|D-efficiency|not defined|No LORD|\bnan\b", everything)


def test_no_column_is_empty(specimen):
    for table in specimen[1].tables:
        rows = [row for row in cells_of(table)[1:] if len(set(row)) > 1]
        assert all(set(column) - {"", "–", "—", "-"} for column in zip(*rows, strict=True))


def test_page_one_keeps_apart_the_scenarios_with_no_right_dose(specimen):
    results, file = specimen
    means, apart = map(cells_of, file.tables[:2])
    assert means[0][1:] == [
        "Right dose", "Patients overdosed", "Overdose selected", "Patients", "Months"
    ]  # fmt: skip
    treated = results.trials.n_patients.sel(design="robust").values[:6]
    toxicity = np.array([each["toxicity"] for each in SPECIMEN["scenarios"].values()])[:6]
    shares = (treated * (toxicity > 0.35)[:, None]).sum(axis=-1) / treated.sum(axis=-1)
    assert means[1][2].startswith(f"{shares.mean():.1%}")
    bands = [row[0] for row in apart if row[0].startswith("Scenario")]
    assert bands == ["Scenario all toxic", "Scenario inactive"]


def test_it_has_its_date_the_user_s_words_and_the_references_that_it_cites(specimen):
    _, file = specimen
    text, now = text_of(file), datetime.datetime.now(datetime.UTC)
    assert abs(file.core_properties.created - now) < datetime.timedelta(hours=1)
    assert re.search(rf"report of ({now.year}|{now.year - 1})-\d\d-\d\d", text)
    reasons = [scenario["reason"] for scenario in SPECIMEN["scenarios"].values()]
    assert all(words in text for words in (*reasons, *SPECIMEN["objectives"]))
    references = text.partition("\nReferences\n")[2]
    assert all(author in references for author in ("Storer", "Lin R", "Sverdlov"))
    assert "Thall" not in references


def test_a_word_heading_is_kept_with_what_follows_it(specimen):
    for paragraph in specimen[1].paragraphs:
        if paragraph.style.name.startswith("Heading") or paragraph.text.startswith("Table "):
            looks = (paragraph.paragraph_format, paragraph.style.paragraph_format)
            assert any(look.keep_with_next for look in looks), paragraph.text


def test_curves_get_their_own_section_on_efficiency(tmp_path):
    study = study_data(scenarios={"curve": {"theta": THETA_A}, "table": RISING}, replicates=5)
    tables = map(cells_of, word_file(trialsim.simulate(study), tmp_path).tables)
    efficiencies = next(cells for cells in tables if "D-efficiency" in cells[0])
    assert [row[0] for row in efficiencies if row[0].startswith("Scen")] == ["Scenario curve"]


def test_new_words_need_no_new_trials_and_stay_text(tmp_path, monkeypatch):
    study = study_data(replicates=5)
    trialsim.simulate(study, tmp_path)
    monkeypatch.delattr(Cell, "run_chunk")
    trialsim.simulate({**study, "discussion": "<b>Ours</b> {{ 7 * 7 }}\n\nWins."}, tmp_path)
    html = trialsim.write_report(tmp_path, tmp_path / "r.html").read_text("utf-8")
    assert "&lt;b&gt;Ours&lt;/b&gt; {{ 7 * 7 }}</p>" in html
    assert ">Wins.</p>" in html


def test_a_calibrated_study_says_how_and_whether_it_has_changed_since(tmp_path):
    study = study_data({"type": "rwr"}, replicates=30)
    grid, limits = {"stop_cutoff": [0.9, 0.99]}, ["share_above_mtd<=90%"]
    result = trialsim.calibrate(study, "d", grid, tmp_path / "tuned", limits=limits)
    picked = yaml.safe_load((tmp_path / "tuned" / "calibrated.yaml").read_text("utf-8"))
    text = text_of(word_file(trialsim.simulate(picked, seed=9), tmp_path))
    assert "a grid (stop_cutoff 0.9 and 0.99), with 30 trials" in text
    assert f"The pick was stop_cutoff {result.pick['stop_cutoff']}." in text
    assert "On fresh trials (seed 2) it met" in text
    assert "changed since" not in text
    picked["trial"]["patients"] += 3
    assert "changed since" in text_of(word_file(trialsim.simulate(picked), tmp_path))


def test_letters_that_no_font_has_get_a_notice(monkeypatch, caplog):
    monkeypatch.setattr(fonts, "_wide_fonts", dict)
    monkeypatch.setattr(logging.getLogger("trialsim"), "propagate", True)
    assert fonts.notice_of_missing_letters(["Dosis µ"]) == ""
    assert "the letters 原高" in fonts.notice_of_missing_letters(["高原"])
    assert "No font" in caplog.text


@pytest.mark.filterwarnings("error")
def test_chinese_is_drawn_where_there_is_a_font(tmp_path):
    if fonts.notice_of_missing_letters(["高原"]):
        pytest.skip("this machine has no Chinese font")
    results = trialsim.simulate(study_data(scenarios={"高原": RISING}, replicates=5))
    title = trialsim.plot(results, tmp_path / "plot.png").axes[0].title
    assert "高原" in title.get_text()
    assert len(title.get_fontfamily()) > 1


def test_a_family_s_members_with_no_right_dose_are_shown_apart(tmp_path):
    scenarios, targets = {"f": {"random": "review", "count": 30}}, {"success_floor": 0.3}
    study = study_data({"type": "boin12"}, scenarios=scenarios, targets=targets, replicates=5)
    results = trialsim.simulate(study)
    has_one = results.benchmarks.right.any("dose").values
    assert 1 < has_one.sum() < 29
    file = word_file(results, tmp_path)
    found, hopeless = map(cells_of, file.tables[:2])
    assert found[1][1] == f"{results.summary.right_selection[has_one].mean().item():.1%}"
    assert hopeless[1][0] == "Scenario f (no right dose)"
    assert hopeless[2][1] == f"{results.summary.no_selection[~has_one].mean().item():.1%}"
    assert "In every scenario some dose is right" not in text_of(file)
    assert "Comparative review" in text_of(file)


def test_an_unavoidable_overdose_stays_out_of_the_mean(tmp_path):
    scenarios = {"s": RISING, "high": RISING | {"toxicity": [0.4, 0.5, 0.6, 0.7, 0.8]}}
    targets = {"toxicity": 0.3, "overdose": 0.34}
    results = trialsim.simulate(study_data(scenarios=scenarios, targets=targets, replicates=40))
    file = word_file(results, tmp_path)
    assert cells_of(file.tables[0])[1][2] == f"{results.summary.share_overdosed[0].item():.1%}"
    assert "Patients overdosed leaves out high" in text_of(file)


def test_prose_is_kept_as_it_was_typed(tmp_path):
    words = "objectives:\n- Primary: find the dose\ndiscussion: |\n  One\n  line.\n\n  Another.\n"
    (tmp_path / "study.yaml").write_text(yaml.safe_dump(study_data()) + words)
    study = trialsim.load_study(tmp_path / "study.yaml")
    assert (study.objectives, study.discussion) == ("Primary: find the dose", "One line.\nAnother.")
