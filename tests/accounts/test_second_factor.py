import pytest
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from ghgportal.accounts.links import new_password_path
from ghgportal.accounts.second_factor import is_set_up
from ghgportal.audit.models import Event
from tests.accounts.signing_in import (
    PASSWORD,
    SECRET,
    code_for,
    enter_code,
    give_two_step,
    sign_in,
    signed_in,
    use_link,
)


def set_up(client):
    secret = client.get(reverse("mfa_activate_totp")).context["form"].secret
    return client.post(reverse("mfa_activate_totp"), {"code": code_for(secret)}, follow=True)


def admitted(person, code):
    client = Client()
    sign_in(client, person.email)
    assert not signed_in(client)
    enter_code(client, code)
    return signed_in(client)


def test_setting_up_gives_recovery_codes_and_ends_other_sessions(person, client_of, transactional_db):
    here = client_of(person)
    elsewhere = client_of(person)
    assert len(set_up(here).context["unused_codes"]) == 10
    assert signed_in(here) and not signed_in(elsewhere)
    here.post(reverse("mfa_generate_recovery_codes"))
    here.post(reverse("mfa_deactivate_totp"))
    said = ["Turned on two-step sign-in", "Made new recovery codes", "Turned off two-step sign-in"]
    assert [event.what for event in Event.objects.order_by("pk")] == said


def test_each_code_works_once(person):
    for code in (give_two_step(person)[0], code_for(SECRET)):
        assert admitted(person, code)
        assert not admitted(person, code)


def test_five_wrong_codes_lock_the_account(client, person):
    give_two_step(person)
    sign_in(client, person.email)
    assert client.post(reverse("mfa_authenticate")).status_code == 200
    for _ in range(5):
        assert "not right" in enter_code(client, "wrong").text
    assert "Too many failed attempts" in enter_code(client, code_for(SECRET)).text


def test_a_password_link_does_not_skip_the_code(person):
    give_two_step(person)
    assert not use_link(new_password_path(person)[0])


@pytest.mark.parametrize("password", [PASSWORD, None])
def test_where_required_nothing_opens_until_it_is_set_up(only_admin, client_of, settings, password):
    settings.REQUIRE_TOTP = True
    only_admin.set_password(password)
    only_admin.save()
    client = client_of(only_admin)
    for route in ("home", "profile", "admin:index", "tokens"):
        assert client.post(reverse(route)).url == reverse("mfa_activate_totp")
    assert "requires it of everyone" in client.get(reverse("mfa_activate_totp")).text
    set_up(client)
    assert signed_in(client)
    assert client.post(reverse("mfa_deactivate_totp"), follow=True).request["PATH_INFO"] == reverse("mfa_activate_totp")


def test_an_older_session_confirms_before_seeing_recovery_codes(person, client_of, monkeypatch):
    monkeypatch.setattr("ghgportal.accounts.adapter.FRESH_FOR", 0)
    code = give_two_step(person)[0]
    client = client_of(person)
    confirm = client.get(reverse("mfa_view_recovery_codes")).url
    assert code not in client.post(confirm, {"password": "wrong"}, follow=True).text
    assert code in client.post(confirm, {"password": PASSWORD}, follow=True).text


def test_an_admin_resets_it_for_a_lost_phone(admin_client, only_admin, person, client_of):
    give_two_step(person)
    phone = client_of(person)
    address = reverse("admin:accounts_person_two_step", args=[person.pk])
    assert address in admin_client.get(reverse("admin:accounts_person_change", args=[person.pk])).text
    assert admin_client.get(address).status_code == 200 and is_set_up(person)
    admin_client.post(address)
    assert Event.objects.values_list("person", "subject").get() == (only_admin.pk, person.email)
    assert not signed_in(phone)
    sign_in(phone, person.email)
    assert signed_in(phone)


def test_the_only_admin_resets_it_on_the_server(only_admin):
    give_two_step(only_admin)
    call_command("reset_two_step", only_admin.email)
    assert not is_set_up(only_admin) and Event.objects.get().subject == only_admin.email
