from datetime import UTC, datetime, timedelta

import pytest

from ghgportal.api import limits
from tests.api import Caller, at


@pytest.mark.parametrize(
    "value", [rb'"a\u0000"', rb'"\ud800"', b'"\xed\xa0\x80"', b"NaN", b"-Infinity", b"1e999", b"9" * 350, b"9" * 5000]
)
def test_what_no_database_can_hold_is_refused_by_name(officer, make_version, value):
    draft = make_version()
    body = b'{"revision": %d, "inputs": {"capacity": %s}}' % (draft.revision, value)
    assert officer.refusal("patch", at(draft), body) == (422, "inputs.capacity")
    assert officer.refusal("post", "calculate", b"[%s]" % body) == (422, "[0].inputs.capacity")


@pytest.mark.parametrize(
    ("method", "path", "data", "refusal"),
    [
        ("post", "projects", b"{", (400, None)),
        ("post", "projects", b"\xff\xff", (400, None)),
        ("post", "projects", b'{"name": "A", "name": "B"}', (400, None)),
        ("post", "projects", b"[" * 100_000, (400, None)),
        ("post", "projects", b" " * (limits.LARGEST_BODY + 1), (413, None)),
        ("post", "projects", None, (422, None)),
        ("post", "projects", [], (422, None)),
        ("post", "projects", {"a\0": 1}, (422, None)),
        ("post", "projects", {"unit": 2**63}, (422, "unit", "name")),
        ("post", "projects", {"unit": 2**63 - 1, "name": "A"}, (404, "unit")),
        ("post", "calculate", [{}] * (limits.MOST_CASES + 1), (422, None)),
        ("post", "calculate", b"null", (422, None)),
        ("get", "projects", {"name": "a\0"}, (422, "name")),
        ("get", "projects", {"page": 10**30}, (422, "page")),
        ("get", "projects", {"page": [1] * 20_000}, (422, None)),
        ("get", f"projects/{10**30}", None, (422, "project")),
        ("get", "methodologies/%00", None, (404, "methodology")),
        ("get", "projects/", None, (404, None)),
        ("put", "projects", {}, (405, None)),
    ],
    ids=lambda value: ascii(value)[:24],
)
def test_every_refusal_has_one_shape(officer, method, path, data, refusal):
    assert officer.refusal(method, path, data) == refusal


def test_the_rate_is_counted_for_each_person_and_minute(officer, reviewer, people, settings, monkeypatch):
    settings.API_RATE = 4
    now = datetime(2025, 3, 1, 9, 0, 45, tzinfo=UTC)
    monkeypatch.setattr("django.utils.timezone.now", lambda: now)
    officer("post", "calculate", [{}] * limits.CASES_PER_REQUEST)
    other_token = Caller(people.officer)
    assert [other_token.send("get", "me").status_code for _ in range(3)] == [200, 200, 429]
    assert officer.send("get", "me")["Retry-After"] == "15"
    assert reviewer.send("get", "me").status_code == 200
    now += timedelta(seconds=15)
    assert [officer.send("get", "me").status_code for _ in range(5)] == [200, 200, 200, 200, 429]
