from __future__ import annotations

from collections.abc import Iterable, Mapping
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy

from ghgportal.accounts.models import Person
from ghgportal.jobs.lost_access import has_lost_access
from ghgportal.spreadsheets.places import Answers, Place
from ghgportal.spreadsheets.readers.hidden import LEAVE_OUT, TAKE

KEPT_FOR = timedelta(days=30)


class Upload(models.Model):
    """A file on its way in, and what its owner has said about it so far."""

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    purpose = models.SlugField()
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    answers = models.JSONField(default=dict)
    created_at = models.DateTimeField(auto_now_add=True)
    units = models.JSONField(null=True)  # The ids of the operating units that a portfolio covers, once it is checked.

    def __str__(self) -> str:
        return self.name

    @classmethod
    def keep(cls, owner: Person, purpose: str, name: str, content: bytes, **answers: Any) -> Upload:
        cls.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).only("pk").delete()
        return cls.objects.create(owner=owner, purpose=purpose, name=name, content=content, answers=answers)

    @property
    def withheld(self) -> bool:
        """Whether it and its previews are hidden from its owner, who has lost a unit that it may cover."""
        return has_lost_access(self.owner, self.units, self.created_at)

    @transaction.atomic
    def add_units(self, units: Iterable[int]) -> None:
        stored = Upload.objects.select_for_update().only("units").get(pk=self.pk)
        self.units = sorted({*(stored.units or ()), *units})
        self.save(update_fields=["units"])

    def answer(self, **answers: Any) -> None:
        self.answers |= answers
        self.save(update_fields=["answers"])

    def answer_hidden_rows(self, posted: Mapping[str, Any]) -> None:
        if posted.get("hidden_rows") in (TAKE, LEAVE_OUT):
            self.answer(hidden_rows=posted["hidden_rows"])

    @property
    def place_answers(self) -> Answers:
        return {name: Place(*place) if place else None for name, place in self.answers.get("places", {}).items()}

    def answer_places(self, answers: Answers) -> None:
        merged = {**self.place_answers, **answers}
        self.answer(places={name: [place.country, place.part] if place else None for name, place in merged.items()})


class Preview(models.Model):
    """What importing an upload would do, as worked out with one set of answers and factors."""

    upload = models.ForeignKey(Upload, models.CASCADE, related_name="previews")
    answers = models.JSONField()
    editions = models.JSONField()
    notes = models.JSONField(default=list)
    has_hidden_rows = models.BooleanField(default=False)
    counts = models.JSONField(null=True)  # By verdict, once every row has been checked.
    imported_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"Preview of {self.upload}"

    @property
    def to_write(self) -> int:
        return sum((self.counts or {}).get(verdict, 0) for verdict in WRITTEN)


class Verdict(models.TextChoices):
    NEW = "new", gettext_lazy("New")
    UPDATE = "update", gettext_lazy("Update")
    UNCHANGED = "unchanged", gettext_lazy("Unchanged")
    LOCKED = "locked", gettext_lazy("Locked")
    LEFT_OUT = "left-out", gettext_lazy("Left out")
    ERROR = "error", gettext_lazy("Error")


WRITTEN = (Verdict.NEW, Verdict.UPDATE)


class PreviewRow(models.Model):
    preview = models.ForeignKey(Preview, models.CASCADE, related_name="rows", db_index=False)
    number = models.PositiveIntegerField()
    verdict = models.CharField(max_length=10, choices=Verdict)
    project = models.TextField()
    action = models.TextField()
    year = models.TextField()
    about = models.TextField()  # Its country and methodology.
    reduction = models.FloatField(null=True)
    remarks = models.JSONField(default=list)  # Pairs of a column, which may be empty, and a message.
    plan = models.JSONField(null=True, encoder=DjangoJSONEncoder)

    class Meta:
        ordering = ["number"]
        indexes = [models.Index(fields=["preview", "number", "verdict"])]

    def __str__(self) -> str:
        return f"Row {self.number}"


class RememberedName(models.Model):
    """What someone said a name means. Each purpose has its own, so that an officer's answer steers no factor."""

    purpose = models.SlugField()
    name = models.TextField()
    country = models.CharField(max_length=3, blank=True)  # Empty: leave it out.
    part = models.TextField(blank=True)
    answered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    answered_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["purpose", "name"], name="one_answer_per_name")]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def recall(cls, purpose: str) -> Answers:
        known = cls.objects.filter(purpose=purpose)
        return {each.name: Place(each.country, each.part) if each.country else None for each in known}

    @classmethod
    def remember(cls, purpose: str, answers: Answers, by: Person) -> None:
        for name, place in answers.items():
            place = place or Place("")
            answer = {"country": place.country, "part": place.part, "answered_by": by}
            cls.objects.update_or_create(purpose=purpose, name=name, defaults=answer)
