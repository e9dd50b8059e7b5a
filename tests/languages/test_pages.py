"""Translate every extracted string into Cyrillic letters, follow every link, and see what is still in Latin ones."""

import html
import io
import os
import re
import shutil
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from django.apps import apps
from django.db.models import CharField, TextField
from django.urls import resolve, reverse

from factors.shipped import shipped_editions
from factors.tables import tables
from ghgportal.accounts.models import Membership, Person
from ghgportal.management.demo import load_demo
from ghgportal.projects import workflow
from ghgportal.projects.models import Version
from tests.crawling import crawl, is_page
from tests.languages.disguise import disguised, latin_words

ROOT = Path(__file__).parents[2]
# These show stored values as they are stored, or place names, or are django-simple-history's own pages.
AS_STORED = re.compile(r"admin:(audit_event_changelist|factors_edition_change|\w+_history)$")
NOT_PROSE = re.compile(r"<(code|pre|script|style|textarea)\b.*?</\1>|<(\w+)[^>]* translate=\"no\".*?</\2>", re.DOTALL)
SPOKEN = re.compile(r'\b(?:aria-label|placeholder|title|alt)="([^"]*)"')


@pytest.fixture
def russian(tmp_path, settings):
    """Django and allauth have real Russian, so only this project's strings need disguising."""
    for package in ("ghgportal", "methodologies", "factors", "templates"):
        shutil.copytree(ROOT / package, tmp_path / package, ignore=shutil.ignore_patterns("__pycache__"))
    command = [sys.executable, "-m", "ghgportal", "makemessages", "--locale=ru"]
    subprocess.run(command, cwd=tmp_path, env=os.environ | {"DJANGO_SETTINGS_MODULE": "ghgportal.settings"}, check=True)
    folder = tmp_path / "ghgportal/locale/ru/LC_MESSAGES"
    catalogue = read_po(io.BytesIO((folder / "django.po").read_bytes()))
    for message in catalogue:
        if message.id:
            message.string = [disguised(message.id[-1])] * 4 if message.pluralizable else disguised(message.id)
    with (folder / "django.mo").open("wb") as file:
        write_mo(file, catalogue)
    settings.LOCALE_PATHS = [folder.parents[1]]
    settings.LANGUAGES = [("ru", "Russian")]
    settings.LANGUAGE_CODE = "ru"


def data():
    """What people typed, citations, and the keys and place names of the factor tables: these are not translated."""
    found = set()
    for model in apps.get_models():
        if model._meta.app_label in ("accounts", "projects", "discussion") and "Historical" not in model.__name__:
            free = [f.name for f in model._meta.fields if isinstance(f, CharField | TextField) and not f.choices]
            found |= {text for row in model.objects.values_list(*free) for text in row if isinstance(text, str)}
    for key in tables():
        for edition in shipped_editions(key):
            found |= {edition.title, edition.source, edition.key}
            names = key in ("degree-days", "grid", "countries")
            found |= {
                v
                for row in edition.rows.values()
                for k, v in row.items()
                if isinstance(v, str) and (names or k != "name")
            }
    for record in Version.objects.exclude(record=None).values_list("record", flat=True):
        found |= {record["about"]["document"], *(answer.get("source", "") for answer in record["inputs"])}
    found |= {costs.get("source") for costs in Version.objects.values_list("costs", flat=True)}
    return {text for text in found if text} | {"t of clinker"}


def english(page, typed):
    page = NOT_PROSE.sub("", page).replace('alt="Search"', "")  # The Django admin does not mark that one.
    for piece in {*SPOKEN.findall(page), *re.split(r"<[^>]*>", page)}:
        text = " ".join(html.unescape(piece).split())
        if not latin_words(text) or text in typed:
            continue
        for known in sorted((each for each in typed if len(each) > 2 and each[:40] in text), key=len, reverse=True):
            text = re.sub(rf"\b{re.escape(known[:40])}.*?…|(?<!\w){re.escape(known)}(?!\w)", "", text)
        if latin_words(text):
            yield text[:100]


@pytest.mark.sweep
def test_no_page_has_a_string_that_cannot_be_translated(russian, unit, client_of):
    load_demo(small=True)
    everyone = Person.objects.get(email="reviewer@demo.example")
    Person.objects.filter(pk=everyone.pk).update(is_admin=True)
    Membership.objects.create(person=everyone, role="officer")
    appraisal = Version.objects.filter(status="draft", kind="expected").first()
    costs = {"investment": 1e6, "own_financing": 1e5, "currency": "EUR"}
    workflow.add_option(everyone, appraisal, "Б", chosen_name="В", lifetime={"lifetime": 9}, costs=costs)
    client = client_of(everyone)
    typed = data()
    missed = defaultdict(set)
    versions = Version.objects.all()
    starts = ["/", *(version.get_absolute_url() for version in versions)]
    starts += [f"{draft.get_absolute_url()}?whole" for draft in versions.filter(status="draft")]
    starts += [reverse("wizard", args=[draft.estimate_id, "check"]) for draft in versions.filter(status="draft")]
    for address, response in crawl(lambda address: client.get(address, follow=True), starts, most=3):
        if is_page(response) and not AS_STORED.match(route := resolve(urlsplit(address).path).view_name):
            missed[route] |= set(english(response.text, typed))
    told = set()
    report = [
        f"{route}: {text}"
        for route, texts in missed.items()
        for text in sorted(texts)
        if not (text in told or told.add(text))
    ]
    assert not report, "\n".join(report)
