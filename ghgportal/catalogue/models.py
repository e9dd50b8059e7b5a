import uuid

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person
from ghgportal.projects.models import countries


class Scratch(models.Model):
    """A quick calculation. It belongs to no project and counts nowhere."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    # Without an owner it was started by a visitor, and its address is its only key.
    owner = models.ForeignKey(Person, models.CASCADE, null=True, related_name="scratches")
    title = models.CharField(max_length=240, blank=True)
    methodology = models.CharField(max_length=60)
    country = models.CharField(max_length=3, choices=countries)
    year = models.PositiveSmallIntegerField()
    inputs = models.JSONField(default=dict)
    revision = models.PositiveIntegerField(default=0)
    tab = models.CharField(max_length=16, blank=True)
    changed = models.DateTimeField(auto_now=True, db_index=True)

    def __str__(self) -> str:
        return self.title or _("Quick calculation")

    def get_absolute_url(self) -> str:
        return reverse("scratch", args=[self.pk])
