"""Scales, periods and a fuel's own units, from the wizard's boxes to the result and the next year."""

import pytest
from django.urls import reverse

from ghgportal.projects.records import calculation_of
from ghgportal.projects.years import carry_forward
from tests.pages import fields, names, send

METERED = {"baseline": "grid", "connection": "central", "basis": "generation"}
DIESEL = {"baseline": "fuel", "baseline_fuel": "diesel", "baseline_fuel_amount": "1000 L"}


@pytest.fixture
def answer(people, client_of, make_version):
    """The draft, and its page as it is after the typing."""

    def typed_into(step, inputs, typed):
        version = make_version(methodology="cleer-solar-pv", inputs=inputs, country="PHL")
        client = client_of(people.officer)
        address = reverse("wizard", args=[version.estimate_id, step])
        send(client, client.get(address), typed)
        version.refresh_from_db()
        return version, client.get(address)

    return typed_into


@pytest.mark.parametrize(
    ("text", "menu", "mwh"),
    [
        ("10", "MWh/month", 120),
        ("10 per week", "MWh", 520),
        ("1.2 million", "MWh", 1.2e6),
        ("３ lakh units", "GJ", 300),
    ],
)
def test_an_amount_is_read_and_survives_being_saved_again(answer, text, menu, mwh):
    version, page = answer("system", METERED, {"electricity_generated": text, "electricity_generated:unit": menu})
    again, __ = answer("system", version.inputs, {})
    assert calculation_of(again).scope.electricity_generated.to("MWh") == pytest.approx(mwh)
    assert page.text.count('value="MWh/month"') == 1


def test_a_scale_stays_with_its_number_until_a_unit_is_chosen(answer):
    version, page = answer("baseline", DIESEL, {"baseline_fuel_amount": "1.2 million", "baseline_fuel_amount:unit": ""})
    assert [error.message for error in calculation_of(version).errors] == ["Choose a unit."]
    assert fields(page)["baseline_fuel_amount"] == "1.2 million"


def test_a_capacity_is_offered_no_period(answer):
    __, page = answer("system", METERED | {"basis": "capacity"}, {})
    assert "kW/month" not in page.text


def test_next_years_draft_keeps_the_period(answer, people, reporting_year):
    version, __ = answer("system", METERED, {"electricity_generated": "10", "electricity_generated:unit": "MWh/month"})
    draft = carry_forward(people.officer, version.estimate.action, reporting_year(version.estimate.year.year + 1))
    assert draft.inputs["electricity_generated"] == {"value": None, "unit": "MWh/month"}


def test_the_basis_is_asked_of_energy_alone_and_not_assumed(answer):
    __, page = answer("baseline", DIESEL, {})
    assert "baseline_fuel_basis" not in names(page)
    version, page = answer("baseline", DIESEL | {"baseline_fuel_amount": "900 therm"}, {})
    assert fields(page)["baseline_fuel_basis"] == ""
    assert "baseline_fuel_basis" not in version.inputs


def test_a_factor_per_litre_is_chosen_from_the_menu(answer):
    version, __ = answer("baseline", DIESEL, {"baseline_fuel_factor": "2.68", "baseline_fuel_factor:unit": "kgCO2e/L"})
    assert calculation_of(version).reduction == pytest.approx(2.68)


@pytest.mark.parametrize("text", ["9" * 5000, "0." + "0" * 5000 + "1", "1e-300"], ids=["large", "small", "1e-300"])
def test_an_absurd_number_is_refused_by_name(answer, text):
    version, page = answer("system", METERED, {"electricity_generated": text})
    assert page.status_code == 200
    assert [error.input for error in calculation_of(version).errors] == ["electricity_generated"]
