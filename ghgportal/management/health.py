"""`/healthz`, for load balancers and container health checks."""

from django.contrib.auth.decorators import login_not_required
from django.db import Error, connection
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.views.decorators.cache import never_cache

from ghgportal.accounts.headers import Handler


def middleware(get_response: Handler) -> Handler:
    """Answers before the Host header is checked, because a load balancer probes each server by its address."""

    def answering_probes(request: HttpRequest) -> HttpResponseBase:
        return healthz(request) if request.path_info == "/healthz" else get_response(request)

    return answering_probes


@login_not_required
@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    """Answers 200 while the database does, and otherwise 503."""
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return HttpResponse("The database does not answer.\n", content_type="text/plain", status=503)
    return HttpResponse("ok\n", content_type="text/plain")
