from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy
from simple_history.models import HistoricalRecords

from ghgportal.accounts.models import Person


class Token(models.Model):
    """Lets a program act as its owner. The secret itself is never stored."""

    owner = models.ForeignKey(Person, models.CASCADE, related_name="tokens", verbose_name=gettext_lazy("owner"))
    name = models.CharField(gettext_lazy("name"), max_length=80)
    digest = models.CharField(max_length=64, unique=True)
    made_at = models.DateTimeField(gettext_lazy("made at"), auto_now_add=True)
    last_used_at = models.DateTimeField(gettext_lazy("last used at"), null=True)
    # Its last day, in the portal's time zone.
    expires_on = models.DateField(gettext_lazy("expiry date"), null=True, blank=True)
    revoked_at = models.DateTimeField(gettext_lazy("revoked at"), null=True)
    revoked_because = models.CharField(gettext_lazy("revoked because"), max_length=80, blank=True)
    history = HistoricalRecords(excluded_fields=["digest", "last_used_at"])

    class Meta:
        verbose_name = gettext_lazy("token")
        verbose_name_plural = gettext_lazy("tokens")

    def __str__(self) -> str:
        return self.name

    @property
    def has_expired(self) -> bool:
        return self.expires_on is not None and self.expires_on < timezone.localdate()

    @property
    def works(self) -> bool:
        return self.revoked_at is None and not self.has_expired


class Usage(models.Model):
    """A person's requests in the latest minute in which they made any, with whichever tokens."""

    person = models.OneToOneField(Person, models.CASCADE, primary_key=True, related_name="+")
    minute = models.BigIntegerField()  # Since 1970.
    requests = models.PositiveIntegerField()

    def __str__(self) -> str:
        return f"{self.person}: {self.requests}"
