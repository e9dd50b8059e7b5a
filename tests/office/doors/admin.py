"""Closing and reopening years, and publishing and withdrawing editions of the grid factors."""

from django.urls import reverse

from factors import editions
from factors.edits import RowEdit, edit_rows
from factors.models import Edition
from tests.office.answers import COUNTRIES, YEARS
from tests.office.doors import door


def _year_form(tab, year):
    tab.subject = year.label
    return tab.form(reverse("admin:projects_reportingyear_change", args=[year.id]))


@door("close", "admin", "years.closed")
def close_a_year(office, tab):
    form = _year_form(tab, office.stored.years[office.version(tab).year_id])
    yield
    tab.post(form, closed="on")


@door("reopen", "admin", "years.closed")
def reopen_a_year(office, tab):
    form = _year_form(tab, office.choose([year for year in office.stored.years.values() if year.closed]))
    yield
    form.fields.pop("closed", None)
    tab.post(form, reopening_reason="A late report.")


def _edition_page(name, edition):
    return reverse(f"admin:factors_edition_{name}", args=[edition.id])


@door("publish", "admin", "editions.status")
def publish_an_edition(office, tab):
    """The draft edition is made without its pages, as it bears on no estimate until it is published."""
    number = next(office.numbers)
    tab.subject = f"Study {number}"
    origin = Edition.objects.get(table="grid", key="ifi-2021")
    draft = editions.start_draft(
        origin, tab.person.account, title=tab.subject, source="Ministry", applies_from=YEARS[0]
    )
    rows = draft.read_rows()
    factors = dict.fromkeys(["variable_t_per_mwh", "firm_t_per_mwh"], 0.3 + number % 500 / 1000)
    edit_rows(draft, tab.person.account, {grid: RowEdit(rows[grid], factors) for grid in COUNTRIES})
    form = tab.form(_edition_page("review", draft), "/publish/")
    yield
    tab.post(form)


def _latest_edition(office, tab, status):
    edition = office.choose([each for each in office.stored.editions.values() if each.status == status][-1:])
    tab.subject = edition.title
    return edition


@door("unpublish", "admin", "editions.status")
def withdraw_an_edition(office, tab):
    form = tab.form(_edition_page("withdraw", _latest_edition(office, tab, "published")))
    yield
    tab.post(form)


@door("reinstate", "admin", "editions.status")
def reinstate_an_edition(office, tab):
    form = tab.form(_edition_page("change", _latest_edition(office, tab, "withdrawn")), "/reinstate/")
    yield
    tab.post(form)
