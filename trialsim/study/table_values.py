"""What the rates and the doses in a table of scenarios mean. What is in doubt is refused."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from trialsim.errors import InputError
from trialsim.quantities import Quantity, format_dose, parse_quantity, round_dose, unit_key
from trialsim.study.schema import Study, ladder_of
from trialsim.study.table_cells import Row, Sheet

_LEVEL = r"(?:dose[ _.]*level|level|dl|l)[ _.]*([-+−]?\d+(?:[.,]\d+)?)(?:\s*[(:]\s*(.+?)\)?)?"
_LEAD = r"^(?:dose|d|x)[ _.:=]*(?=[-−\d])"  # R puts an X before a heading that is a number
_PER_CENT = r"%|per ?cent|pct"
_PER_THOUSAND = (
    r"‰|per.?mille|(\b(per|in|out of)|/)[ -]?(10{0,2}[,.' ]?000|thousand)\b"
    r"(?! ?([mµμunkc]{0,2}g|iu|simulations|(simulated )?trials)\b)"
)
_LIST_OF_DOSES = r"\d[\d.]*( ?/ ?[\d.]+){2,}"


class Cell(NamedTuple):
    row: Row
    column: int
    heading: str = ""  # of its outcome, which may say that it is a percentage

    @property
    def text(self) -> str:
        return self.row.at(self.column)


def _quantity(sheet: Sheet, cell: Cell) -> Quantity:
    if not cell.text:
        raise sheet.refusal(cell.row, cell.column, "is empty, but each dose needs a rate")
    with suppress(ValueError):
        # No rate is in the thousands, so a comma is a decimal mark.
        found = parse_quantity(cell.text.replace(",", "."), ".")
        if found.unit in ("", "%") and 0 <= found.value <= 100:
            return found
    cause = f"'{cell.text[:60]}' is not a rate, such as 0.25 or 25%"
    raise sheet.refusal(cell.row, cell.column, cause)


def rates_of(sheet: Sheet, cells: Sequence[Cell], captions: Sequence[str] = ()) -> list[str]:
    """Return proportions, as text. The whole table tells whether bare numbers are percentages."""
    found = [_quantity(sheet, cell) for cell in cells]
    for words in dict.fromkeys((*captions, *(cell.heading for cell in cells))):
        if re.search(_PER_THOUSAND, re.sub(_LIST_OF_DOSES, "", words.lower())):
            cause = f"'{words[:60]}' speaks of rates per thousand; write each from 0 to 1, or in %"
            raise InputError(f"{sheet.source}: {cause}")
    pairs = list(zip(cells, found, strict=True))
    bare = [(cell, own.value) for cell, own in pairs if own.value and not own.unit]
    headed = [(c, value) for c, value in bare if re.search(_PER_CENT, c.heading.lower())]
    unsaid = [(c, value) for c, value in bare if not re.search(_PER_CENT, c.heading.lower())]
    sure = [cell for cell, own in pairs if own.unit or own.value > 1]
    # A caption's "target 30%" says nothing of the rates.
    said = [own for own in captions if re.search(rf"(?i)(?<!\d)(?<!\d )({_PER_CENT})", own)]
    if said and not sure:
        headed = [(cell._replace(heading=said[0][:60]), value) for cell, value in bare]
    if headed and all(value <= 1 for _, value in headed):
        cell = headed[0][0]
        cause = f"'{cell.text}' looks like a proportion, but '{cell.heading}' says per cent"
        raise sheet.refusal(cell.row, cell.column, f"{cause}; change one of them")
    # Beside 5 and 12, a 1 is a percentage too. Beside 5% and 12%, it may be either.
    has_large = any(value > 1 for _, value in unsaid)
    small = [cell for cell, value in unsaid if value < 1 or not has_large]
    if sure and small:
        odd, other = (sure[0], small[0]) if len(sure) < len(small) else (small[0], sure[0])
        cause = (
            f"'{odd.text}' and '{other.text}' (row {other.row.number}) seem to mix proportions "
            "with percentages; write every rate from 0 to 1, or every one with %"
        )
        raise sheet.refusal(odd.row, odd.column, cause)
    return [f"{own.value / (100 if sure else 1):.15g}" for own in found]


class Doses(NamedTuple):
    amounts: Sequence[float]
    levels: Sequence[float]
    unit: str = ""
    logs: Sequence[float] = ()

    @classmethod
    def of(cls, study: Study) -> "Doses":
        ladder = ladder_of(study)
        return cls(list(ladder.amounts), list(ladder.levels), study.unit, study.log_doses or ())

    def _find(self, text: str, among: Sequence[float]) -> int | None:
        for mark in (".", ","):  # the study's own doses settle what 1,000 means
            with suppress(ValueError):
                value, unit = parse_quantity(text, mark)
                is_amount = among is self.amounts
                if unit and (not is_amount or unit_key(unit) != unit_key(self.unit or unit)):
                    return None
                for at, own in enumerate(among):
                    is_rounded = is_amount and self.logs and value == round_dose(own)
                    if is_rounded or math.isclose(value, own, rel_tol=1e-5):
                        return at
        return None

    def _position(self, text: str, among: Sequence[float]) -> int | None:
        if not (level := re.fullmatch(_LEVEL, text, re.IGNORECASE)):
            return self._find(re.sub(_LEAD, "", text, flags=re.IGNORECASE), among)
        at = self._find(level[1], self.levels)
        return at if not level[2] or self._find(level[2], self.amounts) == at else None

    def positions(self, sheet: Sheet, cells: Sequence[Cell]) -> list[int]:
        """Place each cell on the ladder. Bare numbers are all doses, or else all levels."""
        readings = []
        for among in (self.amounts, self.levels, self.logs):
            known = {}
            for heading, text in {(cell.heading, cell.text) for cell in cells}:
                said = re.search(r"[(\[](.+)[)\]]", heading)
                whole = f"{text} {said[1]}" if said and text[-1:].isdigit() else text
                is_level = "level" in heading.lower() and re.fullmatch(r"[-−\d.,]+", whole)
                known[heading, text] = self._position(f"level {text}" if is_level else whole, among)
            readings.append([known[cell.heading, cell.text] for cell in cells])
        best = min(readings, key=lambda reading: reading.count(None))
        if None in best:
            raise self._unknown(sheet, cells[best.index(None)])
        return [at for at in best if at is not None]

    def _unknown(self, sheet: Sheet, cell: Cell) -> InputError:
        doses = f"{', '.join(map(format_dose, self.amounts))} {self.unit}".strip()
        levels = ", ".join(map(format_dose, self.levels))
        under = f" under '{cell.heading}'" if cell.heading else ""
        cause = f"is not one of the study's doses ({doses}) or levels ({levels})"
        return sheet.refusal(cell.row, cell.column, f"'{cell.text[:60]}'{under} {cause}")

    def name(self, at: int) -> str:
        return format_dose(self.amounts[at], self.unit)
