"""Meanings that only a mapping gives, `map` itself, and files of the kinds that once misled."""

import re
import sys
import types
import zipfile

import numpy as np
import pandas as pd
import pytest
import yaml
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font
from openpyxl.utils.datetime import CALENDAR_MAC_1904

import trialsim
from tests.support import ROOT

FAULTS, CUT = ROOT.parent / "shared" / "faults", "2025-10-20"
HEAD = "Patient,First dose,Dose,DLT,Response"
THREE = ["a,2025-01-06,10,No,PD", "b,2025-01-07,10,No,PR", "c,2025-01-08,10,No,SD"]
BOIN = {"design": "boin"}


def beside(title, *cells):
    rows = (f"{row},{cell}" for row, cell in zip(THREE, cells, strict=True))
    return " / ".join([f"{HEAD},{title}", *rows])


def mapped(trial, content, *uncommented, **study):
    """Return the section that `map` prints, with the lines that hold these words uncommented."""
    lines = trialsim.map_data(trial.file(content), trial.study(**study)).split("\n")
    lines = [
        line.replace("# ", "", 1)
        if any(own in line for own in uncommented) and line[0] == " "
        else line
        for line in lines
    ]
    return yaml.safe_load("\n".join(lines))["data"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (beside("Died on", "", "", "2025-01-20"), "row 4: .* within the DLT window"),
        (beside("TRTEDT", "2025-04-01", "2025-01-12", ""), "row 3: .* within the DLT window"),
        (beside("Days on treatment", 80, 5, 60), "row 3: .* within the DLT window"),
        (beside("Schema", "q3w", "q3w", "q2w"), "row 4: .* two doses"),
        (beside("Z", "", "#", ""), "'Z' is a flag"),
        (beside("Adjudication", "done", "done", "pending"), "row 4: .* says 'pending'"),
        (beside("DOD", "", "", "2025-01-UN"), "row 4: .* within the DLT window"),
        (beside("DCSREAS", "", "", "DEATH DAY 6"), "row 4: .* fully assessed"),
        (beside("Cohort", "1 (QD)", "1 (QD)", "1b (BID)"), "row 4: .* two doses"),
        (beside("Age", 50, 60, 70).replace("c,", "#c,"), "row 4: the name '#c'"),
        (beside("Age", 50, 60, 70).replace("c,", "c (replaced),"), "row 4: the name"),
        (" / ".join([HEAD, *THREE, "Red = not evaluable,,,,"]), "row 5: .* who counts"),
    ],
)
def test_what_would_give_a_wrong_dose_is_refused(trial, content, message):
    trial.mends(content, message, as_of=CUT)


@pytest.mark.parametrize(
    "content",
    [
        beside("Date of death", "2025-06-01", "", ""),
        beside("Last dose date", "2025-01-06", "2025-01-07", "2025-01-08"),
        beside("Biopsy date", "2025-01-13", "2025-01-14", "2025-01-15"),
        beside("Frequency", "BID", "BID", "BID"),
        beside("Scan frequency", "Q6W", "Q8W", "Q6W"),
        beside("Last PK sample", "2025-01-13", "2025-01-14", "2025-01-15"),
        beside("Last dose date", "2025-01-20", "2025-01-21", "2025-01-22"),
        beside("Hospital stay duration (days)", 2, 3, 5),
        beside("Date of death", "2025-02-02", "", ""),
        " / ".join([HEAD, *THREE, "Exported on a Monday,,,,"]),
        " / ".join([HEAD, *THREE, "d,,,,", "e,,,,"]),
        " / ".join([HEAD, THREE[0], "x,,Screen failure,,", *THREE[1:], "Total,,,0,1", "EOF"]),
        " / ".join([HEAD, *THREE]).replace("PR", "VGPR").replace("PD", "iUPD"),
    ],
)
def test_what_is_harmless_is_read_with_or_without_a_mapping(trial, content):
    trial.agrees(content, "1NEN", as_of=CUT)
    trial.agrees(content, "1NEN", mapped(trial, content), CUT)


def test_a_row_that_may_be_a_patient_is_not_left_out(trial):
    trial.mends(" / ".join([HEAD, THREE[0], "x,,,,", *THREE[1:]]), "row 3: the dose is blank")
    trial.mends(" / ".join([HEAD, *THREE, "x,,Screen failure,Yes,"]), "row 5: dose")


def test_a_dosed_patient_is_never_taken_for_a_total_or_a_screen_failure(trial):
    rows = ["Surgery,Patient,Dose,DLT,Response", "none,a,10,0,0", "Total,b,20,1,0", "no,Sum,20,1,0"]
    trial.agrees(" / ".join(rows), "1N 2TT", {"ignore": ["Surgery"]})
    rescreened = "Patient,Dose,DLT,Response,Note / a,10,0,0, / b,10,,,Screen failure then dosed"
    assert trial.ask(rescreened).patients == 2


