"""Users' files as text, whichever way they were saved."""

import codecs
import logging
from pathlib import Path

from trialsim.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ODD_SPACES = str.maketrans(
    {"\u00a0": " ", "\u202f": " ", "\u2009": " ", "\u200b": None, "\ufeff": None}
)


def read_bytes(path: Path, most_bytes: int) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(most_bytes + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    return within_limit(content, path, most_bytes)


def within_limit(content: bytes, path: Path, most_bytes: int) -> bytes:
    if len(content) > most_bytes:
        raise InputError(f"{path}: is larger than the limit of {most_bytes // 10**6} MB")
    return content


def plain_spaces(text: str) -> str:
    return text.translate(_ODD_SPACES)


def spaces_for_unprintable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def decode(content: bytes, source: Path) -> str:
    """Decode by the byte-order mark, else as UTF-8, else as Windows-1252 with a notice."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding is None and content.count(0) > len(content) / 4:
        encoding = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding is not None:
            raise InputError(f"{source}: is damaged, or is not a text file") from None
        text = content.decode("cp1252", errors="replace")
        if "\0" not in text:
            logging.getLogger("trialsim").warning(
                "%s is not UTF-8, so it was read as Windows-1252. Numbers are not affected; "
                "if a name looks wrong, save the file as UTF-8.",
                source,
            )
    if "\0" in text:
        raise InputError(f"{source}: is not a text file")
    # Some DOS programs end a file with Ctrl-Z.
    return plain_spaces(text).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
