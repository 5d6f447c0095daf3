"""What people call a data file's columns, and what they type for an outcome."""

import re
from typing import NamedTuple

from trialsim.engine.history import MISSING, NO, PENDING, YES

_SYNONYMS = {
    "dose": "dose, doses, dosage, dose amount, dose given",
    "level": "level, dose level, doselevel, dl",
    "unit": "unit, units, dose unit, dose units",
    "toxicity": "toxicity, toxicities, tox, toxic, dlt, dlts, dose limiting toxicity, n toxicity",
    "efficacy": "efficacy, eff, response, responses, responder, responded, objective response",
    "neutral": "neutral, neither, n neutral",
    "success": "success, successes, n success",
    "patient": "patient, id, patient id, patientid, patient no, patient number, pt, subject, "
    "subject id, subjid, usubjid, participant, participant id",
    "patients": "n, patients, n patients, total, treated, count",
    "window_open": "window open",
    "follow_up": "follow up days, followup days, days followed, days of follow up, days of "
    "followup, days since dose, days since first dose",
}
_COLUMNS = {name: key for key, names in _SYNONYMS.items() for name in names.split(", ")}
_STATES = {
    YES: "1, 1.0, 1,0, y, yes, t, true, ja, wahr, oui, vrai",
    NO: "0, 0.0, 0,0, n, no, f, false, nein, falsch, non, faux",
    PENDING: ", pending, na, n/a, nan, ?",
    MISSING: "ne, not evaluable, dropout, dropped out, withdrawn, lost",
}
OUTCOME_STATES = {word: state for state, words in _STATES.items() for word in words.split(", ")}
_UNIT = r"([mµμunk]?g|mcg|m?l|gy|iu|m?ci|cells)"
_DOSE_WITH_UNIT = re.compile(rf"dose (?:level )?(?:in )?{_UNIT}( m2| kg)?")


class Heading(NamedTuple):
    column: str | None
    unit: str  # as in "Dose (mg)"


def read_heading(text: str) -> Heading:
    found = re.search(r"[(\[](.*)[)\]]", text)
    remark = found[1].strip() if found else ""
    words = " ".join(re.findall(r"[^\W_]+", re.sub(r"[(\[].*[)\]]", " ", text).lower()))
    if with_unit := _DOSE_WITH_UNIT.fullmatch(words):
        return Heading("dose", with_unit[1] + (with_unit[2] or "").replace(" ", "/"))
    column = _COLUMNS.get(words)
    if words in ("follow up", "followup") and remark.lower() in ("days", "d"):
        return Heading("follow_up", "")
    if column == "follow_up" and remark.lower() not in ("", "days", "d"):
        return Heading(None, "")
    if column == "dose" or (column == "level" and re.search(rf"\b{_UNIT}\b", remark.lower())):
        return Heading("dose", remark)
    if re.fullmatch(r"(?:ctcae )?grades?[ \d–-]*", remark.lower()):
        return Heading(None, "")  # a grade of 1 is no yes
    if column is None and re.fullmatch(
        r"(no|n|num|number)( of)? (patients|pts|subjects|treated)", words
    ):
        return Heading("patients", "")
    return Heading(column, "")


def is_header(cells: list[str]) -> bool:
    columns = {read_heading(cell).column for cell in cells}
    return bool(columns & {"dose", "level"}) and bool(
        columns & {"toxicity", "efficacy", "success", "neutral"}
    )
