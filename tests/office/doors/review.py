"""Approving, returning, correcting and withdrawing one version."""

from ghgportal.projects.checks import PROCEDURES
from tests.api import at
from tests.office.doors import door

REASON = {"reason": "The meter was misread."}


def passes_on(tab, version):
    tab.may_be_source = lambda old, new: old.id == version.id


@door("approve", "reviewer", "versions.status")
def approve_by_page(office, tab):
    form = tab.form(office.version(tab, "submitted").page, "/decide/")
    yield
    tab.post(form, decision="approve", confirmed=list(PROCEDURES))


@door("approve", "reviewer", "versions.status")
def approve_by_api(office, tab):
    version = office.version(tab, "submitted")
    yield
    tab.call("post", f"{at(version)}/approve", {"procedures": list(PROCEDURES)})


@door("return", "reviewer", "versions added")
def return_by_page(office, tab):
    version = office.version(tab, "submitted")
    form = tab.form(version.page, "/decide/")
    yield
    passes_on(tab, version)
    tab.post(form, decision="return", note=REASON["reason"])


@door("return", "reviewer", "versions added")
def return_by_api(office, tab):
    version = office.version(tab, "submitted")
    yield
    passes_on(tab, version)
    tab.call("post", f"{at(version)}/return", REASON)


def _to_correct(office, tab):
    tab.corrects = office.version(tab, "approved", "returned", "withdrawn")
    passes_on(tab, tab.corrects)
    return tab.corrects


@door("correct", "officer", "versions added")
def correct_by_page(office, tab):
    form = tab.form(f"{_to_correct(office, tab).page}correct/")
    yield
    tab.post(form, **REASON)


@door("correct", "officer", "versions added")
def correct_by_api(office, tab):
    version = _to_correct(office, tab)
    yield
    tab.call("post", f"{at(version)}/correct", REASON)


@door("withdraw", "officer", "versions.status")
def withdraw_by_page(office, tab):
    form = tab.form(f"{office.version(tab, 'approved').page}withdraw/")
    yield
    tab.post(form, **REASON)


@door("withdraw", "reviewer", "versions.status")
def withdraw_by_api(office, tab):
    version = office.version(tab, "approved")
    yield
    tab.call("post", f"{at(version)}/withdraw", REASON)
