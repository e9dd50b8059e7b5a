"""What holds for every methodology."""

import json
import math
import re
from copy import deepcopy
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from factors.countries import country_names
from factors.shipped import ShippedFactors
from ghgportal.catalogue.survey import file_of, survey_text
from methodologies.cases import calculate, run
from methodologies.engine import Choice, Quantity, Rows
from methodologies.engine.calculation import TOTALS
from methodologies.engine.paths import worked_paths
from methodologies.engine.record import record
from methodologies.engine.terms import Given, Operation, Step
from methodologies.engine.units import convert, unit
from methodologies.registry import registry
from tests.methodologies import CASES, FIGURES

pytestmark = pytest.mark.parametrize("key", registry())

EXTREMES = [
    0,
    -1,
    1,
    100,
    101,
    1e-300,
    5e-324,
    1e17,
    1e300,
    math.inf,
    math.nan,
    "",
    "x",
    "5 kW",
    None,
    True,
    [],
    [{}],
    {},
]


@cache
def paths(key):
    return worked_paths(registry()[key], ShippedFactors())


def worked(key):
    return [calculation for calculation in paths(key) if calculation.result]


def declarations(key):
    top = [declared for page in registry()[key].steps for declared in page.inputs]
    return [*top, *(field for rows in top if isinstance(rows, Rows) for field in rows.inputs)]


def case_of(calculation):
    inputs = deepcopy(calculation.scope.entries)
    return {
        "methodology": calculation.methodology.key,
        "country": calculation.country,
        "year": calculation.year,
        "inputs": inputs,
    }


def put(case, scope, name, entry):
    scope.within(case["inputs"])[name] = entry


def test_examples_give_a_reduction_with_no_doubt_about_an_input(key):
    for calculation in paths(key)[: len(registry()[key].examples)]:
        assert not calculation.errors
        assert calculation.result.totals["emission_reduction"].value > 0
        assert not [warning for warning in calculation.warnings if warning.input]
    for example in registry()[key].examples:
        case = {"methodology": key, "country": example.country, "year": example.year, "inputs": example.inputs}
        assert "errors" not in calculate(case, ShippedFactors())


def test_the_reference_pages_survey_is_that_of_todays_paths(key):
    methodology = registry()[key]
    assert file_of(methodology).read_text("utf-8") == survey_text(methodology, paths(key)), (
        "Run `ghgportal write_docs`."
    )


def test_every_input_lies_on_a_path_that_gives_a_result(key):
    """Where no one change to an example reaches an input, a case must."""
    cases = [run(case, ShippedFactors())[0] for case in CASES if case["methodology"] == key]
    good = [*worked(key), *(calculation for calculation in cases if calculation.result)]
    reached = {declared for calculation in good for _, declared in calculation.scope.questions()}
    assert [(d.name, d.when.words) for d in declarations(key) if d not in reached] == []


def ingredients(term):
    """The inputs and equations that a term is made from, which tell one way of working it out from another."""
    if isinstance(term, Given):
        return {re.sub(r"\[\d+\]", "", term.path)}
    if isinstance(term, Step):
        return {term.reference} | ingredients(term.term)
    if isinstance(term, Operation):
        return set().union(*map(ingredients, term.operands))
    return set()


def ways_of(name, calculation):
    term = getattr(calculation.result.emissions, FIGURES[name])
    return set() if term is None else {(name, part) for part in {"", *ingredients(term)}}


def test_cases_check_each_figure_beside_the_tonnes_in_each_way_that_it_is_worked_out(key):
    """A case that expects zero does not count, because zero hides a wrong sign."""
    reported = {way for calculation in worked(key) for name in FIGURES for way in ways_of(name, calculation)}
    checked = set()
    for case in CASES:
        for name in FIGURES:
            if case["methodology"] == key and case["expect"].get(name):
                calculation, _ = run(case, ShippedFactors())
                checked |= ways_of(name, calculation)
    assert sorted(reported - checked) == []


def test_everything_that_is_asked_for_is_used(key):
    for calculation in worked(key):
        assert [s.path(d.name) for s, d in calculation.scope.questions() if d.name not in s.used] == []


def reduce(formula, lines):
    """A formula's size in base units and its dimensions, worked out afresh from the record."""
    if isinstance(formula, str) or formula[0] == "exact":
        value, name = (lines[formula]["value"], lines[formula]["unit"]) if isinstance(formula, str) else formula[1:3]
        return value * unit(name).scale, unit(name).dimensions
    operator = formula[0]
    operands = [reduce(operand, lines) for operand in formula[1:]]
    values, dimensions = zip(*operands, strict=True)
    if operator in ("*", "/"):
        sign = 1 if operator == "*" else -1
        return values[0] * values[1] ** sign, tuple(a + sign * b for a, b in zip(*dimensions, strict=True))
    if operator == "scale":
        return operands[0]
    assert len(set(dimensions)) == 1
    others = {
        "+": sum,
        "min": min,
        "max": max,
        "-": lambda v: v[0] - v[1],
        "neg": lambda v: -v[0],
        "exp": lambda v: math.exp(v[0]),
    }
    return others[operator](values), dimensions[0]


