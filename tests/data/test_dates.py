"""The order of enrolment, and follow-up from dates."""

from datetime import date, timedelta

import pytest

import trialsim
from trialsim.data.columns.dates import fitting

HEADER = "id,first dose date,dose,dlt,response"


@pytest.mark.parametrize(
    "text",
    [
        "2024-03-18",
        "2024/3/18",
        "20240318",
        "18MAR2024",
        "18MAR2024:09:30:00",
        "18-Mar-24",
        "March 18th, 2024",
        "18. März 2024",
        "18 de marzo de 2024",
        "18.03.2024",
        "3/18/2024 2:15 PM",
        "2024-03-18T09:30",
        "2024年3月18日",
        "23453",
        "45369",
        "2026373400",
    ],
)
def test_a_date_as_people_and_programs_write_it(text):
    assert set(map(int, fitting(text).values())) == {date(2024, 3, 18).toordinal()}


@pytest.mark.parametrize(
    "text", ["2024-02-30", "2024-03", "UNMAR2024", "12", "13/13/2024", "²/1/2024"]
)
def test_what_is_no_whole_date(text):
    assert len(set(fitting(text).values())) != 1


def test_day_and_month_are_not_guessed_where_it_matters(trial):
    content = f"{HEADER} / 1,01/02/2024,20,0,0 / 2,02/01/2024,10,0,0"
    day_first, month_first = trial.mends(content, "row 2: .* more than one way")
    trial.agrees(content, "1N 2N", day_first)
    trial.agrees(content, "2N 1N", month_first)
    harmless = f"{HEADER} / 1,01/02/2024,10,0,0 / 2,03/04/2024,20,0,0"
    trial.agrees(harmless, "1N 2N")
    trial.mends(harmless, "more than one way", as_of="2024-06-01")
    trial.agrees(f"{content} / 3,13/02/2024,20,1,0", "1N 2NT")
    trial.mends(
        f"{content} / 3,13/02/2024,20,1,0",
        "row 4: '13/02/2024' is not a date written as month",
        month_first,
    )
    trial.mends(
        f"{HEADER} / 1,13/02/2024,10,0,0 / 2,02/14/2024,10,0,0", "not all written the same way"
    )


def test_an_as_of_date_lets_a_weighted_design_be_conducted(trial):
    study = {
        "design": {"type": "boin12", "pending": "weighted"},
        "wait_for": "nothing",
        "efficacy_window_days": 60,
    }
    content = f"{HEADER} / 3,2024-03-22,10,no,SD / 1,2024-01-02,10,no,SD / 2,2024-02-21,10,no,PD"
    advice = trial.agrees(content, "1N(90)N(40)?(10)", as_of=date(2024, 4, 1), **study)
    assert advice.as_of == "2024-04-01"
    trial.mends(content.replace("no,SD", ",", 1), "--as-of", **study)


@pytest.mark.parametrize(
    ("content", "as_of", "message"),
    [
        (f"{HEADER} / 1,2024-03-22,10,0,0", "2024-03-21", "row 2: .* is after the as-of date"),
        (f"{HEADER} / 1,2024-01-02,10,,", "2024-03-21", "row 2: is 79 days from the dose"),
        (
            f"{HEADER} / 1,,10,0,0 / 2,2024-01-02,10,0,0",
            "2024-03-21",
            "row 2: the date .* is missing",
        ),
        (f"{HEADER} / 1,2024-01-02,10,0,0", "03/04/2024", "is not one clear date"),
        ("level,dlt,response,Start / 1,0,0,2024-01-02", "2024-03-21", "first_dose: ITS HEADING"),
        (f"{HEADER} / 1,{date.today()},10,0,0", date.today() + timedelta(99), "still open"),
        (f"{HEADER} / 1,{date.today() - timedelta(5)},10,0,0", None, "still open; .* --as-of"),
        (
            f"{HEADER} / 3,2024-03-02,20,0,0 / 1,2024-01-02,10,0,0 / 2,2024-03-02,10,1,0",
            None,
            "the same date",
        ),
    ],
)
def test_dates_that_cannot_serve_are_refused(trial, content, as_of, message):
    trial.mends(content, f"(?s){message}", as_of=as_of)


BY_SITE = ["10,0,0", "20,1,1", "20,1,1", "20,0,1", "10,0,0", "10,0,0"]


@pytest.mark.parametrize(
    ("heading", "values"),
    [
        ("Beginn", "2024-01-08,2024-03-04,2024-03-11,2024-03-18,2024-01-15,2024-01-22"),
        ("Sıra", "1,4,5,6,2,3"),
        ("Cohort", "1,2,2,2,1,1"),
        ("Patient", "P1,P4,P5,P6,P2,P3"),
    ],
)
def test_a_column_that_gives_another_order_is_not_passed_over(trial, heading, values):
    rows = zip([heading, *values.split(",")], ["dose,dlt,response", *BY_SITE], strict=True)
    content = " / ".join(map(",".join, rows))
    trial.agrees(content, "1NNN 2BBE", trial.mends(content, "row 6: is out of order")[0])
    trial.agrees(content, "1N 2BBE 1NN", {"in_order": True})
    assert trialsim.fit(trial.file(content)).method["toxicity"] == "penalized"


def test_a_list_sorted_by_site_is_refused_even_without_dates(trial):
    names = ["id", "1-01", "1-02", "1-03", "1-04", "2-01", "2-02"]
    rows = zip(names, ["dose,dlt,response", *BY_SITE], strict=True)
    trial.mends(" / ".join(map(",".join, rows)), "row 6: .* sorted by site")
    trial.agrees("id,level,dlt,response / 101,1,0,0 / 201,1,0,0 / 102,2,1,0", "1NN 2T")
