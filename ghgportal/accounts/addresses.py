"""The IP address that a request came from, for the sign-in limits and the audit log."""

import re
from ipaddress import ip_address

from django.conf import settings
from django.http import HttpRequest

UNKNOWN = "0.0.0.0"  # A Unix socket's peer has no address.


def client_address(request: HttpRequest) -> str:
    """A request whose proxies name no usable address counts as the nearest proxy's own, so the limits still apply."""
    return _parsed(_forwarded_for(request)) or _parsed(request.META.get("REMOTE_ADDR", "")) or UNKNOWN


def _forwarded_for(request: HttpRequest) -> str:
    """What the outermost proxy added. No other entry stands in for it, as the visitor may have written that one."""
    proxies = settings.ALLAUTH_TRUSTED_PROXY_COUNT
    entries = request.headers.get("X-Forwarded-For", "").split(",")
    return entries[-proxies].strip() if 0 < proxies <= len(entries) else ""


def _parsed(text: str) -> str | None:
    """Without any port, brackets or IPv6 zone."""
    without_port = re.sub(r":\d+$", "", text)
    for candidate in (text, without_port):
        bare = candidate.strip("[]").partition("%")[0]
        try:
            return str(ip_address(bare))
        except ValueError:
            continue
    return None
