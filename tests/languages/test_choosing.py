"""Whose language is used where, with the translations that ship."""

import errno
from datetime import date
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection
from django.urls import reverse
from django.utils import translation

from ghgportal.accounts.dates import day
from ghgportal.accounts.models import Person
from ghgportal.catalogue.matching import count_in, technologies_named
from ghgportal.core.field_names import name_in_words
from ghgportal.projects import workflow
from ghgportal.projects.models import countries
from methodologies.engine.numbers import localise, parse_number, rounded
from methodologies.engine.units import unit_words, with_unit
from methodologies.engine.words import Translation, _
from tests.accounts.signing_in import PASSWORD
from tests.estimates import ROOFTOP


def speaking(person, language):
    person.set_language(language)
    person.save()
    return person


def language_of(response):
    return response.text.split('<html lang="')[1].partition('"')[0]


def test_numbers_follow_the_language_until_the_person_chooses_a_format(people, client_of):
    client = client_of(people.officer)

    def save(language, number_format):
        data = {"name": "A", "language": language, "number_format": number_format, "date_format": "j M Y"}
        page = client.post(reverse("profile"), data, follow=True, headers={"accept-language": "es"})
        assert language_of(page) == language
        return page.context["locale"], page.context["form"].initial["number_format"]

    assert save("fr", "") == ("fr", "")
    assert save("en", "") == ("en", "")
    assert save("en", "en") == ("en", "en")
    client.post(reverse("choose_language"), {"language": "fr"})
    assert client.get("/").context["locale"] == "en"


def test_someone_from_the_first_release_keeps_their_number_format(people):
    migration = import_module("ghgportal.accounts.migrations.0007_keep_number_formats")
    migration.keep(apps, SimpleNamespace(connection=connection))
    people.officer.refresh_from_db()
    assert speaking(people.officer, "fr").number_format == "en"


def test_a_language_chosen_before_signing_in_is_kept(client, people):
    people.officer.set_password(PASSWORD)
    speaking(people.officer, "es")
    sign_in = reverse("account_login")
    assert (
        language_of(client.post(reverse("choose_language"), {"language": "fr", "next": sign_in}, follow=True)) == "fr"
    )
    client.post(sign_in, {"login": people.officer.email, "password": PASSWORD})
    assert Person.objects.get(pk=people.officer.pk).language == "fr"


@pytest.mark.parametrize(("stored", "kept"), [("", ("es", "fr")), ("en", ("en", "en"))])
def test_the_browsers_language_is_only_for_someone_who_has_none(client, people, stored, kept):
    people.officer.set_password(PASSWORD)
    speaking(people.officer, stored)
    data = {"login": people.officer.email, "password": PASSWORD}
    client.post(reverse("account_login"), data, headers={"accept-language": "es-PE"})
    assert Person.objects.values_list("language", "number_format").get(pk=people.officer.pk) == kept


def test_an_unknown_language_or_another_site_leads_home(client, db):
    response = client.post(reverse("choose_language"), {"language": "xx", "next": "//elsewhere.example/"})
    assert (response.url, list(response.cookies)) == ("/", [])


def test_a_visitors_numbers_follow_the_page(client, settings, unit):
    settings.PUBLIC_CALCULATOR = True
    assert (
        client.get(reverse("factor_table", args=["grid"]), headers={"accept-language": "fr"}).context["locale"] == "fr"
    )


def test_an_outage_page_is_in_the_persons_language(people, client_of, monkeypatch):
    def fail(request):
        raise OSError(errno.ENOSPC, "No space left on device")

    client = client_of(speaking(people.officer, "fr"))
    client.get("/")
    client.raise_request_exception = False
    monkeypatch.setattr("django.contrib.auth.get_user", fail)
    response = client.get("/")
    assert language_of(response) == "fr"
    assert "disque" in response.text


def test_each_email_is_in_its_readers_language(people, settings, mailoutbox, client):
    settings.HAS_MAIL_SERVER = True
    speaking(people.admin, "es")
    speaking(people.officer, "fr")
    with translation.override("fr"):
        workflow.ask_for_year(people.officer, 2001, "Herd")
    with translation.override("es"):
        workflow.decline_year(people.admin, 2001)
    client.post(reverse("account_reset_password"), {"email": people.officer.email})
    asked, declined, link = mailoutbox
    assert "año" in asked.subject
    assert ". Herd\n" in asked.body
    assert "année" in declined.subject
    assert "mot de passe" in link.body


def test_a_record_is_the_same_whatever_the_language_of_its_submission(make_version):
    def submitted(language):
        with translation.override(language):
            version = make_version("submitted", inputs=ROOFTOP | {"capacity_factor": {"value": 0.18, "source": "A"}})
        return {part: version.record[part] for part in ("inputs", "steps", "warnings", "projection", "uncertainty")}

    assert submitted("fr") == submitted("en")


@pytest.mark.parametrize("space", [" ", "\u00a0", "\u202f", "\u2009", "\u2007"])
def test_any_space_may_group_digits(space):
    assert parse_number(f"1{space}234,5", "fr") == 1234.5


@pytest.mark.parametrize(
    ("locale", "shown"),
    [("en", "1.163 kWh, 12,500 t, 0.50, sección 3.2"), ("de", "1,163 kWh, 12.500 t, 0,50, sección 3.2")],
)
def test_a_translations_own_numbers_are_not_read_as_english(locale, shown):
    with translation.override("es"):
        assert localise(Translation("1,163 kWh, 12\u00a0500 t, 0,50, sección 3.2"), locale) == shown


def test_dates_units_names_and_countries_in_french():
    made_in_english = with_unit(rounded(1.5), "kg/head/day")
    with translation.override("fr"):
        assert day(date(2025, 2, 3)) == "3 févr. 2025"
        assert localise(made_in_english, "fr") == "1,5 kg/tête/jour"
        assert unit_words("%/year") == "%/an"
        assert name_in_words("capacity_factor") == _("Capacity factor").lower() != "capacity factor"
        codes = [code for code, name in countries()]
    assert codes.index("DNK") < codes.index("EGY") < codes.index("ESP") < codes.index("USA") < codes.index("FJI")


@pytest.mark.parametrize(
    ("language", "typed", "english"),
    [
        ("fr", "12 500 foyers améliorés", "12,500 stoves"),
        ("fr", "parc eolien", "wind farm"),
        ("fr", "l’éclairage public", "street lighting"),
        ("es", "12 500 estufas mejoradas", "12,500 stoves"),
        ("es", "paneles solares", "solar panels"),
        ("es", "bombas de calor", "heat pumps"),
        ("fr", "pompes à chaleur", "heat pumps"),
        ("es", "autobuses eléctricos", "electric buses"),
    ],
)
def test_the_chooser_reads_the_persons_words(language, typed, english):
    [technology] = technologies_named(english)
    count = count_in(english, technology, "en")
    with translation.override(language):
        assert technologies_named(typed) == [technology]
        assert count_in(typed, technology, "fr") == count
