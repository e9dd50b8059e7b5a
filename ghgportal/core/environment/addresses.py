"""Host names and web addresses. A refused address is not repeated, as it may hold a password."""

import ipaddress
import re
from contextlib import suppress
from urllib.parse import SplitResult, urlsplit

from ghgportal.core.environment.variables import Environment, SettingError

USUAL_PORTS = {"http": 80, "https": 443}


def allowed_hosts(env: Environment) -> list[str]:
    name = "GHGPORTAL_ALLOWED_HOSTS"
    hosts = []
    for place, entry in enumerate(env.str(name).split(","), start=1):
        typed = entry.strip()
        host = typed if typed in ("", "*") else host_header(typed.removeprefix("."))
        if host is None:
            raise SettingError(
                f"{name} must be host names between commas, with no scheme, port or path, and entry {place} is not. "
                "Write .example.org for a domain and all under it."
            )
        if host:
            hosts.append(f".{host}" if typed.startswith(".") else host)
    return hosts


def host_header(host: str) -> str | None:
    """The host as a browser sends it, or nothing if it is not one."""
    with suppress(ValueError):
        return f"[{ipaddress.IPv6Address(host.removeprefix('[').removesuffix(']'))}]"
    try:
        plain = host.removesuffix(".").encode("idna").decode().lower()
    except UnicodeError:
        return None
    return plain if re.fullmatch(r"[a-z0-9-]+(\.[a-z0-9-]+)*", plain) else None


def public_url(env: Environment) -> str:
    """Written as a browser writes an origin, so that the two can be compared."""
    name = "GHGPORTAL_URL"
    typed = env.str(name).rstrip("/")
    if not typed:
        return ""
    address = _web_address(name, typed, "https://ghg.example.org")
    host = host_header(address.hostname or "")
    if not host or "@" in address.netloc:
        raise SettingError(f"{name} must have a host name and no user or password, like https://ghg.example.org.")
    if address.path or address.query or address.fragment:
        raise SettingError(f"{name} must end with its host or port, as the portal cannot be served under a path.")
    port = "" if address.port in (None, USUAL_PORTS[address.scheme]) else f":{address.port}"
    return f"{address.scheme}://{host}{port}"


def issuer_url(env: Environment) -> str:
    name = "GHGPORTAL_OIDC_ISSUER"
    typed = env.str(name).rstrip("/")
    if typed:
        address = _web_address(name, typed, "https://login.example.org")
        if address.scheme != "https" and address.hostname not in ("127.0.0.1", "localhost"):
            raise SettingError(f"{name} must start with https://.")
    return typed


def _web_address(name: str, typed: str, example: str) -> SplitResult:
    try:
        address = urlsplit(typed)
        is_whole = address.hostname and address.port != 0 and " " not in typed
    except ValueError:
        is_whole = False
    if not typed.lower().startswith(("http://", "https://")):
        raise SettingError(f"{name} must start with its scheme, like {example}.")
    if not is_whole:
        raise SettingError(f"{name} must have a host, no spaces, and a port from 1 to 65535 if any, like {example}.")
    return address
