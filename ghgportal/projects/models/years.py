from __future__ import annotations

from datetime import date, timedelta

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import F, Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords

from ghgportal.accounts import organisation
from ghgportal.accounts.models import Person
from methodologies.cases import YEARS


class ReportingYear(models.Model):
    year = models.PositiveSmallIntegerField(
        _("year"),
        unique=True,
        validators=[MinValueValidator(YEARS[0]), MaxValueValidator(YEARS[-1])],
        help_text=_("The calendar year in which it ends. This decides which editions of the factors apply."),
    )
    label = models.CharField(_("label"), max_length=30, unique=True)
    start = models.DateField(_("start"))
    end = models.DateField(_("end"))
    closed = models.BooleanField(_("closed"), default=False, help_text=_("A closed year's estimates take no change."))
    reopening_reason = models.TextField(_("reason for reopening"), max_length=1000, blank=True)
    history = HistoricalRecords()

    class Meta:
        verbose_name = _("reporting year")
        verbose_name_plural = _("reporting years")
        ordering = ["-year"]
        constraints = [
            models.CheckConstraint(
                condition=Q(end__gt=F("start")),
                name="year_ends_after_it_starts",
                violation_error_message=_("The end must come after the start."),
            )
        ]

    def __str__(self) -> str:
        return self.label

    @property
    def has_ended(self) -> bool:
        return self.end < timezone.localdate()

    @classmethod
    def fiscal(cls, year: int, first_month: int | None = None) -> ReportingYear:
        """An unsaved year, on the organisation's fiscal calendar unless another is given."""
        month = first_month or organisation.first_month()
        start = date(year - 1 if month > 1 else year, month, 1)
        end = start.replace(year=start.year + 1) - timedelta(days=1)
        return cls(year=year, label=f"FY{year}" if month > 1 else str(year), start=start, end=end)


class YearRequest(models.Model):
    """An officer's wish for a reporting year that the portal lacks. It goes once an admin has answered."""

    year = models.PositiveSmallIntegerField(_("year"))
    asked_by = models.ForeignKey(Person, models.PROTECT, related_name="+", verbose_name=_("asked by"))
    reason = models.TextField(_("reason"), max_length=2000, blank=True)
    history = HistoricalRecords()

    class Meta:
        verbose_name = _("request for a year")
        verbose_name_plural = _("requests for a year")
        ordering = ["-year", "pk"]
        constraints = [models.UniqueConstraint(fields=["year", "asked_by"], name="one_request_for_a_year_each")]

    def __str__(self) -> str:
        return f"{self.year}, {self.asked_by}"
