from collections.abc import Callable
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, include, path, re_path
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.generic import RedirectView

from ghgportal.api import views
from ghgportal.api.errors import ErrorResponse
from ghgportal.api.v1 import api


def without_cookies(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """The API knows a caller by a token alone, so signing in and CSRF do not come into it."""

    @login_not_required
    @csrf_exempt
    @never_cache
    def served(request: HttpRequest, **arguments: Any) -> HttpResponse:
        response = view(request, **arguments)
        if response.status_code == 405:
            allowed = response["Allow"]
            return ErrorResponse.of(405, None, f"This route takes {allowed}.", {"Allow": allowed}).response()
        return response

    return served


def no_route(request: HttpRequest) -> HttpResponse:
    message = "There is no such route. None ends in a slash, and /api/v1/docs lists them all."
    return ErrorResponse.of(404, None, message).response()


routes = [
    URLPattern(route.pattern, without_cookies(route.callback), name=route.name)
    for route in api.urls[0]
    if isinstance(route, URLPattern) and route.name != "api-root"
]

urlpatterns = [
    path("accounts/tokens/", views.token_list, name="tokens"),
    path("accounts/tokens/<int:pk>/revoke/", views.revoke_token, name="revoke_token"),
    path("api/v1/", login_not_required(RedirectView.as_view(pattern_name="api_documentation")), name="api_root"),
    path("api/v1/docs", views.documentation, name="api_documentation"),
    path("api/v1/openapi.json", views.openapi_json, name="openapi"),
    path("api/v1/", include((routes, "api"))),
    re_path("^api/v1/.", without_cookies(no_route), name="api_no_route"),
]
