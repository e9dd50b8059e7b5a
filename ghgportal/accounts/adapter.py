"""Where the portal changes django-allauth's default behaviour."""

import time
from typing import Any
from urllib.parse import urlsplit

from allauth.account.adapter import DefaultAccountAdapter
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts.addresses import client_address
from ghgportal.accounts.languages import writing_to
from ghgportal.accounts.links import public_link
from ghgportal.accounts.models import Person
from ghgportal.mail import outbox

SIGNED_IN_AT = "signed_in_at"
FRESH_FOR = 5 * 60  # Seconds after signing in during which nobody is asked to confirm who they are.


class Adapter(DefaultAccountAdapter):
    error_messages = DefaultAccountAdapter.error_messages | {
        "email_password_mismatch": _("The email or the password is not right."),
        "enter_current_password": _("That is not your current password."),
        "too_many_login_attempts": _("Too many failed attempts. Try again in five minutes."),
    }

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def get_client_ip(self, request: HttpRequest) -> str:
        return client_address(request)

    def get_reset_password_from_key_url(self, key: str) -> str:
        link = super().get_reset_password_from_key_url(key)
        return public_link(self.request, urlsplit(link).path)

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        """By email alone. allauth adds the Host header, which would allow five attempts for every host name and port."""
        return f"sign-in:{credentials.get('email', '').lower()}"

    def is_reauthentication_required(self, *, app: str, **kwargs: Any) -> bool:
        """False for someone who has just signed in, or who has neither a password nor a code to give."""
        fresh = time.time() - self.request.session.get(SIGNED_IN_AT, 0) < FRESH_FOR
        if fresh or not self.get_reauthentication_methods(self.request.user):
            return False
        return super().is_reauthentication_required(app=app, **kwargs)

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return reverse("profile")

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        """Leaves it to the worker, so that no page waits for the mail server."""
        with writing_to(Person.objects.filter(email__iexact=email).first() or Person()):
            outbox.queue(self.render_mail(template_prefix, email, {"email": email} | context))