@pytest.mark.parametrize(
    ("title", "harmless", "later"),
    [
        ("DLT term", "", "Febrile neutropenia"),
        ("Status", "On study", "Withdrew consent day 4"),
        ("RecordActive", "1", "0"),
    ],
)
def test_a_column_that_only_looked_harmless_is_watched(trial, title, harmless, later):
    section = mapped(trial, beside(title, harmless, harmless, harmless))
    assert section["ignore"] == section["watch"] == [title]
    export = beside(title, harmless, harmless, later)
    trial.mends(export, f"the column '{title}' .* take it off data.watch", section, CUT)
    again = trialsim.map_data(trial.file(export), trial.study(section))
    assert f"What is the column '{title}'?" in again
    advice = trial.ask(export, section | {"watch": []}, CUT)
    assert f"the column '{title}'" in " ".join(advice.warnings)
    assert "question" not in trialsim.map_data(
        trial.file(export), trial.study(section | {"watch": []})
    )


def test_a_cohort_whose_name_gives_another_frequency_is_asked_about(trial):
    export = trial.file(beside("Cohort", "1 (QD)", "1 (QD)", "1b (BID)"))
    assert "What is the column 'Cohort'?" in trialsim.map_data(export, trial.study())


@pytest.mark.parametrize(
    ("shown", "outcomes"),
    [('"Yes";;"pending"', "1NN?"), ('"Yes";;"No"', "1NNN"), ('"No";;"Yes"', "1NNT")],
)
def test_an_outcome_is_what_its_number_format_shows(trial, tmp_path, shown, outcomes):
    book = Workbook()
    for row in (["level", "DLT", "Response"], [1, 0, 0], [1, 0, 0], [1, 0, None]):
        book.active.append(row)
    book.active["B4"].number_format = shown
    book.active["C4"] = None if "?" in outcomes else 0
    book.save(path := tmp_path / "p.xlsx")
    trial.agrees(path, outcomes)


def test_another_sheet_is_read_beside_its_patients(trial, tmp_path):
    book = Workbook()
    for row in (HEAD, *THREE):
        book.active.append(row.split(","))
    book.create_sheet("Deaths").append(["c", "2025-01-20"])
    book.save(path := tmp_path / "p.xlsx")
    trial.mends(path, "row 4: the column 'Deaths' says 2025-01-20", as_of=CUT)
    advice = trial.ask(path, {"ignore": ["Deaths"]}, CUT, **BOIN)
    assert "Deaths: 2025-01-20" in advice.unused_cells[-1]


def test_codes_that_make_everybody_a_dlt_are_asked_about(trial):
    content = " / ".join([HEAD, *THREE]).replace("No", "1")
    assert not mapped(trial, content)["dlt"]


def test_a_frequency_that_is_typed_with_the_dose_is_mapped(trial):
    content = " / ".join([HEAD, *THREE]).replace(",10,", ",10 mg QD,")
    trial.agrees(content, "1NEN", mapped(trial, content), CUT)


def test_a_dlt_under_review_may_share_its_code_with_a_response(trial):
    content = " / ".join([HEAD, *THREE]).replace("No,SD", "3,3")
    codes = {"pending": ["3"], "no_response": ["PD", "3"], "dlt": ["Yes"], "no_dlt": ["No"]}
    advice = trial.ask(content, mapped(trial, content) | codes, CUT)
    assert (advice.wait, advice.pending) == (True, 1)


def test_follow_up_that_ends_in_the_window_makes_a_patient_not_evaluable(trial):
    content = beside("Date of death,Withdrawal date", "2025-05-01,", ",", "2025-03-01,2025-01-20")
    section = mapped(trial, content)
    assert section["columns"]["follow_up_end"] == ["Date of death", "Withdrawal date"]
    trial.agrees(content, "1NEL", section, CUT)
    trial.agrees(content.replace("10,No,SD", "10,Yes,SD"), "1NET", section, CUT)


@pytest.mark.parametrize("wait_for", ["both", "nothing"])
def test_a_dlt_under_adjudication_is_waited_for_under_any_plan(trial, wait_for):
    content = " / ".join([HEAD, *THREE]).replace("No,SD", "under adjudication,SD")
    design = {"type": "crm", "pending": "weighted"}
    assert trial.ask(content, as_of=CUT, design=design, wait_for=wait_for).wait
    trial.mends(content.replace("under adjudication", ""), "window of 28 days has ended", as_of=CUT)


@pytest.mark.parametrize("is_mapped", [False, True])
def test_a_dlt_in_a_large_cohort_keeps_the_dose_from_rising(trial, is_mapped):
    rows = (f"{n},A,10,{int(n == 1)}" for n in range(1, 6))
    content, design = (
        " / ".join(["Patient,Cohort,Dose,DLT", *rows]),
        {"type": "boin", "guards": True},
    )
    section = mapped(trial, content, design=design) if is_mapped else None
    assert trial.ask(content, section, design=design).level == 1
    assert trial.ask(content, {"ignore": ["Cohort"]}, design=design).level == 2


