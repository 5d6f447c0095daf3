"""An xlsx workbook's sheets, with what their cells' values leave unsaid."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path
from typing import Any

from trialsim.data.columns.values import is_empty, is_unknown, is_yes_or_no, yes_or_no
from trialsim.data.formats.tables import MOST_CELLS, MOST_COLUMNS, ExactNumber, Row, as_text
from trialsim.errors import InputError

_MOST_UNPACKED = 100_000_000
_STALE, _MANUAL = rb"""fullCalcOnLoad=["'](1|true)""", rb"""calcMode=["']manual"""
_STRICT = b"/ooxml/spreadsheetml/main"
_EQUALITY = r'\$([A-Z]{1,3})([0-9]+) *= *(?:"([^"]*)"|([0-9]+))'
# In any language, Excel puts a notice before a threaded comment, and a label above each entry.
_LABEL = r"\n\s*(?:Comment:|Reply:|[^\W\d]+ ?[:\uff1a] *\r?\n)"
_NOTICE = r"\[Threaded comment\]|\[[^]\n]+\]\s+[^\n]*Excel"
_ONLY_A_WORD = r'(?:\[[A-Za-z]+\])?"([^"]+)"'
COMMENT_BREAK = " | "


class Marked(str):
    """A cell whose text cannot be taken at its face value."""

    fault: str


class Uncalculated(Marked):
    fault = "is a formula that may never have been calculated; open the file in Excel and save it"


class Manual(Uncalculated):
    fault = (
        "is a formula in a workbook that is calculated only on request; under Formulas, set the "
        "Calculation Options to Automatic, and save it"
    )


class MaybeStruck(Marked):
    fault = "may be struck out by a conditional format; clear that rule, or delete what it strikes"


class Struck(Marked):
    fault = "is struck out, in whole or in part; delete what is struck, or take the line off it"


class Merged(Marked):
    fault = "is merged with others; unmerge them, and give each patient a value"


class Spread(Merged):
    """Merged down one column, as a cohort's dose often is."""


@dataclass
class Sheet:
    title: str
    is_hidden: bool
    cells: dict[int, list[str]] = field(default_factory=dict)  # by the row's number
    hidden_rows: set[int] = field(default_factory=set)
    comments: dict[int, str] = field(default_factory=dict)

    @property
    def rows(self) -> list[Row]:
        return sorted(self.cells.items())


def read_sheets(path: Path, content: bytes) -> list[Sheet]:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED:
                raise OverflowError
            books = [name for name in archive.namelist() if name.endswith("workbook.xml")]
            about = b"".join(map(archive.read, books))
            if "mimetype" in archive.namelist() or _STRICT in about:
                kind = "a strict Open XML" if about else "an OpenDocument"
                raise InputError(f"{path}: is {kind} file; save it as an Excel Workbook (.xlsx)")
        stale = (
            Manual
            if re.search(_MANUAL, about)
            else Uncalculated
            if re.search(_STALE, about)
            else None
        )
        with warnings.catch_warnings(action="ignore"):  # of styles, which do not matter here
            book = load_workbook(io.BytesIO(content), read_only=True, rich_text=True)
            return [_read_sheet(book, sheet, stale) for sheet in book.worksheets]
    except InputError:
        raise
    except OverflowError:
        limits = f"{_MOST_UNPACKED // 10**6} MB, {MOST_COLUMNS:,} columns or {MOST_CELLS:,} cells"
        raise InputError(f"{path}: unpacks to more than the limit of {limits}") from None
    except Exception:  # openpyxl fails in many ways on a damaged file
        raise InputError(f"{path}: is damaged, or is not an xlsx workbook") from None


def _parser(book: Any, sheet: Any, data_only: bool) -> Any:
    # openpyxl's public ways in fill every gap, so that one far row or merge would take all memory.
    from openpyxl.worksheet._reader import WorkSheetParser

    source, strings = sheet._get_source(), sheet._shared_strings
    return WorkSheetParser(
        source, strings, data_only, book.epoch, book._date_formats, rich_text=True
    )


def _read_sheet(book: Any, source: Any, stale: type[Uncalculated] | None) -> Sheet:
    from openpyxl.formatting.rule import Rule
    from openpyxl.worksheet.cell_range import MultiCellRange

    sheet, size = Sheet(source.title, source.sheet_state != "visible"), 0
    struck = {at for at, style in enumerate(book._cell_styles) if book._fonts[style.fontId].strike}
    stored, typed = _parser(book, source, True), _parser(book, source, False)
    for (number, cells), (_, formulas) in zip(stored.parse(), typed.parse(), strict=True):
        for cell, formula in zip(cells, formulas, strict=True):
            text = _text_of(book, cell)
            has_no_result = cell["value"] is None and cell["data_type"] != "str"
            if formula["data_type"] == "f" and (stale or has_no_result):
                typed_as = as_text(getattr(formula["value"], "text", formula["value"]))
                text = (stale or Uncalculated)(typed_as)
            elif text and (cell["style_id"] in struck or _has_struck_part(cell["value"])):
                text = Struck(text)
            if text:
                size += _put(sheet.cells.setdefault(number, []), cell["column"] - 1, text)
        if size > MOST_CELLS:
            raise OverflowError
    sheet.hidden_rows = {
        int(float(number))
        for number, look in stored.row_dimensions.items()
        if look.get("hidden") in ("1", "true") or float(look.get("ht", 1)) == 0
    }
    for merge in stored.merged_cells.mergeCell if stored.merged_cells else ():
        _mark_merge(sheet, *merge.bounds)
    for formatting in stored.formatting:
        for rule in formatting.rules:
            font = None if rule.dxfId is None else book._differential_styles[rule.dxfId].font
            if font and font.strike:
                _mark_conditional(sheet, formatting.sqref.ranges, rule)
    for area in _struck_by_extension(source):
        _mark_conditional(sheet, MultiCellRange(area).ranges, Rule("cellIs"))
    sheet.comments = _comments(book, source)
    return sheet


def _text_of(book: Any, cell: dict[str, Any]) -> str:
    text = as_text(cell["value"])
    if not isinstance(text, ExactNumber):
        return re.sub("_x00(0[9AD]|A0)_", " ", text).strip()  # as Excel escapes a line break
    # The formats below 164 are built in, and have no words.
    if book._cell_styles and (own := book._cell_styles[cell["style_id"]].numFmtId - 164) >= 0:
        sections = book._number_formats[own].split(";")
        shown = sections[2] if cell["value"] == 0 and sections[2:] else sections[0]
        if (word := re.fullmatch(_ONLY_A_WORD, shown)) and _overrules(word[1], text):
            return word[1]
        after = re.split(r"[0#l](?=[^0#]*$|[\"\\ ])", sections[0], maxsplit=1)[-1]
        words = "".join(a or b for a, b in re.findall(r'"([^"]*)"|\\(.)', after))
        text.unit = words.strip() if re.search(r"[^\W\d]", words) else ""
    text.counts_from_1904 = book.epoch.year == 1904
    return text


def _overrules(word: str, number: str) -> bool:
    """Tell whether the word that a format shows in a number's place says something else."""
    says_an_outcome = is_yes_or_no(word) or (is_unknown(word) and not is_empty(word))
    return says_an_outcome and yes_or_no(word) != yes_or_no(number)


def _has_struck_part(value: Any) -> bool:
    parts = value if isinstance(value, list) else ()
    return any(hasattr(part, "font") and part.font.strike and part.text.strip() for part in parts)


def _struck_by_extension(source: Any) -> Iterator[str]:
    """Yield the cells of rules that refer to another sheet, which openpyxl does not read."""
    from openpyxl.xml.functions import fromstring

    with source._get_source() as file:
        content = file.read()
    if b"strike" in content and b"extLst" in content:
        for formatting in fromstring(content).iterfind("{*}extLst//{*}conditionalFormatting"):
            if any(
                own.get("val") not in ("0", "false") for own in formatting.iterfind(".//{*}strike")
            ):
                yield formatting.findtext("{*}sqref")


def _mark_conditional(sheet: Sheet, ranges: Any, rule: Any) -> None:
    """A rule that asks whether a cell of the row has some value is followed. Any other may hold."""
    from openpyxl.utils.cell import column_index_from_string

    asks = re.fullmatch(_EQUALITY, rule.formula[0]) if rule.type == "expression" else None
    if asks and int(asks[2]) != min(area.min_row for area in ranges):
        asks = None
    for area, (number, cells) in product(ranges, sheet.cells.items()):
        if not area.min_row <= number <= area.max_row:
            continue
        if asks:
            cell = "".join(cells[column_index_from_string(asks[1]) - 1 :][:1])
            if cell.casefold() != (asks[3] or asks[4] or "").strip().casefold():
                continue
        for at in range(area.min_col - 1, min(area.max_col, len(cells))):
            cells[at] = (Struck if asks else MaybeStruck)(cells[at]) if cells[at] else cells[at]


def _put(row: list[str], at: int, text: str) -> int:
    """Set a cell, and return by how many the row has grown."""
    if at >= MOST_COLUMNS:
        raise OverflowError
    growth = max(at + 1 - len(row), 0)
    row += [""] * growth
    row[at] = text
    return growth


def _mark_merge(sheet: Sheet, left: int, top: int, right: int, bottom: int) -> None:
    first = sheet.cells.get(top, [])
    if len(first) < left or not (text := first[left - 1]):
        return
    if not isinstance(text, Marked):
        text = Spread(text) if left == right else Merged(text)
    is_short = bottom - top < len(sheet.cells)
    for number in range(top, bottom + 1) if is_short else sheet.cells:
        if top <= number <= bottom and number in sheet.cells:
            _put(sheet.cells[number], left - 1, text)
            for at in range(left, min(right, len(sheet.cells[number]))):
                sheet.cells[number][at] = Merged()


def _comments(book: Any, sheet: Any) -> dict[int, str]:
    from openpyxl.comments.comment_sheet import CommentSheet
    from openpyxl.packaging.relationship import get_dependents, get_rels_path
    from openpyxl.utils.cell import coordinate_to_tuple
    from openpyxl.xml.constants import COMMENTS_NS
    from openpyxl.xml.functions import fromstring

    archive, links, found = book._archive, get_rels_path(sheet._worksheet_path), dict[int, str]()
    if links in archive.namelist():
        for link in get_dependents(archive, links).find(COMMENTS_NS):
            tree = fromstring(archive.read(link.target))
            for place, comment in CommentSheet.from_tree(tree).comments:
                row = coordinate_to_tuple(place)[0]
                said = [comment.text.strip().removeprefix(f"{comment.author}:")]
                if re.match(_NOTICE, comment.text):
                    said = re.split(_LABEL, comment.text)[1:] or said
                parts = (" ".join(own.split()) for own in said)
                found[row] = COMMENT_BREAK.join(filter(None, [found.get(row), *parts]))
    return found
