"""What a visitor or a program is told during an outage. Nothing here reads the database."""

import sys
from contextlib import suppress

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.cache import add_never_cache_headers
from django.views import defaults

from ghgportal.core.outages import LONGEST_PAUSE, Kind, Outage, outage_of


def outage_response(request: HttpRequest, outage: Outage) -> HttpResponse:
    _read_to_the_end(request)
    response: HttpResponse
    if request.path.startswith("/api/v1/"):
        problem = {"input": None, "message": f"{outage.kind.value}. Try again later."}
        response = JsonResponse({"errors": [problem]}, status=outage.status)
    else:
        context = {"disk_full": outage.kind is Kind.DISK_FULL, "posted": request.method == "POST"}
        # Given the request, the template would look up who is signed in.
        response = HttpResponse(render_to_string("core/outage.html", context), status=outage.status)
    response["Retry-After"] = LONGEST_PAUSE
    add_never_cache_headers(response)
    return response


def _read_to_the_end(request: HttpRequest) -> None:
    """A browser that is cut off in the middle of an upload shows its own error, and not the answer."""
    with suppress(OSError):
        while request.read(2**16):
            pass


def server_error(request: HttpRequest) -> HttpResponse:
    if outage := outage_of(sys.exception()):
        return outage_response(request, outage)
    return defaults.server_error(request)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    """Django calls it a bad request when it cannot store the session, whatever the cause."""
    if outage := outage_of(exception):
        return outage_response(request, outage)
    return defaults.bad_request(request, exception)
