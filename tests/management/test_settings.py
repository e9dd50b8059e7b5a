"""A setting means what was typed, or is refused in one line that names it and holds no secret."""

import os
import re
import runpy
import sqlite3
import traceback
from contextlib import closing
from importlib.util import find_spec
from urllib.parse import quote

import pytest
from django.core import signing
from django.core.exceptions import ImproperlyConfigured

from ghgportal.core.environment.database import PATIENCE

PASSWORDS = ["hun/ter2", "12/hunter", "hun#ter", "hun?ter=2", "h@un/t@er", "hun[ter]", "$hun:ter+ 2", "hun%ter%ab"]


@pytest.fixture
def read(monkeypatch, tmp_path):
    """Gives the settings that these variables make. Short names get the prefix."""

    def settings_of(**variables):
        unprefixed = ("DATABASE_URL", "EMAIL_URL", "WEB_CONCURRENCY", "OTHER", "GHG")
        named = {(name if name.startswith(unprefixed) else f"GHGPORTAL_{name}"): variables[name] for name in variables}
        with monkeypatch.context() as patch:
            patch.setattr(os, "environ", {"GHGPORTAL_DATA_DIR": str(tmp_path / "data")} | named)
            return runpy.run_path(find_spec("ghgportal.settings").origin)

    return settings_of


@pytest.mark.parametrize(
    ("name", "typed", "setting", "meant"),
    [
        *(("REQUIRE_TOTP", word, "REQUIRE_TOTP", True) for word in ("true", "True ", "ON", "ok", "y", "yes", "1")),
        *(("REQUIRE_TOTP", word, "REQUIRE_TOTP", False) for word in ("false", "No", "off", "0", "disabled", "")),
        ("API_RATE", " 1_000", "API_RATE", 1000),
        ("API_RATE", "", "API_RATE", 600),
        ("FISCAL_YEAR_START_MONTH", "07", "FISCAL_YEAR_START_MONTH", 7),
        ("ORGANISATION", "$ave Energy", "ORGANISATION", "$ave Energy"),
        ("SECRET_KEY", "$x9!k ", "SECRET_KEY", "$x9!k "),
        ("PAPER", "letter", "PAPER", "Letter"),
        ("TIME_ZONE", "Asia/Manila\r", "TIME_ZONE", "Asia/Manila"),
        ("LANGUAGE", "en_GB", "LANGUAGE_CODE", "en-gb"),
        ("URL", "HTTPS://GHG.example.org:443/", "CSRF_TRUSTED_ORIGINS", ["https://ghg.example.org"]),
        ("URL", "http://[::1]:8000", "ALLOWED_HOSTS", ["127.0.0.1", "localhost", "[::1]"]),
        ("ALLOWED_HOSTS", "a.org, .B.org,*,", "ALLOWED_HOSTS", ["127.0.0.1", "localhost", "a.org", ".b.org", "*"]),
        ("EMAIL_FROM", '"Energy, GHG" <a@b.org>', "DEFAULT_FROM_EMAIL", '"Energy, GHG" <a@b.org>'),
        ("EMAIL_URL", "filemail:////tmp/a+b", "EMAIL_FILE_PATH", "/tmp/a+b"),
    ],
)
def test_a_value_means_what_was_typed(read, name, typed, setting, meant):
    assert read(**{name: typed})[setting] == meant


