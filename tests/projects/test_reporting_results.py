"""From an appraisal to its results, and to a revised appraisal."""

from datetime import date

import pytest
from django.urls import reverse

from ghgportal.projects import workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.records import record_of
from ghgportal.projects.years import carry_forward
from tests.api import Caller
from tests.pages import fields

# 8,760 MWh and 4,380 tCO2e a year.
FARM = {"technology": "wind", "basis": "capacity", "capacity": 2, "capacity_factor": {"value": 50, "source": "Study"}}
FARM["grid_factor"] = {"value": 0.5, "source": "Study"}


@pytest.fixture
def appraise(make_version, reporting_year):
    for year in range(2021, 2026):
        reporting_year(year)
    return lambda status: make_version(status, "adb-renewable", FARM, year=2021, completion_date=date(2023, 1, 1))


@pytest.fixture
def action(appraise):
    return appraise("approved").estimate.action


@pytest.fixture
def officer(people, client_of):
    return client_of(people.officer)


def with_generation(person, draft, mwh):
    inputs = draft.inputs | {"electricity_generated": f"{mwh} MWh"}
    workflow.edit_draft(person, draft, draft.revision, inputs=inputs)
    return draft


def test_reporting_results_starts_the_match_with_hints_and_no_amounts(action, officer):
    address = reverse("report_results", args=[action.pk])
    assert address in officer.get(action.get_absolute_url()).text
    form = fields(officer.get(address))
    wizard = officer.post(address, form, follow=True)
    draft = action.versions.get(kind="achieved")
    assert (draft.methodology, draft.year.year) == ("cleer-wind", 2023)
    assert (draft.emission_reduction, draft.capacity_mw) == (None, None)
    assert draft.inputs["grid_factor"] == FARM["grid_factor"]
    assert "The appraisal of FY2021 expected 8,760\N{NO-BREAK SPACE}MWh" in wizard.text
    assert fields(wizard)["electricity_generated"] == ""
    assert "has already reported it" in officer.post(address, form).text
    assert action.versions.count() == 2


def test_the_officer_can_choose_another_cleer_methodology_only(action, officer):
    address = reverse("report_results", args=[action.pk])
    form = fields(officer.get(address))
    assert officer.post(address, form | {"methodology": "ifi-renewable"}).status_code == 200
    officer.post(address, form | {"methodology": "cleer-hydro", "stated_capacity": "1.5"})
    draft = action.versions.get(kind="achieved")
    assert (draft.methodology, draft.inputs["baseline"], draft.capacity_mw) == ("cleer-hydro", "grid", 1.5)


def test_the_api_starts_the_same_draft(action, people):
    new = {"action": action.pk, "year": 2023, "methodology": "cleer-wind", "carry_forward": True}
    draft = Caller(people.officer)("post", "estimates", new)
    assert draft["inputs"]["electricity_generated"] == {"value": None, "unit": "MWh"}
    assert [error["input"] for error in draft["errors"]] == ["inputs.electricity_generated"]


@pytest.mark.parametrize(("status", "is_author"), [("draft", True), ("approved", False)])
def test_the_authors_of_an_unapproved_appraisal_follow_it(appraise, member, people, reporting_year, status, is_author):
    action = appraise(status).estimate.action
    draft = carry_forward(member("colleague", "officer"), action, reporting_year(2023), "cleer-wind")
    assert (people.officer in draft.editors.all()) is is_author


def test_a_revision_takes_a_later_year_and_the_same_answers(action, officer, reporting_year):
    address = reverse("revise_appraisal", args=[action.pk])
    form = fields(officer.get(address))
    assert "later than the latest" in officer.post(address, form | {"year": reporting_year(2020).pk}).text
    officer.post(address, form | {"year": reporting_year(2022).pk})
    draft = action.versions.get(status="draft")
    assert (draft.kind, draft.emission_reduction, draft.lifetime) == ("expected", pytest.approx(4380), {})


def test_a_revision_under_another_framework_keeps_what_fits(action, people, reporting_year):
    draft = carry_forward(people.officer, action, reporting_year(2022), "ifi-renewable")
    assert (draft.inputs["technology"], draft.inputs["capacity"]["value"]) == ("wind", 2)


def test_a_plant_that_has_reported_keeps_its_first_year_when_revised(make_version, people, reporting_year):
    action = make_version("approved", "adb-renewable", FARM, year=2021).estimate.action
    carry_forward(people.officer, action, reporting_year(2022), "cleer-wind")
    action.refresh_from_db()
    revised = carry_forward(people.officer, action, reporting_year(2024), "adb-renewable")
    assert record_of(revised)["projection"]["first_year"] == 2021


def test_an_action_with_no_appraisal_is_told_so(make_version, officer):
    action = make_version().estimate.action
    for route in ("report_results", "revise_appraisal"):
        assert "has no appraisal" in officer.get(reverse(route, args=[action.pk]), follow=True).text


@pytest.mark.parametrize(("mwh", "trips"), [(6600, False), (6500, True)])
def test_a_shortfall_of_over_a_quarter_is_a_check(action, people, reporting_year, mwh, trips):
    draft = carry_forward(people.officer, action, reporting_year(2023), "cleer-wind")
    checks = {check["key"]: check for check in record_of(with_generation(people.officer, draft, mwh))["checks"]}
    assert ("shortfall" in checks) is trips
    if trips:
        assert "26% below the 4,380 tCO2e" in checks["shortfall"]["message"]
        assert "6,500 MWh where 8,760 was expected" in checks["shortfall"]["message"]


def test_the_action_page_compares_the_years(action, people, officer, reporting_year):
    draft = with_generation(
        people.officer, carry_forward(people.officer, action, reporting_year(2023), "cleer-wind"), 4380
    )
    workflow.submit(people.officer, draft, draft.revision)
    workflow.approve(people.reviewer, draft, PROCEDURES)
    page = officer.get(action.get_absolute_url()).text
    assert "<strong>50%</strong>" in page
    assert "Other methodology" not in page
