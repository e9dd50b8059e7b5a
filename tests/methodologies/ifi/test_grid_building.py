"""Expected values are model-computed from ADB Eq. 6: kgCO2/GJ × 3.6 GJ/MWh ÷ efficiency."""

import random

import pytest
from pytest import approx

from factors.shipped import ShippedFactors
from methodologies.engine.lookup import Tables
from methodologies.ifi.parts.grid_from_margins import FROM_MARGINS, Building
from methodologies.ifi.parts.grid_from_mix import FROM_MIX, KINDS, latest_generation
from methodologies.ifi.parts.grid_from_projects import FROM_PROJECTS

COAL = 0.0961 * 3.6 / 0.37
OIL = 0.0774 * 3.6 / 0.375
GAS = 0.0561 * 3.6 / 0.375
BEST = (0.0961 * 3.6 / 0.5, 0.0774 * 3.6 / 0.46, 0.0561 * 3.6 / 0.6)


def build(way, country="PHL", **inputs):
    return Building(way, country, 2026, inputs, ShippedFactors())


def mix(*amounts, years=(2022, 2023, 2024)):
    return [{"year": year, **dict(zip(KINDS, amounts, strict=True))} for year in years]


def project(year, method, operating, built, name=None):
    return {"name": name, "year": year, "method": method, "operating_margin": operating, "build_margin": built}


def test_two_margins_are_weighted_for_variable_and_firm_output():
    result = build(FROM_MARGINS, operating_margin=0.8, build_margin=0.4).result
    assert (result.variable, result.firm) == approx((0.7, 0.6))
    assert [step["value"] for step in result.trace["steps"]] == approx([0.7, 0.6])
    assert [factor["value"] for factor in result.trace["factors"]] == [75, 50]
    assert "Operating margin 0.8 and build margin 0.4 tCO2e/MWh" in result.account
    assert "proxy" not in result.account.lower()


def test_projects_are_averaged_and_each_one_left_out_has_its_reason():
    projects = [
        project(2020, "simple", 0.6, 0.3),
        project(2021, "simple-adjusted", 0.7, None, "Wind farm"),
        project(2022, "dispatch-data", 1.1, 0.4),
        project(2022, "average", 0.1, 0.8),
        project(2019, "simple", 2, 2),
        project(2023, "simple", 2, 2),
        project(2021, None, None, 0),
    ]
    result = build(FROM_PROJECTS, projects=projects, first_year=2020, last_year=2022).result
    assert (result.operating, result.build, result.variable, result.firm) == approx((0.8, 0.375, 0.69375, 0.5875))
    expected = [
        "Wind farm is left out of the build margin",
        "Project 4 is left out of the operating margin: its method is “Average”",
        "Project 5 is left out of both margins: it was registered in 2019, before 2020",
        "Project 6 is left out of both margins: it was registered in 2023, after 2022",
        "Project 7 is left out of the operating margin: it gives none",
    ]
    assert all(reason.startswith(start) for reason, start in zip(result.margins.left_out, expected, strict=True))
    assert "0.7 (Wind farm, 2021)" in result.account


@pytest.mark.parametrize(
    ("amounts", "operating", "must_run"),
    [
        ((20, 20, 40, 20), (OIL + 2 * GAS) / 3, 0),  # Oil and gas overflow the top half, in proportion.
        ((60, 5, 15, 20), (30 * COAL + 5 * OIL + 15 * GAS) / 50, 0),
        ((50, 0, 0, 50), COAL, 0),
        ((10, 5, 5, 80), (10 * COAL + 5 * OIL + 5 * GAS) / 50, 60),
        ((0, 1, 0, 99), OIL / 50, 98),
        ((0, 0, 0, 100), 0, 100),
        ((100, 0, 0, 0), COAL, 0),
    ],
)
def test_the_proxy_takes_the_top_half_with_must_run_at_zero(amounts, operating, must_run):
    result = build(FROM_MIX, years=mix(*amounts)).result
    built = sum(amount * factor for amount, factor in zip(amounts, BEST, strict=False)) / 100
    assert (result.operating, result.build) == approx((operating, built))
    assert result.variable == approx(0.75 * operating + 0.25 * built)
    assert next(step["value"] for step in result.trace["steps"] if "λ" in step["label"]) == approx(must_run)


def test_lambda_never_goes_negative_through_rounding():
    chance = random.Random(5)
    for _ in range(50):
        steps = build(FROM_MIX, years=mix(*(chance.uniform(0, 1e5) for _ in KINDS))).result.trace["steps"]
        assert min(step["value"] for step in steps) >= 0


def test_the_tables_figures_are_averaged_before_stacking_and_credited():
    years = latest_generation(Tables(ShippedFactors(), 2026, {}), "KEN")
    result = build(FROM_MIX, "KEN", years=years).result
    assert result.operating == approx(3840 * OIL / (40100 / 2))
    assert result.account.startswith("Proxy")
    assert "oil 1280, gas 0, must-run 12087 GWh (Our World in Data" in result.account
    assert not result.margins.typed

    years[0]["oil"] = 1000
    changed = build(FROM_MIX, "KEN", years=years).result
    assert changed.margins.typed
    assert "(in part Our World in Data" in changed.account


def test_an_efficiency_can_be_changed():
    result = build(FROM_MIX, years=mix(100, 0, 0, 0), existing_coal_efficiency=30, best_coal_efficiency=45).result
    assert (result.operating, result.build) == approx((1.1532, 0.7688))
    assert "30% efficient now and 45% at best" in result.account


def test_fewer_than_three_years_get_a_warning():
    assert "3 years in a row" in build(FROM_MIX, years=mix(1, 1, 1, 1, years=[2024])).warnings[0].message


@pytest.mark.parametrize(
    ("way", "inputs", "name", "words"),
    [
        (FROM_MARGINS, {"operating_margin": 650, "build_margin": 0}, "operating_margin", "enter 0.65"),
        (FROM_MARGINS, {"operating_margin": 0}, "build_margin", "Enter a value"),
        (FROM_PROJECTS, {"projects": [project(2020, "average", 1, 1)]}, None, "simple adjusted"),
        (FROM_PROJECTS, {"projects": [project(2020, "simple", 1, None)]}, None, "has a build margin"),
        (FROM_PROJECTS, {"projects": [project(2020, None, 1, 1)]}, "projects[0].method", "Choose"),
        (FROM_PROJECTS, {"projects": [project(20, "simple", 1, 1)]}, "projects[0].year", "a year from"),
        (FROM_PROJECTS, {"projects": [project(2020, "simple", 1, 1)], "first_year": 2021}, None, "chosen years"),
        (FROM_MIX, {"years": mix(0, 0, 0, 0, years=[2024])}, "years[0].year", "Nothing was generated"),
        (FROM_MIX, {"years": mix(1, None, 1, 1, years=[2024])}, "years[0].oil", "Enter a value"),
        (FROM_MIX, {"years": mix(1, 1, 1, 1, years=[2024, 2024])}, "years[1].year", "already a row"),
        (FROM_MIX, {"years": mix(1, 1, 1, 1), "best_gas_efficiency": 0.6}, "best_gas_efficiency", "in percent"),
    ],
)
def test_bad_figures_are_refused_with_the_cause(way, inputs, name, words):
    (error,) = build(way, **inputs).errors
    assert error.input == name
    assert words in error.message
