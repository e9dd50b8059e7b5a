import math

import pytest

from factors.shipped import ShippedFactors, shipped_editions
from factors.tables import tables
from methodologies.analysis import analysed
from methodologies.cases import run
from tests.methodologies import CASES, case_id


def analyse(key, inputs, ranges=None, country="PHL"):
    calculation, errors = run(
        {"methodology": key, "country": country, "year": 2024, "inputs": inputs}, ShippedFactors()
    )
    assert not errors
    return analysed(calculation, ranges)


def test_a_difference_of_normals_has_the_known_interval():
    sides = {
        f"{side}_sources": [{"kind": "other", "emissions": size}]
        for side, size in [("baseline", 1000), ("project", 400)]
    }
    ranges = {"input:baseline_sources[0].emissions": 12, "input:project_sources[0].emissions": 40}
    found = analyse("adb-general", sides, ranges)["uncertainty"]
    half = math.hypot(120, 160)
    # The standard error of a 2.5th percentile of 10,000 draws is 1.4% of the half-width; this allows three of them.
    assert (found["low"], found["high"]) == pytest.approx((600 - half, 600 + half), abs=0.042 * half)
    assert [(bar["at_low"], bar["at_high"]) for bar in found["tornado"]] == [(760, 440), (480, 720)]


def test_a_factor_on_both_sides_is_drawn_once():
    inputs = {"result": "efficiency", "energy_source": "grid", "baseline_electricity": 1000, "action_electricity": 990}
    exact = dict.fromkeys(["input:baseline_electricity", "input:action_electricity", "input:line_loss"], 0)
    found = analyse("cleer-clean-energy", inputs | {"line_loss": 5}, exact)
    relative = [found["uncertainty"][end] / found["emission_reduction"] for end in ("low", "high")]
    assert relative == pytest.approx([0.9, 1.1], abs=0.005)  # The grid factor's own ±10%, and not 140 times that.


def test_fuel_ranges_come_from_table_116_and_defaults_have_the_protocols_class():
    found = analyse("cleer-solar-pv", {"baseline": "fuel", "baseline_fuel": "diesel", "baseline_fuel_amount": 100})
    co2 = next(v for v in found["uncertainty"]["variables"] if v["key"] == "fuels/diesel/co2_g_per_gj")
    assert (co2["low"], co2["high"], co2["basis"], co2["class"]) == (72600, 74800, "table", "LOW")
    found = analyse(
        "cleer-solar-pv", {"baseline": "grid", "connection": "distributed", "basis": "capacity", "capacity": 9}
    )
    loss = next(v for v in found["uncertainty"]["variables"] if v["key"].startswith("line-losses"))
    assert (loss["class"], loss["direction"], loss["basis"]) == ("HIGH", "underestimated", "assumed")


@pytest.mark.sweep(sample=30)
@pytest.mark.parametrize("case", [case for case in CASES if "error" not in case["expect"]], ids=case_id)
def test_every_case_has_a_finite_repeatable_interval_that_closes_with_its_ranges(case):
    calculation, _ = run(case, ShippedFactors())
    found = analysed(calculation)["uncertainty"]
    assert math.isfinite(found["low"] + found["high"])
    assert found == analysed(calculation)["uncertainty"]
    closed = analysed(calculation, {variable["key"]: 0 for variable in found["variables"]})["uncertainty"]
    assert (closed["low"], closed["high"]) == pytest.approx((calculation.reduction,) * 2, abs=1e-6)


def test_every_assumption_is_about_something_that_exists():
    for table, _, part in (key.partition("/") for key in shipped_editions("uncertainty")[-1].rows):
        if table not in ("input", "other"):
            assert not part or part in tables()[table].columns or part in shipped_editions(table)[0].rows, part


def test_an_efficiency_above_100_percent_keeps_its_range():
    old = {"heat_delivered": "9 TJ", "baseline_fuel": "diesel", "baseline_efficiency": 80}
    new = {"project_source": "boiler", "project_fuel": "natural-gas", "project_efficiency": 104}
    variables = analyse("adb-heat-supply", old | new)["uncertainty"]["variables"]
    [efficiency] = [each for each in variables if each["key"] == "input:project_efficiency"]
    assert (efficiency["low"], efficiency["high"]) == pytest.approx((98.8, 109.2))


def test_a_result_that_no_uncertain_figure_moves_has_no_range():
    inputs = {"users": [{"count": 400, "in_use": 75, "before": "nothing"}], "supply": "renewable"}
    found = analyse("cleer-energy-access", inputs)["uncertainty"]
    assert (found["low"], found["high"], found["tornado"]) == (0, 0, [])
