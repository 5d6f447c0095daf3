"""What a cell says of an outcome: in the study's terms, its heading's, or the usual ones."""

import re
from typing import NamedTuple

from trialsim.data.columns import vocabulary
from trialsim.data.columns.headings import folded, read_heading
from trialsim.data.formats.tables import Column, Table
from trialsim.data.problems import Mend
from trialsim.engine.history import MISSING, NO, PENDING, YES
from trialsim.study.data_section import plain_value


def _states(words: dict[int, str]) -> dict[str, int]:
    return {word: state for state, listed in words.items() for word in listed.split(", ")}


_YES_OR_NO = _states(
    {
        YES: "1, y, yes, t, true, ja, j, wahr, oui, vrai, si, sí, sì, sim, tak, да, 是, はい",
        NO: "0, n, no, f, false, nein, nee, nej, falsch, non, faux, não, nie, нет, 否, いいえ",
    }
)
_EMPTY = ", na, n/a, nan, ."
_UNKNOWN = _states(
    {
        PENDING: f"{_EMPTY}, ?, pending, tbd, under review, under adjudication, adjudication "
        "pending, pending adjudication, pending review, tbc",
        MISSING: "ne, not evaluable, dropout, dropped out, withdrawn, lost",
    }
)
_RECIST = _states(
    {
        YES: "cr, pr, complete response, partial response, icr, ipr, scr, vgpr",
        NO: "sd, pd, non-cr/non-pd, stable disease, progressive disease, isd, iupd, icpd, "
        "non-icr/non-iupd",
    }
)
_BEST_FIRST = ("cr", "pr", "sd")
_SPELT_OUT = {
    "complete response": "cr",
    "partial response": "pr",
    "stable disease": "sd",
    "progressive disease": "pd",
    "stringent complete response": "scr",
    "very good partial response": "vgpr",
}
_OWN_WORDS = {
    "toxicity": _states({YES: "dlt", NO: "no dlt"}),
    "efficacy": _states({YES: "response, responder", NO: "no response, non-responder"}),
}
_MOST_NAMED = 30
TICKS = ("x", "✓", "✔", "*")
_KEYS = {"toxicity": ("no_dlt", "dlt"), "efficacy": ("no_response", "response")}
_CODE = r"(?<![\w.])(\d{1,2})\s*[=:]\s*([^\d=:,;/|()]+)"
_CODE_LAST = r"\b([^\W\d_]{1,30}) ?[=:] ?(\d{1,2})(?![\w.])"
_CODE_BARE = r"(?<![\w.])(\d)\s*[-–,]?\s*([^\W\d_]+)"
_THRESHOLD = r"[≥>]=? ?(grade )?[2-5]|[2-5] ?(\+|or (more|higher|worse))|[34] ?[-–/] ?[45]"


def word_of(cell: str) -> str:
    word = re.sub(r"^(\d+)[.,]0+$", r"\1", plain_value(cell))
    word = re.sub(
        r"^(.*(?:response|disease|evaluable)) \((?:s?cr|(?:vg)?pr|sd|pd|ne)\)$", r"\1", word
    )
    return _SPELT_OUT.get(word, word)


def is_yes_or_no(cell: str) -> bool:
    return word_of(cell) in _YES_OR_NO


def yes_or_no(cell: str) -> int | None:
    return _YES_OR_NO.get(word_of(cell))


def is_unknown(cell: str) -> bool:
    return word_of(cell) in _UNKNOWN


def known_values(column: Column) -> list[str]:
    return [value for value in column.values if not is_unknown(value)]


def is_empty(cell: str) -> bool:
    return word_of(cell) in _EMPTY.split(", ")


def is_outcome(cell: str) -> bool:
    is_grade = cell in tuple("2345")
    return is_yes_or_no(cell) or is_unknown(cell) or word_of(cell) in _RECIST or is_grade


class Codes(NamedTuple):
    """A key such as "1=no 2=yes". A code whose meaning is not understood has None."""

    meanings: dict[str, int | None]

    @property
    def is_unusual(self) -> bool:
        return any(state != _YES_OR_NO.get(code) for code, state in self.meanings.items())


