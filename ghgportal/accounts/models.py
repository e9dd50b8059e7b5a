from __future__ import annotations

from collections.abc import Collection
from functools import cached_property
from typing import Any, ClassVar

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.db.models.functions import Lower
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.dates import MONTHS
from django.utils.text import capfirst
from django.utils.translation import get_language_info
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords

from ghgportal.core.ordering import Alphabetical
from methodologies.engine import ADB, IFI


class Organisation(models.Model):
    """What an admin has said about it. `accounts.organisation` gives what is in force."""

    ONLY = 1  # The id of the one row.

    name = models.CharField(_("name"), max_length=200)
    first_month = models.PositiveSmallIntegerField(_("first month of the fiscal year"), choices=MONTHS, default=10)
    paper = models.CharField(
        _("paper for reports"), max_length=10, choices=[(name, name) for name in settings.PAPERS], default="A4"
    )
    appraisal_framework = models.CharField(
        _("preferred framework for appraisals"),
        max_length=10,
        blank=True,
        choices=[("", _("No preference")), *((framework.key, framework.name) for framework in (ADB, IFI))],
    )
    logo_name = models.CharField(_("logo"), max_length=200, blank=True)
    logo_sha256 = models.CharField(_("logo's SHA-256"), max_length=64, blank=True)
    logo_type = models.CharField(max_length=20, blank=True)
    logo = models.BinaryField(default=b"")  # In the database, so that every process and every backup has it.
    history = HistoricalRecords(excluded_fields=["logo", "logo_type"])

    class Meta:
        verbose_name = _("organisation")
        verbose_name_plural = _("organisation")
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_organisation")]

    def __str__(self) -> str:
        return self.name


class OperatingUnit(models.Model):
    name = models.CharField(_("name"), max_length=200, unique=True)
    history = HistoricalRecords()

    class Meta:
        ordering = [Alphabetical("name"), "pk"]
        verbose_name = _("operating unit")
        verbose_name_plural = _("operating units")

    def __str__(self) -> str:
        return self.name


class NumberFormat(models.TextChoices):
    """Each value is a locale that writes numbers that way."""

    POINT = "en", "1,234,567.8"
    COMMA = "de", "1.234.567,8"
    SPACE = "fr", "1 234 567,8"
    LAKH = "en_IN", "12,34,567.8"


def usual_number_format(language: str | None) -> str:
    """The French and Spanish translations both write 12 500 and 0,5."""
    by_language = {"fr": NumberFormat.SPACE, "es": NumberFormat.SPACE}
    return by_language.get((language or "").partition("-")[0], NumberFormat.POINT).value


def languages() -> list[tuple[str, str]]:
    """Each under its own name for itself."""
    return [(code, capfirst(get_language_info(code)["name_local"])) for code, _name in settings.LANGUAGES]


class DateFormat(models.TextChoices):
    """Each value is a format of Django's. A month's name is in the reader's language."""

    DAY_FIRST = "j M Y", _("31 Jan 2025")
    MONTH_FIRST = "M j, Y", _("Jan 31, 2025")
    ISO = "Y-m-d", "2025-01-31"
    POINTS = "d.m.Y", "31.01.2025"
    SLASHES = "d/m/Y", "31/01/2025"


class People(BaseUserManager["Person"]):
    def get_by_natural_key(self, email: str | None) -> Person:
        return self.get(email__iexact=email)

    def admins(self) -> models.QuerySet[Person]:
        return self.filter(is_admin=True, is_active=True)

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> Person:
        fields.setdefault("number_format", usual_number_format(fields.get("language")))
        person = self.model(email=email.lower(), **fields)
        person.set_password(password)
        person.save()
        return person

    def create_superuser(self, email: str, password: str | None = None, **fields: Any) -> Person:
        return self.create_user(email, password, is_admin=True, **fields)


