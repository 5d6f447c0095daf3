"""What a column's heading says that it holds."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from trialsim.study.data_section import Data, plain_value

_PLAIN = {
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
_ROLES = {name: role for role, names in _PLAIN.items() for name in names.split(", ")}
_NUMBER_OF, _FLAG = r"(?:no of |(?:n|num|number)(?: of)? )", r"(?: flag| fl| y n| yn)?"
_WINDOW = r"(?:(?:dlt|toxicity) )?(?:observation |assessment |evaluation )?(?:window|period)"
# Each is used only where no heading above, and none earlier here, has the same role.
_FURTHER = (
    ("dose", r"dosea|exdose|ecdose|actual dose|dose (received|administered)|dosis|dosierung"),
    ("dose", r"trt0?1?a"),
    ("dose", r"dosep|(planned|assigned|starting) dose"),
    ("dose", r"trt0?1?p"),
    ("level", r"doselvl|dosisstufe|(niveau|palier)( de dose)?|nivel( de dosis)?"),
    ("unit", r"doseu|e[xc]dosu"),
    (
        "toxicity",
        rf"(any |had |cycle 1 )?dlt( (in|during) cycle 1| cycle 1| occurred)?{_FLAG}|dltfl",
    ),
    ("toxicity", rf"dltyn|dose limiting toxicity{_FLAG}"),
    (
        "toxicity",
        rf"{_NUMBER_OF}(dlts?|toxicities|tox)|dlts? n|toxizitat|toxicite|toxicidad|tossicita",
    ),
    ("toxicity", r"((max|maximum|worst|highest) )?(toxicity|tox|ctcae|ae) grade|(max|worst) grade"),
    ("efficacy", r"[ci]?bor|(confirmed )?(best|overall|best overall|tumou?r) response|recist"),
    (
        "efficacy",
        rf"rspfl|respfl|{_NUMBER_OF}?respon(ses|ders)|ansprechen|reponse|respuesta|risposta",
    ),
    (
        "patient",
        r"(record|pt|pat|subj|case|patienten)( ?(id|no|nr|number))|(subject|participant) (no|"
        r"number)",
    ),
    ("patient", r"patient nr|patientennummer|paciente|paziente|sujet|proband"),
    (
        "patients",
        rf"({_NUMBER_OF}|no |total )?(patients|pts|subjects|treated)( treated)?|freq|frequency|"
        r"anzahl|patienten|pacientes|pazienti",
    ),
    ("follow_up", r"follow ?up( time)?( (days|weeks))?|(days|weeks) (observed|on study)"),
    (
        "first_dose",
        r"tr(t|01)sdtm?c?|rfxstdtc|exstdtc|(date (of )?)?(first|1st) (dose|dosing|"
        r"treatment)( date)?",
    ),
    (
        "first_dose",
        r"c1d1( date)?|(treatment|dosing) start( date)?|dos(e|ing) date|date dosed|erstdosis",
    ),
    ("first_dose", r"e[xc]stdat|ecstdtc|day 1 date"),
    ("window_open", rf"{_WINDOW} (still )?(open|ongoing)|in {_WINDOW}"),
    ("window_closed", rf"{_WINDOW} (closed|complete|completed|ended)|completed {_WINDOW}"),
    (
        "evaluable",
        rf"((dlt|toxicity) )?evalua(ble|bility)( for (dlt|toxicity))?{_FLAG}|dltev(l|al)?fl",
    ),
    ("evaluable", r"evalfl|evlfl|auswertbar|valutabile|avaliavel"),
    ("unevaluable", rf"(not |non |un|in|non)evaluable{_FLAG}"),
    (
        "efficacy_evaluable",
        rf"(response|efficacy) evaluable{_FLAG}|evaluable for (response|efficacy)|efffl",
    ),
    ("dosed", r"saffl|trtfl|dosed|safety (population|set)( flag)?"),
    (
        "order",
        r"(enrol{1,2}ment|accrual|dosing|treatment) (order|sequence)|order of enrol{1,2}ment",
    ),
)
UNIT = r"([mµμunk]?g|mcg|m?l|gy|iu|m?ci|cells)"
_DOSE_WITH_UNIT = re.compile(rf"dose (?:level )?(?:in )?{UNIT}( m2| kg)?")


class Heading(NamedTuple):
    role: str | None
    rank: int  # of several headings for one role, the lowest is used
    remark: str  # what stands in brackets, or the unit of "dose in mg"


def folded(text: str) -> str:
    """Return the words alone, in lower case and without accents."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    plain = unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters))
    return " ".join(re.findall(r"[^\W_]+", plain))


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading:
    text = text[:500]
    found = re.search(r"[(\[](.*)[)\]]", text, re.DOTALL)
    remark = found[1].strip() if found else ""
    words = folded(re.sub(r"[(\[].*[)\]]", " ", text, flags=re.DOTALL))
    if with_unit := _DOSE_WITH_UNIT.fullmatch(words):
        return Heading("dose", 0, with_unit[1] + (with_unit[2] or "").replace(" ", "/"))
    role = _ROLES.get(words)
    if role == "level" and re.search(rf"\b{UNIT}\b", remark.lower()):
        return Heading("dose", 0, remark)
    if role is not None:
        is_graded = role == "toxicity" and "grad" in remark.lower()
        return Heading(role, len(_FURTHER) if is_graded else 0, remark)
    for rank, (role, pattern) in enumerate(_FURTHER, start=1):
        if re.fullmatch(pattern, words):
            return Heading(role, rank, remark)
    return Heading(None, 0, remark)


def roles_named(cells: list[str], declared: Data) -> set[str | None]:
    named = {plain_value(name): role for role, name in declared.columns.named()}
    return {named.get(plain_value(cell)) or read_heading(cell).role for cell in cells}


def is_header(cells: list[str], declared: Data) -> bool:
    roles, outcomes = roles_named(cells, declared), {"toxicity", "efficacy", "success", "neutral"}
    return bool(roles & {"dose", "level"} and roles & outcomes)
