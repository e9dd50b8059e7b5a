import pytest

from factors.shipped import ShippedFactors
from methodologies.cases import calculate, run
from methodologies.ifi.efficiency import METHODOLOGY


def case(key, inputs):
    return {"methodology": key, "country": "VNM", "year": 2025, "inputs": inputs}


def kiln(**changes):
    return calculate(case(METHODOLOGY.key, METHODOLOGY.examples[0].inputs | changes), ShippedFactors())


@pytest.mark.parametrize(
    ("changes", "spans"),
    [
        ({}, [(8, "AB"), (12, "C")]),
        ({"remaining_life": 0}, [(20, "C")]),
        ({"remaining_life": 30}, [(20, "AB")]),
        ({"project_output": 500_000}, [(8, "A"), (12, "C")]),
    ],
)
def test_the_headline_is_the_weighted_mean_of_the_periods_that_have_a_length(changes, spans):
    result = kiln(**changes)
    periods = result["periods"]
    assert [(period["years"], "".join(area["name"] for area in period["areas"])) for period in periods] == spans
    assert result["emission_reduction"] == pytest.approx(sum(p["reduction"] * p["years"] for p in periods) / 20)


def test_added_output_above_its_benchmark_is_a_net_increase():
    result = kiln(benchmark_intensity=0.8)
    assert result["periods"][0]["areas"][1]["reduction"] == pytest.approx(300_000 * (0.8 - 0.82))
    assert any("Area B is a net increase" in warning["message"] for warning in result["warnings"])


def test_a_plant_with_life_left_is_sent_to_refurbishment_with_its_output():
    inputs = {"technology": "wind", "capacity": "30 MW", "capacity_factor": 35, "remaining_life": 6}
    [error] = run(case("ifi-renewable", inputs), ShippedFactors())[0].errors
    assert (error.see, error.carry) == ("ifi-power-plant", {"project_capacity": "30 MW", "project_capacity_factor": 35})
