from ghgportal.projects import workflow
from ghgportal.projects.models import Version
from tests.access import MEMBERS, Rule
from tests.access.api import OFFICER, expected, just, revision_of


def option(fixture):
    """Its estimate, version and id."""
    estimate, number = expected(fixture)
    return [estimate, number, workflow.add_option(fixture("people").officer, Version.objects.get(), "Larger")]


def version_with_option(fixture):
    return option(fixture)[:2]


def design(*more):
    def arguments(fixture):
        estimate, _number, design = option(fixture)
        return [estimate, design, *more]

    return arguments


FORMS = ("design_lifetime", "design_costs", "design_ranges", "design_methodology", "rename_design")

RULES = [
    Rule("designs", MEMBERS, version_with_option),
    Rule("option", MEMBERS, option),
    Rule("add_option", OFFICER, lambda fixture: expected(fixture)[:1]),
    Rule("choose_design", OFFICER, option, "post"),
    Rule("delete_option", OFFICER, option),
    Rule("design_wizard", OFFICER, design()),
    Rule("design_wizard", OFFICER, design("check"), "post"),
    *(Rule(route, OFFICER, design()) for route in FORMS),
    Rule("api:list_designs", MEMBERS, version_with_option),
    Rule("api:get_design", MEMBERS, option),
    Rule("api:add_option", OFFICER, expected, "post", just({"name": "Larger"})),
    Rule("api:change_design", OFFICER, option, "patch", revision_of(Version)),
    Rule("api:choose_design", OFFICER, option, "post", revision_of(Version)),
    Rule("api:delete_option", OFFICER, option, "delete", revision_of(Version)),
]
