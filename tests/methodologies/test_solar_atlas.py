"""The Global Solar Atlas beside CLEER's solar default. Peru has 14.2% in CLEER Table 127 and 20.4% in the Atlas."""

import pytest
from django.urls import reverse

from factors.shipped import ShippedFactors
from methodologies.analysis import analysed
from methodologies.cases import calculate, run
from methodologies.drafts import blockers
from tests.pages import fields, names, send

CLEER = {"baseline": "grid", "connection": "central", "basis": "capacity", "capacity": "10 MW"}
ADB = {"technology": "solar", "basis": "capacity", "capacity": "10 MW"}
ATLAS = {"solar_source": "atlas"}
DIFFERENCE = "CLEER's solar capacity factor of 14.2% is 30.4% below the Global Solar Atlas's 20.4%."
both_frameworks = pytest.mark.parametrize(("key", "inputs"), [("cleer-solar-pv", CLEER), ("adb-renewable", ADB)])


def case(inputs, key="cleer-solar-pv", country="PER"):
    return {"methodology": key, "country": country, "year": 2024, "inputs": inputs}


def result(*arguments, **options):
    return calculate(case(*arguments, **options), ShippedFactors())


@both_frameworks
def test_cleers_figure_stays_the_default_and_a_wide_difference_is_told(key, inputs):
    found = result(inputs, key)
    assert found["energy_generated_mwh"] == pytest.approx(87600 * 0.142)
    [warning] = found["warnings"]
    assert warning["input"] is None  # A warning on an input would have to be answered before submitting.
    assert warning["message"].startswith(DIFFERENCE)
    assert "solar-atlas" not in [factor["table"] for factor in found["factors"]]


def test_a_small_difference_is_not_told():
    assert result(CLEER, country="PHL")["warnings"] == []


@both_frameworks
def test_the_atlas_is_traced_and_needs_no_source(key, inputs):
    calculation, __ = run(case(inputs | ATLAS, key), ShippedFactors())
    assert blockers(calculation) == []
    found = result(inputs | ATLAS, key)
    assert found["energy_generated_mwh"] == pytest.approx(87600 * 0.204)
    assert found["warnings"] == []
    [factor] = [factor for factor in found["factors"] if factor["column"] == "solar_cf_pct"]
    assert (factor["table"], factor["edition"], factor["row"]) == ("solar-atlas", "gsa-2020", "PER")


def test_trackers_ageing_and_days_apply_to_the_atlas_once():
    found = result(CLEER | ATLAS | {"tracking": True, "system_age": 4, "operating_days": 100})
    assert found["energy_generated_mwh"] == pytest.approx(10 * 2400 * 0.204 * 1.27 * 0.98)


def test_a_country_that_the_atlas_lacks_keeps_cleers_figure_and_cannot_choose_the_atlas():
    assert result(CLEER, country="FIN")["warnings"] == []
    [error] = result(CLEER | ATLAS, country="FIN")["errors"]
    assert error["input"] == "solar_source"
    assert "no figure for Finland" in error["message"]


def test_an_own_capacity_factor_counts_in_place_of_either():
    found = result(CLEER | ATLAS | {"capacity_factor": 25})
    assert found["energy_generated_mwh"] == pytest.approx(87600 * 0.25)
    assert [warning["input"] for warning in found["warnings"]] == ["solar_source"]


def test_the_comparison_and_the_uncertainty_follow_the_atlas():
    calculation, __ = run(case(CLEER | ATLAS), ShippedFactors())
    record = analysed(calculation, {}, {})
    [plant] = record["comparison"]["plants"]
    reductions = [framework["emission_reduction"] for framework in plant["frameworks"]]
    assert reductions == pytest.approx([calculation.reduction] * 3)
    [variable] = [each for each in record["uncertainty"]["variables"] if each["key"].startswith("solar-atlas/")]
    assert (variable["spread"], variable["class"]) == (15, "LOW")


def system_page(client, version):
    return client.get(reverse("wizard", args=[version.estimate_id, "system"]))


def test_the_wizard_shows_both_figures_and_takes_the_atlas_with_one_choice(people, client_of, make_version):
    version = make_version(
        methodology="cleer-solar-pv",
        inputs=CLEER | {"grid_factor": {"value": 0.5, "source": "Ministry"}},
        country="PER",
    )
    client = client_of(people.officer)
    page = system_page(client, version)
    assert "30.4% below the Global Solar Atlas" in page.text
    assert fields(page)["solar_source"] == "cleer"
    check = send(client, page, ATLAS)
    assert "Still to do" not in check.text
    assert "Global Solar Atlas 2.0" in check.text
    version.refresh_from_db()
    assert version.emission_reduction == pytest.approx(87600 * 0.204 * 0.5)


def test_the_wizard_offers_the_way_back_from_an_atlas_that_lacks_the_country(people, client_of, make_version):
    version = make_version(methodology="cleer-solar-pv", inputs=CLEER | ATLAS, country="FIN")
    page = system_page(client_of(people.officer), version)
    assert "no figure for Finland" in page.text
    assert {"solar_source", "capacity_factor"} <= set(names(page))
