import pytest
from hypothesis import given
from hypothesis import strategies as st

from trialsim.quantities import parse_quantity, unit_key


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("50mg", 50, "mg"),
        (" 30 mg/m2 ", 30, "mg/m2"),
        ("30 mg/m²", 30, "mg/m²"),
        ("1e9", 1e9, ""),
        ("1E+09", 1e9, ""),
        ("2.5 x 10^9", 2.5e9, ""),
        ("2,5×10⁹ cells/kg", 2.5e9, "cells/kg"),
        ("10^6", 1e6, ""),
        ("0,125", 0.125, ""),
        ("1.000", 1, ""),
        ("1,000.5", 1000.5, ""),
        ("1.000,5", 1000.5, ""),
        ("1,000,000", 1e6, ""),
        ("1 000 mg", 1000, "mg"),
        (".5", 0.5, ""),
    ],
)
def test_typed_doses(text, value, unit):
    assert parse_quantity(text) == (value, unit)


@pytest.mark.parametrize(
    "text",
    [
        "40 + 0.7",
        "1,000",
        "10-20",
        "5 10",
        "1.2.3",
        "2 x 50 mg",
        "50 mg x 2",
        "<5",
        "nan",
        "1e999",
        "1/2",
        "5²",
        "2.5 x 109",
    ],
)
def test_doubtful_doses_are_refused(text):
    with pytest.raises(ValueError, match="'"):
        parse_quantity(text)


def test_the_file_s_decimal_mark_settles_a_doubt():
    assert [parse_quantity("1,250", mark).value for mark in ".,"] == [1250, 1.25]


@given(st.floats(0, 1e30))
def test_python_s_own_numbers_read_back(value):
    assert parse_quantity(repr(value)).value == value


def test_units_are_compared_by_meaning():
    assert unit_key("MG / M^2") == unit_key("mg/m²") != unit_key("mg")
    assert unit_key("µg") == unit_key("mcg") != unit_key("mg")
