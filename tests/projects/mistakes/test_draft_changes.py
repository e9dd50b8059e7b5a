import pytest
from django.db import IntegrityError, transaction
from django.urls import reverse

from ghgportal.discussion import changes
from ghgportal.projects import workflow
from ghgportal.projects.models import Estimate, ReportingYear, Version
from methodologies.engine.numbers import rounded
from tests.api import Caller, at
from tests.estimates import ROOFTOP, publish_grid_factor
from tests.pages import fields, send, unindented


def test_a_draft_takes_another_year_with_the_figure_that_was_offered(
    make_version, people, client_of, reporting_year, told, logged
):
    publish_grid_factor(people.admin, "PHL", 0.9)  # From 2022.
    draft = make_version()
    before = draft.emission_reduction
    changes.comment(people.reviewer, draft, "Is this the right year?")
    earlier = reporting_year(2021)
    officer = client_of(people.officer)
    address = reverse("change_year", args=[draft.estimate_id])
    assert address in officer.get(draft.get_absolute_url()).text
    page = officer.get(address)
    send(officer, page, year=earlier.pk)
    draft = Version.objects.get()
    assert (draft.year, draft.estimate.year, draft.inputs) == (earlier, earlier, ROOFTOP)
    assert draft.emission_reduction < before
    assert f"FY2021: {rounded(draft.emission_reduction)} tCO2e" in page.text
    assert draft.estimate.comments.count() == 1
    assert ("Test officer changed the draft’s year from FY2024 to FY2021", "") in told(draft.estimate_id)
    assert ("Test officer", "Reporting year changed from “FY2024” to “FY2021”") in logged("estimate")


def test_a_returned_version_stays_in_its_year_and_its_draft_leaves(make_version, people, reporting_year, told):
    returned = make_version("returned")
    draft = Version.objects.get(status="draft")
    reporting_year(2023)
    answer = Caller(people.officer)("post", f"{at(draft)}/year", {"revision": draft.revision, "year": 2023})
    assert (answer["year"], answer["number"], answer["record"]["year"]) == (2023, 1, 2023)
    assert Estimate.objects.get(pk=returned.estimate_id).year.year == 2024
    assert list(Estimate.objects.get(pk=returned.estimate_id).versions.all()) == [returned]
    for estimate in (returned.estimate_id, answer["estimate"]):
        assert ("Test officer changed the draft’s year from FY2024 to FY2023", "") in told(estimate)


def test_a_stale_page_changes_no_year_until_it_is_looked_over(make_version, people, client_of, reporting_year):
    draft = make_version()
    earlier = reporting_year(2023)
    officer = client_of(people.officer)
    page = officer.get(reverse("change_year", args=[draft.estimate_id]))
    workflow.edit_draft(people.officer, draft, draft.revision, assumptions="New.")
    again = send(officer, page, year=earlier.pk)
    assert "changed after you opened" in again.text and Version.objects.get().year.year == 2024
    send(officer, again)
    assert Version.objects.get().year == earlier


@pytest.mark.parametrize("obstacle", ["closed", "taken", "missing", "own year closed", "correction"])
def test_a_year_that_a_draft_cannot_take_is_refused(obstacle, make_version, people, reporting_year):
    draft = make_version("approved" if obstacle == "correction" else "draft")
    earlier = reporting_year(2019)
    if obstacle == "correction":
        draft = workflow.start_correction(people.officer, draft, "Misread.")
    elif obstacle == "taken":
        workflow.start_estimate(people.officer, draft.estimate.action, earlier)
    elif obstacle == "missing":
        earlier.delete()
    else:
        ReportingYear.objects.filter(year=2019 if obstacle == "closed" else 2024).update(closed=True)
    refusal = Caller(people.officer).refusal("post", f"{at(draft)}/year", {"revision": draft.revision, "year": 2019})
    assert refusal[0] == (422 if obstacle == "missing" else 409)
    assert Version.objects.get(pk=draft.pk).year.year == 2024


def test_the_database_keeps_the_year_of_an_estimate_that_was_submitted(make_version, reporting_year):
    make_version("submitted")
    earlier = reporting_year(2019)
    with pytest.raises(IntegrityError), transaction.atomic():
        Estimate.objects.update(year=earlier)


def test_changing_the_methodology_first_says_what_is_kept_and_lost(make_version, people, client_of, told):
    draft = make_version()
    officer = client_of(people.officer)
    chooser = officer.get(reverse("change_methodology", args=[draft.estimate_id]))
    page = send(officer, chooser, to="ifi-renewable")
    kept, lost = unindented(page).split('id="kept"')[1].split('id="lost"')
    assert "250" in kept and "250" not in lost.partition("</ul>")[0]
    assert "becomes an expected reduction" in page.text
    preview = Caller(people.officer)("get", f"{at(draft)}/switch", {"methodology": "ifi-renewable"})
    assert "capacity" in preview["kept"] and "connection" in preview["lost"]
    assert Version.objects.get().methodology == "cleer-solar-pv"
    officer.post(page.wsgi_request.get_full_path(), fields(page))
    assert Version.objects.get().inputs == preview["inputs"]
    assert any("changed the methodology from “CLEER" in what for what, _ in told(draft.estimate_id))
