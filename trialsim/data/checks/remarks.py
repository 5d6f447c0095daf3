"""What an unused column says of a patient who was read as counting, or as clear."""

import re

from trialsim.data.columns import vocabulary as words
from trialsim.data.columns.headings import folded, read_heading
from trialsim.data.columns.values import is_response
from trialsim.data.formats.sheets import COMMENT_BREAK
from trialsim.data.formats.tables import Column, Table
from trialsim.data.records import Record
from trialsim.engine.history import EARLY, NO, YES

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


def check_remarks(
    table: Table,
    roles: dict[str, Column],
    column: Column,
    records: list[Record],
    is_timed: bool,
    window: float,
) -> None:
    """`is_timed` tells that the file says in another way whose window is open."""
    is_flagged = bool(roles.keys() & {"evaluable", "unevaluable"})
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
    dlts, off = set(filter(_tells_of_a_dlt, column.values)), saying(words.OFF)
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
            said = f"the column '{column.title}' says '{cell[:80]}', but {cause}"
            raise table.refusal(at, said, table.ignoring(column.title))
        if cell in off and record.toxicity == NO and not is_flagged:
            table.note(
                f"Warning: patients whom '{column.title}' shows as having left were counted as "
                "through the DLT window. Write NE for the toxicity of any who left within it."
            )
        if is_efficacy and record.efficacy == NO and is_response(cell):
            table.note(
                f"Warning: '{column.title}' was not used, but shows responses that "
                f"'{roles['efficacy'].title}' does not."
            )


def _tells_of_a_dlt(remark: str) -> bool:
    clauses = map(folded, re.split(r"[,;.]| but | then ", remark[:_LONGEST]))
    return any(
        re.search(words.DLT_MENTION, c) and not re.search(words.DLT_DENIAL, c) for c in clauses
    )
