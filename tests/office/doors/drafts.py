"""Editing, submitting and deleting one draft."""

import re

from django.urls import reverse

from tests.api import at
from tests.office.answers import METHODOLOGIES
from tests.office.doors import door
from tests.office.rules import facts_of
from tests.office.tabs import Abandoned, Form


@door("edit", "officer", "versions.inputs")
def edit_by_page(office, tab):
    draft = office.version(tab, "draft")
    questions = METHODOLOGIES[draft.methodology]
    form = tab.form(reverse("wizard", args=[draft.estimate_id, questions.step]))
    yield
    typed = {questions.amount: next(office.numbers), f"{questions.amount}:unit": questions.unit}
    tab.save(form, office.chance(0.5), **typed)


@door("edit", "officer", "versions.inputs")
def edit_by_api(office, tab):
    seen = tab.call("get", at(office.version(tab, "draft")))
    yield
    inputs = METHODOLOGIES[seen["methodology"]].inputs(next(office.numbers))
    tab.call("patch", at(seen), {"revision": seen["revision"], "inputs": inputs})


@door("annotate", "officer", "versions.assumptions")
def annotate_by_page(office, tab):
    form = tab.form(reverse("notes", args=[office.version(tab, "draft").estimate_id]))
    yield
    tab.save(form, office.chance(0.5), assumptions=f"Note {next(office.numbers)}.")


@door("cost", "officer", "versions.costs")
def cost_by_api(office, tab):
    seen = tab.call("get", at(office.version(tab, "draft")))
    yield
    costs = {"investment": 1000 * next(office.numbers), "own_financing": 500}
    tab.call("patch", at(seen), {"revision": seen["revision"], "costs": costs})


@door("switch", "officer", "versions.methodology")
def switch_by_page(office, tab):
    draft = office.version(tab, "draft")
    key = "cleer-solar-pv" if draft.methodology == "cleer-wind" else "cleer-wind"
    tab.subject += f" to {key}"
    form = tab.form(reverse("wizard", args=[draft.estimate_id, "switch"], query={"to": key}))
    yield
    tab.post(form)


@door("switch result", "officer", "versions.methodology")
def switch_by_api(office, tab):
    seen = tab.call("get", at(office.version(tab, "draft")))
    key = "cleer-solar-pv" if seen["methodology"] == "cleer-transmission" else "cleer-transmission"
    tab.subject += f" to {key}"
    yield
    inputs = METHODOLOGIES[key].inputs(next(office.numbers))
    tab.call("patch", at(seen), {"revision": seen["revision"], "methodology": key, "inputs": inputs})


@door("submit", "officer", "versions.status")
def submit_by_page(office, tab):
    draft = office.version(tab, "draft")
    page = tab.get(draft.page)
    form = Form(page, "/submit/")
    figure = re.search(r'id="net"[^>]*>\s*([^<\s]+)', page.text)[1]
    tab.shown[draft.page] = facts_of(page.context["record"]) | {"figure": figure}
    tab.subject += f" showing {figure}"
    yield
    tab.post(form)


@door("submit", "officer", "versions.status")
def submit_by_api(office, tab):
    draft = office.version(tab, "draft")
    seen = tab.call("get", at(draft))
    if seen["errors"]:
        raise Abandoned
    # The answer's own figures stand over its record's, as they are what most programs read.
    facts = facts_of(seen["record"])
    tab.shown[draft.page] = facts | {name: seen[name] for name in facts if name in seen}
    tab.subject += f" showing {seen['emission_reduction']:.1f}"
    yield
    tab.call("post", f"{at(seen)}/submit", {"revision": seen["revision"]})


@door("submit", "officer", "versions.status")
def submit_from_the_api_list(office, tab):
    """A list gives the stored figures, and calculates nothing."""
    draft = office.version(tab, "draft")
    listed = tab.call("get", f"estimates/{draft.estimate_id}")["versions"][-1]
    tab.shown[draft.page] = {name: listed[name] for name in ("emission_reduction", "country", "year", "methodology")}
    tab.subject += f" showing {listed['emission_reduction']}"
    yield
    tab.call("post", f"{at(listed)}/submit", {"revision": listed["revision"]})


@door("delete", "officer", "versions removed")
def delete_by_page(office, tab):
    form = tab.form(f"{office.version(tab, 'draft').page}delete/")
    yield
    tab.post(form)


@door("delete", "officer", "versions removed")
def delete_by_api(office, tab):
    seen = tab.call("get", at(office.version(tab, "draft")))
    yield
    tab.call("delete", at(seen), {"revision": seen["revision"]})
