import pytest

from methodologies.engine.terms import Exact, Step
from methodologies.engine.units import UnitError, convert


# The expected figures are the units' definitions (NIST Special Publication 811), to seven digits.
@pytest.mark.parametrize(
    ("typed", "declared", "expected"),
    [
        ("ton", "kg", 1000), ("lb", "kg", 0.4535924), ("bbl", "gal", 42), ("gal", "L", 3.785412), ("kt", "t", 1000),
        ("MMBtu", "GJ", 1.055056), ("therm", "MJ", 105.5056), ("toe", "GJ", 41.868), ("Ccf", "m³", 2.831685),
        ("KWH", "MJ", 3.6), ("MWh/yr", "kWh", 1000), ("gCO2/kWh", "tCO2e/MWh", 0.001), ("kg/kWh", "tCO2e/MWh", 1),
        ("t CO₂e per year", "tCO2e", 1), ("%", "%/year", 1), ("°F", "°C", -17.222222), ("K", "°C", -272.15),
        ("°F·day", "°C·day", 5 / 9), ("year", "h", 8760),
    ],
)  # fmt: skip
def test_one_of_a_unit(typed, declared, expected):
    assert convert(1, typed, (declared,)) == (pytest.approx(expected, rel=1e-6), declared)


@pytest.mark.parametrize(
    ("typed", "declared"), [("MW", "MWh"), ("MWh/yr", "MW"), ("MT", "t"), ("kW**9", "kW"), ("tCO2e", "t")]
)
def test_a_wrong_or_ambiguous_unit_is_refused(typed, declared):
    with pytest.raises(UnitError):
        convert(1, typed, (declared,))


def test_a_step_must_reduce_to_its_declared_unit():
    assert Step("Energy", "MWh", Exact(2, "kW") * Exact(50, "%") * Exact(1, "day")).value == pytest.approx(0.024)
    with pytest.raises(UnitError):
        Step("Emissions", "tCO2e", Exact(2, "t"))
