"""Changing the project: its description, which its actions inherit, its responsible officer and its targets."""

from django.urls import reverse

from tests.office.answers import YEARS
from tests.office.doors import door


def _new_share(office):
    """No action states one, so it is in every draft's record."""
    return next(office.numbers) % 100


@door("describe the project", "officer", "versions.financing_share")
def describe_project_by_page(office, tab):
    form = tab.form(reverse("edit_project", args=[office.project.pk]))
    yield
    tab.save(form, office.chance(0.5), financing_share=_new_share(office))


@door("describe the project", "officer", "versions.financing_share")
def describe_project_by_api(office, tab):
    path = f"projects/{office.project.pk}"
    seen = tab.call("get", path)
    yield
    tab.call("patch", path, {"financing_share": _new_share(office), "revision": seen["revision"]})


@door("hand over", "officer", "projects.responsible_id")
def hand_over_by_api(office, tab):
    path = f"projects/{office.project.pk}"
    seen = tab.call("get", path)
    yield
    officer = office.people[office.choose(["officer", "both", "deputy"])].account
    tab.call("post", f"{path}/hand-over", {"responsible": officer.pk, "revision": seen["revision"]})


@door("set targets", "officer", "projects.targets")
def set_targets_by_api(office, tab):
    path = f"projects/{office.project.pk}"
    seen = tab.call("get", path)
    yield
    target = {"year": office.choose(YEARS), "emission_reduction": next(office.numbers)}
    tab.call("put", f"{path}/targets", {"targets": [target], "revision": seen["revision"]})