def test_a_stated_cohort_is_filled_as_it_stands(trial):
    content = "Patient,Cohort,Dose,DLT / 1,1,10,0 / 2,1,10,0 / 3,2,10,"
    advice = trial.ask(content, mapped(trial, content, **BOIN), **BOIN)
    assert (advice.level, advice.cohort_size, advice.wait) == (1, 2, False)
    trial.mends(
        content.replace("2,1,10", "2,1,20"),
        "another dose in row 2",
        {"columns": {"cohort": "Cohort"}},
        **BOIN,
    )


def test_regimens_are_mapped_to_levels(trial):
    content = "Patient,Dose,Frequency,DLT / 1,10 mg,QD,0 / 2,10 mg,BID,1"
    section = mapped(trial, content, **BOIN)
    trial.mends(content, "row 3: the regimen '10 mg BID' is not under", section, **BOIN)
    section["regimens"]["10mg bid"] = 2
    assert [own.dlts for own in trial.ask(content, section, **BOIN).doses] == [0, 1, 0, 0]


def test_any_ticked_box_is_a_dlt(trial):
    content = "id,dose,dlt___1,dlt___2 / 1,10,0,0 / 2,10,0,1 / 3,10,1,1 / 4,10,0,"
    trial.mends(content, "toxicity is missing", mapped(trial, content, **BOIN), **BOIN)
    (first, *_) = trial.ask(content, mapped(trial, content, "toxicity: [", **BOIN), **BOIN).doses
    assert (first.evaluable, first.dlts, first.dlt_pending) == (3, 2, 1)


EVENTS = "id,event,dose,dlt,response / 1,a,10,, / 1,b,,0, / 2,a,10,, / 1,c,10,,PR / 2,b,,1,PD"


def test_several_rows_are_joined_where_each_value_stands_once(trial):
    trial.mends(EVENTS, "patient '1' is repeated", mapped(trial, EVENTS))
    section = mapped(trial, EVENTS, "several_rows")
    trial.agrees(EVENTS, "1ET", section)
    trial.mends(
        f"{EVENTS} / 1,d,,1,", "row 7: patient '1' has both '0' and '1' under 'dlt'", section
    )


def test_a_first_export_s_mapping_serves_the_codes_to_come(trial):
    section = mapped(trial, f"{HEAD},Date of death / {THREE[0]},")
    later = beside("Date of death", "", "", "2025-01-15").replace("No,PR", "Yes,CR")
    trial.agrees(later, "1NBL", section, CUT)


def test_a_complete_section_guesses_nothing_and_lists_all_that_is_new(trial):
    section = mapped(trial, " / ".join([HEAD, *THREE]))
    new = beside("Age", 50, 60, 70).replace("No,PD", "N,MR").replace("08,10", "08,15")
    with pytest.raises(trialsim.InputError) as refusal:
        trial.ask(new.replace("2025-01-07", "07/01/2025"), section, CUT)
    for words in ("toxicity 'N'", "efficacy 'MR'", "column 'Age'", "dose 15", "no plain date"):
        assert words in str(refusal.value)
    del section["columns"]["first_dose"]
    trial.mends(
        " / ".join([HEAD, *THREE]), "order is not stated", section | {"ignore": ["First dose"]}
    )


def test_map_asks_every_question_at_once_and_one_edit_answers_them(trial):
    content = (
        "No.,Start,Amount,Ok,DLT,BOR / 1,01/02/2025,10,y,1,4 / 2,03/02/2025,10,n,1,2 / "
        "3,04/02/2025,10,y,2,1"
    )
    text = trialsim.map_data(trial.file(content), trial.study())
    for words in ("'Amount' hold the dose", "column 'Ok'", "what is '1', '2'", "is '4', '2', '1'"):
        assert words in " ".join(text.replace("#", " ").split())
    section = mapped(trial, content)
    section["columns"] |= {
        "dose": "Amount",
        "first_dose": "Start",
        "evaluable": "Ok",
        "patient": "No.",
    }
    section |= {"no_dlt": [1], "dlt": [2], "response": [1, 2], "no_response": [4], "dates": "dmy"}
    section |= {"flag_yes": {"evaluable": ["y"]}, "flag_no": {"evaluable": ["n"]}, "ignore": []}
    trial.agrees(content, "1NLB", section, CUT)
    assert mapped(trial, content, data=section)["columns"] == section["columns"]


def test_map_prints_users_text_as_text(trial, command, study_file):
    content = 'Dose,DLT,"a: [b] #c\nd",é\n10,no,1,x'
    (path := trial.folder / "odd.csv").write_text(content, "utf-8")
    status, text, _ = command("map", path, "--study", study_file({"type": "boin"}))
    assert (status, yaml.safe_load(text)["data"]["ignore"][0]) == (0, "a: [b] #c d")


def test_advice_to_go_up_quotes_the_cells_that_it_did_not_use(trial):
    content = beside("Remark", "", "hospitalisé au jour 9", "")
    for section in (None, mapped(trial, content, **BOIN)):
        advice = trial.ask(content, section, CUT, **BOIN)
        assert advice.unused_cells == ("Patient b (row 3). Remark: hospitalisé au jour 9",)
    assert not trial.ask(content.replace("No,PD", "Yes,PD"), None, CUT, **BOIN).unused_cells


