import re
from datetime import UTC, date, datetime

import pytest
from django.core import serializers
from django.urls import reverse

from ghgportal.accounts.models import Person
from ghgportal.api.models import Token
from ghgportal.audit.log import Log
from tests.api import Caller, at


def test_a_token_is_shown_once_stored_hashed_and_works_until_revoked(people, client_of, client):
    browser = client_of(people.officer)
    assert 'href="/accounts/tokens/"' in browser.get("/accounts/profile/").text
    made = browser.post("/accounts/tokens/", {"name": "Dashboard"})
    secret = re.search(r"ghgportal_[\w-]{43}", made.text)[0]
    assert "no-store" in made["Cache-Control"]
    assert secret not in browser.get("/accounts/tokens/").text
    assert secret not in serializers.serialize("json", [*Token.objects.all(), *Token.history.all()])
    assert "already have a token of this name" in browser.post("/accounts/tokens/", {"name": "Dashboard"}).text

    bearer = {"Authorization": f"Bearer {secret}"}
    assert client.get("/api/v1/me", headers=bearer).json()["email"] == people.officer.email
    page = browser.post(f"/accounts/tokens/{Token.objects.get().pk}/revoke/", follow=True).text
    assert "Last used" in page and "You revoked it" in page
    assert client.get("/api/v1/me", headers=bearer).status_code == 401
    assert [record.history_user for record in Token.history.all()] == [people.officer] * 2


def test_a_token_has_the_roles_that_its_owner_has_now(officer, people, make_version):
    draft = make_version()
    people.officer.memberships.update(role="viewer")
    assert officer("get", "me")["roles"] == [{"role": "viewer", "unit": draft.unit_id}]
    assert officer.refusal("patch", at(draft), {"revision": draft.revision}) == (403, None)
    people.officer.memberships.all().delete()
    assert officer.refusal("get", at(draft)) == (404, None)


def test_deactivating_ends_a_token_for_good(officer, people):
    for people.officer.is_active in (False, True):
        people.officer.save()
        assert officer.refusal("get", "me") == (401, None)


def test_an_owner_deactivated_in_the_database_is_refused_too(officer):
    Person.objects.update(is_active=False)
    assert officer.refusal("get", "me") == (401, None)


def test_a_cookie_counts_for_nothing(people, client_of, make_version):
    refused = client_of(people.officer).get("/api/v1/me")
    assert (refused.status_code, refused["WWW-Authenticate"]) == (401, "Bearer")
    viewer = Caller(people.viewer)
    draft = make_version()
    viewer.client.force_login(people.officer)
    assert viewer.refusal("patch", at(draft), {"revision": draft.revision}) == (403, None)


def test_a_token_opens_no_page(officer):
    assert officer.send("get", "/accounts/tokens/").status_code == 302


def test_a_token_works_to_the_end_of_its_expiry_date_and_then_says_why_not(
    people, client_of, client, officer, settings, monkeypatch
):
    def set_clock(*time):
        monkeypatch.setattr("django.utils.timezone.now", lambda: datetime(2020, 6, 30, *time, tzinfo=UTC))

    settings.TIME_ZONE = "Asia/Manila"  # Where the day ends at 16:00 UTC.
    set_clock(15, 59)
    browser = client_of(people.officer)
    made = browser.post("/accounts/tokens/", {"name": "Survey", "expires_on": "2020-06-30"}).text
    assert "Expires at the end of 30 Jun 2020" in made and "Does not expire" in made
    assert ["Added", "Expiry date: 2020-06-30"] in [entry.what for entry in Log(kind="api.token")]
    secret = re.search(r"ghgportal_[\w-]{43}", made)[0]
    bearer = {"Authorization": f"Bearer {secret}"}
    assert client.get("/api/v1/me", headers=bearer).status_code == 200

    set_clock(16, 0)
    refused = client.get("/api/v1/me", headers=bearer)
    assert (refused.status_code, refused["WWW-Authenticate"]) == (401, 'Bearer error="invalid_token"')
    assert "expired at the end of 2020-06-30" in refused.json()["errors"][0]["message"]
    assert officer("get", "me")["email"] == people.officer.email
    successor = browser.post("/accounts/tokens/", {"name": "Survey"}).text
    assert "Copy your new token" in successor and "Expired at the end of 30 Jun 2020" in successor


@pytest.mark.parametrize(("typed", "said"), [("2020-01-01", "This date has passed"), ("soon", "Enter a valid date")])
def test_a_bad_expiry_date_makes_no_token(people, client_of, typed, said):
    page = client_of(people.officer).post("/accounts/tokens/", {"name": "Survey", "expires_on": typed}).text
    assert said in page and 'value="Survey"' in page
    assert not Token.objects.exists()


def test_an_admin_sets_an_expiry_or_revokes_but_revives_nothing(people, client_of, officer):
    admin = client_of(people.admin)
    token = Token.objects.get()
    page = reverse("admin:api_token_change", args=[token.pk])
    assert token.digest not in admin.get(page).text
    assert "This date has passed" in admin.post(page, {"expires_on": "2020-01-01"}).text
    assert "1 Jan 2999" in admin.post(page, {"expires_on": "2999-01-01"}, follow=True).text
    assert next(iter(Log(person=people.admin, kind="api.token"))).what == ["Expiry date set to “2999-01-01”"]
    assert admin.get(reverse("admin:api_token_changelist"), {"o": "-4.6"}).status_code == 200

    Token.objects.update(expires_on=date(2020, 1, 1))
    assert "Expired" in admin.get(page).text
    assert admin.post(page, {"expires_on": ""}).status_code == 403

    Token.objects.update(expires_on=None)
    admin.post(page, {"revoke": "on"})
    assert officer.refusal("get", "me") == (401, None)
    assert "An admin revoked it" in admin.get(reverse("admin:api_token_history", args=[token.pk]), follow=True).text
