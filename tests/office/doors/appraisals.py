"""Appraising an action, revising its appraisal and reporting results against it."""

from django.urls import reverse

from tests.office.answers import COUNTRIES, METHODOLOGIES, description
from tests.office.doors import door
from tests.office.doors.actions import same_action
from tests.office.tabs import link

APPRAISAL = "ifi-renewable"
RESULT = "cleer-geothermal-power"


@door("appraise", "officer", "versions added")
def appraise_by_api(office, tab):
    """In the earliest year, to leave one to revise it in."""
    year = min(office.stored.years.values(), key=lambda year: (year.closed, year.year))
    yield
    number = next(office.numbers)
    named = {"project": office.project.pk, "name": f"Action {number}", "country": office.choose(COUNTRIES)}
    action = tab.call("post", "actions", named | description(number) | {"methodology": APPRAISAL})
    inputs = METHODOLOGIES[APPRAISAL].inputs(number)
    tab.call("post", "estimates", {"action": action["id"], "year": year.year, "inputs": inputs})


def _follow_by_page(office, tab, words, **typed):
    page = tab.get(reverse("action", args=[office.action(tab).id]))
    form = tab.form(link(page, words))
    yield
    tab.may_be_source = same_action
    tab.post(form, **typed)


def _follow_by_api(office, tab, methodology, kind):
    action = office.action(tab)
    versions = [each for each in office.stored.versions.values() if each.action_id == action.id]
    year = office.open_year(but=[each.year_id for each in versions if each.kind == kind])
    yield
    tab.may_be_source = same_action
    new = {"action": action.id, "year": year.year, "methodology": methodology, "carry_forward": True}
    tab.call("post", "estimates", new)


@door("report results", "officer", "versions added")
def report_results_by_page(office, tab):
    yield from _follow_by_page(office, tab, "Report results", methodology=RESULT)


@door("report results", "officer", "versions added")
def report_results_by_api(office, tab):
    yield from _follow_by_api(office, tab, RESULT, "achieved")


@door("revise", "officer", "versions added")
def revise_by_page(office, tab):
    yield from _follow_by_page(office, tab, "Revise the appraisal")


@door("revise", "officer", "versions added")
def revise_by_api(office, tab):
    yield from _follow_by_api(office, tab, APPRAISAL, "expected")
