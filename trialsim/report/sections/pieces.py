"""What the sections share."""

import math
from collections.abc import Sequence

from matplotlib.figure import Figure

from trialsim.report.content import Picture
from trialsim.report.figures.style import as_png


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def pages(names: Sequence[str], most: int) -> list[list[str]]:
    """Part names evenly among figures that each fit a page; long names take more room."""
    if not names:
        return []
    most = most if max(map(len, names)) <= 40 else max(most * 2 // 3, 1)
    size = math.ceil(len(names) / math.ceil(len(names) / most))
    return [list(names[start : start + size]) for start in range(0, len(names), size)]


def picture(caption: str, figure: Figure) -> Picture:
    return Picture(caption, as_png(figure))