def workbook(trial, change):
    book = Workbook()
    for row in (["Patient", "Dose", "DLT", "Status"], *([n, 10, "No", "in"] for n in "abc")):
        book.active.append(row)
    change(book, book.active)
    book.save(path := trial.folder / "p.xlsx")
    return path


def strike_where(formula):
    rule = FormulaRule(formula=[formula], font=Font(strike=True))
    return lambda _, sheet: sheet.conditional_formatting.add("A2:D9", rule)


THREAD = (
    "[Threaded comment]\n\nYour version of Excel allows you to read this.\n\nComment:\n    "
    "ongoing\nReply:\n    thanks"
)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (
            lambda _, s: s.cell(4, 3, CellRichText("N", TextBlock(InlineFont(strike=True), "o"))),
            "row 4: .* struck",
        ),
        (strike_where('$A2="b"'), "row 3: .* is struck out"),
        (strike_where("LEN($D2)>3"), "may be struck out by a conditional format"),
        (lambda _, s: setattr(s["B3"], "number_format", r"0.0\ \m\g\/\k\g"), "in mg/kg"),
        (
            lambda _, s: setattr(s["C4"], "comment", Comment(THREAD, "tc={1}")),
            "row 4: .* says 'ongoing",
        ),
        (
            lambda b, s: (s.cell(2, 2, "=5+5"), setattr(b.calculation, "calcMode", "manual")),
            "to Automatic",
        ),
    ],
)
def test_what_a_workbook_shows_beside_its_values_is_heeded(trial, change, message):
    trial.mends(workbook(trial, change), message, **BOIN)


@pytest.mark.parametrize(
    "change",
    [
        strike_where('$D2="out"'),
        lambda _, s: s.cell(1, 2, "Dose_x000D_\n(mg)"),
        lambda _, s: setattr(s["B2"], "number_format", '0 "mg"'),
    ],
)
def test_harmless_formats_are_read(trial, change):
    assert trial.ask(workbook(trial, change), **BOIN).level == 2


def test_day_numbers_count_from_the_workbook_s_own_start(trial):
    def dated(book, sheet):
        book.epoch = CALENDAR_MAC_1904
        for row, value in enumerate(["First dose", 44260, 44261, 44262], start=1):  # March 2025
            sheet.cell(row, 5, value)

    assert trial.ask(workbook(trial, dated), as_of="2025-03-20", **BOIN).wait


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet", "an OpenDocument file"),
        ("xl/workbook.xml", '<workbook xmlns="/ooxml/spreadsheetml/main"/>', "a strict Open XML"),
    ],
)
def test_other_kinds_of_workbook_are_named(trial, name, content, message):
    with zipfile.ZipFile(path := trial.folder / "p.xlsx", "w") as archive:
        archive.writestr(name, content)
    trial.mends(path, message)


def test_a_transport_file_may_be_in_utf_8(trial):
    import pyreadstat

    frame = pd.DataFrame({"EXDOSE": [10.0] * 3, "DLT": ["否", "否", "是"]})
    pyreadstat.write_xport(frame, str(path := trial.folder / "p.xpt"))
    assert trial.ask(path, **BOIN).doses[0].dlts == 1


def test_a_frame_s_rows_are_counted_from_its_first_patient(trial):
    with pytest.raises(trialsim.InputError, match=r"data frame, row 3: .*15"):
        trial.ask(pd.DataFrame({"dose": [10, 10, 15], "dlt": 0}), **BOIN)


def test_a_missing_value_from_r_is_pending_or_refused(trial, monkeypatch):
    frame = pd.DataFrame({"dose": [10] * 3, "dlt": np.array([0, 0, -(2**31)], "int32")})
    assert trial.ask(frame, **BOIN).doses[0].dlt_pending == 1
    frame["dlt"] = False
    assert trial.ask(frame, **BOIN).level == 2
    monkeypatch.setitem(sys.modules, "rpytools", types.ModuleType("rpytools"))
    trial.mends(frame, "reticulate.pandas_use_nullable_dtypes", **BOIN)
    assert trial.ask(frame.astype({"dlt": "boolean"}), **BOIN).level == 2


SIX = "1N 2N 3EN 4ET 3EC"
RECIST = {"response": [1, 2], "no_response": [3, 4]}


