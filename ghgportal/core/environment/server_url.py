"""The URL of a database or a mail server, whose password people paste in as it is."""

import re
from typing import NamedTuple
from urllib.parse import parse_qsl, unquote

from ghgportal.core.environment.variables import SettingError

# The options of PostgreSQL whose values may hold an `@`.
OPTION_WITH_TEXT = re.compile(r"[?&](user|password|passfile|host|options|application_name|ssl\w+)=")


class ServerUrl(NamedTuple):
    user: str
    password: str
    server: str
    path: str
    options: dict[str, str]


def scheme_of(url: str) -> str:
    scheme, separator, _ = url.partition("://")
    return scheme.lower() if separator else ""


def split(name: str, url: str, needs_path: bool = False) -> ServerUrl:
    """The password runs to the `@` before the host, so it may hold any character."""
    rest = url.partition("://")[2]
    before_options = OPTION_WITH_TEXT.split(rest)[0]
    at = before_options.rfind("@")
    if needs_path and "@" in (before_path := before_options.rpartition("/")[0]):
        at = before_path.rfind("@")
    user, _, password = rest[: max(at, 0)].partition(":")
    place, _, query = rest[at + 1 :].partition("?")
    if "#" in place + query:
        raise SettingError(f"{name} has a # after its host. Remove it, or write it as %23.")
    server, _, path = place.partition("/")
    return ServerUrl(_decoded(user), _decoded(password), server, path, options_in(name, query))


def options_in(name: str, query: str) -> dict[str, str]:
    try:
        return dict(parse_qsl(query.strip("&"), strict_parsing=True))
    except ValueError:
        raise SettingError(f"{name} must have only options after its ?, each written as name=value.") from None


def _decoded(text: str) -> str:
    """`%2F` is a slash, as in any URL. Text that cannot have been encoded so is taken as it is."""
    try:
        decoded = unquote(text, errors="strict")
    except UnicodeDecodeError:
        return text
    return decoded if decoded.isprintable() else text
