import pytest

from ghgportal.spreadsheets.headings.parser import parse_heading
from ghgportal.spreadsheets.headings.stated_units import stated_unit
from ghgportal.spreadsheets.headings.units import FRACTION
from ghgportal.spreadsheets.readers.header_rows import count_known
from methodologies.engine.units import UnitError


@pytest.mark.parametrize(
    ("text", "name", "unit", "year", "rest"),
    [
        ("Net generation (GWh) [estimated]", "Net generation", "GWh", None, "estimated"),
        ("Firm（kgCO₂e/MWh）", "Firm", "kgCO2e/MWh", None, ""),
        ("Pérdidas %", "Perdidas", "%", None, ""),
        ("Loss (Fraction)", "Loss", FRACTION, None, ""),
        ("herds[0].head", "herds[0].head", "", None, ""),
        ("2021 [YR2021]", "2021", "", 2021, ""),
        ("FY 2021 (GWh)", "FY 2021", "GWh", 2021, ""),
        ("Firm 2021", "Firm 2021", "", None, ""),
    ],
)
def test_a_heading_is_split_into_its_parts(text, name, unit, year, rest):
    heading = parse_heading(text)
    assert (heading.name, heading.unit, heading.year, heading.rest) == (name, unit, year, rest)


def test_a_year_with_more_beside_it_is_not_only_a_year():
    assert [parse_heading(text).is_only_a_year for text in ("2021", "2021 (target)", "(2021)")] == [True, False, False]


@pytest.mark.parametrize(
    ("text", "wanted", "unit"),
    [
        ("firm_g_per_kwh", "tCO2e/MWh", "g/kwh"),
        ("Capacity, MW", "kW", "MW"),
        ("Temperature (ºF)", "°C", "°F"),
        ("Capacity (M\u200bW)", "kW", "MW"),
        ("loss_pct", "%", "%"),
        ("Loss as a fraction", "%", FRACTION),
        ("Generation (thousand MWh)", "kWh", "thousand MWh"),
        ("Capacity", "kW", None),
    ],
)
def test_a_unit_is_found_anywhere_in_a_heading(text, wanted, unit):
    assert stated_unit(text, (wanted,)) == unit


def test_a_ratio_that_does_not_convert_is_an_error():
    with pytest.raises(UnitError, match="oz/kWh"):
        stated_unit("Firm (oz/kWh)", ("tCO2e/MWh",))


@pytest.mark.parametrize("text", ["Loss", "Loss (%)", "Loss %", "Loss (%) (net)", "Loss [1]"])
def test_the_row_of_headings_is_known_by_its_names(text):
    assert count_known([text], {"loss"}) == 1
