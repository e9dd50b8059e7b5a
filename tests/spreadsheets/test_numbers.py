from datetime import date

import pytest

from ghgportal.spreadsheets.cells import percentage
from ghgportal.spreadsheets.numbers import decimal_mark, read_number


@pytest.mark.parametrize(
    ("cells", "mark"),
    [
        (["1,234", "0,466"], ","),
        (["1.234.567"], ","),
        (["1,234.5", "Kenya, Republic of"], "."),
        (["12,5 %"], ","),
        (["1,234", "12", 0.5, None, "01.02.2024", "1."], None),
        (["0,5", "0.5"], None),
    ],
)
def test_the_decimal_mark_needs_proof(cells, mark):
    assert decimal_mark(cells) == mark


@pytest.mark.parametrize(
    ("cell", "mark", "value"),
    [
        ("1,234", ",", 1.234),
        ("1,234", ".", 1234),
        ("−1.234", ",", -1234),
        ("1\u202f234,5", None, 1234.5),
        ("0.466", ",", 0.466),
        ("1E-05", None, 0.00001),
        (0.0, None, 0),
        *[(missing, None, None) for missing in (None, "-", "N/A", "..")],
    ],
)
def test_numbers_are_read(cell, mark, value):
    assert read_number(cell, mark) == value


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("1,234", "“1,234” could be 1234 .* 1,2340"),
        ("1.234", "“1.234” could be 1234 .* 1.2340"),
        ("#N/A", "error #N/A"),
        ("#NOT CALCULATED", "Recalculate"),
        ("35%", "percentage"),
        (True, "not a number"),
        (date(2024, 5, 1), "not a number"),
        ("inf", "not a number"),
    ],
)
def test_doubtful_numbers_are_refused(cell, message):
    with pytest.raises(ValueError, match=message):
        read_number(cell, None)


@pytest.mark.parametrize(("fraction", "shown"), [(0.07, 7), (0.12345, 12.345), (1.0, 100), (0.0, 0)])
def test_a_percentage_is_what_the_person_sees_under_any_mark(fraction, shown):
    assert {read_number(percentage(fraction), mark, percent=True) for mark in (None, ",", ".")} == {shown}
