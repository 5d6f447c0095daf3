"""The report's blocks as parts of a page. htmltools escapes all text."""

from base64 import b64encode
from collections.abc import Iterable

from htmltools import Tag, TagList, tags

from trialsim.report.content import (
    Block,
    Bullets,
    Heading,
    Listing,
    Paragraph,
    Picture,
    Row,
    Steps,
    Table,
)


def _row(row: Row, columns: int) -> Tag:
    if row.kind == "band":
        return tags.tr(tags.th(row.cells[0], colspan=str(columns)), class_="band")
    return tags.tr(tags.th(row.cells[0], scope="row"), *map(tags.td, row.cells[1:]))


def _tag(block: Block) -> Tag | None:
    match block:
        case Heading():
            return Tag(f"h{block.level + 1}", block.text)
        case Paragraph():
            return tags.p(tags.strong(f"{block.lead} ") if block.lead else None, block.text)
        case Bullets():
            items = (
                tags.li(t, class_="warning" if t.startswith("Warning") else None)
                for t in block.items
            )
            return tags.ul(*items) if block.items else None
        case Steps():
            return tags.ol(*map(tags.li, block.items))
        case Listing():
            return tags.pre(block.text)
        case Picture():
            source = f"data:image/png;base64,{b64encode(block.png).decode()}"
            image = tags.img(src=source, alt=block.caption)
            return tags.figure(image, tags.figcaption(block.caption))
        case Table():
            table = tags.table(
                tags.caption(block.caption),
                tags.thead(tags.tr(*(tags.th(cell, scope="col") for cell in block.header))),
                tags.tbody(*(_row(row, len(block.header)) for row in block.rows)),
                class_="words" if block.holds_words else None,
            )
            return tags.div(table, class_="scroll", tabindex="0")


def as_tags(blocks: Iterable[Block]) -> TagList:
    return TagList(*map(_tag, blocks))
