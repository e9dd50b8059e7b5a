from ghgportal.accounts.models import Membership, OperatingUnit
from ghgportal.projects import workflow
from ghgportal.projects.models import Action, Project, Version
from tests.access import SIGNED_IN, Rule, action, estimate, project, version
from tests.access.api import OFFICER, just

ANY_OFFICER = {"officer", "outsider"}


def to_another_year(fixture):
    return {"revision": Version.objects.get().revision, "year": fixture("reporting_year")(2025).year}


def to_another_project(fixture):
    other = Project.objects.create(unit=fixture("unit"), name="Another")
    return {"revision": Action.objects.get().revision, "project": other.pk}


def to_another_unit(fixture):
    other = OperatingUnit.objects.create(name="Another")
    Membership.objects.create(person=fixture("people").officer, role="officer", unit=other)
    return {"revision": Project.objects.get().revision, "unit": other.pk}


def agreement(fixture):
    return {"agreed": workflow.loss_of_project(Project.objects.get()).token}


RULES = [
    Rule("recall", OFFICER, version("submitted")),
    Rule("change_year", OFFICER, estimate()),
    Rule("change_methodology", OFFICER, estimate()),
    Rule("move_action", OFFICER, action),
    Rule("move_project", OFFICER, project),
    Rule("delete_project", OFFICER, project),
    Rule("missing_year", {*ANY_OFFICER, "admin"}),
    Rule("api:recall_version", OFFICER, version("submitted"), "post", just({})),
    Rule("api:change_year", OFFICER, version("draft"), "post", to_another_year),
    Rule("api:preview_switch", OFFICER, version("draft"), data=just({"methodology": "cleer-wind"})),
    Rule("api:move_action", OFFICER, action, "post", to_another_project),
    Rule("api:move_project", OFFICER, project, "post", to_another_unit),
    Rule("api:preview_deletion", OFFICER, project),
    Rule("api:delete_project", OFFICER, project, "delete", agreement),
    Rule("api:add_year", {"admin"}, method="post", data=just({"year": 2019})),
    Rule("api:list_year_requests", SIGNED_IN),
    Rule("api:ask_for_year", ANY_OFFICER, method="post", data=just({"year": 2019})),
    Rule("api:decline_year", {"admin"}, just([2019]), "delete"),
]
