import runpy
import time
from importlib.util import find_spec
from urllib.parse import urlencode

import pytest
import requests
from cryptography.hazmat.primitives.asymmetric import rsa
from django.contrib.sessions.models import Session
from django.core.exceptions import ImproperlyConfigured
from django.urls import reverse

from ghgportal.accounts.claims import PERSONAL_MICROSOFT_ACCOUNTS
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


def shape(provider, name, **id_token):
    shaped = mock.SHAPES[name]
    provider.claims = {"sub": "1"} | shaped["claims"]
    provider.userinfo = dict(shaped.get("userinfo", {}))
    provider.id_token = shaped.get("id_token", {}) | id_token


def admitted(client):
    assert client.get(way_back(client)).status_code in (302, 401, 403)
    return signed_in(client)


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


@pytest.mark.parametrize("name", mock.SHAPES)
def test_each_providers_claims_sign_someone_in(client, provider, name):
    shape(provider, name)
    assert admitted(client)


@pytest.mark.parametrize("claim", ["email_verified", "xms_edov"])
@pytest.mark.parametrize("value", ["true", "1"])
def test_the_id_token_alone_can_give_and_verify_the_address_even_in_text(client, provider, claim, value):
    provider.claims = {"sub": "1"}
    provider.id_token = {"email": mock.EMAIL, claim: value}
    assert admitted(client)


@pytest.mark.parametrize(
    ("place", "claims"),
    [
        ("id_token", {"email_verified": False}),
        ("id_token", {"xms_edov": False}),
        ("id_token", {"xms_edov": "0"}),
        ("userinfo", {"email_verified": False}),
        ("userinfo", {"email_verified": "false"}),
    ],
)
def test_an_explicit_false_is_refused_whatever_else_is_said(client, provider, settings, caplog, place, claims):
    settings.OIDC_SINGLE_TENANT = True
    setattr(provider, place, claims)
    assert not admitted(client)
    [(name, value)] = claims.items()
    assert f"{name} is {value!r}" in caplog.text


@pytest.mark.parametrize("single_tenant", [False, True])
def test_a_claim_verifies_only_the_address_that_came_with_it(client, provider, settings, single_tenant):
    settings.OIDC_SINGLE_TENANT = single_tenant
    shape(provider, "entra", email="other@example.org")
    assert not admitted(client)


def test_a_user_name_is_never_taken_for_an_address(client, provider, settings, person):
    settings.OIDC_SINGLE_TENANT = True
    shape(provider, "entra", upn=person.email)
    provider.claims["email"] = None
    assert "did not give" in client.get(way_back(client)).text


@pytest.mark.parametrize("email", [["person@example.org"], "person@example.org\0", "\ud800"], ids=ascii)
def test_an_email_that_is_not_text_is_no_address(client, provider, email):
    provider.claims["email"] = email
    assert "did not give" in client.get(way_back(client)).text


@pytest.mark.parametrize("name", ["entra", "okta"])
def test_a_single_tenant_is_trusted_only_with_the_setting(client, provider, settings, caplog, name):
    shape(provider, name, xms_edov=None, jti=None)
    provider.userinfo = {}
    assert not admitted(client)
    assert "GHGPORTAL_OIDC_SINGLE_TENANT is off" in caplog.text
    settings.OIDC_SINGLE_TENANT = True
    assert admitted(client)


@pytest.mark.parametrize(
    ("claims", "expected"),
    [
        ({"idp": f"https://sts.windows.net/{mock.TENANT}/", "acct": 0}, True),
        ({"idp": "https://sts.windows.net/99999999-2222-3333-4444-555555555555/"}, False),
        ({"idp": "live.com"}, False),
        ({"acct": 1}, False),
        ({"idp": "live.com", "acct": 1, "xms_edov": True}, True),
        ({"tid": PERSONAL_MICROSOFT_ACCOUNTS}, False),
    ],
)
def test_the_setting_trusts_members_and_not_guests_or_personal_accounts(client, provider, settings, claims, expected):
    settings.OIDC_SINGLE_TENANT = True
    shape(provider, "entra", **{"xms_edov": None} | claims)
    assert admitted(client) == expected


