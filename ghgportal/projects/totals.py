"""Totals of versions. Pages, PDFs, exports and the API all take theirs from here, so that they agree."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from operator import itemgetter
from typing import Any

from django.db.models import Count, F, QuerySet, Sum

from ghgportal.accounts.models import OperatingUnit
from ghgportal.projects.appraisals import without_earlier_appraisals
from ghgportal.projects.models import Kind, ReportingYear, Status, Version, countries, methodology_title

GROUPS = ("status", "kind", "year", "unit", "country", "methodology", "gwp")

_SUMS = {
    "baseline": Sum("baseline_emissions"),
    "project": Sum("project_emissions"),
    "leakage": Sum("leakage_emissions"),
    "reduction": Sum("emission_reduction"),
    "financed": Sum(F("emission_reduction") * F("financing_share") / 100),
    "capacity": Sum("capacity_mw"),
}


def _labels(group: str, keys: Iterable[Any]) -> Mapping[Any, str]:
    match group:
        case "year":
            return dict(ReportingYear.objects.values_list("pk", "label"))
        case "unit":
            return dict(OperatingUnit.objects.values_list("pk", "name"))
        case "country":
            return dict(countries())
        case "methodology":
            return {key: methodology_title(key) for key in keys}
        case "status":
            return {key: str(label) for key, label in Status.choices}
    raise KeyError(group)


def _summed(name: str) -> Any:
    return property(lambda total: math.fsum(cell[name] or 0 for cell in total.cells))


@dataclass(frozen=True)
class Total:
    """Made of cells that the database has summed, unrounded: one for each combination of GROUPS."""

    cells: list[Mapping[str, Any]]
    # Each version's GROUPS, action and capacity, earliest year first. Read only if the cells span several years.
    capacities: Callable[[], list[Mapping[str, Any]]] = list

    baseline = _summed("baseline")
    project = _summed("project")
    leakage = _summed("leakage")
    reduction = _summed("reduction")
    financed = _summed("financed")  # Of those estimates that state a financing share.

    @property
    def capacity(self) -> float:
        """A plant's capacity is the same plant's in every year, so each action counts with its latest."""
        if len({cell["year"] for cell in self.cells}) < 2:
            return math.fsum(cell["capacity"] or 0 for cell in self.cells)
        group_of = itemgetter(*GROUPS)
        own = set(map(group_of, self.cells))
        latest = {row["estimate__action"]: row["capacity_mw"] for row in self.capacities() if group_of(row) in own}
        return math.fsum(latest.values())

    @property
    def count(self) -> int:
        return sum(cell["count"] for cell in self.cells)

    @property
    def gwps(self) -> list[str]:
        return sorted({cell["gwp"] for cell in self.cells} - {""})

    def by(self, group: str) -> list[tuple[Any, str, "Total"]]:
        """Key, label and total: years in order, and anything else largest first."""
        parts: dict[Any, Total] = {}
        for cell in self.cells:
            parts.setdefault(cell[group], Total([], self.capacities)).cells.append(cell)
        labels = _labels(group, parts)
        if group == "year":
            years = dict(ReportingYear.objects.values_list("pk", "year"))
            keys = sorted(parts, key=lambda key: years[key])
        else:
            keys = sorted(parts, key=lambda key: -parts[key].reduction)
        return [(key, labels.get(key) or key, parts[key]) for key in keys]


def totals(versions: QuerySet[Version]) -> dict[str, Total]:
    """By kind, since achieved and expected reductions are never added. A kind with no version is left out.

    An appraisal that a later one has replaced counts in no total, even if it is among `versions`.
    """
    versions = without_earlier_appraisals(versions)
    cells = list(versions.order_by().values(*GROUPS).annotate(count=Count("*"), **_SUMS))

    @cache
    def capacities() -> list[Mapping[str, Any]]:
        stated = versions.exclude(capacity_mw=None).order_by("year__year", "number")
        return list(stated.values(*GROUPS, "estimate__action", "capacity_mw"))

    found = {kind: Total([cell for cell in cells if cell["kind"] == kind], capacities) for kind in Kind.values}
    return {kind: total for kind, total in found.items() if total.cells}
