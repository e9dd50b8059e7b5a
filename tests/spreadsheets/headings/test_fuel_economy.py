"""A column of fuel economies keeps the way up that its heading or its cell gives."""

import pytest

from factors.shipped import ShippedFactors
from ghgportal.imports.portfolio_files.input_cells import InputCells
from ghgportal.imports.portfolio_files.layout import PortfolioLayout
from ghgportal.spreadsheets.cells import Sheet
from ghgportal.spreadsheets.rows.entries import inputs_of
from ghgportal.spreadsheets.rows.results import Calculator
from methodologies.engine.units import convert
from methodologies.registry import registry

KEY = "adb-electric-vehicles"
ECONOMY = "fleets[0].vehicle_economy"
BUSES = {
    "methodology": KEY,
    "country": "GHA",
    "year": 2024.0,
    "fleets[0].count": 10.0,
    "fleets[0].distance (km)": 50_000.0,
    "fleets[0].fuel": "diesel",
    "fleets[0].fuel_factor (kgCO2e/L)": 2.7,
    "fleets[0].electricity_use (kWh/100 km)": 120.0,
}


def calculated(heading, cell):
    return Calculator([*BUSES, heading], ShippedFactors(), ".").calculate([*BUSES.values(), cell])


@pytest.mark.parametrize(
    ("unit", "cell"),
    [("(km/L)", 2.5), ("(L/100km)", 40.0), ("(litres per 100 km)", 40.0), ("(km/L)", "40 L/100km"), ("", "2.5 kmpl")],
)
def test_calc_reads_either_way_up(unit, cell):
    outcome = calculated(f"{ECONOMY} {unit}", cell)
    assert not outcome.errors
    assert outcome.figures[0] == pytest.approx(200_000 * 2.7 / 1000)


@pytest.mark.parametrize("unit", ["", "(mpg)", "(L)"])
def test_calc_never_assumes_the_unit(unit):
    assert calculated(f"{ECONOMY} {unit}", 40.0).errors


@pytest.mark.parametrize(
    ("heading", "read_as"),
    [
        ("Diesel bus (l/100 km)", "L/100km"),
        ("Consumption, litres per 100km", "L/100km"),
        ("Mileage (kmpl)", "km/L"),
        ("CNG bus [kg/100km]", "kg/100km"),
        ("Mileage (mpg)", None),
        ("Fuel economy", None),
    ],
)
def test_the_import_reads_the_unit_or_asks(db, heading, read_as):
    methodology = registry()[KEY]
    answers = {
        "values": {"project": "P", "country": "GHA", "year": "2024", "methodology": KEY},
        "inputs": {"columns": {ECONOMY: 1}},
    }
    row = ["Alpha", 40.0]
    layout = PortfolioLayout([Sheet("a", [["Site", heading], row])], answers)
    assert (ECONOMY in layout.inputs.unit_doubts) == (read_as is None)
    if read_as:
        inputs, __ = inputs_of(methodology, InputCells(layout).of(row, methodology), ".")
        entry = inputs["fleets"][0]["vehicle_economy"]
        assert convert(entry["value"], entry["unit"], ("km/L", "L/100km", "kg/100km")) == (40, read_as)
