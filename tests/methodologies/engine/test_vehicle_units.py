"""Fuel economy is written both ways up, and neither may pass for the other."""

import pytest

from ghgportal.spreadsheets.headings.stated_units import stated_unit
from methodologies.engine.units import AmbiguousUnit, UnitError, convert

ECONOMY = ("km/L", "L/100km", "km/kg", "kg/100km")
ELECTRICITY = ("kWh/km",)
SPELLINGS = [
    ("km/l", ECONOMY, 1, "km/L"),
    ("kmpl", ECONOMY, 1, "km/L"),
    ("km per litre", ECONOMY, 1, "km/L"),
    ("mi/gal", ECONOMY, 1.609344 / 3.785411784, "km/L"),
    ("L/100km", ECONOMY, 1, "L/100km"),
    ("l/100 km", ECONOMY, 1, "L/100km"),
    ("litres per 100 kms", ECONOMY, 1, "L/100km"),
    ("L/km", ECONOMY, 100, "L/100km"),
    ("km/kg", ECONOMY, 1, "km/kg"),
    ("kg per 100km", ECONOMY, 1, "kg/100km"),
    ("g/km", ECONOMY, 0.1, "kg/100km"),
    ("kWh per 100 km", ELECTRICITY, 0.01, "kWh/km"),
    ("Wh/km", ELECTRICITY, 0.001, "kWh/km"),
    ("km/day", ("km",), 365, "km"),
    ("mi", ("km",), 1.609344, "km"),
]


@pytest.mark.parametrize(("typed", "menu", "size", "read_as"), SPELLINGS)
def test_a_unit_is_read_alike_when_typed_and_in_a_heading(typed, menu, size, read_as):
    assert convert(1, typed, menu) == (pytest.approx(size), read_as)
    assert convert(1, stated_unit(f"Buses ({typed})", menu), menu) == (pytest.approx(size), read_as)


@pytest.mark.parametrize("typed", ["L aux 100 km", "litros cada 100 km", "Liter auf 100 km"])
def test_litres_to_a_hundred_kilometres_in_other_languages(typed):
    assert convert(28, typed, ECONOMY) == (28, "L/100km")


@pytest.mark.parametrize(
    ("typed", "menu"), [("m2", ECONOMY), ("ha", ECONOMY), ("L", ECONOMY), ("L/100", ECONOMY), ("km/kWh", ELECTRICITY)]
)
def test_what_only_looks_right_is_refused(typed, menu):
    with pytest.raises(UnitError):
        convert(1, typed, menu)


def test_mpg_is_refused_with_both_gallons():
    with pytest.raises(AmbiguousUnit, match=r"US gallon.*imperial gallon"):
        convert(30, "mpg", ECONOMY)
