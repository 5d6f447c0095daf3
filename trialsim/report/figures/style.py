"""The look that all figures share."""

import io
import math
import textwrap
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.textpath import text_to_path

from trialsim.errors import InputError
from trialsim.files import replacing
from trialsim.model.scale import DoseScale
from trialsim.quantities import format_rounded
from trialsim.report.figures import fonts

WIDTH = 6.7  # inches: the text width of an A4 page
# Okabe and Ito's palette, which colour-blind readers can tell apart. Shape always backs colour up.
BLUE, ORANGE, GREEN, VERMILLION = "#0072B2", "#E69F00", "#009E73", "#D55E00"
PURPLE, SKY, BLACK, GREY = "#CC79A7", "#56B4E9", "#000000", "#8a8a8a"
_COLOURS = (BLUE, ORANGE, GREEN, VERMILLION, PURPLE, SKY, BLACK, GREY)
_MARKERS = ("o", "s", "^", "D", "v", "P", "X", "*", "<")
_FORMATS = (".png", ".svg", ".pdf")
_MOST_TICKS = 12
_LETTER_WIDTH = 0.56  # of the font size
_RC: Any = {
    "text.parse_math": False,  # users' names stay as typed
    "text.usetex": False,
    "font.size": 8,
    "axes.titlesize": 8.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "lines.linewidth": 1.3,
    "lines.markersize": 4.5,
    "xtick.labelsize": 7,
    "ytick.labelsize": 7,
}


@contextmanager
def styled() -> Iterator[None]:
    with matplotlib.rc_context(_RC | {"font.family": fonts.families()}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield


def look(index: int) -> dict[str, Any]:
    return {"color": _COLOURS[index % len(_COLOURS)], "marker": _MARKERS[index % len(_MARKERS)]}


def wrap(text: str, width: int) -> str:
    """Wrap to the room that `width` ordinary letters take; capitals take more."""
    font = FontProperties(family=fonts.families(), size=1)
    for letters in range(width, 0, -1):
        lines = textwrap.wrap(text, letters)
        widths = (text_to_path.get_text_width_height_descent(x, font, False)[0] for x in lines)
        if max(widths, default=0) <= _LETTER_WIDTH * width:
            break
    return "\n".join(lines)


def new_figure(height: float) -> Figure:
    return Figure(figsize=(WIDTH, height), layout="constrained")


def panels(
    titles: Sequence[str], columns: int, height: float, below: float = 0.0, **options: Any
) -> tuple[Figure, list[Axes]]:
    """Make a titled panel for each name, with `below` inches to spare for a legend."""
    columns = min(columns, len(titles))
    rows = math.ceil(len(titles) / columns)
    wrapped = [wrap(title, 80 // columns) for title in titles]
    title_height = 0.14 * max(title.count("\n") for title in wrapped)
    figure = new_figure(rows * (height + title_height) + below)
    axes = [figure.add_subplot(rows, columns, at + 1, **options) for at in range(len(titles))]
    for panel, title in zip(axes, wrapped, strict=True):
        # A fixed height spares Matplotlib a search, which only a polar panel needs.
        panel.set_title(title, y=None if options else 1.0)
    return figure, axes


def _legend_shape(labels: Sequence[str]) -> tuple[int, list[str]]:
    if sum(len(label) + 9 for label in labels) <= 115 and all(
        "\n" not in wrap(label, len(label) + 4) for label in labels
    ):
        return len(labels), list(labels)
    columns = min(max(100 // (max(map(len, labels)) + 8), 2), len(labels), 6)
    return columns, [wrap(label, 100 // columns - 6) for label in labels]


def legend_height(labels: Sequence[str]) -> float:
    columns, wrapped = _legend_shape(labels)
    lines = 1 + max(label.count("\n") for label in wrapped)
    return 0.1 + math.ceil(len(labels) / columns) * (0.05 + 0.13 * lines)


def add_legend(figure: Figure, labels: Sequence[str], handles: Sequence[Any] | None = None) -> None:
    """Put a legend below the panels; by default one `look` for each label."""
    columns, wrapped = _legend_shape(labels)
    handles = handles or [Line2D([], [], linestyle="", **look(at)) for at in range(len(labels))]
    legend = figure.legend(handles, ["x"] * len(labels), loc="outside lower center", ncols=columns)
    # Set afterwards, as Matplotlib treats a label that starts with an underscore as hidden.
    for text, label in zip(legend.get_texts(), wrapped, strict=True):
        text.set_text(label)


def dose_title(unit: str, is_log: bool = False) -> str:
    notes = ", ".join(filter(None, [unit, "log scale" if is_log else ""]))
    return f"Dose ({notes})" if notes else "Dose"


def label_doses(axes: Axes, scale: DoseScale, unit: str, crowded: float = 0.06) -> None:
    """Tick the model scale at the doses, leaving out labels that would collide."""
    labels, last = [], -math.inf
    for standard, amount in zip(scale.standard, scale.amounts, strict=True):
        fits = standard - last >= 2 * crowded
        labels.append(format_rounded(amount) if fits else "")
        last = standard if fits else last
    axes.set_xticks(scale.model, labels, rotation=45 if max(map(len, labels)) > 4 else 0)
    axes.set_xlabel(dose_title(unit, scale.is_log))


def level_ticks(labels: Sequence[str]) -> tuple[np.ndarray, Sequence[str]]:
    step = math.ceil(len(labels) / _MOST_TICKS)
    return np.arange(1, len(labels) + 1)[::step], labels[::step]


def as_png(figure: Figure) -> bytes:
    buffer = io.BytesIO()
    with styled():
        figure.savefig(buffer, format="png", dpi=170, metadata={"Software": None})
    return buffer.getvalue()


def check_picture_path(path: Path) -> None:
    if path.suffix.lower() not in _FORMATS:
        raise InputError(f"{path}: a plot's file must end in {', '.join(_FORMATS)}")


def save(figure: Figure, path: Path) -> None:
    check_picture_path(path)
    with styled(), replacing(path) as scratch:
        figure.savefig(scratch, dpi=170)
