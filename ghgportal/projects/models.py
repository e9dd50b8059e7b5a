from __future__ import annotations

import unicodedata
from datetime import date, timedelta
from functools import cache, cached_property
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords

from factors.countries import country_names
from ghgportal.accounts.models import OperatingUnit, Person
from methodologies.cases import YEARS
from methodologies.engine.methodology import RESULTS
from methodologies.registry import registry


def countries() -> list[tuple[str, str]]:
    return list(_countries_in(get_language()))


@cache
def _countries_in(language: str | None) -> list[tuple[str, str]]:
    names = [(code, gettext(name)) for code, name in country_names().items()]
    return sorted(names, key=lambda country: unicodedata.normalize("NFKD", country[1]))


def results() -> list[tuple[str, str]]:
    return [(key, gettext(name)) for key, name in RESULTS.items()]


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

    @classmethod
    def fiscal(cls, year: int) -> ReportingYear:
        """An unsaved year, on the configured fiscal calendar."""
        month = settings.FISCAL_YEAR_START_MONTH
        start = date(year - (month > 1), month, 1)
        end = start.replace(year=start.year + 1) - timedelta(days=1)
        return cls(year=year, label=f"FY{year}" if month > 1 else str(year), start=start, end=end)


class Project(models.Model):
    unit = models.ForeignKey(OperatingUnit, models.PROTECT, related_name="projects", verbose_name=_("operating unit"))
    name = models.CharField(_("project name"), max_length=240)
    number = models.CharField(_("project number"), max_length=60, blank=True)
    illustrative = models.BooleanField(_("illustrative"), default=False, editable=False)
    revision = models.PositiveIntegerField(_("revision"), default=0)
    history = HistoricalRecords()

    class Meta:
        verbose_name = _("project")
        verbose_name_plural = _("projects")
        constraints = [
            models.UniqueConstraint(
                fields=["unit", "name"],
                name="one_project_of_a_name_per_unit",
                violation_error_message=_("This operating unit already has a project of this name."),
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.pk])


class Action(models.Model):
    """What stays the same from year to year. Its fields are those of CLEER Table 112."""

    class Type(models.TextChoices):
        TECHNOLOGY = "technology", _("Technology implementation")
        POLICY = "policy", _("Policy and assessment")
        CAPACITY = "capacity-building", _("Capacity building")

    class Progress(models.TextChoices):
        PLANNED = "planned", _("Planned")
        ONGOING = "ongoing", _("Ongoing")
        COMPLETED = "completed", _("Completed")
        POSTPONED = "postponed", _("Postponed")

    project = models.ForeignKey(Project, models.PROTECT, related_name="actions", verbose_name=_("project"))
    name = models.CharField(_("name of the action"), max_length=240)
    country = models.CharField(_("country"), max_length=3, choices=countries)
    methodology = models.CharField(
        _("methodology"), max_length=60, blank=True
    )  # None for the results that report zero.
    result = models.CharField(_("Clean Energy Result"), max_length=30, choices=results, blank=True)
    type = models.CharField(_("type of action"), max_length=20, choices=Type, default=Type.TECHNOLOGY)
    description = models.TextField(_("description"), max_length=5000, blank=True)
    location = models.CharField(_("location"), max_length=240, blank=True)
    latitude = models.FloatField(
        _("latitude"), null=True, blank=True, validators=[MinValueValidator(-90), MaxValueValidator(90)]
    )
    longitude = models.FloatField(
        _("longitude"), null=True, blank=True, validators=[MinValueValidator(-180), MaxValueValidator(180)]
    )
    partners = models.TextField(_("partner organisations"), max_length=2000, blank=True)
    role = models.CharField(_("role"), max_length=240, blank=True)
    implementation_status = models.CharField(_("implementation status"), max_length=20, choices=Progress, blank=True)
    start_date = models.DateField(_("start date"), null=True, blank=True)
    completion_date = models.DateField(_("date of completion"), null=True, blank=True)
    intended_results = models.TextField(_("intended results"), max_length=5000, blank=True)
    boundary = models.TextField(_("boundaries of the estimate"), max_length=5000, blank=True)
    baseline_scenario = models.TextField(_("baseline scenario"), max_length=5000, blank=True)
    financing_share = models.FloatField(
        _("share of the financing (%)"),
        null=True,
        blank=True,
        validators=[MinValueValidator(0), MaxValueValidator(100)],
    )
    archived_reason = models.TextField(
        _("archived reason"), max_length=2000, blank=True
    )  # Only an archived action has one.
    place = models.CharField(
        _("place"), max_length=240, blank=True, editable=False
    )  # The location, reduced for comparing.
    revision = models.PositiveIntegerField(_("revision"), default=0)
    history = HistoricalRecords()

    class Meta:
        verbose_name = _("action")
        verbose_name_plural = _("actions")
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="one_action_of_a_name_per_project")]
        indexes = [models.Index(fields=["country", "place"]), models.Index(fields=["country", "latitude"])]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.place = place_of(self.location)
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("action", args=[self.pk])

    def clean(self) -> None:
        if self.start_date and self.completion_date and self.completion_date < self.start_date:
            raise ValidationError({"completion_date": gettext("This cannot be before the start date.")})
        if (self.latitude is None) != (self.longitude is None):
            raise ValidationError({"longitude": gettext("Give both latitude and longitude, or neither.")})

    @property
    def versions(self) -> models.QuerySet[Version]:
        # With a join instead, SQLite would go through every version of the status asked for.
        return Version.objects.filter(estimate__in=self.estimates.all())

    @property
    def methodology_title(self) -> str:
        return methodology_title(self.methodology)


