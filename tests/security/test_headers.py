import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
INLINE = re.compile(r"<script(?![^>]*\ssrc=)|<style|\s(on[a-z]+|style|hx-on[\w:-]*)=[\"']|javascript:")


@pytest.mark.parametrize(
    "address",
    ["/", "/accounts/sign-in/", "/admin/", "/admin/audit/event/", "/healthz", "/nowhere/", "/static/audit/log.css"],
)
@pytest.mark.parametrize("signed_in", [False, True])
def test_every_kind_of_response_has_the_policy(address, signed_in, people, client, client_of):
    headers = (client_of(people.admin) if signed_in else client).get(address).headers
    policy = dict(rule.split(" ", 1) for rule in headers["Content-Security-Policy"].split("; "))
    assert policy["default-src"] == policy["script-src"] == policy["form-action"] == "'self'"
    assert policy["frame-ancestors"] == policy["object-src"] == policy["base-uri"] == "'none'"
    assert (headers["X-Content-Type-Options"], headers["Referrer-Policy"]) == ("nosniff", "same-origin")
    assert headers["Cross-Origin-Opener-Policy"] == headers["Cross-Origin-Resource-Policy"] == "same-origin"


def test_no_template_has_inline_script_or_style():
    templates = list((ROOT / "templates").rglob("*.html"))
    assert templates
    assert [path for path in templates if INLINE.search(path.read_text())] == []


def test_every_test_that_the_security_page_names_exists():
    named = re.findall(r"`(tests/\S+\.py)::(\w+)`", (ROOT / "docs/security.md").read_text())
    assert named
    sources = {file: (ROOT / file).read_text() if (ROOT / file).exists() else "" for file, _ in named}
    assert [(file, test) for file, test in named if f"def {test}(" not in sources[file]] == []
