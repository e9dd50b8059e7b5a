from __future__ import annotations

from functools import cached_property

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords

from ghgportal.accounts.models import OperatingUnit, Person
from ghgportal.projects.models.actions import Action, Kind, countries, methodology_title
from ghgportal.projects.models.years import ReportingYear
from methodologies.chooser.technologies import OTHER


class Estimate(models.Model):
    """One action's appraisal, or its result, in one year. Its figures are in its versions."""

    action = models.ForeignKey(Action, models.PROTECT, related_name="estimates", verbose_name=_("action"))
    year = models.ForeignKey(ReportingYear, models.PROTECT, related_name="estimates", verbose_name=_("reporting year"))
    kind = models.CharField(_("kind"), max_length=10, choices=Kind, default=Kind.ACHIEVED)  # Its latest version's.
    history = HistoricalRecords()

    class Meta:
        verbose_name = _("estimate")
        verbose_name_plural = _("estimates")
        constraints = [models.UniqueConstraint(fields=["action", "year", "kind"], name="one_estimate_of_a_kind_a_year")]

    def __str__(self) -> str:
        return f"{self.action}, {self.year}"

    def get_absolute_url(self) -> str:
        return reverse("estimate", args=[self.pk])


class Status(models.TextChoices):
    DRAFT = "draft", _("Draft")
    SUBMITTED = "submitted", _("Submitted")
    RETURNED = "returned", _("Returned")
    RECALLED = "recalled", _("Recalled")
    APPROVED = "approved", _("Approved")
    SUPERSEDED = "superseded", _("Superseded")
    WITHDRAWN = "withdrawn", _("Withdrawn")


OPEN = (Status.DRAFT, Status.SUBMITTED)
SENT_BACK = (Status.RETURNED, Status.RECALLED)  # Frozen, and followed by a new draft.
ONCE_APPROVED = (Status.APPROVED, Status.SUPERSEDED, Status.WITHDRAWN)


