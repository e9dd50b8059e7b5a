import itertools

import pytest

from methodologies.engine import Quantity
from methodologies.engine.units import AmbiguousUnit, UnitError, convert

SCALES = {
    "{}": 1, "thousand {}": 1e3, "Thousands of {}": 1e3, "'000 {}": 1e3, "’000 {}": 1e3, "×1000 {}": 1e3,
    "x 1,000 {}": 1e3, "{} x 1.000": 1e3, "{} (000s)": 1e3, "miles de {}": 1e3, "{} (en miles)": 1e3,
    "milliers de {}": 1e3, "milhares de {}": 1e3, "Tsd. {}": 1e3, "k {}": 1e3, "lakh {}": 1e5, "million {}": 1e6,
    "{}, in millions": 1e6, "10^6 {}": 1e6, "10⁶ {}": 1e6, "× 10⁶ {}": 1e6, "1e6 {}": 1e6, "millones de {}": 1e6,
    "millions de {}": 1e6, "milhões de {}": 1e6, "Mio. {}": 1e6, "mn {}": 1e6, "crore {}": 1e7, "billion {}": 1e9,
    "bn {}": 1e9, "Mrd. {}": 1e9, "milliards de {}": 1e9, "mil millones de {}": 1e9, "miles de millones de {}": 1e9,
    "bilhões de {}": 1e9, "Billionen {}": 1e12,
}  # fmt: skip
# A unit, what it is asked for in, and its size in that.
UNITS = [
    ("kWh", "MWh", 0.001), ("mwh", "MWh", 1), ("MU", "MWh", 1000), ("units", "kWh", 1), ("tce", "GJ", 29.3076),
    ("m³", "L", 1000), ("Nm³", "m3", 288.75 / 273.15), ("Sm3", "m3", 1), ("tonnes", "kg", 1000), ("tC", "tCO2e", 44 / 12),
]  # fmt: skip
PERIODS = {
    "": 1, "/year": 1, " a-1": 1, " par an": 1, "/año": 1, " p.a.": 1, "/month": 12, " a month": 12, " por mês": 12,
    " pro Monat": 12, " monthly": 12, " per week": 52, "/semaine": 52, "/d": 365, " d⁻¹": 365, " al día": 365,
}  # fmt: skip


@pytest.mark.parametrize(("symbol", "declared", "size"), UNITS)
def test_every_scale_unit_and_period_multiply(symbol, declared, size):
    quantity = Quantity("amount", "Amount", declared)
    for (scale, times), (period, in_a_year) in itertools.product(SCALES.items(), PERIODS.items()):
        typed = scale.format(symbol + period)
        expected = (pytest.approx(2.5 * size * times * in_a_year), declared)
        assert convert(2.5, typed, (declared,)) == expected, typed
        assert convert(*quantity.typed(f"2.5 {typed}"), quantity.menu) == expected, typed


