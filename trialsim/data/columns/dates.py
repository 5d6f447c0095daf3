"""Dates as people write them. Every reading that fits a whole column is kept, and none guessed."""

import re
from datetime import date, datetime

from trialsim.data.columns.headings import folded
from trialsim.data.columns.values import is_unknown
from trialsim.data.formats.tables import Column
from trialsim.errors import InputError
from trialsim.study.data_section import Data

READINGS = {
    "ymd": "year, month, day",
    "dmy": "day, month, year",
    "mdy": "month, day, year",
    "sas": "days since 1960, as in SAS",
    "excel": "days since 1900, as in Excel",
}
_MONTHS = (
    *("jan|ene|gen", "feb|fev", "mar|mrz|maer", "apr|avr|abr", "may|mai|mag", "jun|juin|giu"),
    *("jul|juil|lug", "aug|aou|ago", "sep|set", "oct|okt|ott", "nov", "dec|dez|dic"),
)
_EPOCHS = {"sas": date(1960, 1, 1).toordinal(), "excel": date(1899, 12, 30).toordinal()}
# As day numbers, these years tell SAS's count from Excel's, and both from most other numbers.
_FIRST, _LAST = date(1995, 1, 1).toordinal(), date(2054, 1, 1).toordinal()
_TIME = re.compile(
    r"[T :]+(\d{1,2}):(\d\d)(?::\d\d(?:\.\d+)?)? ?([ap]m)?(?:Z|[+-]\d\d:?\d\d)?$", re.IGNORECASE
)
_TO_PART = r"^((?:19|20)\d\d)(\d\d)(\d\d)$|(?<=\d)(?:st|nd|rd|th|er)\b|[年月日]"
_DAY, _DAYS_TO_1904 = 86_400, 1462
_DAYS = r"days|\btage|jours|\bdias\b|giorni"
_UNITS = {
    rf"{_DAYS}|day|(?<!stu)(?<!bo)dy\b|durd|(?<!vitamin )\bd$": 1.0,
    "hour": 1 / 24,
    "week|wk|woche|semai?n": 7.0,
    "month|monat|mois": 30.4375,
    "year": 365.25,
}
_LANDMARK = r"\b(day|week|month|year) \d+\b|\b\d+ (day\b|(hour|week|month|year)s?)"
Days = list[float | None]  # as `date.toordinal` counts them


def _from_parts(order: str, text: str) -> float | None:
    clock, share = _TIME.search(text), 0.0
    if clock:
        hour = int(clock[1]) % 12 + 12 * (clock[3].lower() == "pm") if clock[3] else int(clock[1])
        text, share = text[: clock.start()], min((hour + int(clock[2]) / 60) / 24, 0.9999)
    text = re.sub(_TO_PART, r"\1 \2 \3 ", text)
    parts = re.findall(r"[0-9]+|[^\W\d]+", folded(text).replace(" de ", " "))
    if len(parts) != 3:
        return None
    year, month, day = (parts[order.index(letter)] for letter in "ymd")
    if not month.isdigit():
        numbers = (str(at + 1) for at, names in enumerate(_MONTHS) if re.match(names, month))
        month = next(numbers, "")
        if order == "ymd" and len(year) == 2:  # 08-Jan-24 is never a day in 2008
            return None
    if len(year) not in (2, 4) or not (year + month + day).isdigit() or len(day) > 2:
        return None
    if order == "ymd" and len(year) == 2 and "." in text:
        return None
    try:
        return date(int(year) + 2000 * (len(year) == 2), int(month), int(day)).toordinal() + share
    except (ValueError, OverflowError):
        return None


def _from_count(system: str, text: str) -> float | None:
    if not re.fullmatch(r"[0-9]{5}(\.[0-9]+)?|[12][0-9]{9}", text):
        return None
    day = _EPOCHS[system] + (float(text) / _DAY if float(text) > 1e9 else float(text))
    return day if _FIRST <= day < _LAST else None


def _read(name: str, text: str) -> float | None:
    return _from_count(name, text) if name in _EPOCHS else _from_parts(name, text)


def fitting(cell: str) -> dict[str, float]:
    found = {name: _read(name, cell[:60]) for name in READINGS}
    if getattr(cell, "counts_from_1904", False) and found["excel"]:
        found["excel"] += _DAYS_TO_1904
    return {name: day for name, day in found.items() if day is not None}


def readings_of(column: Column, declared: str | None) -> dict[str, Days]:
    """Return each different reading that fits every date. A date that is plain fits them all."""
    known: dict[str, dict[str, float]] = {}
    for value in column.values:
        if not is_unknown(value):
            known[value] = fitting(value)
            if not known[value]:
                return {}
    readings: dict[str, Days] = {}
    for name in [declared] if declared else READINGS:
        days = {value: _under(name, value, fits) for value, fits in known.items()}
        listed = [days.get(cell) for cell in column.cells]
        if days and None not in days.values() and listed not in readings.values():
            readings[name] = listed
    return readings


def stated_reading(declared: Data) -> str | None:
    """A complete section that states none takes only the dates that are plain."""
    return declared.dates or ("plain" if declared.complete else None)


def _under(name: str, value: str, fits: dict[str, float]) -> float | None:
    is_plain = len(fits) == 1 and re.match(r"\d{4}(\D|\d{4}$)|.*[^\W\d]{3}", value)
    return next(iter(fits.values())) if is_plain else fits.get(name)


def days_in_unit(words: str) -> float | None:
    """Return the length of the unit of time that some words name. "Day 1" names none.

    Of several, days count, which errs toward a short follow-up; and otherwise the first.
    """
    said = re.sub(_LANDMARK, " ", words)
    found = [(own.start(), days) for name, days in _UNITS.items() if (own := re.search(name, said))]
    return 1.0 if re.search(_DAYS, words) else min(found)[1] if found else None


def day_of(as_of: date | str) -> int:
    """Read the day of a data cut."""
    if isinstance(as_of, date):
        return (as_of.date() if isinstance(as_of, datetime) else as_of).toordinal()
    days = {int(day) for name, day in fitting(str(as_of).strip()).items() if name not in _EPOCHS}
    if len(days) != 1:
        raise InputError(f"as of: '{as_of}' is not one clear date; write it as in 2025-03-31")
    return days.pop()


def written(day: float) -> str:
    return date.fromordinal(int(day)).isoformat()