def codes_in(text: str) -> Codes:
    known = _YES_OR_NO | _UNKNOWN | _RECIST | _OWN_WORDS["toxicity"] | _OWN_WORDS["efficacy"]
    text = " ".join(text[:500].split())
    last = [(code, words) for words, code in re.findall(_CODE_LAST, text)]
    if len(last) < 2 and not re.fullmatch(_CODE_LAST, text):
        last = []
    bare = [(c, w) for c, w in re.findall(_CODE_BARE, text) if len(w) > 1 and word_of(w) in known]
    pairs = max(re.findall(_CODE, text), last, bare, key=len)
    if slashed := re.fullmatch(r"(\d)/(\d)\s*[=:]\s*(\w+)/(\w+)", text):
        pairs = [(slashed[1], slashed[3]), (slashed[2], slashed[4])]
    return Codes({code: known.get(word_of(words.strip(" .-"))) for code, words in pairs})


def states_of(table: Table, column: Column, role: str) -> list[int]:
    """Read a column of outcomes or flags. What is not understood is a problem, and is MISSING."""
    meanings = None
    with table.collecting(column.title):
        meanings = None if column.is_absent else meanings_of(table, column, role)
    if meanings is None:
        return [MISSING] * len(column.cells)
    states = {cell: meanings.get(word_of(cell)) for cell in dict.fromkeys(column.cells)}
    if unknown := [cell for cell, state in states.items() if state is None]:
        at = column.cells.index(unknown[0])
        table.fault(at, _not_understood(table, role, unknown), about=column.title)
    for cell, state in states.items():
        if state == PENDING and word_of(cell) in ("na", "n/a", "nan") and role in _KEYS:
            table.note(f"'{cell}' was read as pending; write NE for not evaluable.")
    if role == "efficacy" and table.declared.response:
        _note_unlisted(table, states)
    return [MISSING if (state := states[cell]) is None else state for cell in column.cells]


def _not_understood(table: Table, role: str, cells: list[str]) -> str:
    first, *others = (f"'{cell[:60]}'" for cell in cells[:_MOST_NAMED])
    cause = f"{role} {first} must be yes or no (1 or 0), blank if pending, or NE"
    if table.declared.complete:
        keys = (
            (*_KEYS[role], "pending", "not_evaluable") if role in _KEYS else ("flag_yes", "flag_no")
        )
        cause = f"{role} {first} is under none of data.{', '.join(keys)}"
    elif role == "efficacy" and word_of(cells[0]) in _RECIST:
        cause = f"efficacy {first} is not under data.response, though a lesser category is"
    cause += f" (nor is {', '.join(others)} understood)" if others else ""
    return cause if table.declared.complete else f"{cause}; or {how_to_list(role)}"


def gravest_cells(table: Table, parts: list[Column]) -> list[str]:
    """Take from several columns each patient's DLT; or else what keeps it from being ruled out."""
    gravity = [None, YES, PENDING, MISSING, NO].index
    meanings = [meanings_of(table, part, "toxicity") for part in parts]
    return [
        min(
            zip(cells, meanings, strict=True), key=lambda own: gravity(own[1].get(word_of(own[0])))
        )[0]
        for cells in zip(*(part.cells for part in parts), strict=True)
    ]


def _note_unlisted(table: Table, states: dict[str, int | None]) -> None:
    """Beside a study's own list of responses, say what became of an unlisted CR or PR."""
    stated = set(map(word_of, (*table.declared.response, *table.declared.no_response)))
    for cell, state in states.items():
        if word_of(cell) in _BEST_FIRST[:2] and word_of(cell) not in stated and state in (YES, NO):
            meaning = "a response" if state == YES else "no response"
            table.note(f"'{cell}' is not under data.response, and was read as {meaning}.")


def may_be_dlts(table: Table, column: Column) -> list[bool]:
    """Tell of each cell whether it is a DLT, or is not understood."""
    meanings: dict[str, int | None] = {"": PENDING}
    with table.collecting(column.title):
        meanings = meanings_of(table, column, "toxicity")
    return [meanings.get(word_of(cell)) in (YES, None) for cell in column.cells]


def is_category(cell: str) -> bool:
    return word_of(cell) in _RECIST


def is_response(cell: str) -> bool:
    return YES in (_RECIST.get(word_of(cell)), yes_or_no(cell))


def is_threshold(text: str) -> bool:
    """Tell "grade 3 or more", which defines a DLT, from talk of grades themselves."""
    return bool(re.search(_THRESHOLD, text.lower()))


def is_reversed(column: Column) -> bool:
    said = f"{column.title} {column.label}"
    said = folded(
        re.sub(rf"(?i)non-cr/non-pd|non.?ha?em|not evaluable|oui ?/ ?non|{_CODE}", "", said)
    )
    return bool(re.search(rf"{vocabulary.NEGATION}|^no (?!of)", said))


