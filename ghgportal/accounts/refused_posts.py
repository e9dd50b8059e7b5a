"""Catches a form posted after its sign-in ended: either nobody is signed in, or its CSRF token has been replaced."""

from urllib.parse import urlsplit

from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.views import csrf

from ghgportal.accounts import kept_forms
from ghgportal.accounts.headers import Handler
from ghgportal.accounts.models import Person
from ghgportal.accounts.typists import remember_sign_in


def middleware(get_response: Handler) -> Handler:
    def keeping_forms(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        if request.method == "POST" and not request.user.is_authenticated and _asks_to_sign_in(response):
            if form := kept_forms.keep(request):
                return redirect(form)
        elif _accepted_kept_form(request, response) and isinstance(request.user, Person):
            kept_forms.discard(request.user.pk, request.POST[kept_forms.SENT_AGAIN])
        remember_sign_in(request, response)
        return response

    return keeping_forms


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponseBase:
    # The other reasons begin "Origin" or "Referer", and mean that the post came from another site.
    if reason.startswith("CSRF") and (form := kept_forms.keep(request)):
        return redirect(form)
    return csrf.csrf_failure(request, reason)


def _asks_to_sign_in(response: HttpResponseBase) -> bool:
    return urlsplit(response.get("Location", "")).path in (reverse("account_login"), reverse("admin:login"))


def _accepted_kept_form(request: HttpRequest, response: HttpResponseBase) -> bool:
    """A form that its page refused outright stays kept, so that its text can still be copied."""
    passed_csrf_check = request.method == "POST" and getattr(request, "csrf_processing_done", False)
    return passed_csrf_check and response.status_code < 400 and kept_forms.SENT_AGAIN in request.POST
