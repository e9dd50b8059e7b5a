"""Trying other designs beside a draft appraisal, and choosing among them."""

from django.urls import reverse

from tests.api import at
from tests.office.answers import METHODOLOGIES
from tests.office.doors import door
from tests.office.tabs import Form


def _option(office, tab):
    """A draft, and the id of one of its options. A plot is about the newest."""
    draft = office.version(tab, "draft")
    ids = sorted(map(int, draft.options))
    design = office.choose(ids[-1:] if tab.planned else ids)
    tab.subject += f" option {design}"
    return draft, design


def _questions(draft, design):
    return METHODOLOGIES[draft.options[str(design)]["methodology"]]


@door("try", "officer", "versions.options")
def try_by_page(office, tab):
    page = tab.get(reverse("add_option", args=[office.version(tab, "draft").estimate_id]))
    form = Form(page, "/designs/new/")
    yield
    tab.post(form, name=f"Design {next(office.numbers)}")


@door("try", "officer", "versions.options")
def try_by_api(office, tab):
    draft = office.version(tab, "draft")
    yield
    number = next(office.numbers)
    new = {"name": f"Design {number}", "inputs": METHODOLOGIES[draft.methodology].inputs(number)}
    tab.call("post", f"{at(draft)}/designs", new)


@door("edit option", "officer", "versions.options")
def edit_option_by_page(office, tab):
    draft, design = _option(office, tab)
    questions = _questions(draft, design)
    form = tab.form(reverse("design_wizard", args=[draft.estimate_id, design, questions.step]))
    yield
    typed = {questions.amount: next(office.numbers), f"{questions.amount}:unit": questions.unit}
    tab.save(form, office.chance(0.5), **typed)


@door("edit option", "officer", "versions.options")
def edit_option_by_api(office, tab):
    draft, design = _option(office, tab)
    seen = tab.call("get", f"{at(draft)}/designs/{design}")
    yield
    inputs = _questions(draft, design).inputs(next(office.numbers))
    tab.call("patch", f"{at(draft)}/designs/{design}", {"revision": seen["revision"], "inputs": inputs})


@door("choose", "officer", "versions.design")
def choose_by_page(office, tab):
    draft, design = _option(office, tab)
    form = tab.form(f"{draft.page}designs/", f"/{design}/choose/")
    yield
    tab.post(form)


@door("choose", "officer", "versions.design")
def choose_by_api(office, tab):
    draft, design = _option(office, tab)
    seen = tab.call("get", f"{at(draft)}/designs/{design}")
    yield
    tab.call("post", f"{at(draft)}/designs/{design}/choose", {"revision": seen["revision"]})


@door("drop option", "officer", "versions.options")
def drop_option_by_page(office, tab):
    draft, design = _option(office, tab)
    form = tab.form(f"{draft.page}designs/{design}/delete/", "/delete/")
    yield
    tab.post(form)


@door("drop option", "officer", "versions.options")
def drop_option_by_api(office, tab):
    draft, design = _option(office, tab)
    seen = tab.call("get", f"{at(draft)}/designs/{design}")
    yield
    tab.call("delete", f"{at(draft)}/designs/{design}", {"revision": seen["revision"]})
