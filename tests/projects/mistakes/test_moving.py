import pytest
from django.db import IntegrityError, transaction
from django.urls import reverse

from ghgportal.accounts.models import Membership, OperatingUnit, Person
from ghgportal.projects import access, workflow
from ghgportal.projects.fingerprints import intact
from ghgportal.projects.models import Action, Project, ReportingYear, Version
from ghgportal.reports.summaries import issue, scope_of
from ghgportal.reports.verification import verdict_on
from tests.api import Caller
from tests.pages import send


@pytest.fixture
def other(people):
    return OperatingUnit.objects.get(name="Other unit")


@pytest.fixture
def mover(member, other):
    person = member("mover", "officer")
    Membership.objects.create(person=person, role="officer", unit=other)
    return Person.objects.get(pk=person.pk)


def counted_by(person):
    totals = Caller(person)("get", "portfolio/totals")
    return totals["achieved"]["total"]["emission_reduction"] if totals.get("achieved") else 0


def move(person, unit, **more):
    project = Project.objects.get(name="Test project")
    body = {"revision": project.revision, "unit": unit.pk} | more
    return Caller(person).send("post", f"projects/{project.pk}/move", body)


def test_the_new_unit_sees_and_counts_all_of_a_project_and_the_old_unit_none(
    make_version, people, mover, other, client_of, told, logged
):
    approved = make_version("approved")
    waiting = make_version("submitted")
    make_version("returned")
    client = client_of(mover)
    address = reverse("move_project", args=[approved.estimate.action.project_id])
    assert address in client.get(approved.estimate.action.project.get_absolute_url()).text
    send(client, client.get(address), unit=other.pk, reason="Reorganised.")
    assert access.visible(people.outsider, Version).count() == 4
    assert not access.visible(people.viewer, Version) and not access.visible(people.viewer, Project)
    assert (counted_by(people.outsider), counted_by(people.viewer)) == (approved.emission_reduction, 0)
    assert list(access.review_queue(people.outsider)) == [waiting]
    stored = Version.objects.get(pk=approved.pk)
    assert intact(stored) and (stored.fingerprint, stored.record) == (approved.fingerprint, approved.record)
    assert told(approved.estimate_id)[0] == (
        "Test mover moved the project from “Test unit” to “Other unit”",
        "Reorganised.",
    )
    assert ("Test mover", "Operating unit changed from “Test unit” to “Other unit”") in logged("project")


def test_summaries_that_were_issued_still_verify(make_version, people, mover, other):
    project = make_version("approved").estimate.action.project
    of_the_unit = issue(scope_of(people.viewer, 2024))
    of_the_project = issue(scope_of(people.viewer, 2024, project=project.pk))
    of_both_units = issue(scope_of(mover, 2024))
    assert move(mover, other).status_code == 200
    for summary in (of_the_unit, of_the_project):
        verdict = verdict_on(summary.fingerprint, people.viewer)
        assert (verdict.intact, verdict.standing, verdict.since["moved"]) == (True, "outdated", 1)
    assert verdict_on(of_both_units.fingerprint, mover).intact


def test_a_closed_years_totals_move_only_once_confirmed(make_version, people, mover, other, client_of, outbox):
    project = make_version("approved").estimate.action.project
    draft = make_version()
    client = client_of(mover)
    page = client.get(reverse("move_project", args=[project.pk]))
    ReportingYear.objects.filter(year=2024).update(closed=True)
    assert move(mover, other).json()["errors"][0]["input"] == "closed_years"
    page = send(client, page, unit=other.pk)
    assert "Confirm that for FY2024" in page.text and counted_by(people.outsider) == 0
    (email,) = outbox(lambda: send(client, page, closed_years=2024))
    assert email.to == [people.admin.email] and "FY2024" in email.body
    assert Version.objects.get(pk=draft.pk).unit == other


def test_moving_takes_the_officer_role_in_both_units(make_version, people, member, other):
    make_version()
    looker = member("looker", "officer")
    Membership.objects.create(person=looker, role="viewer", unit=other)
    assert move(people.officer, other).status_code == 404
    assert move(looker, other).status_code == 403
    action = Action.objects.get()
    body = {"revision": action.revision, "project": Project.objects.create(unit=other, name="Theirs").pk}
    assert Caller(looker).refusal("post", f"actions/{action.pk}/move", body)[0] == 403


def test_a_taken_name_and_an_old_revision_are_refused(make_version, mover, other):
    make_version()
    Project.objects.create(unit=other, name="TEST  project")
    assert move(mover, other).json()["errors"][0]["input"] == "name"
    assert move(mover, other, name="Ours", revision=7).json()["errors"][0]["input"] == "revision"
    assert move(mover, other, name="Ours", reason="x" * 101).status_code == 422
    assert move(mover, other, name="Ours").json()["name"] == "Ours"


def test_an_action_moves_to_another_units_project_and_keeps_what_it_inherited(make_version, people, mover, other, told):
    approved = make_version("approved")
    Project.objects.update(partners="The utility", role="Lender")
    theirs = Project.objects.create(unit=other, name="Theirs", partners="A bank")
    action = Action.objects.get()
    answer = Caller(mover)("post", f"actions/{action.pk}/move", {"revision": action.revision, "project": theirs.pk})
    assert (answer["project"], answer["partners"], answer["role"]) == (theirs.pk, "The utility", "Funder")
    assert (counted_by(people.outsider), counted_by(people.viewer)) == (approved.emission_reduction, 0)
    assert ("Test mover moved the action from “Test project” to “Theirs”", "") in told(approved.estimate_id)


def test_an_action_moves_to_a_new_project_and_its_draft_follows(make_version, people, client_of):
    draft = make_version()
    officer = client_of(people.officer)
    address = reverse("move_action", args=[draft.estimate.action_id])
    assert address in officer.get(draft.estimate.action.get_absolute_url()).text
    page = officer.get(address)
    assert "Choose a project or name a new one" in send(officer, page).text
    send(officer, page, new_project="Phase two")
    assert "Nothing was moved" in send(officer, page, new_project="Phase three").text
    assert sorted(Project.objects.values_list("name", flat=True)) == ["Phase two", "Test project"]
    with pytest.raises(workflow.OutOfDate):
        workflow.submit(people.officer, Version.objects.get(), draft.revision)
    assert workflow.show(Version.objects.get()).record["description"]["project"] == "Phase two"


def test_the_database_keeps_an_approved_version_in_its_projects_unit(make_version, other):
    make_version("approved")
    with pytest.raises(IntegrityError), transaction.atomic():
        Version.objects.update(unit=other)
