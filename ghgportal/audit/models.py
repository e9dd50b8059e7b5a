from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts.models import Person


class Event(models.Model):
    """Something for the audit log that changes no record, and so is in no history table."""

    class Kind(models.TextChoices):
        SIGN_IN = "sign-in", _("Sign-in")
        FAILED_SIGN_IN = "failed-sign-in", _("Failed sign-in")
        PASSWORD = "password", _("Password")
        SECOND_FACTOR = "two-step", _("Two-step sign-in")
        EXPORT = "export", _("Audit log export")

    at = models.DateTimeField(default=timezone.now)
    kind = models.CharField(max_length=20, choices=Kind)
    person = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+", db_index=False)
    subject = models.TextField(blank=True)
    what = models.TextField()
    address = models.GenericIPAddressField(null=True)

    class Meta:
        verbose_name = _("event")
        verbose_name_plural = _("audit log")
        indexes = [models.Index(fields=["kind", "at", "id"]), models.Index(fields=["person", "kind", "at", "id"])]

    def __str__(self) -> str:
        return self.what
