"""The commands of the Dockerfile and of docker-compose.yml, run without containers."""

import json
import re
import secrets
import socket
import subprocess
import sys
from http.client import HTTPConnection
from pathlib import Path
from unittest.mock import patch
from urllib.parse import urlencode

import pytest
import yaml
from django.db import OperationalError, connection

from tests.pages import fields
from tests.serving import running

ROOT = Path(__file__).parents[2]
COMPOSE = (ROOT / "docker-compose.yml").read_text()
SERVICES = yaml.safe_load(COMPOSE)["services"]
DOCKERFILE = (ROOT / "Dockerfile").read_text()
EXAMPLE = dict(re.findall(r"^(\w+)=(.*)$", (ROOT / ".env.example").read_text(), re.MULTILINE))
HOST = "ghg.example.org"


@pytest.fixture
def production(install):
    installation = install()
    installation.env |= EXAMPLE | {"GHGPORTAL_URL": f"https://{HOST}", "GHGPORTAL_SECRET_KEY": secrets.token_hex(32)}
    installation.env["PATH"] = f"{Path(sys.executable).parent}:{installation.env['PATH']}"
    return installation


def test_no_secret_has_a_default_and_nothing_runs_as_root():
    for secret in ("GHGPORTAL_SECRET_KEY", "POSTGRES_PASSWORD"):
        assert EXAMPLE[secret] == ""
        assert set(re.findall(rf"\$\{{{secret}(..)", COMPOSE)) == {":?"}
    assert re.findall(r"^USER (\S+)", DOCKERFILE, re.MULTILINE) == ["10001"]
    assert "ports" not in SERVICES["database"]


def test_every_lasting_service_has_a_health_check_and_declared_volumes():
    for name in ("database", "web", "worker"):
        assert SERVICES[name]["healthcheck"]["test"][0] == "CMD"
        assert {each.split(":")[0] for each in SERVICES[name]["volumes"]} <= set(yaml.safe_load(COMPOSE)["volumes"])


def test_the_deployment_check_is_clean(production):
    assert "no issues" in production.run("check", "--deploy", "--fail-level=WARNING").stdout


def test_errors_are_logged_to_standard_output(production):
    done = production.run("shell", "-c", "import logging; logging.getLogger('django.request').error('Logged')")
    assert "ERROR django.request: Logged" in done.stdout and not done.stderr


def test_the_health_check_fails_with_the_database(client, db):
    with patch.object(connection, "cursor", side_effect=OperationalError):
        assert client.get("/healthz").status_code == 503


@pytest.mark.sweep
def test_the_services_start_and_the_first_admin_signs_in_behind_a_tls_proxy(production):
    env = production.env
    printed = subprocess.check_output(SERVICES["prepare"]["command"], env=env, text=True)
    link = re.search(rf"https://{HOST}(/\S+)", printed)[1]
    listener = socket.create_server(("127.0.0.1", 0))
    cookies = {}
    address = "{}:{}".format(*listener.getsockname())

    def here(command, theirs, ours):
        assert theirs in " ".join(command)
        return [part.replace(theirs, ours) for part in command]

    def proxied(path, typed=None, scheme="https"):
        headers = {"Host": HOST, "X-Forwarded-Proto": scheme, "X-Forwarded-For": "192.0.2.1"}
        headers |= {"Origin": f"https://{HOST}", "Content-Type": "application/x-www-form-urlencoded"}
        headers["Cookie"] = "; ".join(cookie.split(";")[0] for cookie in cookies.values())
        upstream = HTTPConnection(address, timeout=120)
        upstream.request("POST" if typed else "GET", path, typed and urlencode(typed), headers)
        response = upstream.getresponse()
        response.text = response.read().decode()
        cookies.update({each.split("=")[0]: each for each in response.headers.get_all("Set-Cookie", [])})
        return response

    web = here(
        json.loads(re.search(r"^CMD (.*)", DOCKERFILE, re.MULTILINE)[1]), "0.0.0.0:8000", f"fd://{listener.fileno()}"
    )
    with (
        listener,
        running(web, env, pass_fds=[listener.fileno()]),
        running(SERVICES["worker"]["command"], env) as worker,
    ):
        plain = proxied(link, scheme="http")
        assert (plain.status, plain.headers["Location"].startswith(f"https://{HOST}/")) == (301, True)
        form = fields(proxied(link))
        passwords = dict.fromkeys((name for name in form if "password" in name), secrets.token_hex())
        answers = {"name": "Test admin", "email": "admin@example.org", "organisation-name": "Test agency"}
        assert proxied(link, form | passwords | answers).status == 302
        home = proxied("/admin/")
        assert "Test admin" in home.text and "max-age=" in home.headers["Strict-Transport-Security"]
        assert all("Secure" in cookies[name] for name in ("sessionid", "csrftoken"))
        assert proxied("/static/ghgportal/portal.css").status == 200
        subprocess.check_call(here(SERVICES["web"]["healthcheck"]["test"][1:], "127.0.0.1:8000", address), env=env)
        subprocess.check_call(SERVICES["worker"]["healthcheck"]["test"][1:], env=env)
        assert worker.poll() is None
    assert "first admin" not in production.run("prepare").stdout
