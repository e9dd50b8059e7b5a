"""A calculation's `costs`. The cases in projections.json, and the figures here, are model-computed apart from this code."""

import json

import pytest

from factors.shipped import ShippedFactors
from ghgportal import calculate
from methodologies.economics.figures import NO_TONNES, PER_TONNE, economics
from methodologies.economics.trace import cost_lines
from methodologies.engine.formulas import evaluate
from methodologies.engine.lookup import Tables
from tests.methodologies.test_own_lifetime import CASES, named


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_case(case):
    result = calculate(case)
    expected = {key.removeprefix("economics."): value for key, value in case["expect"].items() if "economics." in key}
    found = {name: result["economics"][name] for name in expected}
    assert found == pytest.approx(expected, rel=case["expect"]["relative_tolerance"])
    assert json.loads(json.dumps(result))["economics"] == result["economics"]


def plant(baseline=100, project=0, **inputs):
    sources = {
        "baseline_sources": [{"kind": "other", "emissions": baseline}],
        "project_sources": [{"kind": "other", "emissions": project}],
    }
    return {"methodology": "adb-general", "country": "PHL", "year": 2026, "inputs": sources | inputs}


def retrofit():
    inputs = {"basis": "intensity", "output_unit": "t", "existing_output": 100, "project_output": 100, "leakage": 1}
    inputs |= {"remaining_life": 1.5, "project_life": 3, "existing_intensity": 1, "project_intensity": 0.5}
    return plant() | {"methodology": "ifi-efficiency", "inputs": inputs | {"benchmark_intensity": 0.6}}


COSTS = {"investment": 1000, "running_cost": 100, "baseline_running_cost": 300, "discount_rate": 10}


def costed(case=None, lifetime=None, **costs):
    lifetime = {"lifetime": 3} if lifetime is None else lifetime
    return calculate((case or plant()) | {"lifetime": lifetime, "costs": COSTS | costs})


@pytest.mark.parametrize(
    ("case", "lifetime", "rate", "investment_per_tonne", "abatement_cost"),
    [
        pytest.param(plant(), {"lifetime": 1.5}, 10, 1000 / 150, 5.5625, id="a part year"),
        pytest.param(plant(remaining_life=2), {"lifetime": 30}, 10, 5, 3.761905, id="a remaining life"),
        # 300 tonnes in five years, and then neither tonnes nor costs: (1000 + 5 × 100 − 3 × 300) ÷ 300.
        pytest.param(plant(), {"lifetime": 10, "degradation": 20}, 0, 1000 / 300, 2, id="degradation to nothing"),
        pytest.param(plant(), {"lifetime": 3, "ramp_up": [0, 50]}, 0, 1000 / 150, 700 / 150, id="a ramp-up"),
        pytest.param(retrofit(), {}, 10, 1000 / 87, 6.677314, id="periods of 49, 29 and 9 tonnes"),
    ],
)
def test_costs_follow_the_projection(case, lifetime, rate, investment_per_tonne, abatement_cost):
    found = costed(case, lifetime, discount_rate=rate)["economics"]
    assert found["investment_per_tonne"] == pytest.approx(investment_per_tonne)
    assert found["abatement_cost"] == pytest.approx(abatement_cost)


def test_only_the_investment_is_needed_where_there_is_a_default_lifetime():
    result = calculate(CASES[0] | {"lifetime": None, "costs": {"investment": "8.2 million"}})
    found = result["economics"]
    assert (found["currency"], found["price_year"], found["discount_rate"]) == ("USD", 2026, 9)
    assert found["investment_per_tonne"] == pytest.approx(8_200_000 / result["projection"]["total"])
    assert set(found["reasons"]) == {"own_financing_per_tonne", "carbon_value"}
    assert found["factors"][0]["table"] == "economic-constants"
    assert not result["warnings"]


@pytest.mark.parametrize("project", [100, 150])
def test_with_no_tonnes_there_is_no_cost_per_tonne_but_a_reason(project):
    found = costed(plant(project=project), own_financing=400, carbon_price="wb-low", discount_rate=0)["economics"]
    for name in PER_TONNE:
        assert (found[name], found["reasons"][name]) == (None, NO_TONNES)
    assert found["carbon_value"] == (100 - project) * (46 + 47 + 48)
    assert found["financing_share"] == 40


