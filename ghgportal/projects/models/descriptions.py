from __future__ import annotations

import unicodedata
from typing import Any, Literal

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Case, F, Q, Value, When
from django.db.models.functions import Coalesce, NullIf
from django.utils.translation import gettext, gettext_noop
from django.utils.translation import gettext_lazy as _

from ghgportal.core.search_text import searchable

FurtherDetail = Literal["parent_programme", "ghg_sources", "mitigated_sources"]

# What CLEER section 2.2.1 asks for beyond Table 112, with the label of each. They are optional.
FURTHER_DETAILS: dict[FurtherDetail, str] = {
    "parent_programme": gettext_noop("Parent programme"),
    "ghg_sources": gettext_noop("GHG sources of the action"),
    "mitigated_sources": gettext_noop("GHG sources mitigated"),
}

# What an action takes from its project, unless it states its own.
INHERITED = (
    "description",
    "location",
    "role",
    "financing_share",
    "partners",
    "implementation_status",
    "start_date",
    "completion_date",
    "intended_results",
    "boundary",
    "baseline_scenario",
    *FURTHER_DETAILS,
)


class Described(models.Model):
    """The fields of CLEER Table 112 and section 2.2.1 that a project can state once for all its actions."""

    class Progress(models.TextChoices):
        PLANNED = "planned", _("Planned")
        ONGOING = "ongoing", _("Ongoing")
        COMPLETED = "completed", _("Completed")
        POSTPONED = "postponed", _("Postponed")

    description = models.TextField(_("description"), max_length=5000, blank=True)
    location = models.CharField(_("location"), max_length=240, blank=True)
    partners = models.TextField(_("partner organisations"), max_length=2000, blank=True)
    role = models.CharField(_("role"), max_length=240, blank=True)
    implementation_status = models.CharField(_("implementation status"), max_length=20, choices=Progress, blank=True)
    start_date = models.DateField(_("start date"), null=True, blank=True)
    completion_date = models.DateField(_("date of completion"), null=True, blank=True)
    intended_results = models.TextField(_("intended results"), max_length=5000, blank=True)
    boundary = models.TextField(_("boundaries of the estimate"), max_length=5000, blank=True)
    baseline_scenario = models.TextField(_("baseline scenario"), max_length=5000, blank=True)
    parent_programme = models.CharField(_("parent programme"), max_length=240, blank=True)
    ghg_sources = models.TextField(_("GHG sources of the action"), max_length=2000, blank=True)
    mitigated_sources = models.TextField(_("GHG sources mitigated"), max_length=2000, blank=True)
    financing_share = models.FloatField(
        _("share of the financing (%)"),
        null=True,
        blank=True,
        validators=[MinValueValidator(0), MaxValueValidator(100)],
    )
    # The location, reduced for comparing.
    place = models.CharField(_("place"), max_length=240, blank=True, editable=False)
    search_text = models.TextField(blank=True, editable=False)

    SEARCHED: tuple[str, ...]  # The fields that `search_text` is made of.

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.place = place_of(self.location)
        self.search_text = searchable(*(getattr(self, name) for name in self.SEARCHED))
        super().save(*args, **kwargs)

    def clean(self) -> None:
        if self.start_date and self.completion_date and self.completion_date < self.start_date:
            raise ValidationError({"completion_date": gettext("This cannot be before the start date.")})

    def states(self, name: str) -> bool:
        """A share of 0 is stated."""
        return getattr(self, name) not in ("", None)


def inherited_by(action: Described, project: Described) -> dict[str, Any]:
    """By field. A date is not inherited if the action would then end before it starts."""
    found = {name: getattr(project, name) for name in INHERITED if project.states(name) and not action.states(name)}
    start = action.start_date or project.start_date
    completion = action.completion_date or project.completion_date
    if start and completion and completion < start:
        found.pop("start_date", None)
        found.pop("completion_date", None)
    return found


def stated_or_inherited(name: str, path: str = "") -> Coalesce:
    """`inherited_by` for a query: an action's value, or else its project's, or else null.

    `path` leads to the action, as "estimate__action__" does from a version.
    """
    own: Any = F(f"{path}{name}")
    projects: Any = F(f"{path}project__{name}")
    field: Any = Described._meta.get_field(name)
    if name == "start_date":
        projects = Case(When(Q(**{f"{path}completion_date__lt": projects}), then=None), default=projects)
    elif name == "completion_date":
        projects = Case(When(Q(**{f"{path}start_date__gt": projects}), then=None), default=projects)
    elif not field.null:
        own = NullIf(own, Value(""), output_field=models.TextField())
        projects = NullIf(projects, Value(""), output_field=models.TextField())
    return Coalesce(own, projects)


def place_of(location: str) -> str:
    """The first place that a location names, whatever its case, accents and punctuation."""
    first = unicodedata.normalize("NFKD", location.partition(",")[0]).casefold()
    return "".join(filter(str.isalnum, first))[:240]
