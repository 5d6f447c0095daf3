"""The content model that the HTML and Word reports are both written from. All text is plain."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Literal

_MOST_LEADING_IN = 3


def printable(text: str) -> str:
    """A data file may hold control characters, which a Word file cannot."""
    return re.sub("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", "\ufffd", text)


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1
    on_new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: str
    lead: str = ""  # a few words in bold before the text


def paragraphs(text: str, lead: str = "") -> list[Paragraph]:
    """Make a paragraph of each line."""
    return [Paragraph(line, "" if at else lead) for at, line in enumerate(text.split("\n"))]


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Steps:
    """A list numbered from 1."""

    items: Sequence[str]

    @property
    def text(self) -> str:
        return " ".join(self.items)


@dataclass(frozen=True)
class Listing:
    text: str


@dataclass(frozen=True)
class Row:
    """A band spans the table and names the rows below it."""

    cells: Sequence[str]
    kind: Literal["plain", "band"] = "plain"


@dataclass(frozen=True)
class Table:
    caption: str
    header: Sequence[str]
    rows: Sequence[Row]
    marked_columns: frozenset[int] = field(default_factory=frozenset)
    holds_words: bool = False  # and not numbers, so every column is aligned left

    @property
    def is_short(self) -> bool:
        """Whether the table should be kept on one page."""
        return len(self.rows) <= 20


@dataclass(frozen=True)
class Picture:
    caption: str
    png: bytes


Block = Heading | Paragraph | Bullets | Steps | Listing | Table | Picture


@dataclass(frozen=True)
class Document:
    title: str
    subtitle: str
    blocks: Sequence[Block]

    def leads_in(self, at: int) -> bool:
        """Tell whether a block is a short text between a heading and its table or figure.

        The text just before numbered steps leads in too.
        """
        if any(isinstance(block, Steps) for block in self.blocks[at + 1 : at + 2]):
            return True
        before = takewhile(lambda block: isinstance(block, Paragraph), reversed(self.blocks[:at]))
        after = takewhile(lambda block: isinstance(block, Paragraph), self.blocks[at:])
        first, stop = at - len(list(before)), at + len(list(after))
        if not 0 < first < stop < len(self.blocks) or stop - first > _MOST_LEADING_IN:
            return False
        above, below = self.blocks[first - 1], self.blocks[stop]
        return isinstance(above, Heading) and isinstance(below, Table | Picture)