def test_tonnes_that_are_above_zero_only_before_discounting_have_no_net_cost():
    years = [{"year": 2026 + age, "reduction": tonnes} for age, tonnes in enumerate([-10, 7, 7])]
    projection = {"years": years, "lifetime": 3, "degradation": 0, "ramp_up": []}
    found = economics({"investment": 1000, "discount_rate": 50}, projection, Tables(ShippedFactors(), 2026, {}))
    assert (found["investment_per_tonne"], found["abatement_cost"]) == (250, None)
    assert "Once discounted" in found["reasons"]["abatement_cost"]


@pytest.mark.parametrize(("first_year", "prices"), [(2015, [37, 37, 37]), (2049, [76, 78, 78])])
def test_a_year_outside_a_series_takes_the_nearest_price_in_the_series_own_currency(first_year, prices):
    lifetime = {"first_year": first_year, "lifetime": 3}
    found = costed(None, lifetime, carbon_price="wb-low", discount_rate=0, currency="php")["economics"]
    assert found["carbon_value"] == 100 * sum(prices)
    assert (found["carbon_series"]["currency"], found["carbon_series"]["price_year"]) == ("USD", 2017)
    assert (found["currency"], found["steps"][-1]["unit"]) == ("PHP", "USD")


def test_each_step_follows_from_its_formula_and_is_shown_in_numbers():
    found = costed(own_financing=400, carbon_price="wb-low", discount_rate=0)["economics"]
    values = {name: line["value"] for name, line in cost_lines(found).items()}
    for step in found["steps"]:
        assert evaluate(step["formula"], values) == pytest.approx(step["value"])
    [net] = [step for step in found["steps"] if step["id"] == found["outputs"]["abatement_cost"]]
    assert (net["equation"], net["working"]) == ("Net present cost ÷ Discounted reduction", "400 USD ÷ 300 tCO2e")


def test_costs_with_no_lifetime_are_refused_on_it():
    assert named(costed(lifetime={})["errors"]) == ["lifetime"]


@pytest.mark.parametrize(
    ("key", "value"),
    [
        *(("investment", value) for value in (None, -1, True, [1], float("nan"), float("inf"), 10**400, 1e-300)),
        *(("investment", value) for value in ("12,400", "1,00,0", "5 M", "5 EUR", "$5", "2 + 2")),
        ("own_financing", 1001),
        ("running_cost", -5),
        *(("currency", value) for value in ("$", "US", "ABC", 840)),
        *(("price_year", value) for value in (26, 2026.5, "last")),
        *(("discount_rate", value) for value in (-1, 101, "9 years")),
        *(("carbon_price", value) for value in ("wb", 50)),
        *(("source", value) for value in ("a\0", "a" * 501, "\ud800")),
        ("capex", 1),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_a_bad_cost_is_refused_by_name(key, value):
    assert named(costed(**{key: value})["errors"]) == [f"costs.{key}"]


def test_their_errors_come_with_the_others():
    assert set(named(calculate(plant() | {"costs": 5, "year": "soon"})["errors"])) == {"costs", "year"}


@pytest.mark.parametrize("typed", ["1,250,000", "1 250 000", "1.250.000,00", "1.25 million", "12.5 lakh", "1.25e6"])
def test_an_amount_may_be_written_as_people_write_it(typed):
    assert costed(investment=typed)["economics"]["investment"] == 1_250_000


@pytest.mark.parametrize(
    ("costs", "doubted"),
    [
        ({"investment": 100, "running_cost": 0}, ["investment"]),
        ({"investment": 1e7}, ["investment"]),
        ({"investment": 1e7, "currency": "IDR"}, []),
        ({"investment": 1e5, "own_financing": 40}, ["own_financing"]),
        ({"running_cost": 2000}, ["running_cost"]),
        ({"baseline_running_cost": 1e6}, ["baseline_running_cost"]),
        ({"discount_rate": 0.09}, ["discount_rate"]),
        ({"discount_rate": 30}, ["discount_rate"]),
        ({"price_year": 1996}, ["price_year"]),
        ({"carbon_price": "epa-2023"}, ["carbon_price"]),
        ({"carbon_price": "epa-2023", "discount_rate": 2}, []),
    ],
)
def test_a_likely_slip_gets_a_warning(costs, doubted):
    assert named(costed(**costs)["warnings"]) == [f"costs.{key}" for key in doubted]
