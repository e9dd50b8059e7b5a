import uuid

from django.db import models
from django.utils import timezone


class Email(models.Model):
    """A message to one person that has yet to be sent, or that was given up. A sent one is deleted."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    address = models.TextField()
    subject = models.TextField()
    body = models.TextField()  # Emptied when it is given up, as it may hold a one-time link.
    created = models.DateTimeField(default=timezone.now)
    due = models.DateTimeField(default=timezone.now, null=True, db_index=True)  # None once it is given up.
    attempts = models.PositiveSmallIntegerField(default=0)
    error = models.TextField(blank=True)  # Why the last attempt failed.

    def __str__(self) -> str:
        return self.subject
