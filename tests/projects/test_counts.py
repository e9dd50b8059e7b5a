"""Pumps, households and the like, from an appraisal to the totals. Each pump saves 1,000 L × 3 kg = 3 tCO2e."""

import pytest
from django.urls import reverse

from ghgportal.projects import workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import Version
from ghgportal.projects.progress import progress_of
from ghgportal.projects.records import record_of
from ghgportal.projects.totals import totals
from ghgportal.projects.years import carry_forward
from ghgportal.reports.workbook.writer import write_workbook
from ghgportal.spreadsheets.readers.sheets import read_sheets
from tests.api import Caller
from tests.pages import fields

PUMPS = {"pumps": 2000, "baseline": "fuel", "basis": "energy", "baseline_fuel_amount": "1000 L"}
PUMPS["baseline_fuel_factor"] = {"value": 3, "unit": "kgCO2e/L", "source": "Study"}


@pytest.fixture
def action(make_version):
    inputs = PUMPS | {"equipment_life": 12, "capacity": "6 MW"}
    return make_version("approved", "adb-solar-pumps", inputs, year=2021).estimate.action


@pytest.fixture
def report(action, people, reporting_year):
    def approved(year, pumps):
        action.refresh_from_db()
        draft = carry_forward(people.officer, action, reporting_year(year), "cleer-solar-pumps")
        inputs = draft.inputs | {"pumps": pumps, "baseline_fuel_amount": "1000 L"}
        workflow.edit_draft(people.officer, draft, draft.revision, inputs=inputs)
        workflow.submit(people.officer, draft, draft.revision)
        workflow.approve(people.reviewer, draft, PROCEDURES)
        return draft

    return approved


def words(page):
    return " ".join(page.text.split())


def test_results_start_under_the_same_technology_with_the_number_as_a_hint(action, people, client_of):
    officer = client_of(people.officer)
    address = reverse("report_results", args=[action.pk])
    form = fields(officer.get(address))
    assert "stated_capacity" not in form
    wizard = officer.post(address, form, follow=True)
    draft = action.versions.get(kind="achieved")
    assert (draft.methodology, draft.pumps) == ("cleer-solar-pumps", None)
    assert (draft.inputs["baseline_fuel_amount"], draft.inputs["equipment_life"]) == ("1000 L", 12)
    assert (fields(wizard)["pumps"], fields(wizard)["capacity"]) == ("", "")
    assert "The appraisal of FY2021 expected 2,000 at full operation" in words(wizard)


def test_the_next_year_asks_for_the_number_again_and_keeps_the_baseline(action, report, people, reporting_year):
    report(2022, 1200)
    action.refresh_from_db()
    draft = carry_forward(people.officer, action, reporting_year(2023))
    assert (draft.inputs["pumps"]["value"], draft.previous["pumps"]["value"]) == (None, 1200)
    assert draft.inputs["baseline_fuel_amount"] == "1000 L"


def test_a_gap_is_split_by_the_number_in_use(action, report):
    result = report(2022, 1200)
    gap = progress_of([action]).compared
    assert (gap.expected, gap.achieved, gap.from_output, gap.from_factors) == pytest.approx((6000, 3600, -2400, 0))
    [shortfall] = [check for check in result.record["checks"] if check["key"] == "shortfall"]
    assert "Pumps in use were 1,200 where 2,000 were expected" in shortfall["message"]


def test_each_action_counts_with_its_latest_year(action, report, make_version, people, client_of):
    report(2022, 1200)
    report(2023, 1500)
    make_version("approved", "cleer-solar-pumps", PUMPS | {"pumps": 50, "in_use": 80}, year=2022)
    make_version("approved", year=2022)
    found = totals(Version.objects.filter(status="approved"))
    assert (found["achieved"].counts, found["expected"].counts) == ({"pumps": 1540}, {"pumps": 2000})
    assert [total.counts for _key, _label, total in found["achieved"].by("year")] == [{"pumps": 1240}, {"pumps": 1500}]
    assert Caller(people.officer)("get", "portfolio/totals")["achieved"]["total"]["counts"] == {"pumps": 1540}
    page = words(client_of(people.officer).get(action.project.get_absolute_url()))
    assert "<strong>1,540</strong> in use" in page
    assert "2,000 appraised." in page


def test_the_number_is_beside_the_tonnes(action, people, client_of):
    version = action.versions.get()
    officer = client_of(people.officer)
    assert "Pumps in use <strong>2,000</strong>" in words(officer.get(version.get_absolute_url()))
    assert Caller(people.officer)("get", f"estimates/{version.estimate_id}/versions/1")["pumps"] == 2000
    headings, row = read_sheets(officer.get(reverse("export", args=["csv"])).content, "export.csv")[0].rows
    assert float(row[headings.index("Pumps")]) == 2000
    sheet = read_sheets(write_workbook(version.record), "workbook.xlsx")[0]
    assert ("Pumps in use", 2000) in [tuple(cells[:2]) for cells in sheet.rows]


@pytest.mark.parametrize(
    ("lives", "years"),
    [
        ({}, 0),
        ({"equipment_life": 12}, 12),
        ({"equipment_life": 12, "remaining_life": 5}, 5),
        ({"equipment_life": 12, "remaining_life": 20}, 12),
    ],
)
def test_the_projection_runs_for_the_life_that_was_given(make_version, lives, years):
    projection = record_of(make_version("draft", "adb-solar-pumps", PUMPS | lives))["projection"]
    assert (len(projection["years"]), projection["total"]) == (years, pytest.approx(6000 * years))


def test_the_lifetime_is_asked_for_with_a_typical_value(make_version, people, client_of):
    draft = make_version("draft", "cleer-solar-pumps", PUMPS)
    officer = client_of(people.officer)
    for address in (
        reverse("wizard", args=[draft.estimate_id, "baseline"]),
        reverse("lifetime", args=[draft.estimate_id]),
    ):
        assert "About 15 years is typical" in officer.get(address).text
