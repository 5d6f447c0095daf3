"""The table of editions. A design's own defaults for each are in its settings."""

from typing import NamedTuple


class Edition(NamedTuple):
    number: int
    has_guard_5: bool
    gives_zero_dose: bool
    holds_above_fallbacks: bool  # a design that asks for a fallback may get a higher dose
    rests_on_unexplained_columns: bool  # advice may go up beside a column that nobody has mapped


EDITIONS = {
    1: Edition(
        1,
        has_guard_5=False,
        gives_zero_dose=True,
        holds_above_fallbacks=True,
        rests_on_unexplained_columns=True,
    ),
    2: Edition(
        2,
        has_guard_5=True,
        gives_zero_dose=False,
        holds_above_fallbacks=False,
        rests_on_unexplained_columns=False,
    ),
}
LATEST = max(EDITIONS)