@pytest.mark.parametrize("tenant", ["common", "Organizations", "consumers", PERSONAL_MICROSOFT_ACCOUNTS])
def test_a_shared_issuer_is_never_trusted_as_a_single_tenant(client, provider, settings, monkeypatch, tenant):
    settings.OIDC_SINGLE_TENANT = True
    issuer = f"{provider.url}/{tenant}/v2.0"
    provider.discovery = {"issuer": issuer}
    shape(provider, "entra", xms_edov=None, iss=issuer)
    assert not admitted(client)
    monkeypatch.setenv("GHGPORTAL_OIDC_SINGLE_TENANT", "true")
    assert configured(monkeypatch, f"{provider.url}/{mock.TENANT}/v2.0")
    with pytest.raises(ImproperlyConfigured, match="GHGPORTAL_OIDC_SINGLE_TENANT"):
        configured(monkeypatch, issuer)


def test_without_an_id_token_only_verified_user_information_counts(client, provider, settings):
    settings.OIDC_SINGLE_TENANT = True
    provider.signing = None
    provider.userinfo = {"email_verified": None}
    assert not admitted(client)
    provider.userinfo = {}
    assert admitted(client)


@pytest.mark.parametrize(
    "fault",
    [
        {"id_token": {"sub": "2"}},
        {"id_token": {"sub": None}},
        {"userinfo": {"sub": None}},
        {"signing": (rsa.generate_private_key(65537, 2048), "RS256", {"kid": "1"})},
        {"signing": (mock.KEY, "RS256", {"kid": "2"})},
        {"signing": (mock.SECRET[::-1], "HS256")},
        {"signing": (None, "none")},
    ],
)
def test_an_id_token_must_be_the_providers_and_about_the_same_person(client, provider, fault):
    vars(provider).update(fault)
    assert "could not be confirmed" in client.get(way_back(client)).text
    assert not signed_in(client)


@pytest.mark.parametrize("signing", [(mock.KEY, "RS256"), (mock.SECRET, "HS256")])
def test_an_unnamed_key_the_client_secret_and_a_fast_clock_are_accepted(client, provider, signing):
    provider.signing = signing
    provider.id_token = dict.fromkeys(["iat", "nbf"], int(time.time()) + 30)
    assert admitted(client)


def test_a_refusal_is_shown_as_text_and_logged_on_one_line(client, provider, caplog):
    provider.answer = {"error": "access_denied", "error_description": "<b>Not assigned</b>\r\nTrace ID: 1"}
    address = way_back(client)
    page = client.get(address)
    assert page.status_code == 403
    assert "access_denied: &lt;b&gt;Not assigned&lt;/b&gt;" in page.text
    assert r"access_denied: <b>Not assigned</b>\r\nTrace ID: 1" in caplog.text
    assert "Not assigned" not in client.get(address).text  # It no longer answers a sign-in of this browser's.


@pytest.mark.parametrize("fault", [{"status": 503}, {"discovery": {"token_endpoint": None}}])
def test_an_outage_is_explained(client, provider, fault):
    address = way_back(client)
    vars(provider).update(fault)
    assert "did not answer" in client.get(address).text
    assert "did not answer" in client.get(reverse("openid_connect_login")).text


def test_the_redirect_address_is_the_public_one_whatever_the_request_says(client, provider, settings):
    settings.PUBLIC_URL = "https://ghg.example.org"
    address = way_back(client, auth_params="redirect_uri=https://other.example")
    assert provider.asked["redirect_uri"] == "https://ghg.example.org/accounts/oidc/callback/"
    client.get(address.removeprefix(settings.PUBLIC_URL))
    assert signed_in(client)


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
