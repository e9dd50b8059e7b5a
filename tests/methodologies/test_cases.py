from pathlib import Path

import pytest

import methodologies
from factors.shipped import ShippedFactors
from methodologies.cases import calculate
from methodologies.engine.calculation import TOTALS
from methodologies.registry import PACKAGES, registry
from tests.methodologies import CASES, FIGURES, case_id

SOLAR = {
    "methodology": "cleer-solar-pv",
    "country": "PHL",
    "year": 2024,
    "inputs": {"baseline": "grid", "connection": "distributed", "basis": "capacity", "capacity": 250},
}


def solar(inputs=(), **changes):
    return calculate(SOLAR | changes | {"inputs": SOLAR["inputs"] | dict(inputs)}, ShippedFactors())


def named(problems):
    return [problem["input"] for problem in problems]


@pytest.mark.parametrize("case", CASES, ids=case_id)
def test_case(case):
    result = calculate(case, ShippedFactors())
    expect = case["expect"]
    if "error" in expect:
        assert list(result) == ["errors"]
        assert expect["error"] in named(result["errors"])
        return
    assert "errors" not in result, result["errors"]
    if "warning" in expect:
        assert expect["warning"] in named(result["warnings"])
    else:
        assert not [warning for warning in result["warnings"] if "not used" in warning["message"]]
    relative = expect.get("relative_tolerance", 0)
    absolute = expect.get("absolute_tolerance", 1e-6)
    for name in expect.keys() - {"warning", "relative_tolerance", "absolute_tolerance"}:
        assert result[name] == pytest.approx(expect[name], rel=relative, abs=absolute), name
    baseline, project, leakage, reduction = (result[name] for name in TOTALS)
    assert reduction == baseline - project - leakage


def test_the_list_of_figures_is_whole():
    numbers = {name for name, value in solar().items() if value is None or type(value) is float}
    assert numbers == {*TOTALS, *FIGURES}


def test_every_methodology_has_cases():
    assert {case["methodology"] for case in CASES} == set(registry())


def test_a_frameworks_folder_holds_only_methodologies():
    root = Path(methodologies.__file__).parent
    files = [path for package in PACKAGES for path in (root / package).glob("[!_]*.py")]
    assert len(files) == len([each for each in registry().values() if not each.technology])


def test_all_errors_come_at_once():
    result = solar({"capacity": "3 MWh", "line_loss": 100, "typo": 1, "tracking": "maybe"}, year="soon")
    assert set(named(result["errors"])) == {"capacity", "line_loss", "typo", "tracking", "year"}


def test_power_for_energy_says_which_is_which():
    [error] = solar({"capacity": "3 MWh"})["errors"]
    assert "MWh measures energy" in error["message"]
    assert "this is power" in error["message"]


@pytest.mark.parametrize("value", ["2*125", "2**9999 kW", "250 kW*2", "1e999", float("nan"), True, [250], "12,400 kW"])
def test_a_quantity_is_a_number_and_a_unit_and_nothing_else(value):
    assert named(solar({"capacity": value})["errors"]) == ["capacity"]


def test_zero_overrides_a_default():
    assert solar({"grid_factor": 0})["baseline_emissions"] == 0


def test_an_unused_input_is_warned_of_but_a_bad_one_is_refused():
    assert named(solar({"electricity_generated": 5})["warnings"]) == ["electricity_generated"]
    assert named(solar({"electricity_generated": -5})["errors"]) == ["electricity_generated"]


@pytest.mark.parametrize(
    ("changes", "edition", "warned"),
    [
        ({"year": 2020}, "ifi-2016", False),
        ({"year": 2021}, "ifi-2021", False),
        ({"year": 2012}, "ifi-2016", True),
        ({"year": 2019, "country": "KEN"}, "ifi-2021", True),
        ({"editions": {"grid": "ifi-2016"}}, "ifi-2016", False),
        ({"editions": {"grid": "ifi-2016"}, "country": "KEN"}, "ifi-2021", True),
    ],
)
def test_grid_edition_is_the_newest_that_applies_or_else_the_nearest(changes, edition, warned):
    result = solar(**changes)
    assert [factor["edition"] for factor in result["factors"] if factor["table"] == "grid"] == [edition]
    assert ("grid_factor" in named(result["warnings"])) == warned


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"methodology": "cleer-solar"}, "methodology"),
        ({"country": "Atlantis"}, "country"),
        ({"year": 24}, "year"),
        ({"editions": {"gwp": "ar9"}}, "editions.gwp"),
        ({"editions": {"weather": "x"}}, "editions.weather"),
        ({"edition": {}}, "edition"),
    ],
)
def test_a_fault_outside_the_inputs_is_named(changes, name):
    assert named(solar(**changes)["errors"]) == [name]


def test_the_trace_gives_words_numbers_reference_and_errata():
    step = solar()["steps"][0]
    assert step["equation"] == "Installed capacity × Solar capacity factor × Operating days in a year"
    assert step["working"].startswith("250 kW × ")
    assert (step["reference"], step["errata"], step["unit"]) == ("CLEER Eq. 14", ["tracker"], "kWh")


def test_an_override_is_recorded_beside_its_default_and_what_was_typed():
    result = solar({"grid_factor": {"value": 700, "unit": "gCO2/kWh", "source": "Ministry, 2024"}})
    [answer] = [answer for answer in result["inputs"] if answer["input"] == "grid_factor"]
    assert (answer["typed"], answer["value"]) == ({"value": 700, "unit": "gCO2/kWh"}, pytest.approx(0.7))
    assert answer["source"] == "Ministry, 2024"
    assert answer["default"]["value"] == ShippedFactors().editions("grid")[1].rows["PHL"]["variable_t_per_mwh"]