@pytest.mark.sweep(sample=3)
def test_every_step_reduces_to_its_declared_unit_and_value(key):
    for calculation in worked(key):
        found = json.loads(json.dumps(record(calculation), allow_nan=False))
        lines = {f"input:{a['input']}": a for a in found["inputs"]} | {
            e["id"]: e for e in found["steps"] + found["factors"]
        }
        for step in found["steps"]:
            size, dimensions = reduce(step["formula"], lines)
            assert dimensions == unit(step["unit"]).dimensions, step["label"]
            assert size / unit(step["unit"]).scale == pytest.approx(step["value"], rel=1e-9, abs=1e-6), step["label"]


def test_every_quantity_has_a_hint_and_ranges(key):
    for declared in declarations(key):
        if isinstance(declared, Quantity):
            assert declared.help and declared.plausible, declared.name
            assert declared.default is not None or declared.typical is not None, declared.name
            assert declared.typical is None or declared.plausible[0] <= declared.typical <= declared.plausible[1], (
                declared.name
            )


def test_a_name_means_one_thing(key):
    methodology = registry()[key]
    groups = [methodology.declared, *(d.declared for d in declarations(key) if isinstance(d, Rows))]
    for name, same in (item for group in groups for item in group.items()):
        assert len({(type(declared), getattr(declared, "unit", "")) for declared in same}) == 1, name


def test_a_fraction_typed_for_an_efficiency_or_capacity_factor_is_doubted(key):
    for declared in declarations(key):
        if declared.name.endswith(("efficiency", "capacity_factor")):
            assert declared.plausible[0] > 1, declared.name


@pytest.mark.sweep(sample=3)
@settings(derandomize=True, database=None, deadline=None, max_examples=60)
@given(data=st.data())
def test_any_input_gives_a_finite_result_or_a_named_error(key, data):
    calculation = data.draw(st.sampled_from(paths(key)))
    case = case_of(calculation) | {"country": data.draw(st.sampled_from([calculation.country, *country_names()]))}
    questions = sorted(calculation.scope.questions(), key=lambda question: isinstance(question[1], Rows))
    for index in sorted(data.draw(st.sets(st.integers(0, len(questions) - 1), max_size=3))):
        scope, declared = questions[index]
        likely = (
            st.sampled_from(list(declared.options.offered(scope)))
            if isinstance(declared, Choice)
            else st.floats(0, 100)
        )
        put(case, scope, declared.name, data.draw(likely | st.sampled_from(EXTREMES) | st.floats(0, 1e12)))
    result = calculate(case, ShippedFactors())
    json.dumps(result, allow_nan=False)
    if "errors" in result:
        assert result["errors"]
        assert all(error["input"] or "finite" in error["message"] for error in result["errors"]), result
    else:
        assert all(math.isfinite(result[name]) for name in TOTALS)


@pytest.mark.sweep(sample=3)
def test_zero_for_any_input_gives_a_result_or_an_error_that_names_an_input(key):
    tried = set()
    for calculation in worked(key):
        for scope, declared in calculation.scope.questions():
            if isinstance(declared, Quantity) and declared not in tried:
                tried.add(declared)
                for value in (0, 100):
                    put(case := case_of(calculation), scope, declared.name, value)
                    errors = calculate(case, ShippedFactors()).get("errors", [])
                    assert all(error["input"] for error in errors), (declared.name, value, errors)


@pytest.mark.sweep(sample=3)
@settings(derandomize=True, database=None, deadline=None, max_examples=30)
@given(data=st.data())
def test_changing_the_unit_of_an_input_never_changes_the_result(key, data):
    calculation = data.draw(st.sampled_from(worked(key)))
    case = case_of(calculation)
    for scope, declared in calculation.scope.questions():
        if isinstance(declared, Quantity) and scope.given(declared.name):
            term = scope[declared.name]
            other = data.draw(st.sampled_from([name for name in declared.menu if term.measures(name)]))
            put(case, scope, declared.name, f"{convert(term.value, term.unit_name, (other,))[0]!r} {other}")
    result = calculate(case, ShippedFactors())
    for name, step in calculation.result.totals.items():
        assert result[name] == pytest.approx(step.value, rel=1e-9, abs=1e-6)
