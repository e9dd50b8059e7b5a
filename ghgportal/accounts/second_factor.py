"""Two-step sign-in: allauth's TOTP, which an installation can require and an admin can reset."""

from typing import Any

from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.mfa.models import Authenticator
from django.conf import settings
from django.db import transaction
from django.dispatch import Signal
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts import organisation
from ghgportal.accounts.models import Person

OPEN_BEFORE_SETTING_UP = {"mfa_activate_totp", "account_reauthenticate", "account_logout"}

was_reset = Signal()  # With `request` and `person`.


class Adapter(DefaultMFAAdapter):
    error_messages = DefaultMFAAdapter.error_messages | {
        "incorrect_code": _("That code is not right, or has been used."),
    }

    def get_totp_issuer(self) -> str:
        return f"{organisation.name()} GHG portal"


class RequireSecondFactor(MiddlewareMixin):
    def process_view(self, request: Any, *view: Any) -> HttpResponse | None:
        if not settings.REQUIRE_TOTP or request.resolver_match.view_name in OPEN_BEFORE_SETTING_UP:
            return None
        if request.user.is_authenticated and not is_set_up(request.user):
            return redirect("mfa_activate_totp")
        return None


def is_set_up(person: Person) -> bool:
    return Authenticator.objects.filter(user=person, type=Authenticator.Type.TOTP).exists()


@transaction.atomic
def reset(request: HttpRequest | None, person: Person) -> None:
    """Also signs the person out, since a lost phone may be signed in."""
    deleted, _by_model = Authenticator.objects.filter(user=person).delete()
    if deleted:
        person.end_sessions()
        was_reset.send(Person, request=request, person=person)
