"""An action counts once: its latest approved appraisal, its results year by year, and its capacity not over years."""

import csv
from importlib import import_module
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.urls import reverse

from ghgportal.core.triggers import unguarded
from ghgportal.imports.portfolio_files.importer import import_file
from ghgportal.projects import workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import Action, EarlierAppraisal, Estimate, Version
from ghgportal.projects.totals import totals
from ghgportal.projects.years import carry_forward
from ghgportal.reports.summaries import issue, scope_of
from ghgportal.reports.verification import verdict_on
from tests.api import Caller
from tests.estimates import ROOFTOP, pdf_text
from tests.imports.files import portfolio

PARK = {"technology": "solar", "basis": "capacity", "capacity": 100}


@pytest.fixture
def approve(people):
    def approved(version, **inputs):
        workflow.edit_draft(people.officer, version, version.revision, inputs=version.inputs | inputs)
        workflow.submit(people.officer, version, version.revision)
        workflow.approve(people.reviewer, version, PROCEDURES)
        return version

    return approved


@pytest.fixture
def first(make_version):
    return make_version("approved", "adb-renewable", PARK, year=2023)


@pytest.fixture
def revision(first, people, reporting_year):
    return carry_forward(people.officer, first.estimate.action, reporting_year(2024))


def counted(kind):
    return totals(Version.objects.filter(status="approved"))[kind]


def test_only_the_latest_approved_appraisal_counts_at_every_door(people, client_of, first, revision, approve):
    viewer = client_of(people.viewer)
    issued = issue(scope_of(people.viewer, 2023))
    assert counted("expected").reduction == first.emission_reduction
    approve(revision, capacity=80)
    total = counted("expected")
    assert (total.count, total.capacity, total.reduction) == (1, 80, revision.emission_reduction)
    answer = Caller(people.viewer)("get", "portfolio/totals")["expected"]["total"]
    assert (answer["count"], answer["capacity_mw"]) == (1, 80)
    assert list(viewer.get(reverse("portfolio")).context["page"]) == [revision]
    exported = csv.DictReader(viewer.get(reverse("export", args=["csv"])).text.splitlines())
    assert [float(row["Capacity (MW)"]) for row in exported] == [80]
    assert issue(scope_of(people.viewer, 2023)).content["parts"] == []
    verdict = verdict_on(issued.fingerprint, people.viewer)
    assert (verdict.intact, verdict.standing, verdict.since["superseded"]) == (True, "outdated", 1)


def test_an_earlier_appraisal_stays_whole_and_says_that_it_is_history(people, client_of, first, revision, approve):
    before = Version.objects.values().get(pk=first.pk)
    approve(revision)
    assert Version.objects.values().get(pk=first.pk) == before
    viewer = client_of(people.viewer)
    assert "counts in no total" in viewer.get(first.get_absolute_url()).text
    assert "Earlier appraisal" in viewer.get(first.estimate.action.get_absolute_url()).text
    assert list(viewer.get(reverse("portfolio"), {"status": "earlier"}).context["page"]) == [first]
    [listed] = Caller(people.viewer)("get", "portfolio", {"status": "earlier"})["items"]
    assert listed["earlier_appraisal"]


def test_an_earlier_appraisals_pdf_and_workbook_say_that_it_is_replaced(people, client_of, first, revision, approve):
    approve(revision)
    viewer = client_of(people.viewer)
    address = first.get_absolute_url()
    assert "approved, but replaced by a later appraisal" in pdf_text(viewer.get(f"{address}annex.pdf").content)
    workbook = ZipFile(BytesIO(viewer.get(f"{address}workbook.xlsx").content))
    assert any(b"counts in no total" in workbook.read(name) for name in workbook.namelist())


def test_withdrawing_the_latest_appraisal_brings_back_the_one_before(people, first, revision, approve):
    workflow.withdraw(people.reviewer, approve(revision, capacity=80), "The old design stands.")
    assert counted("expected").capacity == 100


