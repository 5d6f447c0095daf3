"""The content model that the HTML and Word reports are both written from. All text is plain."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1
    on_new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: str
    lead: str = ""  # a few words in bold before the text


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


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

    @property
    def is_short(self) -> bool:
        """Whether the table should be kept on one page."""
        return len(self.rows) <= 20


@dataclass(frozen=True)
class Picture:
    caption: str
    png: bytes


Block = Heading | Paragraph | Bullets | Listing | Table | Picture


@dataclass(frozen=True)
class Document:
    title: str
    subtitle: str
    blocks: Sequence[Block]
