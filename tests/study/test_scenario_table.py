"""A table of scenarios, as people save it, gives the typed study or says what is wrong."""

import pytest
import yaml
from openpyxl import Workbook
from openpyxl.styles import Font

from tests.support import THETA_A, study_data
from trialsim import InputError, load_study
from trialsim.study.loading import load_for_conduct, load_with_scenarios
from trialsim.study.writing import to_json

TYPED = {
    "hoped": {"toxicity": [0.01, 0.141, 0.3], "efficacy": [0, 0.4, 0.55]},
    "sévère": {"toxicity": [0.25, 0.45, 0.6], "efficacy": [0.2, 0.3, 0.35]},
}
WIDE = """scenario,outcome,10,20,1000
hoped,toxicity,0.01,0.141,0.3
hoped,efficacy,0,0.4,0.55
sévère,toxicity,0.25,0.45,0.6
sévère,efficacy,0.2,0.3,0.35
"""
PER_CENT = """True rates

Scenario,,10 mg,20 mg,"1,000 mg"
hoped,DLT rate,1,14.1,30
,Pr(response),0,40,55

sévère,DLT rate,25,45,60
,Pr(response),20,30,35

Made up
"""
LONG = """scenario,dose,toxicity,efficacy
hoped,10,0.01,0
hoped,1000,0.3,0.55
hoped,20,0.141,0.4
sévère,10,0.25,0.2
,20,0.45,0.3
,1000,0.6,0.35
"""


def data_of(scenarios, **more):
    return study_data(**{"doses": [10, 20, 1000], "unit": "mg", "scenarios": scenarios} | more)


@pytest.fixture
def study_with(tmp_path):
    def written(table, name="truths.csv", scenarios=None, **more):
        if isinstance(table, Workbook):
            table.save(tmp_path / (name := "truths.xlsx"))
        else:
            (tmp_path / name).write_bytes(table.encode() if isinstance(table, str) else table)
        text = yaml.safe_dump(data_of(scenarios or name, **more), sort_keys=False)
        (tmp_path / "study.yaml").write_text(text, "utf-8")
        return tmp_path / "study.yaml"

    return written


def workbook(shown="General", scale=1):
    book = Workbook()
    book.active.append(["True rates"])
    book.active.append(["Scenario", "Outcome", 10, 20, 1000])
    for name, curves in TYPED.items():
        for outcome, rates in curves.items():
            book.active.append([name, outcome, *(scale * rate for rate in rates)])
    for row in book.active["C3:E6"]:
        for cell in row:
            cell.number_format = shown
    book.active.merge_cells("A3:A4")
    book.create_sheet("Notes", 0).append(["From the brochure"])
    book.active = 1
    return book


SAVED = {
    "wide": WIDE,
    "long": LONG,
    "bare percentages": PER_CENT,
    "signs": LONG.replace("0.01", "1%").replace("0.141", "14.1 %").replace("0.25", "25%")
    .replace("0.45", "45%").replace("0.55", "55%").replace("0.35", "35%").replace("0.3", "30%")
    .replace("0.4", "40%").replace("0.2", "20%").replace("0.6", "60%"),
    "semicolons": "sep=;\r\n" + WIDE.replace(",", ";").replace(".", ",").replace("\n", ";\r\n"),
    "windows": WIDE.encode("cp1252"),
    "accents apart": WIDE.replace("é", "e\u0301", 1),
    "unicode text": WIDE.replace(",", "\t").encode("utf-16"),
    "levels": WIDE.replace("10,20,1000", "Level 1,DL2,level 3 (1000 mg)"),
    "bare levels": WIDE.replace("10,20,1000", "1,2,3"),
    "from R": "".join(f'"{n or ""}",{row}\n' for n, row in enumerate(WIDE.splitlines()))
    .replace("10,20,1000", "X10,X20,X1000"),
    "name alone": PER_CENT.replace("hoped,", "hoped\n,"),
    "unit in heading": LONG.replace("dose", "Dose (mg)"),
    "two headers": WIDE.replace("1000\n", "1000\n,,Level 1,Level 2,Level 3\n"),
    "header again": WIDE.replace("sévère,tox", "scenario,outcome,10,20,1000\nsévère,tox"),
    "captions": f"Target 30%\n{WIDE}From table 2 of the brochure of 3 May 2020\n",
    "per cent in title": PER_CENT.replace("True rates", "True rates (%)"),
    "note of two lines": WIDE.replace("1000", "1000,notes")
    .replace("0.55", '0.55,"See\nLee, Wu, 2020"'),
    "excel": workbook(),
    "excel per cent": workbook("0.0%"),
    "excel shown sign": workbook('0"%"', 100),
}  # fmt: skip