@pytest.mark.skipif(not FAULTS.exists(), reason="the shared files are not beside this checkout")
@pytest.mark.parametrize(
    ("name", "study", "design", "right", "edit"),
    [
        ("cohort-of-four.csv", "five", "robust", 40, None),
        ("died-in-window.csv", "six", "robust", "refused", None),
        ("died-in-window.csv", "six", "robust", 100, ()),
        ("stopped-in-window.csv", "six", "robust", "refused", None),
        ("two-schedules.csv", "five", "boin", "refused", None),
        ("excluded-row.csv", "five", "classic", "refused", None),
        ("excluded-row.csv", "five", "classic", 20, ("C: [.]",)),
        ("struck-text.xlsx", "six", "classic", "refused", None),
        ("unit-in-format.xlsx", "six", "classic", "refused", None),
        ("screen-failure.csv", "six", "robust", SIX, None),
        ("totals-row.xlsx", "six", "robust", SIX, None),
        ("adjudication.csv", "six", "robust", "wait", None),
        ("exdose.csv", "five", "boin", 40, None),
        ("rave.csv", "five", "boin", 40, None),
        ("bor-irecist.csv", "five", "boin12", "1EEN 2NNN", None),
        ("utf8.xpt", "six", "classic", 50, None),
        ("redcap-raw.csv", "six", "robust", SIX, ("# - ",)),
        ("redcap-events.csv", "six", "robust", SIX, ("several_rows",)),
        ("redcap-checkboxes.csv", "five", "boin", 10, ("toxicity: [",)),
        ("twice-daily.csv", "six", "robust", SIX, ("100 BID",)),
    ],
)
def test_the_shared_faults(name, study, design, right, edit):
    keys = yaml.safe_load((FAULTS / f"{study}.yaml").read_text())
    if edit is not None:
        lines = trialsim.map_data(FAULTS / name, keys).replace("LEVEL", "4").split("\n")
        lines = (
            own.replace("# ", "", 1) if own[:1] == " " and any(e in own for e in edit) else own
            for own in lines
        )
        keys["data"] = yaml.safe_load("\n".join(lines))["data"] | (RECIST if "raw" in name else {})
    is_dated = b"irst" in (FAULTS / name).read_bytes() or "totals" in name
    asked = {"data": FAULTS / name, "as_of": CUT if is_dated else None}
    if right == "refused":
        with pytest.raises(trialsim.InputError):
            trialsim.next_dose(keys, design, **asked)
        return
    advice = trialsim.next_dose(keys, design, **asked)
    if isinstance(right, int) or right == "wait":
        assert ("wait" if advice.wait else advice.dose) == right
    else:
        assert advice.doses == trialsim.next_dose(keys, design, outcomes=right).doses


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("Pauta", ("cada 24 h", "cada 24 h", "cada 12 h")),
        ("EXCLF", ("0", "0", "3")),
        ("Record state", ("Active", "Active", "Inactivated")),
    ],
)
def test_any_column_that_parts_a_dose_s_patients_is_asked_about_or_watched(trial, title, cells):
    export = beside(title, *cells)
    assert f"What is the column '{title}'?" in trialsim.map_data(trial.file(export), trial.study())
    section = mapped(trial, beside(title, *cells[:1] * 3))
    trial.mends(export, f"the column '{title}'", section, CUT)


@pytest.mark.parametrize(
    ("export", "doubt"),
    [
        (beside("Pauta", "cada 24 h", "cada 12 h", "cada 24 h"), "tells the patients of one"),
        (beside("Record state", "Active", "Inactivated", "Active"), "tells the patients of one"),
        (beside("EXCLF", "0", "3", "0"), "tells the patients of one"),
        (
            "Patient,Gabe 1,Dose,DLT,Death / a,2025-01-06,10,No, / b,2025-01-07,10,No, / "
            "c,2025-01-08,10,No,2025-01-12",
            "may end a patient's follow-up",
        ),
        (beside("Last known alive", "2025-06-01", "2025-01-12", "2025-06-02"), "may end a"),
    ],
)
def test_going_up_does_not_rest_on_a_column_that_nobody_has_explained(trial, export, doubt):
    def advice(content, edition, data=None):
        study = trial.study(data, "boin") | {"edition": edition}
        return trialsim.next_dose(study, "d", data=trial.file(content))

    earlier = advice(export, 1)
    assert earlier.level == 2
    assert sum(doubt in text for text in earlier.warnings) == 1
    with pytest.raises(trialsim.InputError, match=f"(?s){doubt}.*trialsim map"):
        advice(export, 2)
    title = export.split(" / ")[0].rpartition(",")[2]
    assert advice(export, 2, {"ignore": [title]}).level == 2
    assert advice(export.replace("No", "Yes", 1), 2).level == 1


def test_a_cell_s_comment_is_shown_and_asked_about(trial, tmp_path):
    book = Workbook()
    for row in (HEAD, *THREE):
        book.active.append(row.split(","))
    book.active["D4"].comment = Comment("The visit of day 28 is to come", "")
    book.save(path := tmp_path / "p.xlsx")
    assert "day 28 is to come" in " ".join(trialsim.map_data(path, trial.study()).split("\n#   "))
    section = mapped(trial, " / ".join([HEAD, *THREE]))
    trial.mends(path, "day 28 is to", section | dict.fromkeys(("ignore", "watch"), "cell comments"))


def test_one_edit_maps_a_date_under_any_heading_with_its_order_of_day_and_month(trial):
    content = "Patient,Gabe 1,Dose,DLT,Response / a,06.01.2025,10,No,PD / b,07.01.2025,10,No,PR"
    trial.agrees(content, "1NE", mapped(trial, content, "first_dose: Gabe", "dates: dmy"), CUT)


def test_a_number_with_a_c_before_it_is_no_plain_patient(trial):
    trial.mends("ID,Dose,DLT,Response / 1,10,0,0 / C2,10,0,0", "the name 'C2' may say")
    trial.agrees("ID,Dose,DLT,Response / C1,10,0,0 / C2,10,0,0", "1NN")


