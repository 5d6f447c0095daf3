"""The reasons for a dose that more than one family of designs gives."""

from trialsim.engine.protocol import reason_code

FIRST_DOSE = reason_code("first dose")
BEST_UTILITY = reason_code("best utility")
