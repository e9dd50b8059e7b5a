from __future__ import annotations

from copy import copy
from functools import cache
from typing import Any

from django.apps import apps
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords

from factors.countries import country_names
from ghgportal.accounts.models import OperatingUnit, Person
from ghgportal.core.search_text import searchable
from ghgportal.projects.models.descriptions import Described, inherited_by, place_of
from methodologies.chooser.technologies import technologies
from methodologies.engine.methodology import RESULTS
from methodologies.registry import registry


def countries() -> list[tuple[str, str]]:
    return list(_countries_in(get_language()))


@cache
def _countries_in(language: str | None) -> list[tuple[str, str]]:
    names = [(code, gettext(name)) for code, name in country_names().items()]
    return sorted(names, key=lambda country: searchable(country[1]))


def results() -> list[tuple[str, str]]:
    return [(key, gettext(name)) for key, name in RESULTS.items()]


class Kind(models.TextChoices):
    ACHIEVED = "achieved", _("Achieved")
    EXPECTED = "expected", _("Expected")


def kind_of(methodology: str) -> Kind:
    """An action that reports zero has no methodology, and counts as achieved."""
    found = registry().get(methodology)
    return Kind(found.framework.kind) if found else Kind.ACHIEVED


class Project(Described):
    unit = models.ForeignKey(OperatingUnit, models.PROTECT, related_name="projects", verbose_name=_("operating unit"))
    name = models.CharField(_("project name"), max_length=240)
    number = models.CharField(_("project number"), max_length=60, blank=True)
    # They may since have left, or lost the unit. `responsibility` says who looks after the project then.
    responsible = models.ForeignKey(
        Person, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("responsible officer")
    )
    illustrative = models.BooleanField(_("illustrative"), default=False, editable=False)
    # The reduction to achieve, in tCO2e, by the reporting year's number as text. The year need not have begun.
    targets = models.JSONField(_("targets"), default=dict, blank=True)
    revision = models.PositiveIntegerField(_("revision"), default=0)
    history = HistoricalRecords(excluded_fields=["search_text"])

    SEARCHED = ("name", "number", "location")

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

    @property
    def yearly_targets(self) -> dict[int, float]:
        """The earliest first."""
        return dict(sorted((int(year), tonnes) for year, tonnes in self.targets.items()))

    @property
    def latest_action(self) -> Action | None:
        return self.actions.order_by("pk").last()

    @property
    def versions(self) -> models.QuerySet[Any]:
        estimates = apps.get_model("projects", "Estimate").objects.filter(action__project=self)
        return apps.get_model("projects", "Version").objects.filter(estimate__in=estimates)


class Action(Described):
    """What stays the same from year to year. Its fields are those of CLEER Table 112."""

    class Type(models.TextChoices):
        TECHNOLOGY = "technology", _("Technology implementation")
        POLICY = "policy", _("Policy and assessment")
        CAPACITY = "capacity-building", _("Capacity building")

    FROM_SIBLING = (
        "role",
        "partners",
    )  # A new action starts with those of its project's latest, unless it inherits them.

    project = models.ForeignKey(Project, models.PROTECT, related_name="actions", verbose_name=_("project"))
    name = models.CharField(_("name of the action"), max_length=240)
    country = models.CharField(_("country"), max_length=3, choices=countries)
    # Empty for the results that report zero.
    methodology = models.CharField(_("methodology"), max_length=60, blank=True)
    result = models.CharField(_("Clean Energy Result"), max_length=30, choices=results, blank=True)
    type = models.CharField(_("type of action"), max_length=20, choices=Type, default=Type.TECHNOLOGY)
    latitude = models.FloatField(
        _("latitude"), null=True, blank=True, validators=[MinValueValidator(-90), MaxValueValidator(90)]
    )
    longitude = models.FloatField(
        _("longitude"), null=True, blank=True, validators=[MinValueValidator(-180), MaxValueValidator(180)]
    )
    # Only an archived action has one.
    archived_reason = models.TextField(_("archived reason"), max_length=2000, blank=True)
    revision = models.PositiveIntegerField(_("revision"), default=0)
    history = HistoricalRecords(excluded_fields=["search_text"])

    SEARCHED = ("name", "location")

    class Meta:
        verbose_name = _("action")
        verbose_name_plural = _("actions")
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="one_action_of_a_name_per_project")]
        indexes = [models.Index(fields=["country", "place"]), models.Index(fields=["country", "latitude"])]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("action", args=[self.pk])

    def clean(self) -> None:
        super().clean()
        if (self.latitude is None) != (self.longitude is None):
            raise ValidationError({"longitude": gettext("Give both latitude and longitude, or neither.")})

    @property
    def inherited(self) -> dict[str, Any]:
        """The values that it takes from its project, by field."""
        return inherited_by(self, self.project)

    @property
    def in_full(self) -> Action:
        """A copy with what it inherits filled in. It is for reading: saving it would end the inheriting."""
        whole = copy(self)
        vars(whole).update(self.inherited)
        whole.place = place_of(whole.location)
        return whole

    def adopt(self, methodology: str, keep_result: bool = False) -> None:
        """Take a methodology, and the result that goes with it. Keep the result if other years rely on it."""
        self.methodology = methodology
        fitting = registry()[methodology].results
        if not keep_result and self.result not in fitting:
            self.result = fitting[0] if len(fitting) == 1 else ""

    def is_led_by(self, methodology: str) -> bool:
        """Whether an estimate's methodology becomes the action's. Once it reports results, an appraisal's does not."""
        return (
            not self.methodology or kind_of(methodology) == Kind.ACHIEVED or kind_of(self.methodology) == Kind.EXPECTED
        )

    def methodology_for(self, kind: str) -> str:
        """For its next estimate of this kind. Empty if it has had none."""
        if kind_of(self.methodology) == kind:
            return self.methodology
        of_kind = self.versions.filter(kind=kind).order_by("year__year", "number")
        return of_kind.values_list("methodology", flat=True).last() or ""

    def result_under(self, methodology: str) -> str:
        """The Clean Energy Result of a year with this methodology. Empty if it is still to be chosen."""
        fitting = registry()[methodology].results if methodology else ()
        if not fitting or self.result in fitting:
            return self.result
        if len(fitting) == 1:
            return fitting[0]
        belongs_to_another_year = any(self.result in registry()[key].results for key in self.methodologies)
        return "" if belongs_to_another_year else self.result

    @property
    def methodologies(self) -> list[str]:
        """Its own, then any other that one of its years has."""
        used = self.versions.order_by("pk").values_list("methodology", flat=True) if self.pk else ()
        return [key for key in dict.fromkeys([self.methodology, *used]) if key in registry()]

    @property
    def versions(self) -> models.QuerySet[Any]:
        # With a join instead, SQLite would go through every version of the status asked for.
        return apps.get_model("projects", "Version").objects.filter(estimate__in=self.estimates.all())

    @property
    def methodology_title(self) -> str:
        return methodology_title(self.methodology)


def methodology_title(key: str) -> str:
    if found := registry().get(key):
        return f"{found.framework.name}: {gettext(found.title)}"
    return key or gettext("No quantifiable reduction")


def technology_label(key: str) -> str:
    found = technologies().get(key)
    return gettext(found.label) if found else key