class Person(AbstractBaseUser):
    email = models.EmailField(_("email"), unique=True)
    name = models.CharField(_("name"), max_length=200)
    is_admin = models.BooleanField(
        _("admin"), default=False, help_text=_("Manages people and factors. Seeing estimates takes a role in a unit.")
    )
    is_active = models.BooleanField(_("active"), default=True, help_text=_("Only active people can sign in."))
    language = models.CharField(_("language"), max_length=10, choices=languages, blank=True)  # Empty until chosen.
    number_format = models.CharField(
        _("number format"), max_length=10, choices=NumberFormat, default=NumberFormat.POINT
    )
    has_own_number_format = models.BooleanField(default=False, editable=False)
    date_format = models.CharField(_("date format"), max_length=10, choices=DateFormat, default=DateFormat.DAY_FIRST)
    link_made_at = models.DateTimeField(_("set-password link made"), null=True, editable=False)
    sessions_ended_at = models.DateTimeField(null=True, editable=False)
    history = HistoricalRecords(
        excluded_fields=["password", "last_login", "sessions_ended_at", "has_own_number_format"]
    )

    objects: ClassVar[People] = People()

    USERNAME_FIELD = EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name"]

    class Meta:
        ordering = [Alphabetical("name"), "pk"]
        verbose_name = _("person")
        verbose_name_plural = _("people")
        constraints = [models.UniqueConstraint(Lower("email"), name="one_person_per_email")]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        if kwargs.get("update_fields") == ["last_login"]:  # The audit log has each sign-in already.
            Person.objects.filter(pk=self.pk).update(last_login=self.last_login)
            return
        # Reactivating ends sessions too. A sign-in may have been half done, or the deactivation made in SQL.
        if self._changes_is_active(kwargs.get("update_fields")):
            self.end_sessions()
        super().save(*args, **kwargs)

    def _changes_is_active(self, update_fields: Collection[str] | None) -> bool:
        if not self.pk:
            return False
        if update_fields and "is_active" not in update_fields:
            return False
        return Person.objects.filter(pk=self.pk).exclude(is_active=self.is_active).exists()

    @property
    def numbers_follow_language(self) -> bool:
        return not self.has_own_number_format and self.number_format == usual_number_format(self.language)

    def set_language(self, language: str) -> None:
        if self.numbers_follow_language:
            self.number_format = usual_number_format(language)
        self.language = language

    def end_sessions(self) -> None:
        self.sessions_ended_at = timezone.now()
        Person.objects.filter(pk=self.pk).update(sessions_ended_at=self.sessions_ended_at)

    def _get_session_auth_hash(self, secret: str | None = None) -> str:
        """Django signs out any session that was opened under another value of this."""
        ended = self.sessions_ended_at.timestamp() if self.sessions_ended_at else None
        return salted_hmac("session", f"{self.password}|{ended}", secret, algorithm="sha256").hexdigest()

    def clean(self) -> None:
        self.email = self.email.lower()
        if self.pk and not self.is_staff and self._is_last_admin():
            raise ValidationError(
                _("This is the last admin who can sign in. Make someone else an admin, and let them set a password.")
            )

    def _is_last_admin(self) -> bool:
        # The lock lasts as long as the caller's transaction, so two admins cannot remove each other at once.
        with transaction.atomic():
            admins = list(Person.objects.admins().select_for_update().order_by("pk"))
        others = [admin for admin in admins if admin != self]
        return self in admins and not any(admin.has_usable_password() for admin in others)

    @cached_property
    def roles(self) -> frozenset[tuple[str, int | None]]:
        """Pairs of role and unit id; None stands for every unit."""
        return frozenset(self.memberships.values_list("role", "unit_id"))

    # The Django admin asks these three, and the answer to all is the admin role.

    @property
    def is_staff(self) -> bool:
        return self.is_active and self.is_admin

    def has_perm(self, permission: str, obj: object = None) -> bool:
        return self.is_staff

    def has_module_perms(self, app_label: str) -> bool:
        return self.is_staff


class Role(models.TextChoices):
    OFFICER = "officer", _("Officer")
    REVIEWER = "reviewer", _("Reviewer")
    VIEWER = "viewer", _("Viewer")


class Membership(models.Model):
    person = models.ForeignKey(Person, models.CASCADE, related_name="memberships", verbose_name=_("person"))
    role = models.CharField(_("role"), max_length=10, choices=Role)
    unit = models.ForeignKey(
        OperatingUnit,
        models.CASCADE,
        null=True,
        blank=True,
        related_name="memberships",
        verbose_name=_("operating unit"),
    )
    history = HistoricalRecords()

    class Meta:
        verbose_name = _("role")
        verbose_name_plural = _("roles")
        constraints = [
            models.UniqueConstraint(fields=["person", "role", "unit"], name="one_role_per_unit"),
            models.UniqueConstraint(
                fields=["person", "role"], condition=models.Q(unit=None), name="one_role_for_all_units"
            ),
        ]

    def __str__(self) -> str:
        return _("{role}, {unit}").format(role=self.get_role_display(), unit=self.unit or _("all units"))