def test_correcting_an_earlier_appraisal_does_not_make_it_the_latest(people, first, revision, approve):
    approve(revision, capacity=80)
    approve(workflow.start_correction(people.officer, first, "A slip."), capacity=90)
    assert (counted("expected").count, counted("expected").capacity) == (1, 80)


def test_an_appraisal_in_progress_is_not_added_to_the_approved_one(people, first, revision):
    answer = Caller(people.viewer)("get", "portfolio/totals", {"status": "standing"})["expected"]["total"]
    assert (answer["count"], answer["capacity_mw"]) == (1, 100)


def test_results_add_up_over_years_and_capacity_does_not(people, make_version, reporting_year, approve):
    roof = make_version("approved", year=2023)
    later = approve(carry_forward(people.officer, roof.estimate.action, reporting_year(2024)), capacity="300 kW")
    other = make_version("approved", year=2023, country="KEN")
    total = counted("achieved")
    assert total.reduction == pytest.approx(sum(each.emission_reduction for each in (roof, later, other)))
    assert total.capacity == pytest.approx(0.55)
    assert [part.capacity for _, _, part in total.by("year")] == pytest.approx([0.5, 0.3])
    assert {key: part.capacity for key, _, part in total.by("country")} == pytest.approx({"PHL": 0.3, "KEN": 0.25})


def test_a_year_has_room_for_one_appraisal_and_one_result(people, first):
    call = Caller(people.officer)
    new = {"action": first.estimate.action_id, "year": 2023}
    result = call("post", "estimates", new | {"methodology": "cleer-solar-pv", "inputs": ROOFTOP})
    assert (result["kind"], round(result["emission_reduction"])) == ("achieved", 248)
    assert Action.objects.get().methodology == "cleer-solar-pv"
    for methodology in ("cleer-wind", "ifi-renewable"):
        assert call.refusal("post", "estimates", new | {"methodology": methodology}) == (409, None)
    assert call.refusal("post", "estimates", new | {"methodology": "solar"}) == (422, "methodology")
    change = {"revision": result["revision"], "methodology": "ifi-renewable"}
    assert call.refusal("patch", f"estimates/{result['estimate']}/versions/1", change) == (409, "methodology")


def test_a_result_is_not_compared_with_an_appraisal_as_its_year_before(people, first, reporting_year):
    action = first.estimate.action
    result = workflow.start_estimate(
        people.officer, action, reporting_year(2024), ROOFTOP, methodology="cleer-solar-pv"
    )
    assert result.year_before is None


@pytest.mark.parametrize("order", [1, -1])
def test_one_file_brings_an_actions_appraisal_and_its_result(order, people, unit, reporting_year):
    reporting_year(2024)
    appraisal = {"methodology": "adb-renewable", "technology": "solar", "baseline": None, "connection": None}
    content = portfolio(*[appraisal, {}][::order])
    assert import_file(people.officer, unit, "plan.csv", content).counts == {"new": 2}
    assert dict(Estimate.objects.values_list("kind", "versions__methodology")) == {
        "expected": "adb-renewable",
        "achieved": "cleer-solar-pv",
    }
    assert Action.objects.get().methodology == "cleer-solar-pv"
    assert import_file(people.officer, unit, "plan.csv", content).counts == {"unchanged": 2}


def test_the_upgrade_finds_the_appraisals(first, revision, approve, make_version):
    approve(revision)
    make_version("approved")
    EarlierAppraisal.objects.all().delete()
    Estimate.objects.update(kind="achieved")
    with unguarded():  # As during any migration.
        import_module("ghgportal.projects.migrations.0006_count_each_appraisal_once").settle(apps, None)
    assert list(Estimate.objects.order_by("pk").values_list("kind", flat=True)) == ["expected", "expected", "achieved"]
    assert EarlierAppraisal.objects.get().version == first
