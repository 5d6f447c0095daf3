"""Who counts, and what a value means. In these files, " / " ends a row."""

import pytest

import trialsim
from tests.support import ROOT

PLAIN = "dose,dlt,response"
SIX = ["10,0,0", "10,0,0", "10,0,0", "20,1,0", "20,0,0", "20,0,0"]


def beside(heading, values, rows=SIX):
    cells = [heading, *values.split(",")]
    return " / ".join(f"{row},{cell}" for row, cell in zip([PLAIN, *rows], cells, strict=True))


@pytest.mark.parametrize(
    ("content", "outcomes"),
    [
        (beside("DLT evaluable", "Y,Y,Y,Y,N,N"), "1NNN 2TLL"),
        (beside("DLTEVLFL", "Y,Y,Y,Y,,"), "1NNN 2TLL"),
        (beside("Auswertbar", "ja,ja,ja,ja,nein,nein"), "1NNN 2TLL"),
        (beside("Not evaluable", "0,0,0,0,1,1"), "1NNN 2TLL"),
        (beside("Evaluable (1=yes 2=no)", "1,1,1,1,2,2"), "1NNN 2TLL"),
        (beside("SAFFL", "Y,Y,Y,Y,N,Y"), "1NNN 2TN"),
        ("dose,dlt,response,DLT period complete / 10,no,,yes / 10,no,,no", "1C?"),
        ("level,DLT (1=no 2=yes),Response (1 = yes; 2 = no) / 1,1,1 / 1,2,2", "1ET"),
        ("level,DLT (yes=0; no=1),Response / 1,1,1 / 1,0,0", "1ET"),
        ("level,DLT (grade 3+),Response (CR/PR) / 1,1,1 / 1,0,0", "1BN"),
        ("Subject,dose,DLT,BOR / 1,10,N,Stable disease (SD) / 2,10,N,CR / 3,10,N,PR", "1NEE"),
        ("USUBJID,SUBJID,DOSEA,DOSEU,DLTFL,RSPFL / A-1,1,10,mg,N,Y / B-1,1,10,mg,N,.", "1EC"),
        ("TRT01P,TRT01A,DLT,BOR / AB-12 20 mg,AB-12 10 mg,N,PD", "1N"),
        ("Patient;Dosis (mg);Toxizität;Ansprechen / 1;10;nein;ja", "1E"),
    ],
)
def test_what_trials_export_is_read(trial, content, outcomes):
    trial.agrees(content, outcomes)


@pytest.mark.parametrize(
    ("heading", "values"),
    [
        ("Sex", "F,F,M,F,M,M"),
        ("ECOG", "0,1,0,0,1,1"),
        ("Prior immunotherapy", "Y,N,N,Y,N,Y"),
        ("Status", "Off study,Off study,Off study,Off study,Off study,Off study"),
        ("PK evaluable", "Y,N,Y,Y,N,Y"),
        ("Lab number", "2025-12345678901-01,a,b,c,d,e"),
        ("Age", "61,61,47,70,55,58"),
        ("Consent", "yes,yes,yes,yes,yes,yes"),
        ("Cohort", "1,1,1,2,2,2"),
        ("Site", "2,1,2,1,1,2"),
        ("Comment", ",no DLT,,DLT: grade 3 rash,tolerated well,"),
        ("Max grade", "1,0,2,3,1,1"),
        ("Date of birth", "1960-02-01,1951-07-30,1999-01-05,1970-03-03,1966-01-01,1980-05-05"),
        ("Date", "2024-01-08,2024-01-15,2024-01-22,2024-03-04,2024-03-11,2024-03-18"),
        ("Arm", "low,low,low,high,high,high"),
    ],
)
def test_a_harmless_column_is_accepted_and_named(trial, heading, values):
    assert heading in trial.agrees(beside(heading, values), "1NNN 2TNN").warnings[0]


