import json
import re
from pathlib import Path

import jsonschema_rs
import pytest
import schemathesis
from django.db import transaction
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode

from ghgportal.api import limits
from ghgportal.api.v1 import openapi
from tests.api import Caller

DOCUMENT = json.loads(json.dumps(openapi()))
SCHEMA = schemathesis.openapi.from_dict(DOCUMENT)
OPERATIONS = [(method, path) for path, methods in DOCUMENT["paths"].items() for method in methods]


def test_the_document_is_served_and_is_valid_openapi(client):
    assert client.get("/api/v1/openapi.json").json() == DOCUMENT
    SCHEMA.validate()


def test_the_page_lists_every_route_and_needs_nothing_inline_or_from_elsewhere(client, db):
    page = client.get("/api/v1/docs").text
    assert all(f"<code>{path.removeprefix('/api/v1')}</code>" in page for _, path in OPERATIONS)
    assert set(re.findall(r'href="#(.+?)"', page)) <= set(re.findall(r'id="(.+?)"', page))
    assert not re.search(r'<style| style=|<script(?![^>]* src=)|(src|href)="(https?:)?//', page)


def test_the_manual_states_the_limits_in_force():
    manual = (Path(__file__).parents[2] / "docs" / "api.md").read_text(encoding="utf-8")
    assert [limit for limit in limits.in_words().values() if limit not in manual] == []


@pytest.mark.sweep(sample=3)
@pytest.mark.parametrize(("method", "path"), OPERATIONS)
def test_schemathesis_finds_no_server_error_and_no_undescribed_answer(method, path, member, make_version):
    step = path.rpartition("/")[2]
    status = {"approve": "submitted", "return": "submitted", "correct": "approved", "withdraw": "approved"}
    version = make_version(status.get(step, "draft"), **{"inputs": {}} if step.endswith(".pdf") else {})
    caller = Caller(member("caller", "officer", "reviewer"))
    action = version.estimate.action
    real = {"estimate": version.estimate_id, "version": 1, "action": action.pk, "project": action.project_id}
    real |= {"unit": version.unit_id, "revision": (action if "action" in path else version).revision, "table": "grid"}
    operation = SCHEMA[path][method]
    cases = st.one_of([operation.as_strategy(generation_mode=mode) for mode in GenerationMode])

    @settings(
        max_examples=12,
        deadline=None,
        derandomize=True,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(cases, st.booleans())
    def probe(case, made_up):
        for part in (case.path_parameters, case.query, case.body):
            if isinstance(part, dict) and not made_up:  # Made-up ids alone would end nearly every request at 404.
                part |= {name: value for name, value in real.items() if name in part}
        sent = case.as_transport_kwargs(base_url="http://testserver")
        with transaction.atomic():
            response = caller.send(
                method, sent["url"], sent["params"] if method in ("get", "delete") else sent.get("json")
            )
            transaction.set_rollback(True)
        assert response.status_code < 500
        if response.status_code != 204:
            answers = DOCUMENT["paths"][path][method]["responses"]
            described = answers.get(str(response.status_code), answers["4XX"])["content"]["application/json"]["schema"]
            jsonschema_rs.validate(described | {"components": DOCUMENT["components"]}, response.json())

    probe()