REFUSED = {
    "REQUIRE_TOTP": ["required", "ture", "$UNSET"],
    "DEBUG": ["flase"],
    "PUBLIC_CALCULATOR": ['"true"'],
    "FISCAL_YEAR_START_MONTH": ["0", "13", "October"],
    "API_RATE": ["0", "1,000", "9" * 20],
    "EVIDENCE_MAX_MB": ["-1", "20MB", "0.5"],
    "PROXY_COUNT": ["-1", "true"],
    "WEB_CONCURRENCY": ["0", "two", ""],
    "TIME_ZONE": ["Manila", "UTC+8", "Asia", "../x"],
    "LANGUAGE": ["pt", "english", "en_US.UTF-8"],
    "PAPER": ["A3"],
    "LOGO": ["/nowhere/logo.png", "logo.gif"],
    "ORGANISATION": ["Two\nlines"],
    "DATA_DIR": ["/dev/null/data", "~nobody-of-this-name/data"],
    "SECRET_KEY": ["$HUNTER", "${hunter}"],
    "ALLOWED_HOSTS": ["https://a.org", "a.org:8000", "a.org b.org", "*.a.org"],
    "URL": [
        "a.org",
        "https://a.org/ghg",
        "https://a.org?x",
        "https://a.org:port",
        "https://u:hunter@a.org",
        "http://[",
    ],
    "OIDC_ISSUER": ["http://u:hunter@a.org", "https://", "https://login.example.org"],
    "EMAIL_FROM": ["GHG portal", "Energy, GHG <a@b.org>", "GHG portal a@b.org"],
    "EMAIL_URL": [
        *("u:hunter@a.org", "smtp://u:hunter", "smtp://u:hunter@", "smtp://u:hunter@a.org:99999", "smtps://a.org"),
        *("smtp://a.org:465", "smtp://a.org?tls=1", "smtp+ssl://a.org?email_use_tls=1", "smtp://u:hunteré@a.org"),
    ],
    "DATABASE_URL": [
        *("", "$UNSET", "mysql://u:hunter@h/d", "postgres://u:hunter/d", "postgres://u:hunter@h", "postgres://h/d#x"),
        *("postgres://u:hunter@h/d?sslmod=require", "postgres://h/d?conn_max_age=long", "postgres://h/d?hunter"),
        *("sqlite://portal.db", "sqlite://", "sqlite:////nowhere/portal.db", "sqlite:///portal.db?mode=ro"),
    ],
    "REQUIRE_TOPT": ["true"],
    "TIMEZONE": ["UTC"],
    "SECRETKEY": ["hunter"],
    "GHG_PORTAL_URL": ["https://a.org"],
    "GHGPORTAL_DATABASE_URL": ["postgres://u:hunter@h/d"],
}


@pytest.mark.parametrize(("name", "typed"), [(name, typed) for name in REFUSED for typed in REFUSED[name]])
def test_anything_else_is_refused_in_one_line_without_its_secret(read, name, typed):
    with pytest.raises(ImproperlyConfigured, match=name) as refusal:
        read(**{name: typed})
    assert "\n" not in str(refusal.value)
    assert "hunter" not in "".join(traceback.format_exception(refusal.value)).lower()


def test_names_of_compose_kubernetes_and_the_operator_do_not_stop_it(read, capsys):
    read(LISTEN="0.0.0.0:80", PORT="tcp://10.0.0.1:80", DB_SERVICE_HOST="10.0.0.2", OIDC_CLIENT_ID="unused", TOKEN="x")
    assert capsys.readouterr().err == "GHGPORTAL_TOKEN is not a setting, and the portal ignores it.\n"


def test_a_value_may_name_another_variable(read):
    assert read(DATABASE_URL="$OTHER", OTHER="postgres://h/d")["DATABASES"]["default"]["NAME"] == "d"


@pytest.mark.parametrize("password", PASSWORDS)
@pytest.mark.parametrize("written", [str, lambda text: quote(text, safe="")], ids=["pasted", "encoded"])
def test_any_password_arrives_whole(read, password, written):
    signed_in = f"me@a.org:{written(password)}@host"
    found = read(EMAIL_URL=f"smtp+tls://{signed_in}:587", DATABASE_URL=f"postgres://{signed_in}:6432/d?sslmode=require")
    mail = [found[f"EMAIL_{part}"] for part in ("HOST_USER", "HOST_PASSWORD", "HOST", "PORT")]
    assert mail == ["me@a.org", password, "host", 587]
    database = [found["DATABASES"]["default"][part] for part in ("USER", "PASSWORD", "HOST", "PORT", "NAME", "OPTIONS")]
    assert database == ["me@a.org", password, "host", 6432, "d", PATIENCE | {"sslmode": "require"}]


