import uuid
from typing import Any

from django.core.cache import caches
from django.db import models
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts.models import Person
from ghgportal.jobs.lost_access import has_lost_access


class Job(models.Model):
    """Long work that someone asked for, and what came of it."""

    class State(models.TextChoices):
        WAITING = "waiting", _("Waiting")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")

    UNFINISHED = (State.WAITING, State.RUNNING)
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    owner = models.ForeignKey(Person, models.CASCADE, related_name="jobs")
    title = models.CharField(max_length=240)
    function = models.CharField(max_length=200)
    arguments = models.JSONField(default=dict)
    language = models.CharField(max_length=10, default="en")
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    attempts = models.PositiveSmallIntegerField(default=0)
    created = models.DateTimeField(auto_now_add=True)
    started = models.DateTimeField(null=True)
    message = models.TextField(blank=True)
    passed_over = models.JSONField(default=list)  # Of runner.PassedOver.
    url = models.CharField(max_length=500, blank=True)
    file = models.FileField(upload_to="jobs", blank=True)
    file_name = models.CharField(max_length=240, blank=True)
    content_type = models.CharField(max_length=100, blank=True)
    units = models.JSONField(null=True)  # The ids of the operating units that its outcome covers, where known.

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("job", args=[self.pk])

    @property
    def finished(self) -> bool:
        return self.state in (self.State.DONE, self.State.FAILED)

    @property
    def withheld(self) -> bool:
        """Whether to hide it, even its title, from an owner who may no longer see all that it covers."""
        return has_lost_access(self.owner, self.units, self.created)

    @property
    def progress(self) -> tuple[int, int] | None:
        """How much is done, and of how much. None unless a worker is running it now."""
        return caches["progress"].get(str(self.pk))


@receiver(post_save, sender=Person)
def cancel_jobs_if_deactivated(instance: Person, **signal: Any) -> None:
    if not instance.is_active:
        unfinished = instance.jobs.filter(state__in=Job.UNFINISHED)
        unfinished.update(state=Job.State.FAILED, message=_("Your account was deactivated before this was done."))
