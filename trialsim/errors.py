"""The errors that users meet, and the hint that goes with a mistyped name."""

import traceback
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from numbers import Real
from pathlib import Path


class InputError(ValueError):
    """Bad input. The message names the file, the place and the cause."""


class RunError(RuntimeError):
    """A run could not go on: a design failed, a cluster was lost or a disk was full."""


def nearest_hint(typed: str, known: Iterable[str]) -> str:
    """Suggest the nearest known name, or list them all when none is near."""
    by_lower = {name.lower(): name for name in known}
    nearest = get_close_matches(typed.lower(), by_lower, n=1)
    if nearest:
        return f"did you mean '{by_lower[nearest[0]]}'?"
    return "choose from " + ", ".join(by_lower.values())


def require_known(kind: str, typed: str, known: Iterable[str]) -> str:
    """Return `typed`, or refuse it with a hint."""
    names = known if isinstance(known, Mapping) and isinstance(typed, str) else list(known)
    if typed not in names:
        raise InputError(f"unknown {kind} '{typed}'; {nearest_hint(str(typed), names)}")
    return typed


def require_count(name: str, given: float, most: int) -> int:
    """Return a whole number from 1 to `most`. One from R arrives as a float."""
    if not isinstance(given, Real) or not 1 <= given <= most or given % 1:
        span = "1 or 2" if most == 2 else f"from 1 to {most:,}"
        raise InputError(f"{name}: must be {span}, not {given}")
    return int(given)


def one_line(error: BaseException) -> str:
    """Put another library's message on one line."""
    return " ".join(str(error).split())


def describe_failure(error: BaseException) -> str:
    """Name an exception, and its place if that is in a user's code."""
    frame = traceback.extract_tb(error.__traceback__)[-1]
    is_ours = Path(frame.filename).is_relative_to(Path(__file__).parent)
    is_shown = not is_ours and not frame.filename.startswith("<frozen")
    where = f" ({Path(frame.filename).name}, line {frame.lineno})" if is_shown else ""
    return f"{type(error).__name__}: {error}{where}"
