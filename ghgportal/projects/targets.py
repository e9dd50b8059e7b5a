"""A project's yearly targets, and how far its approved results meet them."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from ghgportal.accounts import organisation
from ghgportal.core.json_columns import json_values
from ghgportal.projects.models import Project, ReportingYear
from ghgportal.projects.totals import Total

LARGEST = 1e10  # In tCO2e. No country emits much more.


@dataclass(frozen=True)
class TargetYear:
    year: ReportingYear
    target: float
    achieved: float | None  # None until a result is approved.

    @property
    def percent(self) -> float | None:
        return 100 * self.achieved / self.target if self.achieved is not None and self.target else None

    @property
    def is_met(self) -> bool:
        return self.achieved is not None and self.achieved >= self.target


def why_not_a_target(tonnes: float) -> str:
    if tonnes == 0 or 0.001 <= tonnes <= LARGEST:
        return ""
    return _("A target is 0, or between a thousandth of a tonne and ten billion tonnes.")


def calendar(years: Iterable[int]) -> list[ReportingYear]:
    """In order. A year that no admin has added yet is unsaved."""
    stored = {each.year: each for each in ReportingYear.objects.all()}
    month = organisation.first_month()
    return [stored.get(year) or ReportingYear.fiscal(year, month) for year in sorted(years)]


def against_targets(project: Project, achieved: Total | None) -> list[TargetYear]:
    targets = project.yearly_targets
    if not targets:
        return []
    by_year = {pk: total.reduction for pk, _label, total in achieved.by("year")} if achieved else {}
    return [TargetYear(year, targets[year.year], by_year.get(year.pk)) for year in calendar(targets)]


def summed_targets(projects: QuerySet[Project]) -> dict[int, float]:
    """By year, for those in which any of the projects has one."""
    by_year: defaultdict[int, list[float]] = defaultdict(list)
    for targets in json_values(projects, "targets"):
        for year, tonnes in targets.items():
            by_year[int(year)].append(tonnes)
    return {year: math.fsum(tonnes) for year, tonnes in by_year.items()}
