from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.core.cache import cache
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from ghgportal.accounts import kept_forms
from ghgportal.accounts.models import OperatingUnit
from tests.accounts.signing_in import PASSWORD, SECRET, code_for, give_two_step
from tests.pages import fields

TEXT = 'Two lines,\r\n"quoted" and <b>marked up</b>'


def sign_in(browser, person, page=None):
    person.set_password(PASSWORD)
    person.save()
    page = page or browser.get(reverse("account_login"))
    return post(browser, page, login=person.email, password=PASSWORD)


def post(browser, page, to=None, headers=None, **typed):
    return browser.post(to or page.request["PATH_INFO"], fields(page) | typed, follow=True, headers=headers)


def send_again(browser, page, **files):
    return post(browser, page, page.context["kept"].address, **files)


def expire():
    Session.objects.all().delete()


def stored(person):
    return cache.get(f"kept-forms:{person.pk}", [])


@pytest.fixture
def browser(people):
    client = Client(enforce_csrf_checks=True)
    sign_in(client, people.officer)
    return client


@pytest.fixture
def draft(make_version):
    return make_version()


@pytest.fixture
def notes(browser, draft):
    return browser.get(reverse("notes", args=[draft.estimate_id]))


@pytest.mark.parametrize("ending", ["expired", "ended", "signed out", "signed in again"])
def test_what_was_typed_is_saved_with_one_click_after_signing_in(ending, browser, people, draft, notes):
    if ending == "ended":
        people.officer.end_sessions()
    elif ending == "signed out":
        post(browser, notes, reverse("account_logout"))
    else:
        expire()
    if ending == "signed in again":
        sign_in(browser, people.officer)
    page = post(browser, notes, assumptions=TEXT)
    if ending != "signed in again":
        assert "what you typed is kept" in page.text and "Two lines" not in page.text
        page = sign_in(browser, people.officer, page)
    assert "&lt;b&gt;marked up" in page.text and "<b>marked up" not in page.text
    draft.refresh_from_db()
    assert draft.assumptions == ""
    send_again(browser, page)
    draft.refresh_from_db()
    assert draft.assumptions.splitlines() == TEXT.splitlines()
    assert stored(people.officer) == []


def test_it_outlasts_the_second_step(browser, people, notes):
    give_two_step(people.officer)
    expire()
    page = sign_in(browser, people.officer, post(browser, notes, assumptions="Metered"))
    assert "Metered" in post(browser, page, code=code_for(SECRET)).text


def test_every_field_goes_again_so_a_colleagues_save_is_not_overwritten(browser, people, draft, notes, member):
    colleague = Client()
    sign_in(colleague, member("colleague", "officer"))
    post(colleague, colleague.get(notes.request["PATH_INFO"]), assumptions="Theirs")
    expire()
    page = sign_in(browser, people.officer, post(browser, notes, assumptions="Mine", ticked=["a", "b"]))
    assert page.text.count('name="ticked"') == 2
    assert "Mine" in send_again(browser, page).text
    draft.refresh_from_db()
    assert draft.assumptions == "Theirs"


@pytest.mark.parametrize("signs_in", ["before", "after"])
def test_someone_else_at_the_browser_neither_sees_nor_sends_it(signs_in, browser, people, draft, notes, member):
    colleague = member("colleague", "officer")
    expire()
    if signs_in == "before":
        sign_in(browser, colleague)
    page = post(browser, notes, assumptions="Private")
    if signs_in == "after":
        page = sign_in(browser, colleague, page)
    assert "typed under another account" in page.text
    assert "Private" not in page.text and "Send it" not in page.text
    draft.refresh_from_db()
    assert draft.assumptions == ""
    expire()
    [kept] = sign_in(browser, people.officer).context["kept_forms"]
    assert "Private" in browser.get(kept.get_absolute_url()).text


def test_it_is_offered_only_in_the_browser_that_sent_it(browser, people, notes):
    expire()
    post(browser, notes, assumptions="Metered")
    assert "Send it" not in sign_in(Client(), people.officer).text
    assert "Send it" in sign_in(browser, people.officer).text


