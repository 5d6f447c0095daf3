"""Numbers and doses as people type them. What could mean two things is refused."""

import math
import re
import unicodedata
from typing import Literal, NamedTuple

DecimalMark = Literal[".", ","] | None

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_LOWERED = str.maketrans(_SUPERSCRIPTS, "0123456789-")
_DIGITS = r"\d+(?:[.,]\d+|[ ']\d{3}(?!\d))*\.?|[.,]\d+"
_QUANTITY = re.compile(
    rf"(?P<sign>[-+]?)(?:10\^(?P<bare>[-+]?\d+)|(?P<digits>{_DIGITS})"
    r"(?:(?:e|\s*[x×*·]\s*10\s*(?:\^|\*\*|e))(?P<power>[-+]?\d+))?)\s*(?P<unit>.*)",
    re.IGNORECASE,
)
# Letters, with divisors such as /m2 or /kg/day. Anything else may hide a second number.
_WORD = r"[A-Za-zµμÀ-ÖØ-öø-ɏͰ-ӿ]+"
_UNIT = re.compile(rf"(?:{_WORD}|%)(?:[ /.·-]+{_WORD}|(?<=[mM])(?:\^?2|²))*\.?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_UNIT_SPELLINGS = {"mcg": "μg", "ug": "μg"}


class Quantity(NamedTuple):
    value: float
    unit: str  # as typed; empty for a bare number


def unit_key(unit: str) -> str:
    """Reduce a unit to a form in which mg/m², mg/m2 and MG / M^2 are equal."""
    plain = re.sub(r"[\s^.]", "", unicodedata.normalize("NFKC", unit).casefold())
    return "/".join(_UNIT_SPELLINGS.get(part, part) for part in plain.split("/"))


def decimal_mark_of(text: str) -> DecimalMark:
    """Return the decimal mark that a number proves, if it proves one."""
    found = re.search(_DIGITS, text)
    digits = found[0] if found else ""
    marks = re.findall(r"[.,]", digits)
    if not marks or _THOUSANDS.fullmatch(digits):
        return None
    is_decimal = marks.count(marks[-1]) == 1
    return "." if (marks[-1] == ".") == is_decimal else ","


def parse_quantity(text: str, decimal: DecimalMark = None, doubt_point: bool = False) -> Quantity:
    """Read `50mg`, `2,5`, `1e9` or `2.5 x 10^9 cells`, or raise a ValueError that says why not.

    `decimal` is the mark that the rest of the file uses, and settles `1,000`. Without it, `1.000`
    is one, unless `doubt_point` says that the file may come from where that is a thousand.
    """
    exponent = f"(?<=10)[{_SUPERSCRIPTS}]+"
    raised = re.sub(exponent, lambda power: "^" + power[0].translate(_LOWERED), text.strip())
    found = _QUANTITY.fullmatch(raised.replace("−", "-"))
    if found is None:
        raise ValueError(f"'{text}' is not a number")
    if found["unit"] and not _UNIT.fullmatch(found["unit"]):
        raise ValueError(f"'{text}' is not a single number")
    digits = _plain_digits(found["digits"] or "1", decimal, doubt_point)
    value = float(f"{found['sign']}{digits}e{found['bare'] or found['power'] or 0}")
    if not math.isfinite(value):
        raise ValueError(f"'{text}' is too large")
    return Quantity(value, found["unit"])


def _plain_digits(digits: str, decimal: DecimalMark, doubt_point: bool) -> str:
    if _THOUSANDS.fullmatch(digits) and decimal is None and ("," in digits or doubt_point):
        whole, part = re.split("[.,]", digits)
        small = f"{whole}.{part.rstrip('0')}".rstrip(".")
        small += "0" if _THOUSANDS.fullmatch(small) else ""  # a fourth decimal settles it
        cause = f"'{digits}' could mean {whole}{part} or {small}; write it as one of those"
        raise ValueError(cause)
    mark = decimal_mark_of(digits) or decimal or "."
    whole, _, part = digits.partition(mark)
    grouped = re.fullmatch(r"\d*|[1-9]\d{0,2}(?:[., ']\d{3})+", whole)
    if not grouped or not re.fullmatch(r"\d*", part):
        raise ValueError(f"'{digits}' is not a number")
    return re.sub(r"\D", "", whole) + "." + part


def parse_number(text: str) -> float:
    """Read a bare number, or a percentage."""
    value, unit = parse_quantity(text)
    if unit not in ("", "%"):
        raise ValueError(f"'{text}' is not a number")
    return value / 100 if unit else value


def format_dose(amount: float, unit: str = "") -> str:
    """Write a dose in full where it has up to six digits, so that it reads as it was typed."""
    text = f"{amount:.6g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")
    return f"{text} {unit}".strip()


def round_dose(amount: float) -> float:
    """Round a computed dose to three significant digits, for display."""
    return float(f"{amount:.3g}")


def format_rounded(amount: float, unit: str = "") -> str:
    """Write a computed dose."""
    return format_dose(round_dose(amount), unit)


def level_number(text: str) -> float:
    """Read a dose level, which stays a whole number where it is one."""
    value = float(text.replace(",", "."))
    return int(value) if value == int(value) else value


def typed_levels(text: str) -> list[float] | None:
    """Read a list such as "2, 3.5". Return None if any part is no level."""
    words = re.findall(r"[^\s,;]+", text)
    are_levels = all(re.fullmatch(r"-?\d{1,4}(\.\d+)?", word) for word in words)
    return list(map(level_number, words)) if are_levels else None


def parse_numbers(text: str) -> list[float]:
    """Read a list that is parted by commas, semicolons or spaces."""
    return [parse_number(part) for part in re.split(r"\s*[,;]\s*|\s+", text.strip())]