@pytest.mark.parametrize("form", SAVED)
def test_a_table_gives_the_typed_study(form, study_with):
    assert to_json(load_study(study_with(SAVED[form]))) == to_json(load_study(data_of(TYPED)))


@pytest.mark.parametrize(
    ("table", "old", "new", "words"),
    [
        (WIDE, ",20,", ",25,", "row 1, column D: '25' is not one of the study's doses (10, 20,"),
        (WIDE, ",20,", ",20 g,", "'20 g' is not one"),
        (WIDE, ",20,", ",2,", "'2' is not one"),
        (WIDE, ",20,", ",Level 2 (10 mg),", "is not one"),
        (WIDE, ",20,", ",10,", "row 1: has 2 columns for the dose 10 mg"),
        (WIDE, "0.45", "4.5", "row 4, column D: '4.5' and '0.01' (row 2) seem to mix"),
        (WIDE, "0.45", "45%", "seem to mix"),
        (WIDE, "0.45", "", "row 4, column D: is empty"),
        (WIDE, "0.45", "0.4-0.5", "is not a rate"),
        (WIDE, "0.45", "0,45", "row 4, column F: '0.6' has no heading"),
        (WIDE, "toxicity", "DLT (%)", "looks like a proportion"),
        (WIDE, "sévère", "hoped", "row 4: 'hoped' has its toxicity at 10 mg in row 2 already"),
        (WIDE, "efficacy", "utility", "row 3, column B: the outcome must be"),
        (WIDE, "hoped,tox", ",tox", "row 2, column A: needs the scenario's name"),
        (WIDE, "hoped,toxicity", "other,toxicity", "'hoped' has no row for toxicity"),
        (WIDE, "0.35\n", "0.35\nthird\n", "row 6: has no rates"),
        (WIDE, "hoped,efficacy,0,0.4,0.55\n", "", "scenarios.hoped.efficacy: is missing"),
        (WIDE, "scenario,outcome,10,20,1000\n", "", "needs a row above it"),
        (LONG, ",20,0.45,0.3\n", "", "row 5: 'sévère' has no row for 20 mg"),
        (LONG, "dose", "dose (g)", "'10' under 'dose (g)' is not one"),
        (LONG, "dose", "level", "'10' under 'level' is not one"),
        (LONG, "efficacy", "benefit", "column D: the heading 'benefit' has no meaning"),
        (LONG, "toxicity", "harm", "no table of scenarios was found"),
        (WIDE, "10,20,1000", "100,200,400\n,,1,2,3", "row 1, column C: '100' is not one"),
        (WIDE, "10,20,1000", "1000,20,10\n,,1,2,3", "'1000' is not the dose that '1' names"),
        (WIDE, "0.55\n", '0.55,"as hoped\n', "row 3, column F: runs on"),
        (WIDE, "scenario", "Rates (%)\nscenario", "'Rates (%)' says per cent"),
        (WIDE, "outcome", "outcome (%)", "'outcome (%)' says per cent"),
        (WIDE, "0.35\n", "0.35\nNote: in per cent\n", "says per cent"),
        (WIDE, "0.35\n", "0.35\nB toxicity 0.1 0.2 0.3\n", "row 6: has its numbers in one"),
        (LONG, "0.35\n", "0.35\n\nB;10 mg;0.1\n", "row 9: has its numbers in one"),
        (WIDE, "1000\n", "1000\nA,safety,0,0,0\nscenario,outcome,10,20,1000\n", "not 'safety'"),
        (LONG, "scenario", "scenario,dose,harm\nA,10,0.1\nscenario", "row 2: has numbers"),
    ],
    ids=range(33),
)
def test_what_is_in_doubt_is_refused(table, old, new, words, study_with):
    with pytest.raises(InputError, match=r"truths\.csv") as refusal:
        load_study(study_with(table.replace(old, new)))
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("last", "rates"),
    [("efficacy", "0,15 0,2 0,3"), ("efficacy", "2,05 5,5 9,5"), ("notes", "2,5 5,5 9,5")],
)
def test_a_decimal_comma_between_commas_is_refused(last, rates, study_with):
    rows = (f"A,{dose},{rate}\n" for dose, rate in zip((10, 20, 1000), rates.split(), strict=True))
    with pytest.raises(InputError, match=r"row 2, column C: .* may be one number or two"):
        load_study(study_with(f"scenario,dose,toxicity,{last}\n{''.join(rows)}"))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (PER_CENT.replace("DLT rate", "DLT rate (‰)"), "per thousand"),
        (PER_CENT.replace("True rates", "Events per 1,000 patients"), "per thousand"),
        (PER_CENT.replace("True rates", "Rates per 1000 given the drug"), "per thousand"),
        (PER_CENT.replace("True rates", "DLTs/10'000"), "per thousand"),
        *(
            (PER_CENT.replace("True rates", title), "per thousand")
            for title in (
                "Toxicity / 1000 patients",
                "Rates (/1000)",
                "Rates (1/1000)",
                "DLTs per1000",
                "Rates per-1000",
                "Rates in 1000 patients",
                "DLTs per 1000 simulated patients",
            )
        ),
        (f"DLTs per 1000 patients\n{WIDE}", "per thousand"),
        *(
            (table.replace("toxicity", label), "may mean")
            for table in (WIDE, LONG)
            for label in ("Pr(DLT -)", "DLT − (%)", "DLT⁻", "−DLT", "DLT-_rate")
        ),
        (WIDE.replace("sévère,toxicity", "sévère,DLT-"), "row 4, column B: 'DLT-' may mean"),
        (WIDE.replace("toxicity", "Pr(DLT\u2011)*"), "row 2, column B: .* may mean"),
        (LONG.replace("efficacy", "Response (−) rate"), "row 1, .* may mean"),
        (LONG.replace("toxicity", "DLT-"), "row 1, .* may mean"),
        (WIDE.replace("hoped", "1").replace("sévère", "#2"), "row 4: starts with #"),
        (WIDE.replace("sévère", "# b\n", 1).replace("sévère", ""), "row 4: starts with #"),
        (WIDE.replace("sévère", "#sévère"), "row 4: starts with #"),
    ],
)
def test_a_mark_that_changes_the_meaning_is_not_passed_over(study_with, table, words):
    with pytest.raises(InputError, match=words):
        load_study(study_with(table))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("True rates", "Doses (mg): 10/20/1000"),
        ("True rates", "Selected per 1000 simulated trials"),
        ("DLT rate", "DLT-rate"),
        ("DLT rate", "Toxicity - true rate"),
    ],
)
def test_a_harmless_mark_is_read(study_with, old, new):
    plain = load_study(study_with(PER_CENT)).scenarios
    assert load_study(study_with(PER_CENT.replace(old, new))).scenarios == plain