@pytest.mark.parametrize(
    ("content", "message", "choice", "outcomes"),
    [
        (beside("Değerlendirilebilir", "1,1,1,1,0,0"), "is a flag", 0, "1NNN 2TLL"),
        (beside("Out", ",,,,x,x").replace(",x", ",yes"), "is a flag", 1, "1NNN 2TLL"),
        (beside("Gone", ",,,,x,x"), "is a flag", 1, "1NNN 2TLL"),
        (beside("DLT revised", "0,0,0,1,1,0"), "row 6: .* disagrees", 0, "1NNN 2TTN"),
        (beside("Lucky", "1,0,1,1,0,0"), "is a flag", -1, "1NNN 2TNN"),
        ("dose,dlt,response,Fenster offen / 10,0,,ja / 10,0,,ja", "is a flag", 2, "1??"),
        (beside("Part", "A,A,A,A,B,B"), "row 6: .* groups", 0, "1NNN 2T"),
        (beside("Dose taken", "10,10,10,10,20,20"), "row 5: .* another dose", 0, "1NNNT 2NN"),
        ("dose,dlt,response,Tage / 10,0,,40 / 10,0,,9", "row 3: .* still open", 0, "1C?"),
        ("level,DLT,tox,Response / 1,0,1,1", "both mean toxicity", 1, "1B"),
        (
            "id,visit,level,dlt,response / 1,C1,1,0,1 / 1,C2,1,0,1 / 2,C1,1,1,0",
            "repeated",
            0,
            "1ET",
        ),
    ],
)
def test_a_refusal_prints_the_lines_that_settle_it(trial, content, message, choice, outcomes):
    trial.agrees(content, outcomes, trial.mends(content, message)[choice])


GRADED, TWO_IS_YES = {"dlt_from_grade": 3}, {"dlt": [2], "no_dlt": [1]}


@pytest.mark.parametrize(
    ("content", "message", "data", "outcomes"),
    [
        ("level,Toxicity (stopień),Response / 1,1,0", "speak of grades", GRADED, "1N"),
        ("level,Toxicity (worst),Response / 1,1,0 / 1,1,0", "speak of grades", GRADED, "1NN"),
        ("level,Toxicity,Response / 1,1,0 / 1,4,0 / 1,2,0", "row 3: toxicity '4'", GRADED, "1NTN"),
        ("level,DLT,Response / 1,1,0 / 1,2,0", "row 3: toxicity '2'", TWO_IS_YES, "1NT"),
        (
            "level,DLT (absence),Response / 1,yes,0 / 1,no,0",
            "may reverse",
            {"dlt": ["no"], "no_dlt": ["yes"]},
            "1NT",
        ),
        (
            "DLT: 1 = no; 2 = yes / level,DLT,Response / 1,1,0 / 1,2,0",
            "row 1: 'DLT",
            TWO_IS_YES,
            "1NT",
        ),
        (
            "level,DLT,BOR / 1,0,PR / 1,0,uPR / 1,0,SD",
            "row 3: efficacy 'uPR'",
            {"no_response": ["uPR"]},
            "1ENN",
        ),
    ],
)
def test_no_meaning_is_guessed_for_a_code(trial, content, message, data, outcomes):
    assert not trial.mends(content, rf"(?s){message}.*data\.{next(iter(data))}.*trialsim map")
    asked = trialsim.map_data(trial.file(content), trial.study())
    assert "Put each under" in " ".join(asked.replace("#", " ").split())
    trial.agrees(content, outcomes, data)


