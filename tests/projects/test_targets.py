import pytest
from django.urls import reverse

from ghgportal.projects.models import Project, ReportingYear, Version
from tests.api import Caller
from tests.pages import fields, send


@pytest.fixture
def project(make_version, reporting_year):
    reporting_year(2025)
    return make_version().estimate.action.project


@pytest.fixture
def officer(people, client_of):
    return client_of(people.officer)


def form_of(officer, project):
    return officer.get(reverse("edit_targets", args=[project.pk]))


def test_targets_are_saved_with_history_and_edit_no_draft(people, officer, project):
    revision = Version.objects.get().revision
    send(officer, form_of(officer, project), target_2024="1,500", target_2025="0")
    assert Project.objects.get().yearly_targets == {2024: 1500, 2025: 0}
    send(officer, form_of(officer, project), target_2025="")
    history = project.history.values_list("targets", "history_user")[:2]
    assert list(history) == [({"2024": 1500}, people.officer.pk), ({"2024": 1500, "2025": 0}, people.officer.pk)]
    assert Version.objects.get().revision == revision


def test_an_old_page_keeps_other_peoples_targets(officer, project):
    old = form_of(officer, project)
    send(officer, form_of(officer, project), target_2024="100")
    send(officer, old, target_2025="200")
    assert "Saved by you, in another tab" in send(officer, old, target_2024="999").text
    assert Project.objects.get().yearly_targets == {2024: 100, 2025: 200}


@pytest.mark.parametrize("typed", ["-5", "lots", "1e300"])
def test_a_wrong_target_is_refused_and_stays_on_the_page(typed, officer, project):
    page = send(officer, form_of(officer, project), target_2024=typed, target_2025="7")
    assert (fields(page)["target_2024"], fields(page)["target_2025"]) == (typed, "7")
    assert Project.objects.get().targets == {}


def test_the_api_replaces_the_targets_but_not_a_closed_years(people, project):
    call = Caller(people.officer)
    path = f"projects/{project.pk}/targets"
    first = {"year": 2024, "emission_reduction": 100}
    later = {"year": 2040, "emission_reduction": 2.5}
    assert call("put", path, {"revision": 0, "targets": [later, first]})["targets"] == [first, later]
    assert call.refusal("put", path, {"revision": 0, "targets": []})[0] == 409
    assert call.refusal("put", path, {"revision": 1, "targets": [first, first]}) == (422, "targets[1].year")
    negative = {"revision": 1, "targets": [first | {"emission_reduction": -1}]}
    assert call.refusal("put", path, negative) == (422, "targets[0].emission_reduction")
    ReportingYear.objects.filter(year=2024).update(closed=True)
    assert call.refusal("put", path, {"revision": 1, "targets": [later]})[0] == 409
    assert call("put", path, {"revision": 1, "targets": [first]})["targets"] == [first]
