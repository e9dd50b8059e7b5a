from __future__ import annotations

import uuid
from collections.abc import Mapping
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, gettext_noop
from simple_history.models import HistoricalRecords

from factors.tables import YEARS, Row, Table, tables

FROZEN = gettext_noop("A published edition cannot be changed. Start a new draft from it.")
LAST_DEFAULT = gettext_noop("This is the only edition that applies by default. Publish another before you withdraw it.")

# An order for editions in which the later of two applies where both could. An admin's comes after a shipped one.
PRECEDENCE = ("applies_from", "-shipped", "published_at")

# Who makes a change, or None for a command. It is the site's user model, which this package cannot import.
User = Any


class Status(models.TextChoices):
    DRAFT = "draft", gettext_lazy("Draft")
    PUBLISHED = "published", gettext_lazy("Published")
    WITHDRAWN = "withdrawn", gettext_lazy("Withdrawn")


class Edition(models.Model):
    table = models.SlugField(max_length=100)
    key = models.SlugField(max_length=100)
    title = models.CharField(gettext_lazy("title"), max_length=200)
    source = models.TextField(gettext_lazy("source"))
    applies_from = models.PositiveSmallIntegerField(
        gettext_lazy("applies from"),
        null=True,
        blank=True,
        validators=[MinValueValidator(YEARS[0]), MaxValueValidator(YEARS[-1])],
    )
    status = models.CharField(gettext_lazy("status"), max_length=10, choices=Status, default=Status.DRAFT)
    shipped = models.BooleanField(default=False)
    based_on = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+")
    published_at = models.DateTimeField(null=True, blank=True)
    published_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+")
    # Counts a draft's saves, so that what gets published is what its publisher saw.
    revision = models.PositiveIntegerField(default=0)
    # Names the edition in caches. A primary key can be used again after a rollback or a restore.
    uid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    history = HistoricalRecords(excluded_fields=["revision", "uid"])

    class Meta:
        verbose_name = gettext_lazy("edition")
        verbose_name_plural = gettext_lazy("factor tables")
        constraints = [
            models.UniqueConstraint(fields=["table", "key"], name="one_edition_per_key"),
            models.CheckConstraint(
                condition=models.Q(status="draft", published_at=None)
                | models.Q(status__in=["published", "withdrawn"], published_at__isnull=False),
                name="published_editions_are_dated",
            ),
        ]

    def __str__(self) -> str:
        return _(self.title)  # Those of the shipped editions are in the catalogues.

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.pk:
            self._refuse_change_once_published()
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        _refuse_if_published(models.Q(pk=self.pk))
        return super().delete(*args, **kwargs)

    @classmethod
    def frozen_columns(cls) -> list[str]:
        return [field.attname for field in cls._meta.fields if field.name != "status"]

    @property
    def spec(self) -> Table:
        return tables()[self.table]

    @property
    def is_draft(self) -> bool:
        return self.status == Status.DRAFT

    def defaults(self) -> models.QuerySet[Edition]:
        """The editions of this table that apply without being chosen."""
        return Edition.objects.filter(table=self.table, status=Status.PUBLISHED, applies_from__isnull=False)

    def is_last_default(self) -> bool:
        return list(self.defaults().values_list("pk", flat=True)) == [self.pk]

    def read_rows(self) -> dict[str, Row]:
        return self.rows.all().by_key(self.spec)

    def fill(self, rows: Mapping[str, Row]) -> None:
        """Copy rows into an empty draft, with no history for each."""
        EditionRow.objects.bulk_create(EditionRow(edition=self, key=key).holding(row) for key, row in rows.items())

    def _refuse_change_once_published(self) -> None:
        """A published edition can only be withdrawn and reinstated."""
        stored = Edition.objects.exclude(status=Status.DRAFT).filter(pk=self.pk).first()
        if stored is None:
            return
        edited = any(getattr(self, name) != getattr(stored, name) for name in self.frozen_columns())
        if self.is_draft or edited:
            raise ValidationError(_(FROZEN))
        if self.status == Status.WITHDRAWN and stored.is_last_default():
            raise ValidationError(_(LAST_DEFAULT))


class Rows(models.QuerySet["EditionRow"]):
    def by_key(self, table: Table) -> dict[str, Row]:
        return {
            key: {name: values.get(name) for name in table.columns} | {"source": source}
            for key, values, source in self.order_by("pk").values_list("key", "values", "source")
        }


class EditionRow(models.Model):
    edition = models.ForeignKey(Edition, models.CASCADE, related_name="rows")
    key = models.TextField()
    values = models.JSONField()
    source = models.TextField(blank=True)
    history = HistoricalRecords()

    objects = Rows.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["edition", "key"], name="one_row_per_key")]

    def __str__(self) -> str:
        return self.key

    def save(self, *args: Any, **kwargs: Any) -> None:
        _refuse_if_published(self._editions())
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        _refuse_if_published(self._editions())
        return super().delete(*args, **kwargs)

    def holding(self, row: Row) -> EditionRow:
        """Set the cells and the source from `row`, and return this same record, unsaved."""
        self.values = {name: value for name, value in row.items() if name != "source"}
        self.source = row.get("source") or ""
        return self

    def _editions(self) -> models.Q:
        """The edition that saving would put this row in, and the one that it is in now."""
        return models.Q(pk=self.edition_id) | models.Q(pk__in=EditionRow.objects.filter(pk=self.pk).values("edition"))


def _refuse_if_published(editions: models.Q) -> None:
    if Edition.objects.filter(editions).exclude(status=Status.DRAFT).exists():
        raise ValidationError(_(FROZEN))
