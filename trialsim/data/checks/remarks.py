"""What an unused column says of a patient who was read as counting, or as clear."""

import re

from trialsim.data.checks.follow_up import LEAST_SHARE_TAKEN
from trialsim.data.checks.unused import Unused
from trialsim.data.columns import vocabulary as words
from trialsim.data.columns.headings import folded, read_heading
from trialsim.data.columns.values import is_response, is_unknown, yes_or_no
from trialsim.data.formats.sheets import COMMENT_BREAK
from trialsim.data.formats.tables import Table
from trialsim.data.formats.workbooks import COMMENTS
from trialsim.data.records import Record
from trialsim.engine.history import EARLY, NO, PENDING, YES

_OF_RESPONSE = r"respon|\bbor\b|recist|scan"
_MARKED_NAME = r"(?i)^(#|(test|dummy)(?![a-z]))|[*†‡]$"
_DIED_ON = rf"(?=.*(?:{words.DEATH})).*?\b(?:day|tag|c1 ?d) ?(\d{{1,4}})\b"
_LONGEST = 2000


def check_names(table: Table, records: list[Record]) -> None:
    """A name that is marked, or has a remark in it, may be of somebody who does not count."""
    # NONMEM's data leave a row out by a C before its number.
    commented = [bool(re.fullmatch(r"C ?\d+", own.name)) for own in records]
    is_numbered = all(own.name.isdecimal() or c for own, c in zip(records, commented, strict=True))
    marked = [
        at
        for at, own in enumerate(records)
        if (is_numbered and commented[at])
        or re.search(_MARKED_NAME, own.name[:200])
        or re.search(f"{words.LEFT_OUT}|{words.LEFT_EARLY}", folded(own.name[:200]))
    ]
    for at in marked if len(marked) < len(records) else ():
        if records[at].toxicity == NO:
            cause = (
                f"the name '{records[at].name[:60]}' may say that this patient does not count; "
                "delete the row, write NE for the toxicity, or give the plain name"
            )
            table.fault(at, cause)


def check_remarks(unused: Unused) -> None:
    table, column, records = unused.table, unused.column, unused.records
    is_flagged, is_timed = unused.file_says_who_is_evaluable, unused.file_says_whose_window_is_open
    window = unused.trial.toxicity_window_days if unused.trial else 0
    texts = {v: list(map(folded, v[:_LONGEST].split(COMMENT_BREAK))) for v in column.values}
    if re.search(_OF_RESPONSE, column.words):
        texts = {}

    def saying(pattern: str) -> set[str]:
        return {v for v, parts in texts.items() if any(re.search(pattern, own) for own in parts)}

    strays = doubts = saying(words.LEFT_OUT)
    if not re.search(words.BACKGROUND, column.words):
        is_of_review = re.search("adjudic|review", column.words)  # which can outlast the window
        unfinished = set() if is_timed and not is_of_review else saying(words.UNFINISHED)
        doubts = strays | unfinished | (set() if is_flagged else saying(words.LEFT_EARLY))
        doubts |= {
            value
            for value, parts in texts.items()
            for found in (re.match(_DIED_ON, own) for own in parts if not is_flagged)
            if found and int(found[1]) < window and not re.search(r"(cycle |c)[2-9]", found.string)
        }
        # "Ongoing" is no open window once a later patient has finished.
        clear = [(r.first_dose or 0, at) for at, r in enumerate(records) if r.toxicity == NO]
        if clear and not is_timed:
            latest = column.cells[max(clear)[1]]
            is_of_study = re.search(r"eo[st]stt|treatment|study", column.words)
            doubts |= set() if is_of_study else saying(words.STILL_ON) & {latest}
            if latest in saying(words.ON):
                table.note(
                    f"Warning: the latest patient is '{latest}', and was counted as through the "
                    "DLT window."
                )
    is_of_forms = unused.says(r"^redcap (event|repeat)")  # one of which may be named for DLTs
    dlts = set() if is_of_forms else set(filter(_tells_of_a_dlt, column.values))
    off = saying(words.OFF)
    is_efficacy = read_heading(column.title).role == "efficacy"
    doubted = {NO: doubts, YES: strays}
    for at, (cell, record) in enumerate(zip(column.cells, records, strict=True)):
        cause = ""
        if cell in dlts and record.toxicity not in (YES, EARLY):
            cause = "no DLT is recorded; correct one of the two"
        elif cell in doubted.get(record.toxicity, ()):
            cause = (
                "the patient would count as fully assessed; write NE for the toxicity of one who "
                "is not evaluable, or leave it blank while the window is open"
            )
        if cause:
            mends = unused.leaving_out(cell) if cell in strays else []
            raise unused.refusal(at, f"says '{cell[:80]}', but {cause}", *mends)
        if cell in off and record.toxicity == NO and not is_flagged:
            table.note(
                f"Warning: patients whom '{column.title}' shows as having left were counted as "
                "through the DLT window. Write NE for the toxicity of any who left within it."
            )
        if is_efficacy and record.efficacy == NO and is_response(cell):
            table.note(
                f"Warning: '{column.title}' was not used, but shows responses that "
                f"'{unused.roles['efficacy'].title}' does not."
            )


