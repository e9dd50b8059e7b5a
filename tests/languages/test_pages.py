"""Write the French or Spanish in Cyrillic letters, follow every link, and see what is still in Latin ones."""

import html
import json
import re
from collections import defaultdict
from urllib.parse import urlsplit

import pytest
from babel.dates import get_month_names
from django.apps import apps
from django.db.models import CharField, TextField
from django.test import Client
from django.urls import resolve, reverse

from factors.shipped import shipped_editions
from factors.tables import tables
from ghgportal.accounts.models import Membership, Person
from ghgportal.management.demo import load_demo
from ghgportal.projects import workflow
from ghgportal.projects.models import Version
from tests.crawling import crawl, is_page
from tests.languages.disguise import disguise_language, latin_words

# Table 112's English labels stand beside the translated ones, and say that they are English.
NOT_PROSE = re.compile(
    r"<(code|pre|script|style|textarea)\b.*?</\1>|<(\w+)[^>]*\s(?:translate=\"no|lang=\"en)\".*?</\2>", re.DOTALL
)
# Django writes a bare number with the language's decimal comma, which a browser cannot read in a drawing or a style.
COMMA_IN_A_MEASURE = re.compile(r' (?:c?[xy][12]?|r|width|height|min|max|step|style)="[^"]*\d,\d[^"]*"')
SPOKEN = re.compile(r'\b(?:aria-label|placeholder|title|alt)="([^"]*)"')


def data():
    """What people typed, citations, and the keys and place names of the factor tables: these are not translated."""
    found = set()
    for model in apps.get_models():
        if model._meta.app_label in ("accounts", "projects", "discussion") and "Historical" not in model.__name__:
            free = [f.name for f in model._meta.fields if isinstance(f, CharField | TextField) and not f.choices]
            found |= {text for row in model.objects.values_list(*free) for text in row if isinstance(text, str)}
    for key in tables():
        for edition in shipped_editions(key):
            found |= {edition.source, edition.key}
            names = key in ("degree-days", "grid", "countries")
            found |= {
                v
                for row in edition.rows.values()
                for k, v in row.items()
                if isinstance(v, str) and (names or k != "name")
            }
    for record in Version.objects.exclude(record=None).values_list("record", flat=True):
        found |= {record["about"]["document"], *(answer.get("source", "") for answer in record["inputs"])}
    found |= set(re.findall(r'"source": "([^"]*)"', json.dumps(list(Version.objects.values_list("inputs")))))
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
            yield f"{latin_words(text)[:5]} in {text[:100]}"


@pytest.mark.sweep
@pytest.mark.parametrize("language", ["fr", "es"])
def test_no_page_has_english_but_citations_and_what_people_typed(language, monkeypatch, settings, unit, client_of):
    load_demo(small=True)
    everyone = Person.objects.get(email="reviewer@demo.example")
    Person.objects.filter(pk=everyone.pk).update(is_admin=True)
    Membership.objects.create(person=everyone, role="officer")
    appraisal = Version.objects.filter(status="draft", kind="expected").first()
    costs = {"investment": 1e6, "own_financing": 1e5, "currency": "EUR"}
    workflow.add_option(everyone, appraisal, "Б", chosen_name="В", lifetime={"lifetime": 9}, costs=costs)
    client = client_of(everyone)
    disguise_language(monkeypatch, settings, language)
    typed = data() | {*get_month_names("abbreviated", locale=language).values(), "Français", "Español"}
    missed = defaultdict(set)
    versions = Version.objects.all()
    starts = ["/", *(version.get_absolute_url() for version in versions)]
    starts += [f"{draft.get_absolute_url()}?whole" for draft in versions.filter(status="draft")]
    starts += [reverse("wizard", args=[draft.estimate_id, "check"]) for draft in versions.filter(status="draft")]
    for address, response in crawl(lambda address: client.get(address, follow=True), starts, most=3):
        if is_page(response):
            route = resolve(urlsplit(address).path).view_name
            missed[route] |= {*english(response.text, typed), *COMMA_IN_A_MEASURE.findall(response.text)}
    missed["account_login"] = set(english(Client().get(reverse("account_login")).text, typed))
    told = set()
    report = [
        f"{route}: {text}"
        for route, texts in missed.items()
        for text in sorted(texts)
        if not (text in told or told.add(text))
    ]
    assert not report, "\n".join(report)
