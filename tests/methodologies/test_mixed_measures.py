"""Entries that convert well, but probably do not measure what their input does."""

import pytest

from factors.shipped import ShippedFactors
from methodologies.cases import calculate

STOVES = {
    "households": 100,
    "in_use": 100,
    "baseline_fuel": "natural-gas",
    "baseline_fuel_amount": "10 GJ",
    "baseline_fuel_basis": "gross",
    "project_source": "fuel",
    "basis": "measured",
    "project_fuel_amount": "6 GJ",
}


def doubted(methodology, inputs):
    result = calculate({"methodology": methodology, "country": "KEN", "year": 2025, "inputs": inputs}, ShippedFactors())
    return [warning["input"] for warning in result["warnings"] if warning["input"]]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, ["project_fuel_amount"]),
        ({"project_fuel_basis": "net"}, []),
        ({"project_fuel_basis": "gross"}, []),
        ({"project_fuel": "lpg"}, []),
        ({"project_fuel_amount": "120 kg"}, []),
        ({"baseline_fuel_basis": "net"}, []),
    ],
)
def test_an_energy_with_no_basis_is_doubted_beside_a_gross_one_of_the_same_fuel(changes, expected):
    assert doubted("adb-cookstoves", STOVES | changes) == expected


def test_a_gross_amount_in_another_row_is_noticed_too():
    gas = {"energy_source": "fuel", "fuel": "natural-gas"}
    inputs = {
        "baseline_uses": [gas | {"fuel_amount": 1000}],
        "project_uses": [gas | {"fuel_amount": 800, "fuel_basis": "gross"}],
    }
    assert doubted("adb-new-equipment", inputs) == ["baseline_uses[0].fuel_amount"]


@pytest.mark.parametrize(("capacity", "expected"), [("500 kWh/day", ["capacity"]), ("500 kW", [])])
def test_a_daily_output_typed_for_a_rated_capacity_is_doubted(capacity, expected):
    inputs = {"baseline": "grid", "connection": "central", "basis": "capacity", "capacity": capacity}
    assert doubted("cleer-solar-pv", inputs) == expected