def test_a_missing_column_is_not_guessed(trial):
    content = "level,DLT,Benefit / 1,0,1"
    assert trial.mends(content, "efficacy is missing") == [{"columns": {"efficacy": "ITS HEADING"}}]
    assert "# efficacy: Benefit" in trialsim.map_data(trial.file(content), trial.study())
    trial.agrees(content, "1E", {"columns": {"efficacy": "Benefit"}})


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (beside("Status", "done,done,done,done,Replaced,done"), "row 6: .* 'Replaced'"),
        (beside("Notes", ",,,,,withdrew consent on day 4"), "row 7: .* write NE"),
        (beside("Status", "off,off,off,off,ongoing,ongoing"), "row 6: .* 'ongoing'"),
        (beside("Notes", ",,,,late DLT per SRC,"), "row 6: .* no DLT is recorded"),
        (beside("DLT term", ",,,rash,colitis,"), "row 6: .* no DLT is recorded"),
        (beside("Dose intensity", "100,100,95,50,40,100"), "row 6: .* may not be evaluable"),
        (beside("随访天数", "28,28,28,28,9,9"), "row 6: .* still open"),
        (beside("観察期間", "終了,終了,終了,終了,観察中,観察中"), "whose window is open"),
        (beside("form_complete", "2,2,2,2,0,0"), "whose window is open"),
        (beside("Actual dose", "10,10,10,10,10,10"), "row 5: .* another dose"),
        (beside("Notes", ",,,,no DLT on day 8; DLT on day 20,"), "row 6: .* no DLT is recorded"),
        (beside("Follow-up days", "40,40,40,40,40,<28"), "row 7: follow-up '<28'"),
        ("Record,level,dlt,response / 1-C1,1,0,0 / 1-C2,1,0,0 / 2-C1,1,1,0", "names visits"),
        ("level,No DLT,Response / 1,1,0", "no header|toxicity is missing"),
        ("level,DLT,Response,SAFFL / 1,0,0,Y / 1,DLT,0,", "row 3: 'SAFFL' does not say"),
        ("ID,Sujeto,Visita,level,dlt,response / 1,7,C1D1,1,0,0 / 2,7,C2D1,1,0,0", "several rows"),
        (beside("Evaluable", "Y,Y,Y,N,Y,Y"), "row 5: has a DLT, but is flagged"),
        (beside("Evaluable", "Y,Y,Y,Y,,Y"), "row 6: 'Evaluable' is blank"),
        (beside("SAFFL", "Y,Y,Y,N,Y,Y"), "row 5: 'SAFFL' does not say"),
        (
            beside("Zeitpunkt", "Zyklus 1,Zyklus 2,Zyklus 3,Zyklus 1,Zyklus 1,Zyklus 2"),
            "names visits",
        ),
        ("Nummer,dose,dlt,response / A1,10,0,0 / A1,10,0,0 / A2,10,1,0", "row 3: .* repeats 'A1'"),
        ("dose,Behandelt,dlt,response / 10,3,0,0 / 20,6,1,1", "may count patients"),
        ("dose,Patients treated,DLTs,Responses / 10,3,0,0 / 20,6,1,1", "holds counts"),
        ("10,1,0 / dose,dlt,response / 10,0,0", "row 1: looks like a patient"),
        ("TRT01A,DLT,BOR / X 10 mg QD,N,PD / X 10 mg BID,N,PD", "may be another treatment"),
    ],
)
def test_what_could_change_the_dose_is_refused(trial, content, message):
    trial.mends(content, message)


def test_the_study_says_what_the_export_means(trial):
    data = {
        "columns": {"dose": "量", "toxicity": "G", "efficacy": "R"},
        "dlt_from_grade": 4,
        "response": ["CR", "PR", "SD"],
        "not_evaluable": "UNK",
    }
    trial.agrees("量,G,R / 10,3,SD / 10,Grade 4,PD / 10,unk,", "1ETL", data)
    trial.agrees("level,dlt,BOR / 1,0,PR / 1,,CR", "1NE", {"response": "CR", "no_dlt": ["0", ""]})
    trial.mends("level,dlt,response / 1,2,0 / 1,1,0", "row 3: toxicity '1'", {"dlt": [2]})
    trial.mends(
        "level,dlt,response / 1,0,0",
        "names 'DLTs'.*did you mean 'dlt'",
        {"columns": {"toxicity": "DLTs"}},
    )
    with pytest.raises(trialsim.InputError, match=r"data\.no_dlt: 'y' is also under dlt"):
        trial.ask("", {"dlt": ["Y"], "no_dlt": ["y"]})


