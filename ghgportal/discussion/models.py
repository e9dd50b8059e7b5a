from typing import Any
from uuid import uuid4

from django.db import models, transaction
from django.db.models.signals import post_delete
from django.dispatch import receiver
from django.utils import timezone
from simple_history.models import HistoricalRecords

from ghgportal.accounts.models import Person
from ghgportal.projects.models import Estimate, Version


class Comment(models.Model):
    estimate = models.ForeignKey(Estimate, models.CASCADE, related_name="comments")
    version_number = models.PositiveSmallIntegerField()  # Not a key, because a comment outlives a deleted draft.
    input = models.TextField(blank=True)  # Its path in the record. Empty for the whole estimate.
    input_label = models.TextField(blank=True)
    text = models.TextField()
    author = models.ForeignKey(Person, models.PROTECT, related_name="+")
    author_name = models.CharField(max_length=200)
    at = models.DateTimeField(default=timezone.now)
    history = HistoricalRecords()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text


def generated_name(evidence: "Evidence", given: str) -> str:
    return f"evidence/{uuid4().hex}"


class Evidence(models.Model):
    estimate = models.ForeignKey(Estimate, models.CASCADE, related_name="evidence")
    file = models.FileField(upload_to=generated_name)
    name = models.CharField(max_length=255)
    description = models.CharField(max_length=240, blank=True)
    size = models.PositiveBigIntegerField()
    sha256 = models.CharField(max_length=64)
    attached_by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    attached_name = models.CharField(max_length=200)
    at = models.DateTimeField(default=timezone.now)
    history = HistoricalRecords()

    class Meta:
        ordering = ["pk"]
        verbose_name_plural = "evidence"

    def __str__(self) -> str:
        return self.name


@receiver(post_delete, sender=Evidence)
def _delete_file(instance: Evidence, **signal: Any) -> None:
    storage, name = instance.file.storage, str(instance.file)
    transaction.on_commit(lambda: storage.delete(name), robust=True)


class Move(models.Model):
    """A submission or a decision of which nobody has been told yet."""

    version = models.ForeignKey(Version, models.CASCADE, related_name="+")
    status = models.CharField(max_length=12)
    person = models.ForeignKey(Person, models.CASCADE, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    batch = models.UUIDField(null=True)  # Set by the task that takes it, so that two workers never both send it.

    def __str__(self) -> str:
        return f"{self.version}: {self.status}"
