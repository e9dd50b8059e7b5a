import pytest

from factors.shipped import ShippedFactors
from methodologies.cases import calculate

STOVES = {
    "households": 100,
    "in_use": 100,
    "baseline_fuel_amount": "20 GJ",
    "project_source": "fuel",
    "basis": "efficiency",
    "baseline_efficiency": 15,
    "project_efficiency": 60,
}


def stoves(**inputs):
    case = {"methodology": "adb-cookstoves", "country": "KEN", "year": 2025, "inputs": STOVES | inputs}
    return calculate(case, ShippedFactors())


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"baseline_fuel": "charcoal", "project_fuel": "lpg"}, "saves more"),
        ({"baseline_fuel": "charcoal", "project_source": "grid"}, "saves more"),
        ({"baseline_fuel": "wood", "project_fuel": "charcoal"}, "saves less"),
    ],
)
def test_charcoal_on_one_side_warns_of_the_kilns(inputs, words):
    [warning] = [each["message"] for each in stoves(**inputs)["warnings"] if "kilns" in each["message"]]
    assert words in warning


@pytest.mark.parametrize("fuel", ["charcoal", "wood"])
def test_the_same_fuel_on_both_sides_gives_no_warning(fuel):
    assert stoves(baseline_fuel=fuel)["warnings"] == []


def test_the_same_fuel_may_have_a_share_of_its_own():
    """Wood emits 0.112 tCO2/GJ, and the new stoves burn 500 GJ."""
    result = stoves(baseline_fuel="wood", baseline_fuel_fnrb=50, project_fuel_fnrb=20)
    assert result["baseline_emissions"] == pytest.approx(2000 * 0.112 * 0.5)
    assert result["project_emissions"] == pytest.approx(500 * 0.112 * 0.2)
