"""The report as a Word file, with real tables, styles and numbered captions."""

import io
from collections import Counter
from datetime import UTC, datetime
from typing import Any

import docx
import numpy as np
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from trialsim.report.content import (
    Bullets,
    Document,
    Heading,
    Listing,
    Paragraph,
    Picture,
    Steps,
    Table,
)

_TEXT_WIDTH, _PICTURE_WIDTH, _TALLEST_PICTURE = Mm(170), Mm(163), Mm(225)
_BAND, _MARK = "EEF2F5", "FDF0CF"


def render_word(document: Document) -> bytes:
    writer = _Writer(document)
    for at, block in enumerate(document.blocks):
        match block:
            case Heading():
                heading = writer.file.add_heading(block.text, block.level)
                heading.paragraph_format.page_break_before = block.on_new_page
            case Paragraph():
                writer.paragraph(block, document.leads_in(at))
            case Bullets():
                for item in block.items:
                    writer.file.add_paragraph(item, "List Bullet")
            case Steps():
                writer.steps(block)
            case Listing():
                writer.file.add_paragraph(block.text, "Listing")
            case Table():
                writer.table(block)
            case Picture():
                writer.picture(block)
    buffer = io.BytesIO()
    writer.file.save(buffer)
    return buffer.getvalue()


def _element(tag: str, **attributes: str) -> Any:
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): value for name, value in attributes.items()})


def _add_field(paragraph: Any, instruction: str, shown: str) -> None:
    """Add a field, so that Word renumbers it when the report joins a protocol."""
    field = _element("fldSimple", instr=instruction)
    field.append(paragraph.add_run(shown)._r)
    paragraph._p.append(field)


