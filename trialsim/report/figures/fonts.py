"""Fonts for the names that Matplotlib's own cannot draw, such as Chinese or Japanese ones."""

import logging
import re
from collections.abc import Iterable
from contextlib import suppress
from functools import cache

from matplotlib import font_manager

from trialsim.study.schema import Study

_USUAL = "DejaVu Sans"
# In the files' names: of Linux, then of Windows, then of macOS.
_WIDE_FILES = (
    r"(?i)cjk|sourcehan|fallback|wqy|ipa\w*g|takao|msyh|yugoth|meiryo|msgothic|simsun|malgun|"
    r"pingfang|hiragino|ヒラギノ|arial unicode"
)
_MOST_FONTS = 3


@cache
def _wide_fonts() -> dict[str, str]:
    """Map the families that this machine has to their files. Matplotlib's list may be stale."""
    found: dict[str, str] = {}
    paths = font_manager.findSystemFonts()
    for path in sorted(paths, key=lambda p: ("Regular" not in p, "Sans" not in p, p)):
        if len(found) < _MOST_FONTS and re.search(_WIDE_FILES, path):
            with suppress(OSError, RuntimeError, NotImplementedError):
                font_manager.fontManager.addfont(path)
                found.setdefault(font_manager.get_font(path).family_name, path)
    return found


def families() -> list[str]:
    return [_USUAL, *_wide_fonts()]


def names_in(study: Study) -> list[str]:
    return [study.unit, *study.scenarios, *study.designs]


def notice_of_missing_letters(texts: Iterable[str]) -> str:
    """Log, and return, a sentence if a figure would show boxes for some of these letters."""
    missing = sorted({letter for text in texts for letter in text if not letter.isascii()})
    for path in (font_manager.findfont(_USUAL), *_wide_fonts().values()):
        font = font_manager.get_font(path)
        missing = [letter for letter in missing if not font.get_char_index(ord(letter))]
    if not missing:
        return ""
    notice = (
        f"No font on this machine has the letters {''.join(missing[:12])}, so the figures show "
        "boxes for them. Install one, such as Noto Sans CJK, and draw them again."
    )
    logging.getLogger("trialsim").warning(notice)
    return notice
