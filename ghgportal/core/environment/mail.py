"""Django's settings for sending mail, from EMAIL_URL, and the sender."""

import re
from email.utils import getaddresses
from typing import Any
from urllib.parse import unquote, urlsplit

from environ import Env

from ghgportal.core.environment.server_url import scheme_of, split
from ghgportal.core.environment.variables import Environment, SettingError, switch

NAME = "EMAIL_URL"
EXAMPLE = "smtp+tls://user:password@mail.example.org:587"
TLS_FROM_THE_START = 465  # On other ports a connection starts plain, and STARTTLS encrypts it.


def mail_server(env: Environment) -> dict[str, Any]:
    url = env.str(NAME, "dummymail://")
    scheme = scheme_of(url)
    if scheme not in Env.EMAIL_SCHEMES:
        raise SettingError(f"{NAME} must start with smtp://, smtp+tls://, smtp+ssl:// or smtps://, like {EXAMPLE}.")
    backend = {"EMAIL_BACKEND": Env.EMAIL_SCHEMES[scheme]}
    if scheme.startswith("smtp"):
        return backend | _smtp(url)
    if scheme == "filemail":
        folder = unquote(url.partition("://")[2].partition("/")[2])
        return backend | {"EMAIL_FILE_PATH": folder}
    return backend


def _smtp(url: str) -> dict[str, Any]:
    parts = split(NAME, url)
    try:
        server = urlsplit(f"//{parts.server}")
        is_whole = server.hostname and server.port != 0 and not parts.path and " " not in parts.server
    except ValueError:
        is_whole = False
    if not is_whole:
        raise SettingError(f"{NAME} must end with a host, and a port from 1 to 65535 if any, like {EXAMPLE}.")
    if not (parts.user + parts.password).isascii():
        raise SettingError(f"{NAME} has a user or password that is not ASCII, with which Python cannot sign in.")
    return _encryption(scheme_of(url), server.port, parts.options) | {
        "EMAIL_HOST": server.hostname,
        "EMAIL_PORT": server.port,
        "EMAIL_HOST_USER": parts.user,
        "EMAIL_HOST_PASSWORD": parts.password,
    }


def _encryption(scheme: str, port: int | None, options: dict[str, str]) -> dict[str, Any]:
    """Django calls STARTTLS "TLS", and TLS from the start "SSL"."""
    if scheme == "smtps" and not port:
        raise SettingError(f"{NAME} needs a port with smtps://: 465 for TLS from the start, or 587 or 25 for STARTTLS.")
    from_the_start = scheme == "smtp+ssl" or (scheme != "smtp" and port == TLS_FROM_THE_START)
    settings = {"EMAIL_USE_SSL": from_the_start, "EMAIL_USE_TLS": scheme != "smtp" and not from_the_start}
    for option, value in options.items():
        if option.upper() not in settings:
            raise SettingError(f"{NAME} has an unknown option after its ?. The scheme sets encryption, like {EXAMPLE}.")
        settings[option.upper()] = switch(f"{option} in {NAME}", value)
    if all(settings.values()):
        raise SettingError(f"{NAME} asks for both STARTTLS and TLS from the start. Remove the options after its ?.")
    if port == TLS_FROM_THE_START and not settings["EMAIL_USE_SSL"]:
        raise SettingError(f"{NAME} must start with smtps:// for port 465, which is encrypted from the start.")
    return settings


def sender(env: Environment) -> str:
    typed = env.str("GHGPORTAL_EMAIL_FROM", "GHG portal <ghgportal@localhost>")
    addresses = [address for _name, address in getaddresses([typed])]
    if len(addresses) != 1 or not re.fullmatch(r'[^@\s"]+@[^@\s"]+', addresses[0]):
        raise SettingError(
            f"GHGPORTAL_EMAIL_FROM must be one address, like GHG portal <ghg@example.org>, not {typed!r}. "
            "Put a name that has a comma in double quotes."
        )
    return typed
