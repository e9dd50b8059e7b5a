"""Writing sign-ins, and changes to how people sign in, to the log."""

from typing import Any

from allauth.account import signals as account
from allauth.account.adapter import get_adapter
from allauth.mfa import signals as mfa
from allauth.mfa.models import Authenticator
from django.contrib.auth.signals import user_login_failed
from django.dispatch import Signal, receiver
from django.http import HttpRequest
from django.utils.translation import gettext_noop

from ghgportal.accounts import second_factor
from ghgportal.accounts.models import Person
from ghgportal.audit.models import Event

Kind = Event.Kind


def record(request: HttpRequest | None, kind: str, person: Any, what: str, subject: str | None = None) -> None:
    """The words are kept in English, and translated when the log is read."""
    address = get_adapter().get_client_ip(request) if request else None
    if subject is None:
        subject = person.email
    Event.objects.create(kind=kind, person=person, subject=subject, what=what, address=address)


@receiver(account.user_logged_in)
def signed_in(request: HttpRequest, user: Person, sociallogin: object = None, **signal: Any) -> None:
    what = gettext_noop("Signed in through OpenID Connect") if sociallogin else gettext_noop("Signed in")
    record(request, Kind.SIGN_IN, user, what)


@receiver(user_login_failed)
def sign_in_failed(request: HttpRequest | None, credentials: dict[str, str], **signal: Any) -> None:
    if person := Person.objects.filter(email__iexact=credentials.get("email", "")).first():
        what = gettext_noop("Not accepted") if person.is_active else gettext_noop("Refused as deactivated")
        record(request, Kind.FAILED_SIGN_IN, person, what)
    else:  # What was typed is not kept: it may be a password in the wrong box.
        subject = gettext_noop("An email with no account")
        record(request, Kind.FAILED_SIGN_IN, None, gettext_noop("Not accepted"), subject)


@receiver(mfa.authentication_failed)
def wrong_code(request: HttpRequest, user: Person, **signal: Any) -> None:
    record(request, Kind.FAILED_SIGN_IN, user, gettext_noop("Gave a wrong two-step code"))


@receiver([account.password_changed, account.password_set])
def password_changed(request: HttpRequest, user: Person, **signal: Any) -> None:
    record(request, Kind.PASSWORD, user, gettext_noop("Chose a new password"))


@receiver(account.password_reset)
def password_reset(request: HttpRequest, user: Person, **signal: Any) -> None:
    record(request, Kind.PASSWORD, user, gettext_noop("Set a password with a link"))


SECOND_FACTOR = {
    (mfa.authenticator_added, Authenticator.Type.TOTP): gettext_noop("Turned on two-step sign-in"),
    (mfa.authenticator_removed, Authenticator.Type.TOTP): gettext_noop("Turned off two-step sign-in"),
    (mfa.authenticator_reset, Authenticator.Type.RECOVERY_CODES): gettext_noop("Made new recovery codes"),
    (mfa.authenticator_used, Authenticator.Type.RECOVERY_CODES): gettext_noop("Used a recovery code"),
}


@receiver([signal for signal, _ in SECOND_FACTOR])
def second_factor_changed(
    signal: Signal, request: HttpRequest, user: Person, authenticator: Authenticator, **more: Any
) -> None:
    if what := SECOND_FACTOR.get((signal, authenticator.type)):
        record(request, Kind.SECOND_FACTOR, user, what)


@receiver(second_factor.was_reset)
def second_factor_reset(request: HttpRequest | None, person: Person, **signal: Any) -> None:
    admin = request.user if request else None  # Without a request, it was a command.
    record(request, Kind.SECOND_FACTOR, admin, gettext_noop("Reset two-step sign-in"), person.email)
