import pytest
from django.test import Client
from django.urls import reverse

from ghgportal.accounts.links import first_admin_path
from ghgportal.accounts.models import Membership, Person
from tests.accounts.signing_in import NEW_PASSWORD, PASSWORD, link_in, sign_in, signed_in, use_link

pytestmark = pytest.mark.django_db
FIRST = {"name": "First admin", "email": "First@Example.org", "password1": PASSWORD, "password2": PASSWORD}


def test_signing_in_ignores_the_case_of_the_email_and_signing_out_ends_it(client, person):
    sign_in(client, "Person@Example.org")
    assert signed_in(client)
    assert "You have signed out" in client.post(reverse("account_logout"), follow=True).text
    assert not signed_in(client)


def test_five_wrong_passwords_lock_the_account(client, person):
    for _ in range(5):
        assert "is not right" in sign_in(client, person.email, "wrong").text
    assert "Too many failed attempts" in sign_in(client, person.email).text


def test_a_deactivated_person_is_signed_out_and_told_why(client, person):
    client.force_login(person)
    Person.objects.update(is_active=False)
    assert not signed_in(client)
    assert "deactivated" in sign_in(client, person.email).text


def test_nobody_can_sign_up(client):
    assert client.get("/accounts/signup/").status_code == 404


def test_without_a_mail_server_a_forgotten_password_means_asking_the_admin(client, person, mailoutbox):
    assert "Ask your admin" in client.post(reverse("account_reset_password"), {"email": person.email}).text
    assert not mailoutbox


def test_a_reset_link_is_emailed_to_known_addresses_only(client, person, mail_server, mailoutbox):
    for email in ("unknown@example.org", person.email):
        assert "Check your email" in client.post(reverse("account_reset_password"), {"email": email}, follow=True).text
    [mail] = mailoutbox
    assert use_link(link_in(mail.body))


def test_a_reset_link_leads_to_the_public_address(client, person, mail_server, mailoutbox, settings):
    settings.PUBLIC_URL = "https://ghg.example.org"
    client.post(reverse("account_reset_password"), {"email": person.email})
    link = link_in(mailoutbox[0].body)
    assert link.startswith("https://ghg.example.org/")
    assert use_link(link.removeprefix(settings.PUBLIC_URL))


def test_an_old_address_stops_working_once_changed(client, person, mail_server, mailoutbox):
    client.post(reverse("account_reset_password"), {"email": person.email})
    assert use_link(link_in(mailoutbox.pop().body))
    Person.objects.update(email="moved@example.org")
    client.post(reverse("account_reset_password"), {"email": person.email})
    sign_in(client, person.email, NEW_PASSWORD)
    assert not mailoutbox
    assert not signed_in(client)


@pytest.mark.parametrize(
    ("password", "said"),
    [
        ("too short", "at least 12"),
        ("839201748392017", "entirely numeric"),
        ("person@example.org", "too similar"),
        (NEW_PASSWORD, "Your new password is saved"),
    ],
)
def test_only_a_strong_password_replaces_the_old(client, person, password, said):
    client.force_login(person)
    data = {"oldpassword": PASSWORD, "password1": password, "password2": password}
    assert said in client.post(reverse("account_change_password"), data, follow=True).text
    person.refresh_from_db()
    assert person.check_password(password) == (password == NEW_PASSWORD)


def test_the_profile_lists_roles_and_saves_only_the_name_and_number_format(client, person):
    Membership.objects.create(person=person, role="viewer")
    client.force_login(person)
    data = {"name": "Renamed", "number_format": "de", "date_format": "Y-m-d", "is_admin": "on"}
    assert "Viewer, all units" in client.post(reverse("profile"), data, follow=True).text
    person.refresh_from_db()
    assert (person.name, person.number_format, person.is_admin) == ("Renamed", "de", False)


def test_the_first_admin_link_works_once(client):
    link = first_admin_path()
    assert client.post(link, FIRST, follow=True).request["PATH_INFO"] == reverse("admin:index")
    assert Client().post(link, FIRST | {"email": "second@example.org"}).status_code == 403
    assert [admin.email for admin in Person.objects.admins()] == ["first@example.org"]


def test_a_mistyped_or_expired_first_admin_link_creates_nobody(client, settings):
    assert client.post(first_admin_path()[:-3] + "/", FIRST).status_code == 403
    settings.PASSWORD_RESET_TIMEOUT = -1
    assert client.post(first_admin_path(), FIRST).status_code == 403
    assert not Person.objects.exists()


def test_error_pages_are_the_portals_own(client, person, monkeypatch):
    assert "Page not found" in client.get("/nowhere/").text
    assert "could not read" in client.get("/", headers={"host": "other.example"}).text
    assert "was not sent" in Client(enforce_csrf_checks=True).post(reverse("account_login")).text
    client.force_login(person)
    assert "Only admins manage" in client.get(reverse("admin:index"), follow=True).text
    monkeypatch.setattr("ghgportal.management.health.connection", None)
    assert "Something went wrong" in Client(raise_request_exception=False).get("/healthz").text
