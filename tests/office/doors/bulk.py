"""Changing many estimates at once. All but a small import is a job, which does nothing until the worker gets to it."""

import re
from html import unescape
from unittest.mock import patch

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from ghgportal.projects.checks import PROCEDURES
from tests.imports.files import portfolio
from tests.office.answers import COUNTRIES, description
from tests.office.doors import door
from tests.office.doors.actions import same_action
from tests.office.tabs import Form

LISTED = re.compile(
    r'<a href="(?P<page>/estimates/\d+/versions/\d+/)">.*?·\s*(?P<country>[^<]+?)\s*<.*?"figure-cell">\s*(?P<figure>[^<\s]+)',
    re.DOTALL,
)


def _filtered(office, tab, route, status):
    """By one estimate's country, so that the list fits on a page."""
    country = office.version(tab, status).country
    tab.subject = f"in {country}"
    return tab.get(reverse(route, query={"country": country}))


@door("submit in bulk", "officer", "versions.status")
def submit_in_bulk(office, tab):
    page = _filtered(office, tab, "submit_all", "draft")
    for row in LISTED.finditer(page.text.partition("<h2>Ready</h2>")[2]):
        tab.shown[row["page"]] = {"figure": row["figure"], "country_name": unescape(row["country"])}
    tab.subject += f" showing {[facts['figure'] for facts in tab.shown.values()]}"
    yield
    tab.post(Form(page))


@door("approve in bulk", "reviewer", "versions.status")
def approve_in_bulk(office, tab):
    form = Form(_filtered(office, tab, "approve_all", "submitted"))
    yield
    tab.post(form, confirmed=list(PROCEDURES))


@door("carry in bulk", "officer", "versions added")
def carry_in_bulk(office, tab):
    year = office.open_year(but=[office.version(tab).year_id])
    tab.subject = f"into {year.year}"
    form = tab.form(reverse("next_year"))
    yield
    tab.may_be_source = same_action
    tab.post(form, year=year.id)


def _preview(office, tab, row):
    number = next(office.numbers)
    row = {"project": office.project.name, "action": f"Import {number}", "capacity (MW)": number / 1000} | row
    upload = SimpleUploadedFile("plan.csv", portfolio(row | description(number)))
    answer = tab.post(tab.form(reverse("import")), file=upload)
    return tab.form(answer.url, "/confirm/")


def _over_a_draft(office, tab):
    draft = office.version(tab, "draft")
    action = office.stored.actions[draft.action_id]
    country = office.choose(COUNTRIES) if office.chance(0.3) else action.country
    tab.subject += f" in {country}"
    return {"action": action.name, "year": office.stored.years[draft.year_id].year, "country": country}


@door("start", "officer", "versions added")
def start_by_import(office, tab):
    form = _preview(office, tab, {"year": office.open_year().year, "country": office.choose(COUNTRIES)})
    yield
    tab.post(form)


@door("edit", "officer", "versions.inputs")
def edit_by_import(office, tab):
    form = _preview(office, tab, _over_a_draft(office, tab))
    yield
    tab.post(form)


@door("import as a job", "officer", "versions.inputs")
def import_as_a_job(office, tab):
    form = _preview(office, tab, _over_a_draft(office, tab))
    yield
    with patch("ghgportal.jobs.runner.SMALL", 0):
        tab.post(form)