@pytest.mark.parametrize("token", ["", "a" * 64, "é" * 64])
def test_a_post_without_a_pages_token_is_refused_and_not_kept(token, browser, people, notes):
    assert post(browser, notes, csrfmiddlewaretoken=token).status_code == 403
    assert stored(people.officer) == []


def test_a_post_from_another_site_is_refused_and_not_kept(browser, people, notes):
    assert post(browser, notes, headers={"Origin": "https://elsewhere.example"}).status_code == 403
    assert stored(people.officer) == []


def test_a_visitor_who_never_signed_in_stores_nothing(people, notes):
    visitor = Client(enforce_csrf_checks=True)
    sessions = Session.objects.count()
    page = post(visitor, visitor.get(reverse("account_login")), notes.request["PATH_INFO"], assumptions="Text")
    assert "is kept" not in page.text
    assert stored(people.officer) == [] and Session.objects.count() == sessions


def test_a_deactivated_person_stores_nothing(browser, people, notes):
    people.officer.is_active = False
    people.officer.save()
    post(browser, notes, assumptions="Text")
    assert stored(people.officer) == []


def test_only_the_last_few_are_kept_and_not_for_ever(browser, people, notes, monkeypatch):
    expire()
    for number in range(kept_forms.MOST_KEPT + 2):
        post(browser, notes, assumptions=f"Text {number}")
    assert len(sign_in(browser, people.officer).context["kept_forms"]) == kept_forms.MOST_KEPT
    monkeypatch.setattr(kept_forms, "KEPT_FOR", timedelta(0))
    assert browser.get("/").context["kept_forms"] == []


@pytest.mark.parametrize("signed_in_again", [True, False])
@pytest.mark.parametrize(
    "route", ["account_change_password", "account_login", "account_reauthenticate", "mfa_activate_totp"]
)
def test_passwords_and_codes_are_never_kept(route, signed_in_again, browser, people, notes):
    expire()
    if signed_in_again:
        sign_in(browser, people.officer)
    post(browser, notes, reverse(route), password="wrong", code="123456")
    assert stored(people.officer) == []


def test_a_file_is_asked_for_again_and_its_description_is_kept(browser, people, draft, notes):
    address = reverse("attach_evidence", args=[draft.estimate_id, draft.number])
    expire()
    typed = {"evidence-description": "Readings", "evidence-file": SimpleUploadedFile("meter.csv", b"12 kWh")}
    page = sign_in(browser, people.officer, post(browser, notes, address, **typed))
    assert "Choose “meter.csv” again" in page.text and 'name="evidence-file"' in page.text
    send_again(browser, page, **{"evidence-file": SimpleUploadedFile("meter.csv", b"12 kWh")})
    assert draft.estimate.evidence.get().description == "Readings"


def test_an_admin_form_is_kept_too(browser, people):
    expire()
    sign_in(browser, people.admin)
    form = browser.get(reverse("admin:accounts_operatingunit_add"))
    expire()
    send_again(browser, sign_in(browser, people.admin, post(browser, form, name="New unit")))
    assert OperatingUnit.objects.filter(name="New unit").exists()


def test_a_wizards_latest_autosave_replaces_the_earlier_ones(browser, people, draft):
    step = browser.get(reverse("wizard", args=[draft.estimate_id, "baseline"]))
    expire()
    for baseline in ("grid", "fuel"):
        post(browser, step, headers={"HX-Request": "true"}, baseline=baseline)
    [kept] = sign_in(browser, people.officer).context["kept_forms"]
    assert ("baseline", "fuel") in kept.fields


def test_a_form_that_its_page_refuses_stays_until_it_is_discarded(browser, people, notes):
    expire()
    page = sign_in(browser, people.officer, post(browser, notes, assumptions="Metered"))
    people.officer.memberships.all().delete()
    assert send_again(browser, page).status_code == 404
    assert len(stored(people.officer)) == 1
    assert "The form is discarded" in post(browser, page).text
    assert stored(people.officer) == []
