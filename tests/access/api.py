from ghgportal.api import tokens
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import Action, Project, Version
from methodologies.registry import registry
from tests.access import EVERYONE, MEMBERS, SIGNED_IN, Rule, action, estimate, project, version
from tests.access.portfolio import job
from tests.estimates import ROOFTOP

OFFICER = {"officer"}
REVIEWER = {"reviewer"}


def just(value):
    return lambda fixture: value


def revision_of(model):
    return lambda fixture: {"revision": model.objects.get().revision}


def no_targets(fixture):
    return {"revision": Project.objects.get().revision, "targets": []}


def token(fixture):
    tokens.make(fixture("people").viewer, "Dashboard")
    return [fixture("people").viewer.tokens.get().pk]


def new_action(fixture):
    return {"project": project(fixture)[0], "name": "Wind", "country": "PHL", "methodology": "cleer-solar-pv"}


def handover(fixture):
    return {"responsible": fixture("people").officer.pk} | revision_of(Project)(fixture)


def new_estimate(fixture):
    return {"action": action(fixture)[0], "year": fixture("reporting_year")(2025).year}


def approved(field):
    return lambda fixture: [getattr(fixture("make_version")("approved").estimate.action, field)]


def expected(fixture):
    made = fixture("make_version")("draft", "adb-renewable", registry()["adb-renewable"].examples[0].inputs)
    return [made.estimate_id, made.number]


def reported_year(fixture):
    return {"year": fixture("make_version")("approved").year.year}


REASON = just({"reason": "The meter was misread."})
CASE = just({"methodology": "cleer-solar-pv", "country": "PHL", "year": 2024, "inputs": ROOFTOP})
LISTS = ("units", "years", "methodologies", "factor_tables", "projects", "actions", "estimates", "portfolio")

RULES = [
    Rule("api_root", EVERYONE),
    Rule("api_documentation", EVERYONE),
    Rule("openapi", EVERYONE),
    Rule("api_no_route", set()),
    Rule("tokens", SIGNED_IN),
    Rule("tokens", SIGNED_IN, method="post"),
    Rule("revoke_token", {"viewer"}, token, "post"),
    *(Rule(f"api:list_{things}", SIGNED_IN) for things in LISTS),
    Rule("api:get_owner", SIGNED_IN),
    Rule("api:get_totals", SIGNED_IN),
    Rule("api:get_overview", SIGNED_IN),
    Rule("api:get_methodology", SIGNED_IN, just(["cleer-solar-pv"])),
    Rule("api:get_inputs_schema", SIGNED_IN, just(["cleer-solar-pv"])),
    Rule("api:calculate", SIGNED_IN, method="post", data=CASE),
    Rule("api:get_factor_table", SIGNED_IN, just(["grid"])),
    Rule("api:list_factor_rows", SIGNED_IN, just(["grid"])),
    Rule("api:add_project", OFFICER, method="post", data=lambda fixture: {"unit": fixture("unit").pk, "name": "New"}),
    Rule("api:get_project", MEMBERS, project),
    Rule("api:change_project", OFFICER, project, "patch", revision_of(Project)),
    Rule("api:set_targets", OFFICER, project, "put", no_targets),
    Rule("api:list_officers", OFFICER, lambda fixture: [fixture("unit").pk]),
    Rule("api:hand_over_project", OFFICER, project, "post", handover),
    Rule("api:add_action", OFFICER, method="post", data=new_action),
    Rule("api:get_action", MEMBERS, action),
    Rule("api:change_action", OFFICER, action, "patch", revision_of(Action)),
    Rule("api:archive_action", OFFICER, approved("pk"), "post", REASON),
    Rule("api:restore_action", OFFICER, action, "post"),
    Rule("api:start_estimate", OFFICER, method="post", data=new_estimate),
    Rule("api:get_estimate", MEMBERS, estimate()),
    Rule("api:get_version", MEMBERS, version("draft")),
    Rule("api:change_draft", OFFICER, version("draft"), "patch", revision_of(Version)),
    Rule("api:delete_draft", OFFICER, version("draft"), "delete", revision_of(Version)),
    Rule("api:submit_draft", OFFICER, version("draft"), "post", revision_of(Version)),
    Rule("api:approve_version", REVIEWER, version("submitted"), "post", just({"procedures": [*PROCEDURES]})),
    Rule("api:return_version", REVIEWER, version("submitted"), "post", REASON),
    Rule("api:correct_version", OFFICER, version("approved"), "post", REASON),
    Rule("api:withdraw_version", OFFICER | REVIEWER, version("approved"), "post", REASON),
    Rule("api:get_action_report", MEMBERS, version("approved")),
    Rule("api:get_table_112", MEMBERS, version("approved")),
    Rule("api:get_appraisal_annex", MEMBERS, expected),
    Rule("api:get_project_report", MEMBERS, approved("project_id"), data=just({"year": 2024})),
    Rule("api:get_indicator_report", MEMBERS, data=reported_year),
    Rule("api:get_job", {"viewer"}, job),
    Rule("api:get_job_file", {"viewer"}, job),
]
