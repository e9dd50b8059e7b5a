"""The security headers that Django's own middleware does not send."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest
from django.http.response import HttpResponseBase

POLICY = (
    "default-src 'self'",
    "script-src 'self'",
    "img-src 'self' data:",  # Bootstrap's icons and the QR code.
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
)
HEADERS = {
    "Content-Security-Policy": "; ".join(POLICY),
    "Cross-Origin-Resource-Policy": "same-origin",
    "Permissions-Policy": "camera=(), geolocation=(), microphone=(), payment=(), usb=()",
}

Handler = Callable[[HttpRequest], HttpResponseBase]


def security_headers(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        # Django's debug pages are made of inline script and style.
        is_debug_page = settings.DEBUG and response.status_code in (404, 500)
        if not is_debug_page:
            for name, value in HEADERS.items():
                response.setdefault(name, value)
        return response

    return middleware
