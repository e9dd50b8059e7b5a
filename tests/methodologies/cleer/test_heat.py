import pytest

from factors.shipped import ShippedFactors
from methodologies.cases import calculate

GRID = {"baseline": "grid"}
FUEL = {"baseline": "fuel", "baseline_fuel": "diesel"}
METERED = {"basis": "heat", "heat_generated": 100}
PUMPED = {"service": "heating", "basis": "energy", "heating_energy": 9000, "heating_cop": 4}


@pytest.mark.parametrize(
    ("methodology", "inputs", "equation"),
    [
        ("cleer-solar-heating", GRID | METERED, 22),
        ("cleer-solar-heating", FUEL | METERED, 23),
        ("cleer-geothermal-heat", GRID | METERED, 49),
        ("cleer-geothermal-heat", FUEL | METERED, 50),
        ("cleer-heat-pump", FUEL | PUMPED, 60),
    ],
)
def test_a_heat_baseline_cites_the_equation_of_its_own_section(methodology, inputs, equation):
    case = {"methodology": methodology, "country": "PHL", "year": 2024, "inputs": inputs}
    references = {step["label"]: step["reference"] for step in calculate(case, ShippedFactors())["steps"]}
    assert references["Baseline emissions"] == f"CLEER Eq. {equation}"