def place_of(location: str) -> str:
    """The first place that a location names, whatever its case, accents and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", location.partition(",")[0]).casefold()))[:240]


def methodology_title(key: str) -> str:
    found = registry().get(key)
    return f"{found.framework.name}: {gettext(found.title)}" if found else key or gettext("No quantifiable reduction")


class Kind(models.TextChoices):
    ACHIEVED = "achieved", _("Achieved")
    EXPECTED = "expected", _("Expected")


class Estimate(models.Model):
    """One action in one year. Its figures are in its versions."""

    action = models.ForeignKey(Action, models.PROTECT, related_name="estimates", verbose_name=_("action"))
    year = models.ForeignKey(ReportingYear, models.PROTECT, related_name="estimates", verbose_name=_("reporting year"))
    history = HistoricalRecords()

    class Meta:
        verbose_name = _("estimate")
        verbose_name_plural = _("estimates")
        constraints = [models.UniqueConstraint(fields=["action", "year"], name="one_estimate_per_action_and_year")]

    def __str__(self) -> str:
        return f"{self.action}, {self.year}"

    def get_absolute_url(self) -> str:
        return reverse("estimate", args=[self.pk])


class Status(models.TextChoices):
    DRAFT = "draft", _("Draft")
    SUBMITTED = "submitted", _("Submitted")
    RETURNED = "returned", _("Returned")
    APPROVED = "approved", _("Approved")
    SUPERSEDED = "superseded", _("Superseded")
    WITHDRAWN = "withdrawn", _("Withdrawn")


OPEN = (Status.DRAFT, Status.SUBMITTED)


class Version(models.Model):
    """Only `workflow` changes one, and once it is submitted `guards` lets nothing but its decision change."""

    estimate = models.ForeignKey(Estimate, models.PROTECT, related_name="versions", verbose_name=_("estimate"))
    number = models.PositiveSmallIntegerField(_("number"), default=1)
    status = models.CharField(_("status"), max_length=12, choices=Status, default=Status.DRAFT)
    reason = models.TextField(_("reason for the correction"), max_length=2000, blank=True)

    inputs = models.JSONField(_("inputs"), default=dict, blank=True)
    editions = models.JSONField(_("editions"), default=dict, blank=True)
    editions_reason = models.TextField(_("reason"), max_length=1000, blank=True)
    stated_capacity = models.FloatField(
        _("installed capacity (MW)"),
        null=True,
        blank=True,
        validators=[MinValueValidator(0), MaxValueValidator(100_000)],
    )
    assumptions = models.TextField(_("assumptions"), max_length=5000, blank=True)
    uncertainty = models.TextField(_("uncertainty"), max_length=5000, blank=True)
    answers = models.JSONField(_("answers"), default=dict, blank=True)  # To the quality checks, by their keys.
    ranges = models.JSONField(_("ranges"), default=dict, blank=True)  # The officer's own uncertainties, as ± percent.
    lifetime = models.JSONField(
        _("lifetime"), default=dict, blank=True
    )  # The officer's own first year, lifetime and degradation.
    previous = models.JSONField(
        _("previous"), default=dict, blank=True
    )  # An earlier year's measured amounts, to be entered again.
    editors = models.ManyToManyField(Person, related_name="edited_versions", verbose_name=_("editors"))
    revision = models.PositiveIntegerField(_("revision"), default=0)
    tab = models.CharField(_("tab"), max_length=16, blank=True)  # The open page that saved last.

    # The parts of the record that lists filter and sum. In a draft these follow the inputs.
    unit = models.ForeignKey(OperatingUnit, models.PROTECT, related_name="+", verbose_name=_("unit"))
    year = models.ForeignKey(ReportingYear, models.PROTECT, related_name="+", verbose_name=_("year"))
    methodology = models.CharField(_("methodology"), max_length=60, blank=True)
    kind = models.CharField(_("kind"), max_length=10, choices=Kind)
    country = models.CharField(_("country"), max_length=3, choices=countries)
    gwp = models.CharField(_("gwp"), max_length=60, blank=True)
    financing_share = models.FloatField(_("financing share"), null=True, blank=True)
    open_checks = models.PositiveSmallIntegerField(_("open checks"), null=True, blank=True)  # Counted on submission.
    capacity_mw = models.FloatField(_("capacity mw"), null=True, blank=True)
    baseline_emissions = models.FloatField(_("baseline emissions"), null=True, blank=True)
    project_emissions = models.FloatField(_("project emissions"), null=True, blank=True)
    leakage_emissions = models.FloatField(_("leakage emissions"), null=True, blank=True)
    emission_reduction = models.FloatField(_("emission reduction"), null=True, blank=True)

    # Names are kept as they were at the time, so that a report reads the same in later years.
    submitted_by = models.ForeignKey(
        Person, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("submitted by")
    )
    submitted_name = models.CharField(_("submitted name"), max_length=200, blank=True)
    submitted_at = models.DateTimeField(_("submitted at"), null=True, blank=True)
    decided_by = models.ForeignKey(
        Person, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("decided by")
    )
    decided_name = models.CharField(_("decided name"), max_length=200, blank=True)
    decided_at = models.DateTimeField(_("decided at"), null=True, blank=True)
    decision_note = models.TextField(_("decision note"), max_length=2000, blank=True)
    procedures = models.JSONField(
        _("procedures"), default=list, blank=True
    )  # Those of Table 113 that the reviewer confirmed.
    fingerprint = models.CharField(_("fingerprint"), max_length=64, blank=True, db_index=True)
    withdrawn_name = models.CharField(_("withdrawn name"), max_length=200, blank=True)
    withdrawn_at = models.DateTimeField(_("withdrawn at"), null=True, blank=True)
    withdrawn_reason = models.TextField(_("withdrawn reason"), max_length=2000, blank=True)

    record = models.JSONField(
        _("record"), null=True, blank=True
    )  # Last, as SQLite reads through a row to reach a column.
    history = HistoricalRecords(excluded_fields=["record", "tab"])

    class Meta:
        verbose_name = _("version")
        verbose_name_plural = _("versions")
        indexes = [
            models.Index(fields=["estimate", "status", "kind", "year"]),
            models.Index(fields=["status", "id", "unit", "submitted_by"]),
            models.Index(fields=["status", "submitted_at", "id", "unit", "submitted_by"]),
            models.Index(fields=["status", "methodology", "id"]),
            # Holds all that totals need, in the order they are grouped, so that they never read the wide rows.
            models.Index(
                fields=[
                    *("status", "kind", "year", "unit", "country", "methodology", "gwp"),
                    *("baseline_emissions", "project_emissions", "leakage_emissions", "emission_reduction"),
                    *("financing_share", "capacity_mw"),
                ],
                name="totals",
            ),
        ]
        constraints = [
            models.UniqueConstraint(fields=["estimate", "number"], name="versions_are_numbered"),
            models.UniqueConstraint(fields=["estimate"], condition=Q(status="approved"), name="one_approved_version"),
            models.UniqueConstraint(
                fields=["estimate"], condition=Q(status__in=["draft", "submitted"]), name="one_open_version"
            ),
            models.CheckConstraint(
                condition=Q(status="draft")
                | Q(record__isnull=False, emission_reduction__isnull=False, submitted_by__isnull=False),
                name="submitted_versions_are_frozen",
            ),
            models.CheckConstraint(
                condition=Q(status__in=["draft", "submitted"])
                | (Q(decided_by__isnull=False) & ~Q(decided_by=F("submitted_by"))),
                name="someone_else_decides",
            ),
            models.CheckConstraint(condition=~Q(status="returned", decision_note=""), name="returns_have_a_reason"),
            models.CheckConstraint(
                condition=~Q(status="withdrawn", withdrawn_reason=""), name="withdrawals_have_a_reason"
            ),
        ]

    def __str__(self) -> str:
        return gettext("{estimate}, version {number}").format(estimate=self.estimate, number=self.number)

    def get_absolute_url(self) -> str:
        return reverse("version", args=[self.estimate_id, self.number])

    @cached_property
    def year_before(self) -> Version | None:
        """The action's latest earlier year that was approved, or else submitted."""
        earlier = self.estimate.action.versions.filter(
            year__year__lt=self.estimate.year.year,
            status__in=[Status.APPROVED, Status.SUBMITTED],
        )
        return earlier.order_by("-year__year", "status").first()

    @property
    def is_draft(self) -> bool:
        return self.status == Status.DRAFT

    @property
    def methodology_title(self) -> str:
        return methodology_title(self.methodology)


class FactorChange(models.Model):
    """A change of edition that moved a draft's figure."""

    version = models.ForeignKey(Version, models.CASCADE, related_name="factor_changes", verbose_name=_("version"))
    at = models.DateTimeField(_("at"), auto_now_add=True)
    cause = models.TextField(_("cause"))
    before = models.FloatField(_("before"), null=True)
    after = models.FloatField(_("after"), null=True)

    class Meta:
        verbose_name = _("factor change")
        verbose_name_plural = _("factor changes")
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.cause
