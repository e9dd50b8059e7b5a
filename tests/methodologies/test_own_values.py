"""Own values beside their defaults, plausible ranges, and defaults that mislead."""

from copy import deepcopy

import pytest

from factors.shipped import ShippedFactors
from methodologies.analysis import analysed
from methodologies.cases import calculate, run
from methodologies.engine import Meaning, Quantity
from methodologies.engine.calculation import Calculation
from methodologies.engine.units import unit as unit_of
from methodologies.origins import Answers, origins_after, unconfirmed
from methodologies.registry import registry
from tests.estimates import ROOFTOP
from tests.methodologies.test_registry import declarations, worked

FACTORS = ShippedFactors()
DIESEL = {"baseline": "fuel", "baseline_fuel": "diesel", "baseline_fuel_amount": "1000 L"}
BIOGAS = {
    "herds": [{"animal": "dairy-cows", "head": 100, "manure_system": "solid-storage"}],
    "temperature": 24,
    "basis": "population",
    "use": "heat",
    "baseline": "fuel",
    "baseline_fuel": "wood",
}


def case(inputs, methodology="cleer-solar-pv", country="PHL"):
    return {"methodology": methodology, "country": country, "year": 2024, "inputs": inputs}


def warnings(*arguments):
    return {warning["input"]: warning["message"] for warning in calculate(case(*arguments), FACTORS)["warnings"]}


def each_input(key, wanted):
    """Each declaration once, on the first path that gives it a value."""
    seen = set()
    for calculation in worked(key):
        for scope, declared in calculation.scope.questions():
            if declared not in seen and wanted(declared) and scope.peek(declared) is not None:
                seen.add(declared)
                yield calculation, scope, declared


def with_entry(calculation, scope, name, entry, country=None):
    inputs = deepcopy(calculation.scope.entries)
    scope.within(inputs)[name] = entry
    return Calculation(calculation.methodology, country or calculation.country, calculation.year, inputs, FACTORS)


def test_a_factor_per_litre_typed_bare_is_doubted_with_both_figures():
    message = warnings(DIESEL | {"baseline_fuel_factor": 2.68})["baseline_fuel_factor"]
    assert "2.68" in message
    assert "74.35" in message


@pytest.mark.parametrize(
    ("own", "doubted"),
    [
        ({"grid_factor": 0.9}, False),
        ({"grid_factor": 0.15}, True),  # Carbon in place of CO2.
        ({"line_loss": 3}, False),
        ({"line_loss": 1.1}, True),
        ({"line_loss": 0}, False),
        ({"project_factor": 0.04}, False),  # The default is zero.
        ({"operating_days": 30}, False),
    ],
)
def test_what_counts_as_far(own, doubted):
    assert list(warnings(ROOFTOP | own)) == (list(own) if doubted else [])


@pytest.mark.parametrize("key", registry())
def test_a_slip_of_a_thousand_in_any_own_value_is_refused_or_doubted(key):
    for calculation, scope, declared in each_input(key, lambda each: isinstance(each, Quantity) and each.overridable):
        default = scope.without(declared.name).peek(declared)
        if default is None or default.value == 0 or not default.measures(declared.unit):
            continue
        value = default.to(declared.unit)
        for slip in (value * 1000, value / 1000) if declared.unit != "%" or value > 5 else ():
            if declared.unit == "°C·day" and abs(slip - value) <= 300:
                continue
            result = with_entry(calculation, scope, declared.name, slip)
            named = [problem.input for problem in (*result.errors, *result.warnings)]
            is_override = any(each is declared for _, each in result.scope.questions())
            assert result.errors or scope.path(declared.name) in named or not is_override, (declared.name, slip)


@pytest.mark.parametrize("key", registry())
def test_every_amount_is_refused_or_doubted_when_absurd_whatever_it_measures(key):
    for calculation, scope, declared in each_input(key, lambda each: isinstance(each, Quantity)):
        for unit in {unit_of(name).dimensions: name for name in declared.menu}.values():
            result = with_entry(calculation, scope, declared.name, {"value": 1e17, "unit": unit})
            named = [warning.input for warning in result.warnings]
            assert result.errors or scope.path(declared.name) in named, (declared.name, unit)


