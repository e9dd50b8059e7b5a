import os
import re
import signal
import socket
from urllib.request import ProxyHandler, build_opener

import pytest
from django.core.management import CommandError, call_command

from ghgportal import cli
from ghgportal.accounts.demo import give_password
from ghgportal.accounts.models import Person
from ghgportal.management.commands.serve import sign_ins
from tests import installations
from tests.serving import serving

fetch = build_opener(ProxyHandler({})).open


@pytest.fixture
def newcomer():
    """An installation in which nothing has run, and for which no data folder was chosen."""
    installation = installations.empty()
    del installation.env["GHGPORTAL_DATA_DIR"]
    return installation


def assert_stopped_cleanly(process):
    assert process.wait(60) == 0
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)


@pytest.mark.sweep
def test_a_first_start_offers_the_first_admin_link_and_stops_on_sigterm(newcomer):
    with serving(newcomer) as (process, printed, address):
        assert fetch(f"{address}/healthz").status == 200
        assert fetch(f"{address}/static/ghgportal/portal.css").status == 200
        assert b"Create the first admin" in fetch(re.search(r"\S+/first-admin/\S+", printed)[0]).read()
        process.terminate()
        assert_stopped_cleanly(process)


@pytest.mark.sweep
def test_the_demo_keeps_its_own_folder_prints_sign_ins_and_stops_on_ctrl_c(newcomer):
    with serving(newcomer, "--demo") as (process, printed, address):
        assert re.search(r"^Demo officer  \S+@demo\.example  \S{20,}$", printed, re.MULTILINE)
        assert fetch(f"{address}/healthz").status == 200
        os.killpg(process.pid, signal.SIGINT)
        assert_stopped_cleanly(process)
    assert [folder.name for folder in (newcomer.home / ".local/share").iterdir()] == ["ghgportal-demo"]


def test_a_taken_port_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(CommandError, match=f"Port {port} is already in use"):
            call_command("serve", port=port)


def test_an_installation_with_real_people_gets_no_demo_accounts(db):
    Person.objects.create_user("officer@example.org", name="Real officer")
    with pytest.raises(CommandError, match="holds real people"):
        sign_ins()
    assert Person.objects.count() == 1


def test_a_demo_with_an_added_colleague_still_starts_but_gains_no_accounts(db):
    Person.objects.create_user("officer@example.org", name="Real officer")
    demo = Person.objects.create_user("officer@demo.example", name="Demo officer")
    name, email, password = sign_ins()[-1].split("  ")
    demo.refresh_from_db()
    assert (name, email, demo.check_password(password)) == (demo.name, demo.email, True)
    assert Person.objects.count() == 2


def test_demo_passwords_last_across_starts_and_differ_between_installations(db, settings):
    demo = Person.objects.create_user("officer@demo.example", name="Demo officer")
    first = give_password(demo)
    stored = demo.password
    assert (give_password(demo), demo.password) == (first, stored)
    settings.SECRET_KEY = "another installation"
    assert give_password(demo) != first


def test_on_windows_it_names_the_way_to_run_it(monkeypatch):
    monkeypatch.setattr("sys.argv", ["ghgportal", "serve", "--demo"])
    monkeypatch.setattr("sys.platform", "win32")
    with pytest.raises(SystemExit, match=r"inside WSL.*Docker Compose"):
        cli.main()
