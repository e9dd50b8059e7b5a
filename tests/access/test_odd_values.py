"""No id that is too long, word in place of an id, or NUL gives an error page, wherever it is put."""

import re
from functools import cache
from html import unescape
from unittest.mock import patch
from urllib.parse import quote

import pytest
from django.contrib.contenttypes.models import ContentType
from django.db import transaction
from django.http import QueryDict
from django.test import Client
from django.urls import reverse

from ghgportal.accounts.models import Person
from ghgportal.jobs.models import Job
from ghgportal.portfolio.filters import EstimateFilter
from tests.access.test_routes import RULES, routes
from tests.api import Caller

ODD = ("9" * 20, "word", "a\0b")
ADMIN_PARAMETERS = {"q", "o", "p", "id", "id__in", "name", "name__regex", "_to_field", "_changelist_filters"}


def failures(send, attempts):
    """Each attempt is the arguments for `send`, and starts from the same data."""
    found = []
    for attempt in attempts:
        with transaction.atomic():
            try:
                assert send(*attempt).status_code < 500
            except Exception as error:
                found.append(f"{attempt!r:.200}: {error!r:.100}")
            transaction.set_rollback(True)
    return found


def odd_addresses(address, arguments):
    parts = address.split("/")
    for place, part in enumerate(parts):
        if part in map(str, arguments):
            yield from ("/".join([*parts[:place], quote(value), *parts[place + 1 :]]) for value in ODD)


def names_on(client, address):
    """The parameters that a page's view asks for or its links use, and the fields of its forms."""
    with patch.object(QueryDict, "__getitem__", autospec=True, side_effect=QueryDict.__getitem__) as asked:
        response = client.get(address)
    page = unescape(response.text) if "html" in response.get("Content-Type", "") else ""
    parameters = {call.args[1] for call in asked.call_args_list}
    for query in re.findall(rf'href="(?:{re.escape(address)})?\?([^"#]+)', page):
        parameters |= set(QueryDict(query))
    return parameters, set(re.findall(r'<(?:input|select|textarea|button)\s[^>]*?name="([^"]+)"', page))


def page_failures(client, address, arguments, more_parameters=()):
    parameters, fields = names_on(client, address)
    others = [(each,) for each in odd_addresses(address, arguments)]
    queries = [(address, {name: value}) for name in sorted({*parameters, *more_parameters}) for value in ODD]
    forms = [(address, dict.fromkeys(fields, value)) for value in ODD]
    return failures(client.get, others + queries + forms) + failures(client.post, others + forms)


@cache
def api_paths():
    return Client().get(reverse("openapi")).json()["paths"]


def api_failures(caller, rule, address, arguments, data):
    operation = next(
        methods[rule.method]
        for path, methods in api_paths().items()
        if re.fullmatch(re.sub(r"\{\w+\}", "[^/]+", path), address)
    )
    names = {each["name"] for each in operation.get("parameters", []) if each["in"] == "query"} | set(data or {})
    attempts = [(rule.method, each, data) for each in odd_addresses(address, arguments)]
    attempts += [(rule.method, address, (data or {}) | {name: value}) for name in names for value in (10**20, *ODD[1:])]
    return failures(caller.send, attempts)


@pytest.mark.sweep(sample=6)
@pytest.mark.parametrize(
    "rule", [rule for rule in RULES if rule.allowed], ids=lambda rule: f"{rule.method} {rule.route}"
)
def test_every_route(rule, request, people, client_of, settings):
    settings.API_RATE = 10**6
    arguments = rule.arguments(request.getfixturevalue)
    address = reverse(rule.route, args=arguments)
    person = getattr(
        people, min(rule.allowed, key=lambda who: (who != "officer", who == "outsider", who)), people.viewer
    )
    client = client_of(person)
    if rule.route.startswith("api:"):
        data = rule.data(request.getfixturevalue)
        assert api_failures(Caller(person), rule, address, arguments, data) == []
    else:
        has_filters = rule.route in ("portfolio", "unreported", "export", "submit_all", "approve_all")
        assert page_failures(client, address, arguments, EstimateFilter.base_filters if has_filters else ()) == []


@pytest.mark.sweep(sample=1)
@pytest.mark.parametrize("app", ["accounts", "projects", "factors", "audit", "r"])
def test_every_page_of_the_admin(app, people, client_of, make_version):
    make_version()
    client = client_of(people.admin)
    found = []
    for name, address in routes():
        if address.startswith(f"/admin/{app}/"):
            more = ADMIN_PARAMETERS if name.endswith(("changelist", "add")) else ()
            found += page_failures(client, address, [1], more)
            if "/person/1/" in address:
                found += page_failures(client, address.replace("/1/", f"/{Person.objects.first().pk}/"), [])
    assert found == []


def test_view_on_site_finds_nothing_by_a_number_among_uuids(people, client_of):
    address = reverse("admin:view_on_site", args=[ContentType.objects.get_for_model(Job).pk, 1])
    assert client_of(people.admin).get(address).status_code == 404