def _column_widths(table: Table) -> list[int]:
    if table.holds_words:
        needs = [
            max(len(heading) / 2, *(len(row.cells[at]) for row in table.rows)) ** 0.7 + 2
            for at, heading in enumerate(table.header)
        ]
        # However long another column's text, a date or a short word stays whole.
        cells = zip(table.header, *(row.cells for row in table.rows), strict=True)
        letters = [max(map(len, " ".join(own).split()), default=0) for own in cells]
        least = np.array([Mm(5 + 1.6 * min(count, 12)) for count in letters])
        wanted = np.maximum(_TEXT_WIDTH * np.array(needs) / sum(needs) - least, 1)
        widths = least + max(_TEXT_WIDTH - least.sum(), 0) * wanted / wanted.sum()
        return [int(_TEXT_WIDTH * own / widths.sum()) for own in widths]
    longest = max(len(row.cells[0]) for row in table.rows if row.kind == "plain")
    first = Mm(min(max(8 + 1.6 * longest, 26), 38 if len(table.header) > 6 else 60))
    # Columns of numbers are alike, unless a long word in a heading would then be cut in two.
    letters = [max([10, *map(len, heading.split())]) for heading in table.header[1:]]
    return [first, *((_TEXT_WIDTH - first) * count // sum(letters) for count in letters)]


class _Writer:
    def __init__(self, document: Document) -> None:
        self.file: Any = docx.Document()
        self._numbers = Counter[str]()
        properties = self.file.core_properties
        properties.title, properties.author, properties.comments = document.title, "", ""
        properties.created = properties.modified = datetime.now(UTC)
        properties.last_modified_by = ""
        page = self.file.sections[0]
        page.page_width, page.page_height = Mm(210), Mm(297)
        page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(20)
        page.footer.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
        _add_field(page.footer.paragraphs[0], "PAGE", "1")
        self._set_styles()
        self.file.add_heading(document.title, 0)
        self.file.add_paragraph().add_run(document.subtitle).italic = True

    def _set_styles(self) -> None:
        styles = self.file.styles
        for name in ("Listing", "Table Label", "Table Number"):
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        for name, size, before, after in (
            ("Normal", 9.5, 3, 4),
            ("Title", 19, 0, 6),
            ("Heading 1", 13, 14, 3),
            ("Heading 2", 11, 10, 2),
            ("Caption", 8.5, 8, 4),
            ("List Number", 9.5, 0, 2),
            ("Listing", 7.5, 3, 4),
            ("Table Label", 8, 1, 1),
            ("Table Number", 8, 1, 1),
        ):
            style = styles[name]
            style.font.size, style.paragraph_format.line_spacing = Pt(size), 1.0
            style.paragraph_format.space_before = Pt(before)
            style.paragraph_format.space_after = Pt(after)
        for spacing in styles["List Number"].element.xpath(".//w:contextualSpacing"):
            spacing.getparent().remove(spacing)  # it would close the gaps between steps
        styles["Caption"].paragraph_format.keep_together = True
        styles["Normal"].font.name, styles["Listing"].font.name = "Arial", "Courier New"
        styles["Caption"].font.color.rgb, styles["Caption"].font.bold = RGBColor(51, 51, 51), False
        styles["Table Number"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT

    def paragraph(self, block: Paragraph, leads_in: bool) -> None:
        paragraph = self.file.add_paragraph()
        if block.lead:
            paragraph.add_run(f"{block.lead} ").bold = True
        paragraph.add_run(block.text)
        paragraph.paragraph_format.keep_with_next = leads_in or not block.text

    def steps(self, block: Steps) -> None:
        # Word counts on through every list of one numbering, so each list gets its own.
        numbering, style = self.file.part.numbering_part.element, self.file.styles["List Number"]
        shared = numbering.num_having_numId(style.element.pPr.numPr.numId.val)
        own = numbering.add_num(shared.abstractNumId.val)
        own.add_lvlOverride(ilvl=0).add_startOverride(1)
        for item in block.items:
            paragraph = self.file.add_paragraph(item)._p
            paragraph.style = style.style_id  # by name is slow
            number = paragraph.get_or_add_pPr().get_or_add_numPr()
            number.get_or_add_ilvl().val, number.get_or_add_numId().val = 0, own.numId

    def _caption(self, kind: str, text: str) -> Any:
        self._numbers[kind] += 1
        caption = self.file.add_paragraph(f"{kind} ", "Caption")
        _add_field(caption, f"SEQ {kind} \\* ARABIC", str(self._numbers[kind]))
        caption.add_run(f". {text}")
        return caption

    def picture(self, block: Picture) -> None:
        paragraph = self.file.add_paragraph()
        paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
        paragraph.paragraph_format.keep_with_next = True
        paragraph.paragraph_format.space_before = Pt(10)
        paragraph.paragraph_format.keep_together = True
        shape = paragraph.add_run().add_picture(io.BytesIO(block.png), width=_PICTURE_WIDTH)
        shrink = min(_TALLEST_PICTURE / shape.height, 1)
        shape.width, shape.height = int(shape.width * shrink), int(shape.height * shrink)
        shape._inline.docPr.set("descr", block.caption)
        self._caption("Figure", block.caption)

    def table(self, block: Table) -> None:
        self._caption("Table", block.caption).paragraph_format.keep_with_next = True
        table = self.file.add_table(0, len(block.header))
        table.autofit = False
        self._rule_rows(table)
        for column, width in zip(table.columns, _column_widths(block), strict=True):
            column.width = width
        lines = [(block.header, "header"), *((row.cells, row.kind) for row in block.rows)]
        styles = [self.file.styles[name].style_id for name in ("Table Label", "Table Number")]
        for number, (texts, kind) in enumerate(lines, start=1):
            row = table.add_row()
            row._tr.get_or_add_trPr().append(_element("cantSplit"))
            if kind == "header":
                row._tr.trPr.append(_element("tblHeader"))
            cells = [row.cells[0].merge(row.cells[-1])] if kind == "band" else row.cells
            keep = kind != "plain" or (block.is_short and number < len(lines))
            for at, (cell, text) in enumerate(zip(cells, texts, strict=True)):
                paragraph, is_marked = cell.paragraphs[0], at in block.marked_columns
                paragraph._p.style = styles[at > 0 and not block.holds_words]  # by name is slow
                paragraph.paragraph_format.keep_with_next = keep or None
                paragraph.add_run(text).bold = kind != "plain" or is_marked or None
                if is_marked or kind == "band":
                    fill = _MARK if is_marked else _BAND
                    cell._tc.get_or_add_tcPr().append(_element("shd", val="clear", fill=fill))

    @staticmethod
    def _rule_rows(table: Any) -> None:
        borders, margins = _element("tblBorders"), _element("tblCellMar")
        for edge, colour in (("top", "333333"), ("bottom", "333333"), ("insideH", "DDDDDD")):
            borders.append(_element(edge, val="single", sz="4", color=colour))
        for edge in ("left", "right"):
            margins.append(_element(edge, w="50", type="dxa"))
        # The schema fixes the order of a table's properties.
        layout = table._tbl.tblPr.find(qn("w:tblLayout"))
        layout.addprevious(borders)
        layout.addnext(margins)
