"""Who may use each route. Every module here has `RULES`, a list of Rule, and test_routes.py tries them all."""

from collections.abc import Callable
from dataclasses import dataclass

MEMBERS = {"officer", "reviewer", "viewer"}
SIGNED_IN = {*MEMBERS, "outsider", "admin"}
EVERYONE = {*SIGNED_IN, "stranger"}


@dataclass(frozen=True)
class Rule:
    route: str
    allowed: set[str]
    # Makes what the route needs, given a way to get fixtures by name, and returns the route's arguments.
    arguments: Callable = lambda fixture: []
    method: str = "get"
    # For the API: makes the JSON body, or the query of a GET or DELETE, once the arguments are made.
    data: Callable = lambda fixture: None


def version(status):
    def arguments(fixture):
        made = fixture("make_version")(status)
        return [made.estimate_id, made.number]

    return arguments


def estimate(*more, status="draft"):
    return lambda fixture: [fixture("make_version")(status).estimate_id, *more]


def action(fixture):
    return [fixture("make_version")().estimate.action_id]


def project(fixture):
    return [fixture("make_version")().estimate.action.project_id]