def test_a_rule_that_refers_to_another_sheet_may_strike_too(trial, tmp_path):
    book = Workbook()
    for row in (HEAD, *THREE):
        book.active.append(row.split(","))
    book.save(tmp_path / "plain.xlsx")
    rule = (
        b'<extLst><ext uri="{78C0D931-6437-407d-A8EE-F0AAD7539E65}" xmlns:x="urn:x">'
        b"<x:conditionalFormattings><x:conditionalFormatting><x:cfRule><x:dxf><font><strike/>"
        b"</font></x:dxf></x:cfRule><x:sqref>A2:E4</x:sqref></x:conditionalFormatting>"
        b"</x:conditionalFormattings></ext></extLst></worksheet>"
    )
    with (
        zipfile.ZipFile(tmp_path / "plain.xlsx") as plain,
        zipfile.ZipFile(path := tmp_path / "p.xlsx", "w") as ruled,
    ):
        for name in plain.namelist():
            ruled.writestr(name, plain.read(name).replace(b"</worksheet>", rule))
    trial.mends(path, "may be struck out by a conditional format")


@pytest.mark.parametrize(
    "title", ["Days on study drug", "OS (days)", "OS (d)", "Weeks on treatment"]
)
def test_a_short_time_on_the_trial_is_refused_although_the_window_has_passed(trial, title):
    trial.mends(beside(title, 80, 60, 1), "row 4: .* within the DLT window", as_of=CUT)


@pytest.mark.parametrize("title", ["Conmed frequency", "CMDOSFRQ"])
def test_another_medicine_s_schedule_is_no_regimen(trial, title):
    trial.agrees(beside(title, "QD", "BID", "QD"), "1NEN", as_of=CUT)


@pytest.mark.parametrize("title", ["Transfusion frequency", "Physiotherapy"])
def test_another_thing_s_frequency_is_only_a_question(trial, title):
    export = beside(title, "weekly", "twice a week", "weekly")
    assert f"the column '{title}' tells" in " ".join(trial.ask(export, None, CUT, **BOIN).warnings)
    assert "regimen" not in mapped(trial, export)["columns"]


@pytest.mark.parametrize("edition", [1, 2])
def test_runs_of_one_value_may_be_cohorts_under_any_heading(trial, edition):
    def level(dlts, data=None):
        cells = zip("AAABBBB", [10] * 3 + [20] * 4, dlts, strict=True)
        rows = (f"{n},{group},{dose},{dlt}" for n, (group, dose, dlt) in enumerate(cells))
        study = trial.study(data, {"type": "crm", "guards": True}) | {"edition": edition}
        study["targets"] = {"toxicity": 0.45}
        export = trial.file(" / ".join(["Patient,Skupina,Dose,DLT", *rows]))
        return trialsim.next_dose(study, "d", data=export).level

    with pytest.raises(trialsim.InputError, match=r"row 5: .* last 4 patients one cohort"):
        level("0001000")
    assert level("0001000", {"columns": {"cohort": "Skupina"}}) == 2
    assert level("0001000", {"ignore": ["Skupina"]}) == 3


def test_follow_up_may_end_after_a_time(trial):
    def section(title):
        own = mapped(trial, " / ".join([HEAD, *THREE]))
        return own | {"columns": own["columns"] | {"follow_up_end": title}}

    for title, cells in (("OS (days)", (200, 28, 27)), ("Weeks", (30, "", 3))):
        export = beside(title, *cells)
        trial.agrees(export, "1NEL", section(title), CUT)
        trial.agrees(export, "1NEL", section(title))
    running = beside("OS", 22, 21, 20)
    assert trial.ask(running, section("OS"), "2025-01-27").doses[0].dlt_pending == 3


def test_a_patient_who_would_be_pending_for_ever_is_pointed_out(trial):
    advice = trial.ask(beside("Follow-up days", 200, 200, 9), as_of=CUT)
    assert advice.wait
    assert "row 4 was dosed 285 days ago, but followed for 9" in " ".join(advice.warnings)


@pytest.mark.parametrize(
    "last", ["N = 3,,1 (33.3%)", "Ergebnis,,1", "Subtotal,10,1", "Alle,,=SUM(C2:C4)"]
)
def test_a_last_row_that_sums_the_dlts_is_a_total_under_any_label(trial, last):
    rows = "Patient,Dose,DLT / P1,10,0 / P2,10,1 / P3,10,0"
    assert trial.ask(f"{rows} / {last}", **BOIN).patients == 3
    for patient in ("P4,,1", "JS,,1", ",,1"):
        trial.mends(f"{rows} / {patient}", "row 5: the dose is blank", **BOIN)


def test_a_struck_row_that_the_study_leaves_out_is_no_doubt(trial):
    def strike(columns):
        def change(_, sheet):
            sheet["D4"] = "out"
            for column in columns:
                sheet[f"{column}4"].font = Font(strike=True)

        return workbook(trial, change)

    only = {"only": {"Status": "in"}}
    assert trial.ask(strike("ABCD"), only, **BOIN).patients == 2
    trial.mends(strike("D"), "row 4: only 'out' is struck out", only, **BOIN)


