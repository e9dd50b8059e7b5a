"""Signing in through the organisation's OpenID Connect provider, for people whom an admin has added."""

import logging
from collections.abc import Callable
from typing import Any

from allauth.core.exceptions import ImmediateHttpResponse
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter
from allauth.socialaccount.models import SocialLogin
from allauth.socialaccount.providers.base import AuthError, AuthProcess
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.signals import user_login_failed
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from requests import RequestException

from ghgportal.accounts.models import Person

logger = logging.getLogger(__name__)


class Adapter(DefaultSocialAccountAdapter):
    def pre_social_login(self, request: HttpRequest, sociallogin: SocialLogin) -> None:
        """Matches by email every time and stores no link, so that the address an admin entered always decides."""
        if not sociallogin.email_addresses:
            raise _refusal(request, "", _("Your organisation did not give the portal your email address."))
        address = sociallogin.email_addresses[0]
        if not address.verified:
            raise _refusal(
                request, address.email, _("Your organisation has not verified {email}.").format(email=address.email)
            )
        # Not iexact, by which a database may take a look-alike letter for the real one.
        person = Person.objects.filter(email=address.email.encode().lower().decode(), is_active=True).first()
        if person is None:
            raise _refusal(
                request, address.email, _("{email} has no active account in this portal.").format(email=address.email)
            )
        sociallogin.user = person
        sociallogin.state["process"] = AuthProcess.LOGIN

    def on_authentication_error(
        self, request: HttpRequest, provider: Any, error: Any = None, exception: Any = None, extra_context: Any = None
    ) -> None:
        if error == AuthError.CANCELLED:
            raise ImmediateHttpResponse(redirect("account_login"))
        logger.warning("An OpenID Connect sign-in failed: %r", exception or request.GET.get("error", "unknown state"))
        raise ImmediateHttpResponse(_page(request, _("The sign-in took too long, or could not be confirmed."), 401))


def explaining_outages(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @login_not_required
    def explained(request: HttpRequest, provider_id: str) -> HttpResponse:
        try:
            return view(request, provider_id)
        except RequestException as error:
            logger.warning("The OpenID Connect provider did not answer: %r", error)
            return _page(request, _("Your organisation's sign-in service did not answer."), 502)

    return explained


def _refusal(request: HttpRequest, email: str, reason: str) -> ImmediateHttpResponse:
    user_login_failed.send(__name__, credentials={"email": email}, request=request)
    return ImmediateHttpResponse(_page(request, reason, 403))


def _page(request: HttpRequest, reason: str, status: int) -> HttpResponse:
    return render(request, "account/not_signed_in.html", {"reason": reason}, status=status)