def _may_be_grades(column: Column) -> bool:
    remark = read_heading(column.title).remark
    if is_threshold(f"{column.title} {column.label}") or codes_in(remark).meanings:
        return False
    is_strange = not re.fullmatch(vocabulary.PLAIN_REMARK, folded(remark))
    says_grade = bool(re.search(vocabulary.GRADE, column.words))
    return says_grade or (is_strange and "dlt" not in column.words)


def meanings_of(table: Table, column: Column, role: str) -> dict[str, int | None]:
    declared = table.declared
    unknown: dict[str, int | None] = {"": PENDING} if declared.complete else dict(_UNKNOWN)
    if role not in _KEYS:
        stated = enumerate(declared.flag_values(role))
        if (own := {word_of(v): state for state, vs in stated for v in vs}) or declared.complete:
            return unknown | own
        return unknown | dict.fromkeys(TICKS, YES) | _by_heading(table, column, role)
    unknown |= dict.fromkeys(map(word_of, declared.pending), PENDING)
    unknown |= dict.fromkeys(map(word_of, declared.not_evaluable), MISSING)
    if role == "toxicity" and (least := declared.dlt_from_grade):
        is_a_flag = "dlt" in column.words and not re.search(vocabulary.GRADE, column.words)
        if is_a_flag and set(map(word_of, known_values(column))) <= {"0", "1"}:
            cause = (
                f"'{column.title}' seems to hold yes and no, but data.dlt_from_grade would read 1 "
                "as a grade"
            )
            mend = Mend("If 1 is a DLT", {"dlt_from_grade": None, "dlt": ["1"], "no_dlt": ["0"]})
            raise table.refusal(None, cause, mend)
        grades = {f"{lead}{g}": int(g >= least) for g in range(6) for lead in ("", "g", "grade ")}
        return {"none": NO, **grades, **unknown}
    keys = _KEYS[role]
    own = {word_of(v): state for state, key in enumerate(keys) for v in getattr(declared, key)}
    if declared.complete:
        return unknown | own
    usual = _OWN_WORDS[role] | (_RECIST if role == "efficacy" else {})
    if not own:
        return usual | _by_heading(table, column, role) | unknown
    recist = ("cr", "pr", "sd", "pd", "non-cr/non-pd")
    if role == "efficacy" and any(own.get(word) == YES for word in recist):
        least = max((at for at, word in enumerate(_BEST_FIRST) if own.get(word) == YES), default=0)
        return dict.fromkeys(recist, NO) | dict.fromkeys(_BEST_FIRST[:least]) | unknown | own
    # Where the study has its own codes, the usual ones cannot be trusted beside them.
    is_coded = any(word.isdigit() or word in _YES_OR_NO for word in own)
    return ({} if is_coded else usual | _by_heading(table, column, role)) | unknown | own


def _by_heading(table: Table, column: Column, role: str) -> dict[str, int | None]:
    """Return what yes, no and numbers mean under this heading."""
    remarks = read_heading(column.title).remark or column.title, column.label
    is_numeric = any(word_of(value).isdigit() for value in column.values)
    words = {word: state for word, state in _YES_OR_NO.items() if not word.isdigit()}
    for remark in remarks:
        if (codes := codes_in(remark)).is_unusual and is_numeric:
            return {**words, **codes.meanings}
    said, cause = " ".join(remarks).lower(), ""
    if role in _KEYS and is_reversed(column):
        cause = "may reverse what yes and no mean"
    elif is_numeric and re.search(r"(?<![\d.])1 ?[/,-] ?2(?![\d.])", said) and "cycle" not in said:
        cause = "speaks of the codes 1 and 2, but not of what they mean"
    elif is_numeric and role == "toxicity" and _may_be_grades(column):
        cause = "may speak of grades, and a grade of 1 is no DLT"
    if cause:
        heading = f"{column.title} {column.label}".strip()
        raise table.refusal(None, f"the heading '{heading}' {cause}; {how_to_list(role)}")
    return dict(_YES_OR_NO)


def how_to_list(role: str) -> str:
    """Say where a study gives the meaning of a column's codes."""
    no, yes = _KEYS.get(role, ("flag_no", "flag_yes"))
    of_grades = ", or give data.dlt_from_grade" if role == "toxicity" else ""
    return f"list its codes under data.{yes} and data.{no}{of_grades}"