def _tells_of_a_dlt(remark: str) -> bool:
    clauses = map(folded, re.split(r"[,;.]| but | then ", remark[:_LONGEST]))
    return any(
        re.search(words.DLT_MENTION, c) and not re.search(words.DLT_DENIAL, c) for c in clauses
    )


def check_dlt(unused: Unused) -> None:
    """A DLT's date or description is evidence of one."""
    if not unused.says("dlt") or unused.says(rf"{words.WHO_COUNTS}|assess|review|comment|note"):
        return
    for at, (cell, record) in enumerate(zip(unused.column.cells, unused.records, strict=True)):
        is_denial = yes_or_no(cell) == NO or re.match(r"no|nil|$", folded(cell))
        if not (is_unknown(cell) or is_denial) and record.toxicity in (NO, PENDING):
            cause = f"says '{cell[:80]}', but no DLT is recorded; correct one of the two"
            raise unused.refusal(at, cause)


def check_sheet_of_dlts(unused: Unused) -> None:
    """A sheet that lists DLTs, and denies none, has a DLT for each patient that it names."""
    if not any(re.search(r"(?i)\b(no|n|0|none|false)\b", cell) for cell in unused.known_values):
        check_dlt(unused)


def _first_numbers(unused: Unused) -> list[float | None]:
    found = (re.match(r"\D*?([0-9]+(?:[.,][0-9]+)?)", cell) for cell in unused.column.cells)
    return [float(number[1].replace(",", ".")) if number else None for number in found]


def check_share_taken(unused: Unused) -> None:
    if not unused.says(words.SHARE_TAKEN) or "evaluable" in unused.roles:
        return
    shares = _first_numbers(unused)
    whole = 100 if max(filter(None, shares), default=0) > 2 else 1
    for at, (share, record) in enumerate(zip(shares, unused.records, strict=True)):
        if share is not None and share < LEAST_SHARE_TAKEN * whole and record.toxicity == NO:
            cause = f"says {unused.column.cells[at]}, so the patient may not be evaluable"
            raise unused.refusal(at, f"{cause}; write NE for the toxicity of one who is not")


def check_dose(unused: Unused) -> None:
    declared, is_given = unused.table.declared, unused.says(words.GIVEN)
    is_planned = unused.says(r"planned|assigned|dosep|trt0?1?p")
    if is_planned or (unused.is_dose_label and not is_given):
        return
    given = [dose.level if dose.amount is None else dose.amount for dose in unused.doses]
    numbers = enumerate(_first_numbers(unused))
    differing = [at for at, number in numbers if number not in (None, given[at])]
    if read_heading(unused.column.title).role in ("dose", "level"):
        is_chosen = declared.columns.dose or declared.columns.level
        is_doubted = not is_chosen or (declared.complete and is_given)
    else:
        is_like = unused.says(words.DOSE) and not unused.says("date|dt|complete$")
        is_doubted = is_like and 2 * len(differing) <= len(given)
    if differing and is_doubted:
        offers = unused.offers(dose="If it is the dose that counts")
        raise unused.refusal(differing[0], "gives another dose for this patient", *offers)


def ask_about_comments(unused: Unused) -> None:
    """Somebody thought a cell worth a comment, and no rule understands them all."""
    if unused.column.title == COMMENTS and unused.known_values:
        text = unused.known_values[0]
        raise unused.refusal(unused.column.cells.index(text), f"says '{text[:200]}'")
