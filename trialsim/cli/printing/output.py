"""Printing: tables, JSON, wrapped text and progress. Users' text is never read as markup."""

import json
import math
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import trialsim
from trialsim.decoding import spaces_for_unprintable
from trialsim.quantities import format_rounded

TARGET_NAMES = {"mined": "MinED", "obd": "OBD", "safe_obd": "Safe OBD", "mtd": "MTD"}


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]], labels: int = 1) -> None:
    """Print a table whose first `labels` columns are aligned left."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for at, title in enumerate(header):
        table.add_column(Text(title), justify="left" if at < labels else "right", overflow="fold")
    for row in rows:
        table.add_row(*(Text(str(cell)) for cell in row))
    Console(width=None if sys.stdout.isatty() else 200).print(table)


def fits_the_terminal(header: Sequence[str], rows: Sequence[Sequence[str]]) -> bool:
    columns = zip(header, *rows, strict=True)
    needed = sum(2 + max(map(len, [*title.split(), *cells])) for title, *cells in columns)
    return not sys.stdout.isatty() or needed <= shutil.get_terminal_size().columns


def print_text(text: str, first: str = "") -> None:
    width = min(shutil.get_terminal_size().columns, 100) if sys.stdout.isatty() else 1000
    print(textwrap.fill(text, width, initial_indent=first, subsequent_indent=" " * len(first)))


def print_warnings(texts: Iterable[str]) -> None:
    """Print what a result should be read with. What calls itself a warning comes first."""
    for text in sorted(texts, key=lambda text: not text.startswith("Warning")):
        print_text(text, "" if text.startswith("Warning") else "Note: ")


def _plain(value: Any) -> Any:
    if hasattr(value, "_asdict"):
        return _plain(value._asdict())
    if hasattr(value, "tolist"):
        return _plain(value.tolist())
    if hasattr(value, "__dataclass_fields__"):
        public = (key for key in value.__dataclass_fields__ if key[0] != "_")
        return {key: _plain(getattr(value, key)) for key in public}
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    return None if isinstance(value, float) and not math.isfinite(value) else value


def print_json(value: Any) -> None:
    """Print strict JSON, in which a number that is not finite is null."""
    print(json.dumps(_plain(value), indent=2, allow_nan=False))


def target_rows(targets: Mapping[str, float], unit: str) -> dict[str, list[object]]:
    return {
        key: [name, format_rounded(targets[f"{key}_dose"], unit), targets[f"{key}_level"]]
        for key, name in TARGET_NAMES.items()
        if key in targets
    }


def save_plot(subject: Any, path: Path | None) -> None:
    if path is not None:
        trialsim.plot(subject, path)
        print(f"Wrote {path}", file=sys.stderr)


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None]]:
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    is_hidden = not console.is_terminal
    with Progress(*columns, console=console, transient=True, disable=is_hidden) as bar:
        task = bar.add_task("Simulating trials", total=None)
        try:
            yield lambda done, trials: bar.update(task, completed=done, total=trials)
        except KeyboardInterrupt:
            print("Interrupted. Run the same command again to go on from here.", file=sys.stderr)
            raise


def print_list(lead: str, lines: Iterable[str]) -> None:
    """Print users' own text, whose control characters could otherwise steer the terminal."""
    for at, line in enumerate((lead, *lines)):
        print_text(spaces_for_unprintable(line), "- " if at else "")