def test_a_scenario_may_be_numbered_with_a_hash(study_with):
    assert "#2" in load_study(study_with(WIDE.replace("sévère", "#2"))).scenarios


def test_a_workbook_in_doubt_is_refused(study_with):
    hidden, struck, twice = workbook(), workbook(), workbook()
    hidden.active.row_dimensions[5].hidden = True
    struck.active["D5"].font = Font(strike=True)
    twice.copy_worksheet(twice.active)
    narrowed = workbook()
    narrowed.active.column_dimensions["D"].hidden = True
    unsaved = workbook()
    for column in "CDE":
        unsaved.active[f"{column}6"] = f"={column}5/2"
    for book, words in (
        (hidden, "row 5: is hidden"),
        (narrowed, "column D: is a hidden column"),
        (struck, "row 5: is struck out"),
        (unsaved, "row 6, column C: a formula has no stored value"),
        (twice, "keep them on one sheet"),
        (b"PK\x03\x04 cut short", "is damaged"),
    ):
        with pytest.raises(InputError, match=words):
            load_study(study_with(book))


def test_a_table_may_stand_among_other_scenarios_and_hold_reasons(study_with):
    table = WIDE.replace("1000", "1000,Reason,Notes").replace("0.141,0.3", "0.141,0.3,Rats,new")
    given = {"first": {"theta": THETA_A}, "rates": "truths.csv", "last": TYPED["hoped"]}
    study = load_with_scenarios(study_with(table, scenarios=given), summary_only=True)
    assert list(study.scenarios) == ["first", *TYPED, "last"]
    assert study.scenarios["hoped"].reason == "Rats"
    with pytest.raises(InputError, match=r"'hoped' is in .*truths\.csv, and given again"):
        load_study(study_with(table, scenarios=given | {"hoped": TYPED["hoped"]}))


def test_conduct_needs_no_table(study_with):
    path = study_with(WIDE)
    with_it = load_for_conduct(path)
    path.with_name("truths.csv").unlink()
    assert load_for_conduct(path) == with_it
    with pytest.raises(InputError, match=r"truths\.csv: cannot be read"):
        load_study(path)


def test_a_mapping_may_name_a_table(study_with):
    path = study_with(LONG).with_name("truths.csv")
    assert load_study(data_of(path)) == load_study(data_of(TYPED))
