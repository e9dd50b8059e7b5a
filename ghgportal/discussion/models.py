from typing import Any
from uuid import uuid4

from django.db import models, transaction
from django.db.models.signals import post_delete
from django.dispatch import receiver
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords

from ghgportal.accounts.models import Person
from ghgportal.projects.models import Estimate, Version
from methodologies.engine.messages import restored_message
from methodologies.engine.words import translated


class Comment(models.Model):
    estimate = models.ForeignKey(Estimate, models.CASCADE, related_name="comments", verbose_name=_("estimate"))
    # Not a foreign key, because a comment stays when its draft is deleted.
    version_number = models.PositiveSmallIntegerField(_("version number"))
    input = models.TextField(_("input"), blank=True)  # Its path in the record. Empty for the whole estimate.
    input_label = models.TextField(_("input label"), blank=True)
    # The id and arguments of a label that is put together, such as "Herd 2, Animals".
    input_message = models.JSONField(_("input message"), null=True, blank=True)
    text = models.TextField(_("text"))
    author = models.ForeignKey(Person, models.PROTECT, related_name="+", verbose_name=_("author"))
    author_name = models.CharField(_("author name"), max_length=200)
    at = models.DateTimeField(_("at"), default=timezone.now)
    history = HistoricalRecords(excluded_fields=["input_message"])

    class Meta:
        verbose_name = _("comment")
        verbose_name_plural = _("comments")
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text

    @property
    def about(self) -> str:
        if self.input_message:
            return translated(restored_message(self.input_message, self.input_label))
        return translated(self.input_label)


def generated_name(evidence: "Evidence", given: str) -> str:
    return f"evidence/{uuid4().hex}"


class Evidence(models.Model):
    estimate = models.ForeignKey(Estimate, models.CASCADE, related_name="evidence", verbose_name=_("estimate"))
    file = models.FileField(_("file"), upload_to=generated_name)
    name = models.CharField(_("name"), max_length=255)
    description = models.CharField(_("description"), max_length=240, blank=True)
    size = models.PositiveBigIntegerField(_("size"))
    sha256 = models.CharField(_("sha256"), max_length=64)
    attached_by = models.ForeignKey(Person, models.PROTECT, related_name="+", verbose_name=_("attached by"))
    attached_name = models.CharField(_("attached name"), max_length=200)
    at = models.DateTimeField(_("at"), default=timezone.now)
    history = HistoricalRecords()

    class Meta:
        verbose_name = _("evidence")
        verbose_name_plural = _("evidence")
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


@receiver(post_delete, sender=Evidence)
def _delete_file(instance: Evidence, **signal: Any) -> None:
    storage = instance.file.storage
    name = str(instance.file)
    transaction.on_commit(lambda: storage.delete(name), robust=True)


class Move(models.Model):
    """A submission or a decision of which nobody has been told yet."""

    version = models.ForeignKey(Version, models.CASCADE, related_name="+", verbose_name=_("version"))
    status = models.CharField(_("status"), max_length=12)
    person = models.ForeignKey(Person, models.CASCADE, related_name="+", verbose_name=_("person"))
    at = models.DateTimeField(_("at"), default=timezone.now)
    # Set by the task that takes it, so that two workers never both send it.
    batch = models.UUIDField(_("batch"), null=True)

    def __str__(self) -> str:
        return f"{self.version}: {self.status}"