@pytest.mark.parametrize(
    ("url", "meant"),
    [
        ("postgresql:///d", {"HOST": "", "NAME": "d", "CONN_MAX_AGE": 600}),
        ("postgres://u:p@//cloudsql/a:b:c/d", {"HOST": "/cloudsql/a:b:c", "NAME": "d", "PASSWORD": "p"}),
        ("postgres://%2Frun%2FPostgres/d", {"HOST": "/run/Postgres"}),
        ("postgres://u:p@a:1,b:2/d", {"HOST": "a,b", "PORT": "1,2"}),
        ("postgres://u:p@[::1]:5/a+b@c", {"HOST": "::1", "NAME": "a+b@c"}),
        (
            "postgres://h:5/d?user=me@h&password=007",
            {"HOST": "h", "OPTIONS": PATIENCE | {"user": "me@h", "password": "007"}},
        ),
        ("postgres://h/d?connect_timeout=3", {"OPTIONS": PATIENCE | {"connect_timeout": "3"}}),
        ("postgres://h/d?conn_max_age=0&atomic_requests=false", {"CONN_MAX_AGE": 0, "ATOMIC_REQUESTS": False}),
        ("sqlite:///portal.db?conn_max_age=None", {"NAME": "portal.db", "CONN_MAX_AGE": None}),
        ("sqlite://:memory:", {"NAME": ":memory:"}),
    ],
)
def test_the_forms_of_a_database_url(read, url, meant):
    database = read(DATABASE_URL=url)["DATABASES"]["default"]
    assert {name: database[name] for name in meant} == meant


@pytest.mark.parametrize(
    ("url", "starttls", "from_the_start"),
    [
        ("smtp://h", False, False),
        ("smtps://h:465", False, True),
        ("smtps://h:587", True, False),
        ("smtp+tls://h:587/", True, False),
        ("smtp+ssl://h:2465", False, True),
        ("smtp://h:587?email_use_tls=True", True, False),
        ("smtp://h:465?EMAIL_USE_SSL=1&EMAIL_USE_TLS=False", False, True),
    ],
)
def test_mail_is_encrypted_as_its_scheme_and_port_say(read, url, starttls, from_the_start):
    found = read(EMAIL_URL=url)
    assert (found["EMAIL_USE_TLS"], found["EMAIL_USE_SSL"]) == (starttls, from_the_start)


@pytest.mark.parametrize(
    ("folder", "earlier"),
    [("a#1", "a"), ("a?b", "a"), ("a+b", "a b/portal.sqlite3"), ("a%41", "aA/portal.sqlite3")],
)
def test_a_database_is_in_its_folder_and_one_that_the_first_release_misplaced_is_not_left(
    read, tmp_path, folder, earlier
):
    def database(**variables):
        return read(DATA_DIR=str(tmp_path / folder), **variables)["DATABASES"]["default"]["NAME"]

    in_its_folder = str(tmp_path / folder / "portal.sqlite3")
    assert database() == in_its_folder
    (tmp_path / earlier).parent.mkdir(exist_ok=True)
    with closing(sqlite3.connect(tmp_path / earlier)) as connection:
        connection.execute("CREATE TABLE kept (id)")
    with pytest.raises(ImproperlyConfigured, match="GHGPORTAL_DATA_DIR") as refusal:
        database()
    advised = re.findall(r"DATABASE_URL=(\S+)\.", str(refusal.value))
    assert [database(DATABASE_URL=url) for url in advised] == [str(tmp_path / earlier), in_its_folder]


def test_what_was_signed_with_the_key_that_replaced_a_dollar_key_still_holds(read, tmp_path):
    link = signing.dumps("link", key=read()["SECRET_KEY"])
    found = read(SECRET_KEY="$x9!k")
    assert signing.loads(link, key=found["SECRET_KEY"], fallback_keys=found["SECRET_KEY_FALLBACKS"]) == "link"
    assert read(SECRET_KEY="x9!k")["SECRET_KEY_FALLBACKS"] == []


@pytest.mark.parametrize(
    "command",
    [
        "ghgportal serve --port=0",
        "ghgportal check",
        "gunicorn --config=python:ghgportal.management.web_server --check-config",
    ],
)
def test_a_command_prints_only_the_refusal(install, command):
    installation = install(postgres=False)
    installation.env["GHGPORTAL_REQUIRE_TOTP"] = "ture"
    done = installation.python(*command.split(), status=1)
    assert done.stdout + done.stderr == "GHGPORTAL_REQUIRE_TOTP must be true or false, not 'ture'.\n"