def test_a_threaded_comment_is_found_behind_a_notice_in_any_language(trial):
    text = "[Kommentarthread]\n\nIhr Excel: alt.\n\nKommentar:\n    laufend\nAntwort:\n    ja"
    export = workbook(trial, lambda _, s: setattr(s["C4"], "comment", Comment(text, "tc={1}")))
    trial.mends(export, r"says 'laufend \| ja'", **BOIN)


def test_unknown_headings_are_proposed_from_what_they_hold(trial):
    content = (
        "Nro,Alku,Annos,Yks. dos,Myrkyllisyys,Loppu / 7,2025-01-06,10,mg,no, / "
        "8,2025-01-07,10,mg,no,2025-01-12 / 9,2025-01-08,20,mg,yes,2025-06-01"
    )
    lines = ("patient: Nro", "first_dose: Alku", "dose: Annos", "toxicity: Myr", "end: Loppu")
    section = mapped(trial, content, *lines, **BOIN)
    assert section["columns"]["unit"] == "Yks. dos"
    trial.agrees(content, "1NL 2T", section | {"ignore": []}, CUT, **BOIN)
    assert "mended in the file" not in trialsim.map_data(trial.file(content), trial.study(**BOIN))


@pytest.mark.parametrize("boxes", ["dlt___1,dlt___2", "DLT: neutropenia,DLT: non-haematological"])
def test_the_box_for_no_dlt_is_not_among_the_dlts(trial, boxes):
    content = f"id,dose,dlt___0,{boxes} / 1,10,1,0,0 / 2,10,1,0,0 / 3,10,0,0,1"
    section = mapped(trial, content, "toxicity: [", "- dlt___0", **BOIN)
    assert section["columns"]["toxicity"] == boxes.split(",")
    assert trial.ask(content, section, **BOIN).doses[0].dlts == 1


def test_nor_is_it_beside_a_column_of_dlts(trial):
    assert mapped(trial, beside("dlt___0", 1, 1, 1))["columns"]["toxicity"] == "DLT"


def test_a_dlt_of_neutropenia_is_no_open_window(trial):
    trial.mends(beside("DLT neutropenia", "", "", "grade 4"), "row 4: .* no DLT is recorded")


def test_a_cause_of_death_is_no_response(trial):
    content = "Patient,Dose,DLT,DTHCAUS / a,10,No,Progressive disease"
    assert "efficacy" not in mapped(trial, content, **BOIN)["columns"]


@pytest.mark.parametrize(("dlts", "warns"), [("1000", True), ("100000", False), ("0000", False)])
def test_with_no_word_of_cohorts_a_large_one_gets_a_warning(trial, dlts, warns):
    content = " / ".join(["Dose,DLT", *(f"10,{dlt}" for dlt in dlts)])
    study = trial.study(design={"type": "crm", "guards": True}) | {"targets": {"toxicity": 0.45}}
    advice = trialsim.next_dose(study, "d", data=trial.file(content))
    assert advice.level == 2
    assert ("if the last 4 patients were one cohort" in " ".join(advice.warnings)) == warns


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("Days to death (within 6 months)", ("", "", 5)),
        ("Days on treatment in year 1", (90, 80, 5)),
        ("Excluded for conmed", ("no", "yes", "no")),
        ("Record status", ("Locked", "Deleted", "Locked")),
        ("Enrolment", ("Treated", "Failed screening", "Treated")),
        ("Doses per day", (1, 2, 1)),
    ],
)
def test_a_harmless_word_in_a_heading_excuses_nothing(trial, title, cells):
    trial.mends(beside(title, *cells), re.escape(f"the column '{title}'"), as_of=CUT)


@pytest.mark.parametrize(
    ("title", "cells", "is_asked"),
    [
        ("Last toxicity check", ("2025-06-01", "2025-01-12", "2025-06-01"), True),
        ("Last seen", ("2025-01-12", "2025-01-13", "2025-01-14"), True),
        ("Vitamin D", (20, 31, 45), False),
        ("Exposure (AUC 24 hours)", (120, 270, 150), False),
    ],
)
def test_only_a_time_is_taken_for_an_ending(trial, title, cells, is_asked):
    advice = trial.ask(beside(title, *cells), as_of=CUT, **BOIN)
    assert (title in " ".join(advice.warnings[1:])) == is_asked


def test_days_count_where_a_heading_names_another_unit_too(trial):
    title = "Jours de suivi (1er mois)"
    assert trial.ask(beside(title, 8, 8, 8), {"columns": {"follow_up": title}}, **BOIN).wait
    for title in ("Weeks on study", "Follow-up (weeks since Day 1)"):
        assert not trial.ask(beside(title, 8, 8, 8), **BOIN).wait
    assert trial.ask(beside("Follow-up (hours since Day 1)", 48, 48, 48), **BOIN).wait


