import re
from importlib import import_module
from pathlib import Path

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse
from django.utils.regex_helper import normalize

from tests.access import EVERYONE
from tests.api import Caller

RULES = [
    rule
    for path in sorted(Path(__file__).parent.glob("[!_]*.py"))
    if not path.name.startswith("test_")
    for rule in import_module(f"tests.access.{path.stem}").RULES
]


def routes(patterns=None, namespace="", prefix=""):
    """Every route's name, and an address that reaches it."""
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        template, names = normalize(pattern.pattern.regex.pattern)[0]
        address = prefix + template % dict.fromkeys(names, "1")
        if isinstance(pattern, URLResolver):
            yield from routes(
                pattern.url_patterns, f"{pattern.namespace}:" if pattern.namespace else namespace, address
            )
        else:
            yield f"{namespace}{pattern.name}", f"/{address}"


def refused(response):
    to_sign_in = re.search(r"/(sign-in|login)/\?next=", response.headers.get("Location", ""))
    return response.status_code in (401, 403, 404) or bool(to_sign_in)


def test_every_route_has_an_access_test():
    assert {name for name, _ in routes() if not name.startswith("admin:")} == {rule.route for rule in RULES}


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: f"{rule.method} {rule.route}")
def test_route_admits_only_those_it_should(rule, request, people, client_of):
    address = reverse(rule.route, args=rule.arguments(request.getfixturevalue))
    data = rule.data(request.getfixturevalue)
    admitted = set()
    # Those who should be refused go first, so that nothing has been used up or deleted by then.
    for who in sorted(EVERYONE, key=lambda who: (who in rule.allowed, who)):
        person = getattr(people, who, None)
        if rule.route.startswith("api:"):
            response = Caller(person).send(rule.method, address, data)
            assert admitted or refused(response) or response.status_code < 300, response.text
        else:
            response = getattr(client_of(person) if person else Client(), rule.method)(address)
        if not refused(response):
            admitted.add(who)
    assert admitted == rule.allowed


@pytest.mark.parametrize("who", sorted(EVERYONE - {"admin"}))
def test_the_admin_turns_away_everyone_else_before_looking_anything_up(who, people, client_of):
    client = Client() if who == "stranger" else client_of(getattr(people, who))
    for name, address in routes():
        if name.startswith("admin:") and name not in ("admin:login", "admin:logout"):
            for response in (client.get(address), client.post(address)):
                assert response.status_code in (302, 403), address
                assert refused(response), address
