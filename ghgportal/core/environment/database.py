"""Django's settings for the database, from DATABASE_URL or the data folder."""

import os
import re
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

from environ import Env

from ghgportal.core.environment.server_url import options_in, scheme_of, split
from ghgportal.core.environment.variables import Environment, SettingError, switch, whole_number

NAME = "DATABASE_URL"
EXAMPLE = "postgres://user:password@host:5432/name"
IN_MEMORY = ("sqlite://:memory:", "sqlite:///:memory:")
DJANGO_SWITCHES = ("ATOMIC_REQUESTS", "AUTOCOMMIT", "CONN_HEALTH_CHECKS", "DISABLE_SERVER_SIDE_CURSORS")
DRIVER_SWITCHES = ("pool", "server_side_binding")
DRIVER_NUMBERS = ("isolation_level", "prepare_threshold")
# Without these, a server that has dropped off the network would hold each request for many minutes.
PATIENCE = {"connect_timeout": "10", "keepalives_idle": "30", "tcp_user_timeout": "60000"}

Settings = dict[str, Any]


def database(env: Environment, folder: Path) -> Settings:
    url = env.str(NAME)
    if NAME not in os.environ:
        path = folder / "portal.sqlite3"
        _check_earlier_place("GHGPORTAL_DATA_DIR", f"sqlite:///{path}", path)
        return _sqlite(str(path), {})
    if not url:
        # A secret that failed to arrive would otherwise start an empty portal.
        raise SettingError(f"{NAME} is empty. Give it a value like {EXAMPLE}, or unset it to use SQLite.")
    if url in IN_MEMORY:
        return _sqlite(":memory:", {})
    if scheme_of(url) == "sqlite":
        return _sqlite_at(url)
    if scheme_of(url) in Env.POSTGRES_FAMILY:
        return _postgres(url)
    raise SettingError(f"{NAME} must start with postgres:// or sqlite://. Unset it to use SQLite in the data folder.")


def _sqlite_at(url: str) -> Settings:
    parts = re.fullmatch(r"\w+://(?:localhost)?/([^?].*?)(?:\?(\w+=[^/]*))?", url)
    if not parts:
        raise SettingError(f"{NAME} must name an SQLite file like sqlite:////srv/portal.sqlite3, with four slashes.")
    path = Path(unquote(parts[1]))
    _check_earlier_place(NAME, url.replace("://localhost/", ":///", 1), path)
    if os.path.isdir(path) or not os.path.isdir(path.parent):  # noqa: PTH112 (Path.is_dir raises without access)
        raise SettingError(f"{NAME} must name a file in a folder that exists, and {path} is not one.")
    return _sqlite(str(path), options_in(NAME, parts[2] or ""))


def _sqlite(path: str, options: dict[str, str]) -> Settings:
    settings, others = _django_options(options)
    timeout = others.pop("timeout", "120")  # Longer than the largest import holds the lock.
    if others:
        raise SettingError(f"{NAME} has the option {next(iter(others))!r}, which the portal's SQLite does not take.")
    driver = {
        "init_command": "PRAGMA journal_mode=WAL",
        # IMMEDIATE makes writers queue for the lock; a deferred transaction that later writes fails at once instead.
        "transaction_mode": "IMMEDIATE",
        "timeout": whole_number(f"timeout in {NAME}", timeout, 0, 10**6),
    }
    return settings | {"ENGINE": "django.db.backends.sqlite3", "NAME": path, "OPTIONS": driver}


def _check_earlier_place(variable: str, url: str, path: Path) -> None:
    """Release 0.1.0 cut a path at `#` or `?`, and decoded `+` and `%`. What is there may be another installation's."""
    earlier = Path(Env.db_url_config(url)["NAME"]).absolute()
    if earlier == path.absolute() or not _is_sqlite(earlier):
        return
    raise SettingError(
        f"{variable} puts the database at {path}, but release 0.1.0 misread that name, and there is one at {earlier}. "
        f"To go on with that one, set {NAME}=sqlite:///{quote(bytes(earlier))}. "
        f"If it is not this portal's, set {NAME}=sqlite:///{quote(bytes(path))}."
    )


def _is_sqlite(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(15) == b"SQLite format 3"
    except PermissionError:
        return os.path.isfile(path)  # noqa: PTH113 (Path.is_file raises without access)
    except (OSError, ValueError):
        return False


def _postgres(url: str) -> Settings:
    parts = split(NAME, url, needs_path=True)
    try:
        # The library knows lists of hosts and the paths of sockets. It would read a plus as a space.
        place = Env.db_url_config(f"{scheme_of(url)}://{parts.server}/{parts.path.replace('+', '%2B')}")
    except ValueError:
        raise SettingError(f"{NAME} must have a host, and a port from 1 to 65535 if any, like {EXAMPLE}.") from None
    if parts.server.upper().startswith("%2F"):
        place["HOST"] = unquote(parts.server.partition(":")[0])
    if not place["NAME"] and "service" not in parts.options:
        raise SettingError(f"{NAME} must end with the database's name, like {EXAMPLE}.")
    settings, others = _django_options(parts.options)
    driver = {option: _driver_option(option, value) for option, value in others.items()}
    if not find_spec("psycopg") and not find_spec("psycopg2"):
        raise SettingError(f"{NAME} names PostgreSQL, which needs its driver: pip install 'ghgportal[postgres]'.")
    return settings | place | {"USER": parts.user, "PASSWORD": parts.password, "OPTIONS": PATIENCE | driver}


def _django_options(options: dict[str, str]) -> tuple[Settings, dict[str, str]]:
    """Those that are settings of Django's, and the rest."""
    settings: Settings = {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
    others = {}
    for option, value in options.items():
        label = f"{option} in {NAME}"
        if option.upper() in DJANGO_SWITCHES:
            settings[option.upper()] = switch(label, value)
        elif option.upper() == "CONN_MAX_AGE":
            settings["CONN_MAX_AGE"] = None if value == "None" else whole_number(label, value, 0, 10**9)
        else:
            others[option] = value
    return settings, others


def _driver_option(option: str, value: str) -> str | int:
    if option in DRIVER_SWITCHES:
        return switch(f"{option} in {NAME}", value)
    if option in DRIVER_NUMBERS:
        return whole_number(f"{option} in {NAME}", value, 0, 10**9)
    if option != "assume_role" and find_spec("psycopg"):
        from psycopg.pq import Conninfo

        if option.encode() not in {known.keyword for known in Conninfo.get_defaults()}:
            raise SettingError(f"{NAME} has the option {option!r}, which PostgreSQL does not know.")
    return value