@pytest.mark.parametrize(
    ("typed", "declared", "expected"),
    [
        ("Mm³", "m3", 1e6), ("MCM", "m3", 1e6), ("MMSCM", "m3", 1e6), ("bcm", "m3", 1e9), ("M3", "m3", 1),
        ("1000m3", "m3", 1000), ("million cubic metres", "m3", 1e6), ("Mtoe", "GJ", 41.868e6), ("ML", "L", 1e6),
        ("mL", "L", 0.001), ("Mg", "kg", 1000), ("mg", "g", 0.001), ("Gg CO2", "tCO2e", 1000), ("Mwh", "kWh", 1000),
        ("mmBtu", "Btu", 1e6), ("MWp", "kW", 1000), ("MW (DC)", "kW", 1000), ("MWac", "kW", 1000), ("kWc", "kW", 1),
        ("kg CO2 kWh-1", "tCO2e/MWh", 1), ("g CO₂-eq kWh⁻¹", "tCO2e/MWh", 0.001), ("kg.kWh^-1", "tCO2e/MWh", 1),
        ("kgCO2/unit", "tCO2e/MWh", 1), ("kg C/GJ", "kgCO2e/GJ", 44 / 12), ("t CO2-C/TJ", "kgCO2e/GJ", 44 / 12),
        ("t/million kWh", "tCO2e/MWh", 0.001), ("kg/1000 L", "kg/m3", 1), ("kg m-3", "kg/m3", 1), ("m s-2", "m/s²", 1),
        ("MJ Nm-3", "MJ/m3", 273.15 / 288.75), ("kWh m-2 d-1", "kWh/m2/day", 1), ("h/day", "h", 365),
        ("h/day", "h/week", 7), ("days/week", "day", 52), ("kg/head/day", "kg/head/year", 365), ("tpd", "t", 365),
        ("kWh/unit", "kWh", 1), ("ｋＷｈ", "kWh", 1), ("°C-day", "°C·day", 1), ("M", "m", 1), ("thousand", "head", 1000),
    ],
)  # fmt: skip
def test_the_trades_units_are_read(typed, declared, expected):
    assert convert(1, typed, (declared,)) == (pytest.approx(expected), declared)


@pytest.mark.parametrize(
    ("typed", "one", "other"),
    [
        ("km³", "thousand m³", "cubic kilometre"), ("mm3", "cubic millimetre", "million m³"),
        ("mcm", "thousand m³", "million m³"), ("mWh", "thousandth of a Wh", "MWh"), ("mW", "thousandth", "MW"),
        ("MT", "metric tonne", "million"), ("mtCO2e", "metric tonne", "million"), ("MG", "milligram", "tonne"),
        ("ml", "millilitre", "million"), ("MBtu", "kBtu", "MMBtu"), ("MTOE", "metric tonne", "Mtoe"),
        ("billones de kWh", "10^9", "10^12"), ("Billion kWh", "10^9", "10^12"), ("billions de kWh", "10^9", "10^12"),
        ("mil kWh", "thousand", "million"), ("miles kWh", "thousands", "distance"), ("M kWh", "thousand", "million"),
        ("m kWh", "million", "metres"), ("MM kWh", "a million", "thousand million"), ("M", "thousand", "million"),
    ],
)  # fmt: skip
def test_a_spelling_with_two_meanings_is_refused_with_both(typed, one, other):
    with pytest.raises(AmbiguousUnit) as refusal:
        convert(1, typed, ("kWh",))
    assert one in str(refusal.value)
    assert other in str(refusal.value)


@pytest.mark.parametrize(
    ("typed", "declared"),
    [
        ("MW/month", "MW"), ("year/month", "year"), ("head/day", "head"), ("kWh/day/month", "kWh"), ("units", "GJ"),
        ("kWh/1000", "kWh"), ("106 kWh", "kWh"), ("x 250 kW", "kW"), ("tCO2e 100", "tCO2e"), ("kg/kWh-1", "tCO2e/MWh"),
        ("million", "kWh"), ("tC", "t"), ("kWh/", "kWh"), ("%", "tCO2e/t"), ("10^99 kWh", "kWh"), ("MWhC", "MWh"),
    ],
)  # fmt: skip
def test_what_is_not_understood_is_refused(typed, declared):
    with pytest.raises(UnitError):
        convert(1, typed, (declared,))


@pytest.mark.parametrize(
    ("entry", "expected"),
    [
        ("1.2 million", 1.2e6), ({"value": "1.2 million", "unit": "MWh"}, 1.2e9), ("10/month", 120),
        ({"value": "2 thousand per week", "unit": "MWh"}, 104e6), ("１２．５ MWh", 12_500), ("١٢٫٥", 12.5), ("०.१२५", 0.125),
    ],
)  # fmt: skip
def test_a_scale_or_a_period_alone_qualifies_the_stated_unit(entry, expected):
    quantity = Quantity("amount", "Amount", "kWh")
    assert convert(*quantity.typed(entry), quantity.menu) == (pytest.approx(expected), "kWh")
