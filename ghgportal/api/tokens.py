"""Making, recognising and revoking personal tokens."""

import hashlib
import secrets
from datetime import date, timedelta
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from ghgportal.accounts.models import Person
from ghgportal.api.models import Token
from ghgportal.core.history import save_as
from ghgportal.core.names import named

PREFIX = "ghgportal_"  # So that people and secret scanners know one when they see it.
MOST_TOKENS = 20


class Expired(Exception):
    def __init__(self, token: Token) -> None:
        self.token = token


def unrevoked(person: Person) -> QuerySet[Token]:
    return person.tokens.filter(revoked_at=None)


def working(person: Person) -> QuerySet[Token]:
    return unrevoked(person).exclude(expires_on__lt=timezone.localdate())


def check_expiry(expires_on: date | None) -> None:
    if expires_on is not None and expires_on < timezone.localdate():
        raise ValidationError(_("This date has passed. Choose today or a later day."))


@transaction.atomic
def make(person: Person, name: str, expires_on: date | None = None) -> str:
    """Returns the secret, which cannot be had again."""
    check_expiry(expires_on)
    # The lock keeps a token from slipping in beside a deactivation.
    if not Person.objects.select_for_update().get(pk=person.pk).is_active:
        raise PermissionDenied(_("This account has been deactivated."))
    if named(working(person), name).exists():
        raise ValidationError(_("You already have a token of this name. Choose another name, or revoke that token."))
    if working(person).count() >= MOST_TOKENS:
        raise ValidationError(
            _("You have {most} tokens, which is the most allowed. Revoke one first.").format(most=MOST_TOKENS)
        )
    secret = PREFIX + secrets.token_urlsafe(32)
    save_as(person, Token(owner=person, name=name, digest=_digest(secret), expires_on=expires_on))
    return secret


def owner_of(secret: str) -> Person | None:
    """Notes the use too, at most once a minute. Raises `Expired` for a token that would otherwise work."""
    usable = Token.objects.filter(digest=_digest(secret), revoked_at=None, owner__is_active=True)
    token = usable.select_related("owner").first()
    now = timezone.now()
    if token is None:
        return None
    if token.has_expired:
        raise Expired(token)
    if token.last_used_at is None or now - token.last_used_at > timedelta(minutes=1):
        Token.objects.filter(pk=token.pk).update(last_used_at=now)
    return token.owner


def revoke(tokens: QuerySet[Token], because: str) -> None:
    for token in tokens:
        token.revoked_at = timezone.now()
        token.revoked_because = because
        token.save(update_fields=["revoked_at", "revoked_because"])


def revoke_if_deactivated(instance: Person, **signal: Any) -> None:
    if not instance.is_active:
        revoke(unrevoked(instance), gettext_noop("Your account was deactivated"))


def _digest(secret: str) -> str:
    """256 random bits cannot be guessed, so they need no salt or slow hash."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
