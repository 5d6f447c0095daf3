"""Each guess about an unmapped column must be all that keeps some file from being misread.

One that another covers is needless, and is to be deleted. Edition 1 shows this, since it only warns
of a column that nobody has explained.
"""

import pytest
from openpyxl import Workbook
from openpyxl.comments import Comment

import trialsim
from trialsim.data.checks import judging

TABLES = ("OF_ANY_COLUMN", "UNLESS_BACKGROUND", "OF_A_SHEET", "QUESTIONS")
CHECKS = {own.__name__.lstrip("_"): own for name in TABLES for own in getattr(judging, name)}


def beside(title, *cells, lead="Patient"):
    days = ("06", "07", "08", "09")
    rows = (f"p{n},2025-01-{days[n]},10,No,{cell}" for n, cell in enumerate(cells))
    return " / ".join([f"{lead},First dose,Dose,DLT,{title}", *rows])


def workbook(change):
    def saved(folder):
        book = Workbook()
        for row in beside("Kept", "a", "a", "a").split(" / "):
            book.active.append(row.split(","))
        change(book)
        book.save(folder / "p.xlsx")
        return folder / "p.xlsx"

    return saved


def comment(book):
    book.active["D4"].comment = Comment("Only at day 12", "")


MISREAD_WITHOUT = {
    "check_remarks": beside("Notes", "", "", "replaced"),
    "check_ending": beside("Died on", "", "", "2025-01-12"),
    "check_formulas": workbook(lambda book: book.active.cell(3, 5, '=IF(1,"out","a")')),
    "check_schedule": beside("Frequency", "QD", "BID", "QD"),
    "check_visits": beside("When", "cycle 1", "cycle 2", "cycle 3", lead="ID"),
    "check_totals": "Dose,Behandelt,DLT / 10,3,0 / 20,6,0",
    "check_flag": beside("Out", "no", "yes", "no"),
    "check_identifier": "Nummer,Dose,DLT / A1,10,0 / A1,10,0 / A2,10,0 / A1,10,0",
    "check_arms": beside("Part", "A", "B", "A"),
    "check_share_taken": beside("Compliance", 100, 95, 20),
    "check_dose": beside("Actual dose", 10, 5, 10),
    "check_dlt": beside("DLT term", "", "", "colitis"),
    "check_time_followed": beside("Tage", 40, 35, 9),
    "check_state": beside("Stav", "hotovo", "hotovo", "probiha"),
    "check_sheet_of_dlts": workbook(lambda book: book.create_sheet("DLTs").append(["p2", "rash"])),
    "ask_about_comments": workbook(comment),
    "ask_about_ending": beside("Loppu", "", "2025-06-01", "2025-01-12"),
    "ask_about_groups": beside("Pauta", "cada 24 h", "cada 12 h", "cada 24 h"),
}


@pytest.mark.parametrize("name", CHECKS)
def test_no_other_check_covers_it(trial, monkeypatch, name):
    content = MISREAD_WITHOUT[name]
    export = content(trial.folder) if callable(content) else trial.file(content)
    study = trial.study(design="boin") | {"edition": 2 if name.startswith("ask") else 1}
    with pytest.raises(trialsim.InputError):
        trialsim.next_dose(study, "d", data=export)
    for table in TABLES:
        others = tuple(own for own in getattr(judging, table) if own is not CHECKS[name])
        monkeypatch.setattr(judging, table, others)
    assert trialsim.next_dose(study, "d", data=export).level > 1
