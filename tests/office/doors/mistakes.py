"""Recalling, changing a draft's year, moving actions and projects, deleting projects, and adding years.

The office's own project is never moved or deleted, as the other doors start their actions in it.
"""

from django.urls import reverse

from tests.api import at
from tests.office.doors import door
from tests.office.doors.review import passes_on
from tests.office.tabs import Abandoned


@door("recall", "officer", "versions added")
def recall_by_page(office, tab):
    version = office.version(tab, "submitted")
    form = tab.form(f"{version.page}recall/")
    yield
    passes_on(tab, version)
    tab.post(form)


@door("recall", "officer", "versions added")
def recall_by_api(office, tab):
    version = office.version(tab, "submitted")
    yield
    passes_on(tab, version)
    tab.call("post", f"{at(version)}/recall", {})


def _free_year(office, draft):
    siblings = [each for each in office.stored.versions.values() if each.action_id == draft.action_id]
    return office.open_year(but=[each.year_id for each in siblings])


@door("change year", "officer", "versions.year_id")
def change_year_by_page(office, tab):
    draft = office.version(tab, "draft")
    year = _free_year(office, draft)
    form = tab.form(reverse("change_year", args=[draft.estimate_id]))
    yield
    tab.post(form, year=year.id)


@door("change year", "officer", "versions.year_id")
def change_year_by_api(office, tab):
    draft = office.version(tab, "draft")
    year = _free_year(office, draft)
    seen = tab.call("get", at(draft))
    yield
    tab.call("post", f"{at(seen)}/year", {"revision": seen["revision"], "year": year.year})


@door("move action", "officer", "actions.project_id")
def move_action_by_page(office, tab):
    form = tab.form(reverse("move_action", args=[office.action(tab).id]))
    yield
    tab.post(form, new_project=f"Project {next(office.numbers)}")


@door("move action", "officer", "actions.project_id")
def move_action_by_api(office, tab):
    seen = tab.call("get", f"actions/{office.action(tab).id}")
    yield
    project = tab.call("post", "projects", {"unit": office.unit.pk, "name": f"Project {next(office.numbers)}"})
    tab.call("post", f"actions/{seen['id']}/move", {"revision": seen["revision"], "project": project["id"]})


def _side_project(office, tab):
    project = office.stored.projects[office.action(tab).project_id]
    if project.id == office.project.pk:
        raise Abandoned
    tab.subject = project.name
    return project


def _other_unit(office, project):
    return office.annex.pk if project.unit_id == office.unit.pk else office.unit.pk


@door("move project", "mover", "projects.unit_id")
def move_project_by_page(office, tab):
    project = _side_project(office, tab)
    form = tab.form(reverse("move_project", args=[project.id]))
    yield
    tab.post(form, unit=_other_unit(office, project))


@door("move project", "mover", "projects.unit_id")
def move_project_by_api(office, tab):
    project = _side_project(office, tab)
    tab.closed_years = [year.year for year in office.stored.years.values() if year.closed]
    yield
    terms = {"revision": project.revision, "closed_years": tab.closed_years}
    tab.call("post", f"projects/{project.id}/move", terms | {"unit": _other_unit(office, project)})


@door("drop project", "officer", "projects removed")
def delete_project_by_page(office, tab):
    form = tab.form(reverse("delete_project", args=[_side_project(office, tab).id]))
    yield
    tab.post(form)


@door("drop project", "officer", "projects removed")
def delete_project_by_api(office, tab):
    address = f"projects/{_side_project(office, tab).id}"
    seen = tab.call("get", f"{address}/deletion")
    yield
    tab.call("delete", address, {"agreed": seen["agreed"]})


def _year_before_the_first(office):
    return min(year.year for year in office.stored.years.values()) - 1


@door("ask for a year", "officer", "year_requests added")
def ask_for_a_year_by_page(office, tab):
    form = tab.form(reverse("missing_year"))
    yield
    tab.post(form, year=_year_before_the_first(office))


@door("ask for a year", "officer", "year_requests added")
def ask_for_a_year_by_api(office, tab):
    yield
    tab.call("post", "year-requests", {"year": _year_before_the_first(office)})


@door("add a year", "admin", "years added")
def add_a_year_from_home(office, tab):
    form = tab.form(reverse("home"), reverse("missing_year"))
    yield
    tab.post(form)


@door("add a year", "admin", "years added")
def add_a_year_by_api(office, tab):
    year = _year_before_the_first(office)
    yield
    tab.call("post", "years", {"year": year})
