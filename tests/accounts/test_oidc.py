import runpy
from importlib.util import find_spec
from urllib.parse import urlencode

import pytest
import requests
from django.contrib.sessions.models import Session
from django.core.exceptions import ImproperlyConfigured
from django.urls import reverse

from ghgportal.accounts.models import Person
from ghgportal.audit.models import Event
from tests.accounts import provider as mock
from tests.accounts.signing_in import PASSWORD, SECRET, code_for, enter_code, give_two_step, signed_in
from tests.pages import send


def configured(monkeypatch, issuer):
    for name, value in {"ISSUER": issuer, "CLIENT_ID": mock.CLIENT, "CLIENT_SECRET": mock.SECRET}.items():
        monkeypatch.setenv(f"GHGPORTAL_OIDC_{name}", value)
    return runpy.run_path(find_spec("ghgportal.settings").origin)["SOCIALACCOUNT_PROVIDERS"]


@pytest.fixture
def provider(person, settings, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with mock.providing(sub="1", email="Person@Example.org", email_verified=True) as server:
        settings.SOCIALACCOUNT_PROVIDERS = configured(monkeypatch, server.url)
        yield server


def way_back(client, **query):
    there = client.get(reverse("openid_connect_login"), query).url
    return requests.get(there, allow_redirects=False, timeout=10).headers["Location"]


def test_someone_added_signs_in_by_their_verified_email_and_keeps_their_password(client, provider, person):
    assert "Sign in with your USAID account" in client.get(reverse("account_login")).text
    assert client.get(way_back(client, next=reverse("profile"))).url == reverse("profile")
    assert signed_in(client)
    assert Person.objects.get().check_password(PASSWORD)
    assert Event.objects.get().what == "Signed in through OpenID Connect"


@pytest.mark.parametrize(
    ("claims", "said"),
    [
        ({"email": "other@example.org"}, "has no active account"),
        ({"email_verified": False}, "has not verified"),
        ({"email_verified": None}, "has not verified"),
        ({"email": None}, "did not give"),
        ({"aud": "another-client"}, "could not be confirmed"),
        ({"iss": "another-issuer"}, "could not be confirmed"),
        ({"exp": 1}, "could not be confirmed"),
    ],
)
def test_anyone_else_is_refused_and_no_account_is_made(client, provider, claims, said):
    provider.claims |= claims
    assert said in client.get(way_back(client)).text
    assert not signed_in(client) and Person.objects.count() == 1


@pytest.mark.parametrize("change", [{"is_active": False}, {"email": "new@example.org"}])
def test_an_earlier_sign_in_gives_no_lasting_right(client, provider, change):
    client.get(way_back(client))
    client.logout()
    Person.objects.update(**change)
    assert client.get(way_back(client)).status_code == 403


def test_an_answer_works_only_in_the_browser_that_asked(client, provider):
    address = way_back(client)
    client.cookies.clear()
    assert client.get(address).status_code == 401


def test_the_second_step_still_applies(client, provider, person):
    give_two_step(person)
    assert client.get(way_back(client)).url == reverse("mfa_authenticate")
    enter_code(client, code_for(SECRET))
    assert signed_in(client)


def test_cancelling_and_an_outage_are_handled(client, provider):
    provider.answer = {"error": "access_denied"}
    assert client.get(way_back(client)).url == reverse("account_login")
    provider.status = 503
    assert "did not answer" in client.get(reverse("openid_connect_login")).text


def test_an_issuer_needs_https(monkeypatch):
    with pytest.raises(ImproperlyConfigured, match="https"):
        configured(monkeypatch, "login.example.org")


def test_a_kept_form_outlasts_signing_in_through_the_provider(client, provider):
    client.get(way_back(client))
    profile = client.get(reverse("profile"))
    Session.objects.all().delete()
    sign_in_page = send(client, profile, name="A new name")
    kept = sign_in_page.context["redirect_field_value"]
    assert f"{reverse('openid_connect_login')}?{urlencode({'next': kept})}" in sign_in_page.text
    assert "A new name" in client.get(way_back(client, next=kept), follow=True).text
