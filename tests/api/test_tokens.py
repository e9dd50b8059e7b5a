import re

from django.core import serializers

from ghgportal.accounts.models import Person
from ghgportal.api.models import Token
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
