"""One-time links: to set a password, and to create the first admin."""

from datetime import datetime, timedelta
from typing import Any

from allauth.account.utils import user_pk_to_url_str
from django.conf import settings
from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.core import signing
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone

from ghgportal.accounts.models import Person

FIRST_ADMIN_SALT = "first-admin"


class PasswordTokens(PasswordResetTokenGenerator):
    """As Django's, but a token also stops working when an admin makes a newer link, or its person is inactive."""

    def _make_hash_value(self, user: Any, timestamp: int) -> str:
        made = user.link_made_at.timestamp() if user.link_made_at else None
        return f"{super()._make_hash_value(user, timestamp)}|{made}|{user.is_active}"


def public_link(request: HttpRequest, path: str) -> str:
    """From GHGPORTAL_URL where that is set: behind a proxy, the request's own scheme and host may be internal ones."""
    return settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path)


def new_password_path(person: Person) -> tuple[str, datetime]:
    """A path at which the person can set a password, and when it expires."""
    person.link_made_at = timezone.now()
    person.save(update_fields=["link_made_at"])
    keys = {"uidb36": user_pk_to_url_str(person), "key": PasswordTokens().make_token(person)}
    expires = person.link_made_at + timedelta(seconds=settings.PASSWORD_RESET_TIMEOUT)
    return reverse("account_reset_password_from_key", kwargs=keys), expires


def first_admin_path() -> str:
    return reverse("first_admin", args=[signing.dumps(True, salt=FIRST_ADMIN_SALT)])


def may_create_first_admin(token: str) -> bool:
    try:
        signing.loads(token, salt=FIRST_ADMIN_SALT, max_age=settings.PASSWORD_RESET_TIMEOUT)
    except signing.BadSignature:
        return False
    return not Person.objects.admins().exists()