def has_status(*statuses: Status) -> Q:
    """For a few estimates' versions. Asked for a status directly, SQLite would go through every version that has it."""
    return ~Q(status__in=[other for other in Status if other not in statuses])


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
    # The officer's own first year, lifetime, degradation and ramp-up.
    lifetime = models.JSONField(_("lifetime"), default=dict, blank=True)
    costs = models.JSONField(_("costs"), default=dict, blank=True)  # As `economics.costs.read_costs` gives them.
    # An earlier year's measured amounts, or those that the appraisal `expected`, as hints for the ones to be entered.
    previous = models.JSONField(_("previous"), default=dict, blank=True)
    # What own values were entered for, where that has changed since: see `methodologies.origins`.
    origins = models.JSONField(_("origins of own values"), default=dict, blank=True)
    # The id and name of the design that the fields above hold, and the other designs by their ids: see `designs`.
    design = models.PositiveIntegerField(_("chosen design"), default=1)
    design_name = models.CharField(_("name of the design"), max_length=60, blank=True)
    options = models.JSONField(_("options"), default=dict, blank=True)
    editors = models.ManyToManyField(Person, related_name="edited_versions", verbose_name=_("editors"))
    revision = models.PositiveIntegerField(_("revision"), default=0)
    tab = models.CharField(_("tab"), max_length=16, blank=True)  # The open page that saved last.

    # The parts of the record that lists filter and sum. In a draft these follow the inputs.
    unit = models.ForeignKey(OperatingUnit, models.PROTECT, related_name="+", verbose_name=_("unit"))
    year = models.ForeignKey(ReportingYear, models.PROTECT, related_name="+", verbose_name=_("year"))
    methodology = models.CharField(_("methodology"), max_length=60, blank=True)
    technology = models.CharField(_("technology"), max_length=60, default=OTHER)
    kind = models.CharField(_("kind"), max_length=10, choices=Kind)
    country = models.CharField(_("country"), max_length=3, choices=countries)
    gwp = models.CharField(_("gwp"), max_length=60, blank=True)
    financing_share = models.FloatField(_("financing share"), null=True, blank=True)
    open_checks = models.PositiveSmallIntegerField(_("open checks"), null=True, blank=True)  # Counted on submission.
    capacity_mw = models.FloatField(_("capacity mw"), null=True, blank=True)
    energy_generated_mwh = models.FloatField(_("energy generated (MWh)"), null=True, blank=True)
    energy_saved_mwh = models.FloatField(_("energy saved (MWh)"), null=True, blank=True)
    households = models.FloatField(_("households"), null=True, blank=True)
    connections = models.FloatField(_("connections"), null=True, blank=True)
    pumps = models.FloatField(_("pumps"), null=True, blank=True)
    vehicles = models.FloatField(_("vehicles"), null=True, blank=True)
    baseline_emissions = models.FloatField(_("baseline emissions"), null=True, blank=True)
    project_emissions = models.FloatField(_("project emissions"), null=True, blank=True)
    leakage_emissions = models.FloatField(_("leakage emissions"), null=True, blank=True)
    emission_reduction = models.FloatField(_("emission reduction"), null=True, blank=True)
    # These are filled in on submission, by `outlook`. The mean is that of a year of the lifetime.
    lifetime_reduction = models.FloatField(_("lifetime reduction"), null=True, blank=True)
    mean_reduction = models.FloatField(_("mean reduction"), null=True, blank=True)
    currency = models.CharField(_("currency"), max_length=3, blank=True)
    price_year = models.PositiveSmallIntegerField(_("price year"), null=True, blank=True)
    investment = models.FloatField(_("investment"), null=True, blank=True)
    abatement_cost = models.FloatField(_("net cost per tonne"), null=True, blank=True)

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
    # Those of Table 113 that the reviewer confirmed.
    procedures = models.JSONField(_("procedures"), default=list, blank=True)
    fingerprint = models.CharField(_("fingerprint"), max_length=64, blank=True, db_index=True)
    # Of an approved version that was withdrawn, or a submitted one that was recalled.
    withdrawn_name = models.CharField(_("withdrawn name"), max_length=200, blank=True)
    withdrawn_at = models.DateTimeField(_("withdrawn at"), null=True, blank=True)
    withdrawn_reason = models.TextField(_("withdrawn reason"), max_length=2000, blank=True)

    # Last, as SQLite reads through a row to reach a column.
    record = models.JSONField(_("record"), null=True, blank=True)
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
                    *("status", "kind", "year", "unit", "country", "methodology", "technology", "gwp"),
                    *("baseline_emissions", "project_emissions", "leakage_emissions", "emission_reduction"),
                    *("financing_share", "capacity_mw", "households", "connections", "pumps", "vehicles"),
                    *("energy_generated_mwh", "energy_saved_mwh", "lifetime_reduction", "estimate"),
                ],
                name="totals",
            ),
            # The same for the abatement cost curves.
            models.Index(
                fields=[
                    *("status", "kind", "year", "unit", "country", "methodology", "technology"),
                    *("currency", "price_year", "investment", "abatement_cost", "mean_reduction"),
                ],
                condition=Q(investment__isnull=False),
                name="costs",
            ),
            # For the portfolio's list by figure, with what it is most often filtered by.
            models.Index(
                fields=[
                    *("status", "emission_reduction", "id"),
                    *("kind", "year", "unit", "country", "methodology", "technology"),
                ],
                condition=Q(status="approved"),
                name="by_reduction",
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
                | Q(status="recalled", decided_by__isnull=True)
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
        """The action's latest earlier estimate of the same kind that was approved, or else submitted."""
        earlier = self.estimate.action.versions.filter(
            kind=self.kind,
            year__year__lt=self.estimate.year.year,
            status__in=[Status.APPROVED, Status.SUBMITTED],
        )
        return earlier.order_by("-year__year", "status").first()

    @property
    def is_earlier_appraisal(self) -> bool:
        return self.kind == Kind.EXPECTED and self.status == Status.APPROVED and hasattr(self, "replaced")

    @property
    def standing(self) -> str:
        """Its status as a report gives it, inside a sentence."""
        if self.is_earlier_appraisal:
            return gettext("approved, but replaced by a later appraisal")
        return self.get_status_display().lower()

    @property
    def is_draft(self) -> bool:
        return self.status == Status.DRAFT

    @property
    def methodology_title(self) -> str:
        return methodology_title(self.methodology)


class EarlierAppraisal(models.Model):
    """Marks an approved appraisal that no longer counts, because the action has one approved for a later year.

    `appraisals.settle` keeps these. They spare every total from comparing each action's years.
    """

    version = models.OneToOneField(Version, models.CASCADE, primary_key=True, related_name="replaced")

    def __str__(self) -> str:
        return str(self.version)


class ProjectedRun(models.Model):
    """Years in which a frozen record's projection is a straight line. Most projections are one such run.

    `outlook` makes them on submission, so that the database can sum many projections without reading a record.
    """

    version = models.ForeignKey(Version, models.CASCADE, related_name="runs", db_index=False)
    first_year = models.PositiveSmallIntegerField()
    last_year = models.PositiveSmallIntegerField()
    first_reduction = models.FloatField()
    yearly_change = models.FloatField()
    # Without one, an appraisal expects its yearly figure for as long as the action reports, but projects nothing.
    has_lifetime = models.BooleanField()

    class Meta:
        indexes = [
            models.Index(
                fields=["version", "first_year", "last_year", "has_lifetime", "first_reduction", "yearly_change"],
                name="runs",
            )
        ]

    def __str__(self) -> str:
        return f"{self.version}, {self.first_year} to {self.last_year}"


class FactorChange(models.Model):
    """A change that moved a draft's figure though nobody edited it, such as a new edition."""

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


class Showing(models.Model):
    """What a draft's record held when it was last shown. `workflow.freshness` says why it is kept."""

    version = models.OneToOneField(Version, models.CASCADE, related_name="showing")
    revision = models.PositiveIntegerField()
    substance = models.CharField(max_length=64)  # A digest.

    def __str__(self) -> str:
        return f"{self.version}, revision {self.revision}"
