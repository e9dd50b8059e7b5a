from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.urls import reverse

from ghgportal.accounts.models import Person, Role
from ghgportal.core.triggers import unguarded
from ghgportal.projects import workflow
from ghgportal.projects.forms import year_to_report
from ghgportal.projects.models import Action, Project
from ghgportal.projects.search import matching_actions
from tests.api import Caller


@pytest.fixture
def project(people, unit):
    """The one that `make_version` adds to."""
    started = Project(unit=unit, name="Test project")
    workflow.add_project(people.officer, started)
    return started


@pytest.fixture
def colleague(member):
    return member("colleague", Role.OFFICER)


@pytest.fixture
def work_of(client_of):
    def counts(person):
        home = client_of(person).get(reverse("home")).context
        lists = {name: len(home[name]) for name in ("drafts", "returned", "with_reviewers", "helped_with")}
        found = lists | {"unreported": home.get("unreported"), "unattended": len(home.get("unattended", []))}
        return {name: count for name, count in found.items() if count}

    return counts


def test_home_pages_follow_a_handover(project, make_version, people, colleague, work_of, client_of):
    year = year_to_report().year
    for status in ("draft", "returned", "submitted"):
        make_version(status, year=year)
    make_version("approved", year=year - 1)
    everything = {"drafts": 1, "returned": 1, "with_reviewers": 1, "unreported": 1}
    assert work_of(people.officer) == everything
    assert work_of(colleague) == {}
    client = client_of(people.officer)
    client.post(reverse("hand_over", args=[project.pk]), {"responsible": colleague.pk, "revision": 0})
    assert work_of(people.officer) == {}
    assert work_of(colleague) == everything
    assert "Responsible officer: Test colleague" in client.get(project.get_absolute_url()).text
    latest = project.history.first()
    assert (latest.history_user, latest.responsible) == (people.officer, colleague)
    assert not colleague.edited_versions.exists()


def test_a_colleague_keeps_sight_of_a_draft_that_they_worked_on(project, make_version, colleague, work_of):
    draft = make_version()
    workflow.edit_draft(colleague, draft, draft.revision, assumptions="Checked")
    assert work_of(colleague) == {"helped_with": 1}


@pytest.mark.parametrize("how", ["leaves", "loses the unit"])
def test_the_units_officers_get_the_work_of_one_who_has_gone(
    how, project, make_version, people, colleague, work_of, client_of
):
    make_version(year=year_to_report().year)
    if how == "leaves":
        Person.objects.filter(pk=people.officer.pk).update(is_active=False)
    else:
        people.officer.memberships.all().delete()
    assert work_of(colleague) == {"drafts": 1, "unattended": 1}
    assert work_of(people.outsider) == {}
    assert "no longer an officer of this unit" in client_of(colleague).get(project.get_absolute_url()).text
    workflow.hand_over(colleague, project, colleague.pk, 0)
    assert work_of(colleague) == {"drafts": 1}


def test_only_officers_of_the_unit_give_and_take_a_project(project, people, colleague):
    Person.objects.filter(pk=colleague.pk).update(is_active=False)
    for taker in (people.reviewer, people.outsider, colleague):
        with pytest.raises(workflow.Refused, match="active officer"):
            workflow.hand_over(people.officer, project, taker.pk, 0)
    with pytest.raises(PermissionDenied):
        workflow.hand_over(people.reviewer, project, people.officer.pk, 0)


def test_a_stale_page_hands_nothing_over_until_it_is_sent_again(project, people, colleague, client_of):
    workflow.hand_over(colleague, project, colleague.pk, 0)
    address = reverse("hand_over", args=[project.pk])
    page = client_of(people.officer).post(address, {"responsible": people.officer.pk, "revision": 0})
    assert "Test colleague changed this" in page.text
    assert 'name="revision" value="1"' in page.text
    assert Project.objects.get().responsible == colleague


def test_an_officer_hands_over_all_their_projects_in_a_unit(project, unit, people, colleague, member):
    third = member("third", Role.OFFICER)
    workflow.add_project(people.officer, Project(unit=unit, name="Second"))
    workflow.add_project(third, Project(unit=unit, name="Third"))
    assert workflow.hand_over(people.officer, project, colleague.pk, 0, with_others=True) == 2
    assert [each.responsible for each in Project.objects.order_by("pk")] == [colleague, colleague, third]


def test_the_api_shows_and_sets_the_responsible_officer(project, unit, people, colleague):
    api = Caller(people.officer)
    officers = api.send("get", reverse("api:list_officers", args=[unit.pk]), None).json()["items"]
    assert [officer["id"] for officer in officers] == [people.officer.pk, colleague.pk]
    address = reverse("api:hand_over_project", args=[project.pk])
    refused = api.send("post", address, {"responsible": people.viewer.pk, "revision": 0})
    assert refused.json()["errors"][0]["input"] == "responsible"
    handed = api.send("post", address, {"responsible": colleague.pk, "revision": 0}).json()
    assert (handed["responsible"], handed["responsible_name"]) == (colleague.pk, "Test colleague")
    assert api.send("post", address, {"responsible": people.officer.pk, "revision": 0}).status_code == 409
    assert api.send("get", reverse("api:list_projects"), {"responsible": people.officer.pk}).json()["count"] == 0


def test_home_opens_with_the_years_approved_total(make_version, people, client_of):
    year = year_to_report().year
    approved = make_version("approved", year=year)
    make_version("approved", year=year - 1)
    make_version("submitted", year=year)
    headline = client_of(people.viewer).get(reverse("home")).context["headline"]
    assert headline["achieved"].reduction == approved.emission_reduction
    assert client_of(people.outsider).get(reverse("home")).context["headline"] == {}


def test_stored_projects_get_their_starter_and_can_be_searched(project, make_version, people, colleague):
    make_version(location="Cebú")
    workflow.describe(colleague, project, 0)
    Project.objects.update(responsible=None, search_text="")
    Action.objects.update(search_text="")
    migration = import_module("ghgportal.projects.migrations.0009_fill_responsible_officer_and_search")
    with unguarded():
        migration.fill(apps, SimpleNamespace(connection=connection))
    assert Project.objects.get().responsible == people.officer
    assert matching_actions(Action.objects.all(), "cebu project").count() == 1
