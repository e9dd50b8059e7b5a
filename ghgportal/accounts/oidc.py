"""Signing in through the organisation's OpenID Connect provider, for people whom an admin has added."""

import logging
from collections.abc import Callable
from typing import Any, NoReturn

from allauth.core.exceptions import ImmediateHttpResponse
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter
from allauth.socialaccount.models import SocialLogin
from allauth.socialaccount.providers.base import AuthProcess
from allauth.socialaccount.providers.oauth2.views import OAuth2CallbackView
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.signals import user_login_failed
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from requests import RequestException

from ghgportal.accounts.claims import Identity
from ghgportal.accounts.models import Person
from ghgportal.accounts.oidc_client import Client, Provider

LONGEST_EXPLANATION = 1000

logger = logging.getLogger(__name__)


class Adapter(DefaultSocialAccountAdapter):
    def get_provider(self, request: HttpRequest, provider: str, client_id: str | None = None) -> Provider:
        return Provider(request, app=self.get_app(request, provider, client_id))

    def pre_social_login(self, request: HttpRequest, sociallogin: SocialLogin) -> None:
        """Matches by email every time and stores no link, so that the address an admin entered always decides."""
        identity = Identity(**sociallogin.account.extra_data)
        email = identity.email
        if not email:
            logger.warning("The OpenID Connect provider gave no email for the subject %r", sociallogin.account.uid)
            _deny(request, "", _("Your organisation did not give the portal your email address."))
        if doubt := identity.doubt(settings.OIDC_SINGLE_TENANT):
            logger.warning("The OpenID Connect provider does not vouch for %r: %s", email, doubt)
            _deny(request, email, _("Your organisation has not verified {email}.").format(email=email))
        # With iexact, a database may match a letter that only looks the same.
        person = Person.objects.filter(email=email, is_active=True).first()
        if person is None:
            _deny(request, email, _("{email} has no active account in this portal.").format(email=email))
        sociallogin.user = person
        sociallogin.state["process"] = AuthProcess.LOGIN

    def on_authentication_error(
        self,
        request: HttpRequest,
        provider: object,
        error: str | None = None,
        exception: Exception | None = None,
        extra_context: dict[str, Any] | None = None,
    ) -> None:
        if isinstance(exception, RequestException):
            raise ImmediateHttpResponse(_outage_page(request, exception))
        # Only an answer to this browser's own sign-in is quoted, or any link could put its words on the page.
        asked_here = "state" in (extra_context or {})
        if asked_here and "error" in request.GET:
            raise ImmediateHttpResponse(_refusal_page(request))
        if exception is None:
            logger.warning("An OpenID Connect answer had no code, or was for a sign-in that began elsewhere")
        else:
            cause = f" ({exception.__cause__})" if exception.__cause__ else ""
            logger.warning("An OpenID Connect sign-in failed: %r", f"{exception}{cause}")
        raise ImmediateHttpResponse(
            _not_signed_in_page(request, _("The sign-in took too long, or could not be confirmed."), 401)
        )


def callback(request: HttpRequest, provider_id: str) -> HttpResponse:
    if not settings.SOCIALACCOUNT_PROVIDERS:
        raise Http404
    view = OAuth2CallbackView.adapter_view(Client(request, provider_id))
    return view(request)


def explaining_outages(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @login_not_required
    def explained(request: HttpRequest, provider_id: str) -> HttpResponse:
        try:
            return view(request, provider_id)
        except RequestException as error:
            return _outage_page(request, error)

    return explained


def _deny(request: HttpRequest, email: str, reason: str) -> NoReturn:
    user_login_failed.send(__name__, credentials={"email": email}, request=request)
    raise ImmediateHttpResponse(_not_signed_in_page(request, reason, 403))


def _refusal_page(request: HttpRequest) -> HttpResponse:
    """`access_denied` may be a cancellation, but is also how a provider says that someone may not use the portal."""
    parts = (request.GET["error"], request.GET.get("error_description"))
    explanation = Truncator(": ".join(filter(None, parts))).chars(LONGEST_EXPLANATION)
    logger.warning("The OpenID Connect provider refused a sign-in: %r", explanation)
    return _not_signed_in_page(request, _("Your organisation's sign-in service did not let you in."), 403, explanation)


def _outage_page(request: HttpRequest, error: RequestException) -> HttpResponse:
    logger.warning("The OpenID Connect provider did not answer: %r", error)
    return _not_signed_in_page(request, _("Your organisation's sign-in service did not answer."), 502)


def _not_signed_in_page(request: HttpRequest, reason: str, status: int, explanation: str = "") -> HttpResponse:
    context = {"reason": reason, "explanation": explanation}
    return render(request, "accounts/not_signed_in.html", context, status=status)
