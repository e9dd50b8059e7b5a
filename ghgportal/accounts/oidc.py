"""Signing in through the organisation's OpenID Connect provider, for people whom an admin has added."""

import logging
from collections.abc import Callable
from typing import Any, NoReturn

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
            _deny(request, "", _("Your organisation did not give the portal your email address."))
        address = sociallogin.email_addresses[0]
        email = address.email
        if not address.verified:
            _deny(request, email, _("Your organisation has not verified {email}.").format(email=email))
        # Bytes lower only ASCII letters. With iexact, a database may match a letter that only looks the same.
        lowered = email.encode().lower().decode()
        person = Person.objects.filter(email=lowered, is_active=True).first()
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
        if error == AuthError.CANCELLED:
            raise ImmediateHttpResponse(redirect("account_login"))
        logger.warning("An OpenID Connect sign-in failed: %r", exception or request.GET.get("error", "unknown state"))
        raise ImmediateHttpResponse(
            _not_signed_in_page(request, _("The sign-in took too long, or could not be confirmed."), 401)
        )


def explaining_outages(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @login_not_required
    def explained(request: HttpRequest, provider_id: str) -> HttpResponse:
        try:
            return view(request, provider_id)
        except RequestException as error:
            logger.warning("The OpenID Connect provider did not answer: %r", error)
            return _not_signed_in_page(request, _("Your organisation's sign-in service did not answer."), 502)

    return explained


def _deny(request: HttpRequest, email: str, reason: str) -> NoReturn:
    user_login_failed.send(__name__, credentials={"email": email}, request=request)
    raise ImmediateHttpResponse(_not_signed_in_page(request, reason, 403))


def _not_signed_in_page(request: HttpRequest, reason: str, status: int) -> HttpResponse:
    return render(request, "accounts/not_signed_in.html", {"reason": reason}, status=status)