@pytest.mark.parametrize("key", registry())
def test_a_value_whose_default_moves_with_the_country_is_asked_about_again(key):
    for calculation, scope, declared in each_input(key, lambda each: isinstance(each, Quantity) and each.overridable):
        own = scope.peek(declared)
        if not own.measures(declared.unit):
            continue
        here = with_entry(calculation, scope, declared.name, None)
        there = with_entry(calculation, scope, declared.name, None, "ARG")
        moved = with_entry(calculation, scope, declared.name, own.to(declared.unit), "ARG").scope
        path = scope.path(declared.name)
        origins = origins_after(registry()[key], Answers(moved.entries, calculation.country), moved.entries, "ARG")
        asked = [problem.input for problem in unconfirmed(moved, origins)]
        defaults = [
            [s.peek(d).value for s, d in each.scope.questions() if s.path(d.name) == path and s.peek(d) is not None]
            for each in (here, there)
        ]
        assert defaults[0] == defaults[1] or path in asked, path


@pytest.mark.parametrize("key", [key for key, each in registry().items() if each.framework.kind == "achieved"])
def test_an_amount_is_fixed_from_year_to_year_only_beside_one_that_is_measured(key):
    for calculation in worked(key):
        given = [d for s, d in calculation.scope.questions() if isinstance(d, Quantity) and s.given(d.name)]
        if any(each.means is Meaning.BASELINE and not each.measured_yearly for each in given):
            assert any(each.measured_yearly and each.default is None for each in given), calculation.scope.entries


@pytest.mark.parametrize("key", registry())
def test_every_plausible_range_has_two_ends(key):
    for declared in declarations(key):
        if isinstance(declared, Quantity):
            low, high = declared.plausible
            assert -1e13 < low < high < 1e13, declared.name


@pytest.mark.parametrize(
    ("own", "doubted"),
    [
        ({}, ["baseline_efficiency"]),
        ({"baseline_fuel": "charcoal"}, ["baseline_efficiency"]),
        ({"baseline_fuel": "lpg"}, []),
        ({"baseline_efficiency": 10}, ["burner_efficiency"]),
        ({"baseline_efficiency": 10, "burner_efficiency": 55}, []),
    ],
)
def test_a_stove_at_a_default_efficiency_is_warned_of_with_typical_values(own, doubted):
    found = warnings(BIOGAS | own, "cleer-digester", "KEN")
    assert list(found) == doubted
    assert all("reaches" in message for message in found.values())


def test_a_switch_from_wood_at_equal_energy_is_warned_of():
    switch = {"result": "fuel-switching", "action_fuel": "lpg", "action_fuel_amount": "5 t", "baseline": "fuel"}
    assert "open fire" in warnings(switch | {"baseline_fuel": "wood"}, "cleer-clean-energy")["baseline_fuel_amount"]
    assert not warnings(switch | {"baseline_fuel": "kerosene"}, "cleer-clean-energy")


@pytest.mark.parametrize(
    ("country", "own", "caveats"),
    [
        ("LKA", {}, {}),
        ("PHL", {}, {}),
        ("MNG", {}, {"for colder countries with district heating": "overestimated"}),
        ("MNG", {"grid": "PHL"}, {}),
        ("CAN", {}, {"for high latitudes": "underestimated"}),
    ],
)
def test_a_caveat_and_its_direction_are_given_only_where_they_apply(country, own, caveats):
    calculation, _ = run(case(ROOFTOP | own | {"connection": "central"}, country=country), FACTORS)
    variables = analysed(calculation, {}, {})["uncertainty"]["variables"]
    leaning = [each for each in variables if each["direction"] in ("overestimated", "underestimated")]
    assert {each["class_source"].partition(", ")[2]: each["direction"] for each in leaning} == caveats
