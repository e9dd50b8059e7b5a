import pytest
from django.contrib import admin
from django.urls import reverse

from ghgportal.accounts.links import new_password_path
from ghgportal.accounts.models import Membership, OperatingUnit, Person
from tests.accounts.signing_in import link_in, use_link

pytestmark = pytest.mark.django_db
commits = pytest.mark.django_db(transaction=True)


def save(client, person=None, roles=(), remove=(), **fields):
    """Sends the person form as a browser would."""
    held = list(person.memberships.order_by("pk")) if person else []
    data = {"name": "New officer", "email": "New@example.org", "is_active": True}
    if person:
        data = {name: getattr(person, name) for name in ("name", "email", "is_active", "is_admin")}
    data |= fields | {"memberships-TOTAL_FORMS": len(held) + len(roles), "memberships-INITIAL_FORMS": len(held)}
    for row, role in enumerate(held):
        data[f"memberships-{row}-id"] = role.pk
        if role in remove:
            data[f"memberships-{row}-DELETE"] = "on"
    for row, (name, unit) in enumerate(roles, len(held)):
        data |= {f"memberships-{row}-role": name, f"memberships-{row}-unit": unit}
    url = reverse("admin:accounts_person_change", args=[person.pk]) if person else reverse("admin:accounts_person_add")
    return client.post(url, data, follow=True)


def new_link(client, person):
    return link_in(client.post(reverse("admin:accounts_person_link", args=[person.pk]), follow=True).text)


@commits
def test_adding_a_person_shows_a_link_that_works_once(admin_client, mailoutbox):
    unit = OperatingUnit.objects.create(name="Philippines")
    link = link_in(save(admin_client, roles=[("officer", unit.pk), ("viewer", "")]).text)
    assert Person.objects.get(email="new@example.org").roles == {("officer", unit.pk), ("viewer", None)}
    assert not mailoutbox
    assert use_link(link)
    assert not use_link(link)


@commits
def test_the_link_is_emailed_too_when_there_is_a_mail_server(admin_client, mail_server, mailoutbox):
    page = save(admin_client, name="<b>Officer</b>").text
    assert link_in(page) == link_in(mailoutbox[0].body)
    assert "is being emailed to new@example.org" in page
    assert "<b>Officer" not in page


def test_a_new_link_cancels_the_last(admin_client, person):
    first = new_link(admin_client, person)
    second = new_link(admin_client, person)
    assert not use_link(first)
    assert use_link(second)


def test_a_link_expires(person, settings):
    settings.PASSWORD_RESET_TIMEOUT = -1
    assert not use_link(new_password_path(person)[0])


def test_a_deactivated_persons_link_sets_no_password(person):
    link, _ = new_password_path(person)
    Person.objects.update(is_active=False)
    use_link(link)
    assert Person.objects.get().password == person.password


def test_an_email_in_use_is_refused_whatever_its_case(admin_client, person):
    assert "already exists" in save(admin_client, email=person.email.upper()).text


def test_a_role_cannot_be_held_twice(admin_client, person):
    assert "listed twice" in save(admin_client, person, roles=[("viewer", "")] * 2).text
    held = Membership.objects.create(person=person, role="viewer")
    assert "listed twice" in save(admin_client, person, roles=[("viewer", "")]).text
    assert "changed successfully" in save(admin_client, person, roles=[("viewer", "")], remove=[held]).text


@pytest.mark.parametrize("field", ["is_admin", "is_active"])
def test_the_last_admin_who_can_sign_in_cannot_be_lost(admin_client, only_admin, field):
    other = Person.objects.create_superuser("other@example.org", name="Other admin")
    assert "last admin" in save(admin_client, only_admin, **{field: False}).text
    assert use_link(new_link(admin_client, other))
    assert save(admin_client, only_admin, **{field: False}).status_code == 200
    assert list(Person.objects.admins()) == [other]


def test_people_cannot_be_deleted(admin_client, person):
    response = admin_client.post(reverse("admin:accounts_person_delete", args=[person.pk]), {"post": "yes"})
    assert response.status_code == 403


def test_history_says_who_changed_what(admin_client, person):
    unit = OperatingUnit.objects.create(name="Philippines")
    held = Membership.objects.create(person=person, role="officer", unit=unit)
    save(admin_client, person, roles=[("reviewer", "")], remove=[held], is_admin=True)
    events = admin_client.get(reverse("admin:accounts_person_history", args=[person.pk])).context["events"]
    assert [(str(event.who), event.what) for event in events[:3]] == [
        ("Test admin", "Role given: Reviewer, all units"),
        ("Test admin", "Role taken away: Officer, Philippines"),
        ("Test admin", "Admin changed from “no” to “yes”"),
    ]
    unit_page = admin_client.get(reverse("admin:accounts_operatingunit_history", args=[unit.pk]))
    assert "Role taken away: Officer, Test person" in unit_page.text


def test_the_admin_signs_in_through_the_portal(client):
    response = client.get(reverse("admin:accounts_person_changelist"), follow=True)
    assert response.request["PATH_INFO"] == reverse("account_login")
    assert response.context["redirect_field_value"] == reverse("admin:accounts_person_changelist")


def test_the_admin_holds_only_the_portals_models():
    assert {model.__module__.split(".")[0] for model in admin.site._registry} <= {"ghgportal", "factors"}


def test_history_records_each_link_made(admin_client, person):
    new_link(admin_client, person)
    page = admin_client.get(reverse("admin:accounts_person_history", args=[person.pk]))
    assert [event.what for event in page.context["events"]] == ["Set-password link made", "Added"]
