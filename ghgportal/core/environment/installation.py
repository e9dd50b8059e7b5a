"""The secret key, the web processes, the time zone and the language, and what reports look like."""

import os
import re
from collections.abc import Collection
from difflib import get_close_matches
from pathlib import Path
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError, available_timezones

from django.utils.translation import to_language

from ghgportal.core.datadir import KEY_FILE, secret_key
from ghgportal.core.environment.variables import Environment, SettingError, warn, whole_number

UNEXPANDED = re.compile(r"\$[A-Z_][A-Z0-9_]*|\$\{.*\}|\$\(.*\)")
SYSTEM_ZONES = Path("/usr/share/zoneinfo")


def secret_keys(env: Environment, folder: Path) -> list[str]:
    """The key to sign with, and then any earlier one whose signatures still hold."""
    name = "GHGPORTAL_SECRET_KEY"
    key = env.secret(name)
    if not key.strip():
        return [secret_key(folder)]
    if UNEXPANDED.fullmatch(key):
        raise SettingError(f"{name} looks like the name of a variable, which anyone could guess. Give the key itself.")
    if key.startswith("$") and (folder / KEY_FILE).exists():
        # Release 0.1.0 made a key of its own in place of such a one, and has signed sessions and links with it.
        warn(f"{name} is in use. Sessions and links from before it hold until you delete {folder / KEY_FILE}.")
        return [key, secret_key(folder)]
    return [key]


def check_web_processes(env: Environment) -> None:
    """Gunicorn reads this variable for itself as it is imported, and fails even on an empty one."""
    name = "WEB_CONCURRENCY"
    env.names.add(name)
    if name in os.environ:
        whole_number(name, os.environ[name], least=1, most=1000)


def time_zone(env: Environment) -> str:
    zone = env.str("GHGPORTAL_TIME_ZONE", "UTC")
    if _is_zone(zone):
        return zone
    zones = {each.lower(): each for each in available_timezones() if each != zone}
    nearest = get_close_matches(zone.lower(), zones, n=1, cutoff=0.8) if "/" in zone or zone.isalpha() else []
    example = zones[nearest[0]] if nearest else "Asia/Manila"
    raise SettingError(f"GHGPORTAL_TIME_ZONE must be the name of a time zone, such as {example}, not {zone!r}.")


def _is_zone(name: str) -> bool:
    try:
        ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        return False
    return not SYSTEM_ZONES.exists() or (SYSTEM_ZONES / name).exists()  # Django asks this too.


def language(env: Environment, offered: Collection[str]) -> str:
    typed = env.str("GHGPORTAL_LANGUAGE", "en")
    code = to_language(typed)
    parts = re.fullmatch(r"([a-z]+)(-[a-z0-9]+)*", code)
    if not parts or parts[1] not in {each.partition("-")[0] for each in offered}:
        codes = ", ".join(sorted(offered))
        raise SettingError(f"GHGPORTAL_LANGUAGE must be a language that the portal has ({codes}), not {typed!r}.")
    return code


def paper(env: Environment, papers: Collection[str]) -> str:
    typed = env.str("GHGPORTAL_PAPER")
    if typed and typed.title() not in papers:
        raise SettingError(f"GHGPORTAL_PAPER must be {' or '.join(papers)}, not {typed!r}.")
    return typed.title()


def logo(env: Environment) -> str:
    path = env.str("GHGPORTAL_LOGO")
    if not path:
        return ""
    if Path(path).suffix.lower() not in (".png", ".jpg", ".jpeg", ".svg"):
        raise SettingError(f"GHGPORTAL_LOGO must be the path of a PNG, JPEG or SVG file, not {path!r}.")
    try:
        Path(path).open("rb").close()
    except OSError as error:
        raise SettingError(f"GHGPORTAL_LOGO names {path}, which cannot be read: {error.strerror}.") from None
    return path