def test_with_no_cut_date_a_short_time_beside_a_blank_dlt_is_still_running(trial):
    export = beside("Survival (days)", 30, 30, 5).replace("No,SD", ",")
    advice = trial.ask(export, {"columns": {"follow_up_end": "Survival (days)"}}, **BOIN)
    assert (advice.wait, advice.doses[0].dlt_pending) == (True, 1)


REDCAP = (
    "record_id,redcap_event_name,age,c1d1,dose,dlt,off_study_date,off_study_reason,eos_complete"
)


def test_the_mapping_of_redcap_s_bare_headings_serves_its_later_exports(trial):
    section = mapped(trial, REDCAP, "several_rows", **BOIN)
    section |= {"dlt": ["1"], "no_dlt": ["0"], "pending": ["2"], "no_response": ["2"]}
    rows = [REDCAP]
    for name in "abc":
        rows += [f"{name},screening_arm_1,60,,,,,,", f"{name},c1_arm_1,,2025-01-06,10,0,,,"]
    rows += ["a,end_arm_1,,,,,2025-06-01,1,2", "d,screening_arm_1,55,,,,,,"]
    export = " / ".join(rows)
    advice = trial.ask(export, section, CUT, **BOIN)
    assert (advice.level, advice.patients) == (2, 3)
    assert [text for text in advice.warnings if text.startswith("Warning")] == [
        "Warning: left out as not yet dosed, with no dose, date of first dose or outcome: "
        "patient(s) d."
    ]
    assert "question" not in trialsim.map_data(trial.file(export), trial.study(section, "boin"))
    trial.mends(export.replace("2025-06-01", ""), "'off_study_reason'", section, CUT, **BOIN)
    for reason in ("Dose-limiting rash", "entered in error", "replaced"):
        left = export.replace("2025-06-01,1", f"2025-06-01,{reason}")
        trial.mends(left, "'off_study_reason'", section, CUT, **BOIN)
    withdrew = export.replace("2025-06-01,1", "2025-06-01,Withdrew consent")
    assert trial.ask(withdrew, section, CUT, **BOIN).level == 2
    other_arm = export.replace("c,screening_arm_1", "c,screening_arm_2")
    trial.mends(other_arm, "'redcap_event_name'", section, CUT, **BOIN)


def test_a_last_slot_may_have_its_planned_dose(trial):
    trial.agrees(" / ".join([HEAD, *THREE, ",,10,,"]), "1NEN", as_of=CUT)
    trial.mends(beside("Note", "", "", "") + " / ,,10,,,grade 4", "row 5: the date", as_of=CUT)


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        ("Note", "died on day 3"),
        ("Note", "Dose-limiting toxicity"),
        ("DLT term", "Febrile neutropenia"),
        ("Dosed", "Y"),
    ],
)
def test_a_row_with_any_sign_of_a_dose_is_not_left_out_as_in_screening(trial, title, cell):
    export = beside(title, *["Y" if title == "Dosed" else ""] * 3)
    trial.mends(f"{export} / d,,,,,{cell}", "row 5: the d", mapped(trial, export), CUT)


def test_map_tells_of_a_dose_that_the_study_lacks(trial):
    text = trialsim.map_data(trial.file("Patient,Dose (mg/kg),DLT / a,10,no"), trial.study(**BOIN))
    assert "its doses are in mg/kg" in " ".join(text.replace("#", " ").split())


def test_the_values_that_a_filter_leaves_out_are_named(trial):
    advice = trial.ask(beside("Part", "A", "A", "A2"), {"only": {"Part": "A"}}, CUT)
    assert "Left out under 'Part': 'A2'." in advice.warnings


def test_a_status_of_not_counting_is_offered_a_filter_and_is_not_ignored_in_silence(trial):
    export = beside("Status", "Treated", "Screen Failed", "Treated")
    only, ignoring = trial.mends(export, "row 3: .* 'Screen Failed'", as_of=CUT)
    trial.agrees(export, "1NN", only, CUT)
    assert "says 'Screen Failed'" in " ".join(trial.ask(export, ignoring, CUT).warnings)


def test_no_filter_is_offered_that_would_drop_a_dlt(trial):
    export = beside("Pauta", "a1", "b2", "a1")
    assert "only:" in trialsim.map_data(trial.file(export), trial.study())
    assert "only:" not in trialsim.map_data(
        trial.file(export.replace("No,PR", "Yes,PR")), trial.study()
    )


def test_a_column_that_may_be_a_regimen_comes_with_its_levels_to_fill(trial):
    export = beside("Pauta", "a1", "b2", "a1")
    section = mapped(trial, export, "regimen: Pauta", ": LEVEL")
    assert section["regimens"] == {"10 a1": "LEVEL", "10 b2": "LEVEL"}
    trial.agrees(export, "1N 2E 1N", section | {"regimens": {"10 a1": 1, "10 b2": 2}}, CUT)


def test_a_column_of_dlts_is_proposed_before_one_of_grades(trial):
    content = "id,dose,ae_grade,ae_dlt / 1,10,1,0 / 2,10,4,1"
    assert mapped(trial, content, "toxicity: ", **BOIN)["columns"]["toxicity"] == "ae_dlt"