def test_a_row_that_is_filtered_out_does_not_take_its_dlt_away_in_silence(trial):
    advice = trial.ask(beside("Part", "A,A,A,B,B,B"), {"only": {"Part": "A"}})
    assert "may hold a DLT" in advice.warnings[1]


def test_one_key_does_not_silence_or_undo_another(trial):
    graded = {"dlt_from_grade": 3}
    trial.agrees("level,DLT,Worst grade,Response / 1,1,4,0 / 1,0,1,0", "1TN", graded)
    (mend,) = trial.mends("level,DLT,Response / 1,1,0", "would read 1 as a grade", graded)
    trial.agrees("level,DLT,Response / 1,1,0", "1T", mend)
    titled = "Response: 0=yes 1=no / level,DLT,Response / 1,0,1"
    usual = {"dlt": [1], "no_dlt": [0]}
    trial.mends(titled, r"row 1: .* data\.response and data\.no_response", usual)
    trial.agrees(titled, "1N", usual | {"response": [0], "no_response": [1]})
    visits = "id,Visit,level,dlt,response / 1,C1,1,0,0 / 1,EOT,1,0,0 / 2,C1,2,,"
    trial.mends(visits, "row 4: patient '2' has no row", {"only": {"Visit": "EOT"}})


def test_a_window_that_may_be_open_is_waited_for(trial):
    assert trial.ask("level,dlt,response,window open / 1,0,0,?").doses[0].dlt_pending == 1
    assert trial.ask("level,dlt,response,follow-up days / 1,0,NE,9").doses[0].dlt_pending == 1


def test_a_data_section_does_not_make_a_run_another_study(trial, tmp_path):
    trialsim.simulate(trial.study(), tmp_path / "out", replicates=2)
    results = trialsim.simulate(trial.study({"dates": "dmy"}), tmp_path / "out", replicates=4)
    assert results.study.replicates == 4


CASES = ROOT.parent / "shared" / "cases"
# The dose, and whether to wait; or None for a refusal.
ANSWERS = {
    "coded-heading.csv": (20, False),
    "evaluable-flag.csv": (10, False),
    "grade-heading.csv": None,
    "hidden-sheet.xlsx": (10, False),
    "merged.xlsx": None,
    "recist.csv": (20, False),
    "second-sheet.xlsx": None,
    "sorted-by-subject.csv": (10, False),
    "totals.csv": None,
    "two-ids.csv": (20, True),
    "uncalculated.xlsx": None,
    "visit-rows.csv": None,
    "window-open.csv": (10, True),
}


@pytest.mark.skipif(not CASES.exists(), reason="the shared cases are not beside this checkout")
@pytest.mark.parametrize(("name", "answer"), ANSWERS.items())
def test_the_shared_cases(trial, name, answer):
    if answer is None:
        trial.mends(CASES / name, name)
    else:
        advice = trial.ask(CASES / name)
        assert (advice.dose, advice.wait) == answer


def test_a_list_of_responses_never_drops_a_category_in_silence(trial):
    content = "level,dlt,response / 1,0,CRi / 1,0,PR / 1,0,SD"
    advice = trial.agrees(content, "1ENN", {"response": ["CRi", "CR"]})
    assert "'PR' is not under data.response, and was read as no response." in advice.warnings
    trial.agrees(content, "1EEN", {"response": ["CRi"]})
    trial.mends(content, "'PR' is not under data.response", {"response": ["CRi", "SD"]})
    trial.mends(content, "CRi", {"no_response": ["MR"]})
    trial.mends("level,dlt,response / 1,0,CRi / 1,0,MR", r"'CRi' .* \(nor is 'MR' understood")
