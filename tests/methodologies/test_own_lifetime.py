"""A calculation's `lifetime`. The cases in projections.json are model-computed apart from this code."""

import json
from pathlib import Path

import pytest

from ghgportal import calculate

CASES = json.loads(Path(__file__).with_name("projections.json").read_text(encoding="utf-8"))
PARK = CASES[0] | {"costs": None}


def named(problems):
    return [problem["input"] for problem in problems]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_case(case):
    result = calculate(case)
    expect = case["expect"]
    tolerance = expect["relative_tolerance"]
    assert result["baseline_emissions"] == pytest.approx(expect["baseline_emissions"], rel=tolerance)
    assert result["projection"]["total"] == pytest.approx(expect["projection.total"], rel=tolerance)
    assert result["projection"]["years"][0]["year"] == case["lifetime"]["first_year"]
    assert json.loads(json.dumps(result))["projection"] == result["projection"]


def test_only_a_calculation_with_a_lifetime_has_a_projection():
    assert "projection" not in calculate(PARK | {"lifetime": None})
    assert calculate(PARK | {"lifetime": {"ramp_up": None}})["projection"]["lifetime"] == 25


def test_a_ramp_up_scales_the_periods_of_a_methodology_that_has_them():
    inputs = {"basis": "intensity", "output_unit": "t", "existing_output": 100, "project_output": 100}
    inputs |= {"remaining_life": 2, "project_life": 3, "existing_intensity": 1, "project_intensity": 0.5}
    case = PARK | {"methodology": "ifi-efficiency", "inputs": inputs | {"benchmark_intensity": 0.6}}
    result = calculate(case | {"lifetime": {"ramp_up": [0, 50, 50, 50], "lifetime": 9}})
    assert [year["reduction"] for year in result["projection"]["years"]] == pytest.approx([0, 25, 5])
    assert "lifetime.lifetime" in named(result["warnings"])


def test_a_ramp_up_in_fractions_gets_a_warning():
    [warning] = calculate(PARK | {"lifetime": {"ramp_up": [0.3, 0.7]}})["warnings"]
    assert "in percent" in warning["message"]


@pytest.mark.parametrize(
    ("key", "value"),
    [
        *(("ramp_up", value) for value in (30, "30, 70", [101], [-1], [True], [None], [float("nan")], [50] * 101)),
        *(("first_year", value) for value in (2027.5, 27, "soon", float("inf"))),
        *(("lifetime", value) for value in (0, 101, [20])),
        ("degradation", 21),
        ("rampup", [30]),
    ],
)
def test_a_bad_assumption_is_refused_by_name(key, value):
    assert named(calculate(PARK | {"lifetime": {key: value}})["errors"]) == [f"lifetime.{key}"]


def test_its_errors_come_with_the_others():
    assert set(named(calculate(PARK | {"lifetime": 20, "year": "soon"})["errors"])) == {"lifetime", "year"}
