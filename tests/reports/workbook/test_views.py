import pytest
from django.urls import reverse

from ghgportal.catalogue.models import Scratch
from ghgportal.projects import workflow
from tests.estimates import ROOFTOP, publish_grid_factor
from tests.reports.workbook import Recomputed, differences


@pytest.fixture
def officer(people, client_of):
    return client_of(people.officer)


def url(version):
    return reverse("version_workbook", args=[version.estimate_id, version.number])


def workbook(client, version):
    return Recomputed(client.get(url(version)).content)


def test_an_approved_workbook_is_frozen_and_a_drafts_follows_new_factors(people, officer, make_version):
    approved = make_version("approved")
    draft = make_version()
    publish_grid_factor(people.admin, "PHL", 1.5)
    frozen = workbook(officer, approved)
    assert frozen["emission_reduction"] == pytest.approx(approved.emission_reduction)
    assert f"Fingerprint of the record: {approved.fingerprint}" in frozen.text
    assert (frozen["grid_factor"], workbook(officer, draft)["grid_factor"]) == (0.6166, 1.5)


def test_a_submitted_estimates_costs_per_tonne_are_recomputed_from_its_frozen_record(people, officer, make_version):
    version = make_version()
    costs = {"investment": 300_000, "baseline_running_cost": 30_000, "carbon_price": "wb-high"}
    workflow.edit_draft(people.officer, version, version.revision, costs=costs, lifetime={"lifetime": 17.5})
    workflow.submit(people.officer, version, version.revision)
    version.refresh_from_db()
    publish_grid_factor(people.admin, "PHL", 1.5)
    book = workbook(officer, version)
    assert book["abatement_cost"] == pytest.approx(version.record["economics"]["abatement_cost"])
    assert differences(book, version.record) == {}


@pytest.mark.parametrize("status", ["draft", "submitted", "returned", "approved"])
def test_anything_not_approved_is_marked(status, officer, make_version):
    version = make_version(status)
    assert url(version) in officer.get(version.get_absolute_url()).text
    text = workbook(officer, version).text
    assert ("Not approved" in text) == (status != "approved")
    assert ("approved by Test reviewer" in text) == (status == "approved")


def test_an_action_that_reports_zero_says_why(officer, make_version):
    book = workbook(officer, make_version(methodology="information", inputs={}))
    assert set(book.totals.values()) == {0}
    assert "CLEER has it report zero" in book.text


def test_an_incomplete_draft_has_no_workbook(officer, make_version):
    assert "no workbook until" in officer.get(url(make_version(inputs={})), follow=True).text


def test_a_quick_calculation_has_a_workbook_once_it_is_complete(people, officer):
    scratch = Scratch.objects.create(owner=people.officer, methodology="cleer-solar-pv", country="PHL", year=2024)
    address = reverse("scratch_workbook", args=[scratch.pk])
    assert "no workbook until" in officer.get(address, follow=True).text
    scratch.inputs = ROOFTOP
    scratch.save()
    assert address in officer.get(scratch.get_absolute_url()).text
    book = Recomputed(officer.get(address).content)
    assert book["capacity"] == 250
    assert "Not approved" in book.text
