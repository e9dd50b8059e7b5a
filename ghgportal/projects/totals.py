"""Totals of versions. Pages, PDFs, exports and the API all take theirs from here, so that they agree."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from operator import itemgetter
from typing import Any

from django.db.models import Count, F, QuerySet, Sum

from ghgportal.accounts.models import OperatingUnit
from ghgportal.projects.appraisals import without_earlier_appraisals
from ghgportal.projects.models import (
    Kind,
    ReportingYear,
    Status,
    Version,
    countries,
    methodology_title,
    technology_label,
)
from methodologies.engine.counts import COUNTS, Counted

GROUPS = ("status", "kind", "year", "unit", "country", "methodology", "technology", "gwp")

_COUNTED_APPRAISAL = (Kind.EXPECTED.value, Status.APPROVED.value)

_SUMS = {
    "baseline": Sum("baseline_emissions"),
    "project": Sum("project_emissions"),
    "leakage": Sum("leakage_emissions"),
    "reduction": Sum("emission_reduction"),
    "financed": Sum(F("emission_reduction") * F("financing_share") / 100),
    "capacity": Sum("capacity_mw"),
    "generated": Sum("energy_generated_mwh"),
    "saved": Sum("energy_saved_mwh"),
    "whole_life": Sum("lifetime_reduction"),
    "with_lifetime": Count("lifetime_reduction"),
    **{f"sum_of_{name}": Sum(name) for name in COUNTS},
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
        case "technology":
            return {key: technology_label(key) for key in keys}
        case "status":
            return {key: str(label) for key, label in Status.choices}
    raise KeyError(group)


def _summed(name: str) -> Any:
    return cached_property(lambda total: math.fsum(filter(None, map(itemgetter(name), total.cells))))


@dataclass(frozen=True)
class Total:
    """Made of cells that the database has summed, unrounded: one for each combination of GROUPS."""

    cells: list[Mapping[str, Any]]
    # Each version's GROUPS, action and value in a column, earliest year first. Read only for several years' cells.
    stated: Callable[[str], list[Mapping[str, Any]]] = lambda column: []

    baseline = _summed("baseline")
    project = _summed("project")
    leakage = _summed("leakage")
    reduction = _summed("reduction")
    financed = _summed("financed")  # Of those estimates that state a financing share.
    generated = _summed("generated")  # In MWh, as is the next.
    saved = _summed("saved")

    @property
    def capacity(self) -> float:
        return self._in_service("capacity", "capacity_mw")

    @property
    def lifetime_reduction(self) -> float:
        """Of the submitted versions that have a lifetime."""
        return self._in_service("whole_life", "lifetime_reduction")

    @property
    def counts(self) -> dict[Counted, float]:
        """The households, pumps and so on. A kind that no version counts is left out."""
        counted = [name for name in COUNTS if any(cell[f"sum_of_{name}"] is not None for cell in self.cells)]
        return {name: self._in_service(f"sum_of_{name}", name) for name in counted}

    def _in_service(self, summed: str, column: str) -> float:
        """A plant or a pump is the same one in every year, so each action counts with its latest figure."""
        if self._has_each_action_once():
            return math.fsum(cell[summed] or 0 for cell in self.cells)
        group_of = itemgetter(*GROUPS)
        own = set(map(group_of, self.cells))
        latest = {row["estimate__action"]: row[column] for row in self.stated(column) if group_of(row) in own}
        return math.fsum(latest.values())

    def _has_each_action_once(self) -> bool:
        is_of_one_year = len({cell["year"] for cell in self.cells}) < 2
        return is_of_one_year or all((cell["kind"], cell["status"]) == _COUNTED_APPRAISAL for cell in self.cells)

    @property
    def count(self) -> int:
        return sum(map(itemgetter("count"), self.cells))

    @property
    def with_lifetime(self) -> int:
        return sum(cell["with_lifetime"] for cell in self.cells)

    @property
    def gwps(self) -> list[str]:
        return sorted({cell["gwp"] for cell in self.cells} - {""})

    def of_year(self, year: ReportingYear) -> "Total":
        return Total([cell for cell in self.cells if cell["year"] == year.pk], self.stated)

    def by(self, group: str) -> list[tuple[Any, str, "Total"]]:
        """Key, label and total: years in order, and anything else largest first."""
        parts: defaultdict[Any, Total] = defaultdict(lambda: Total([], self.stated))
        for cell in self.cells:
            parts[cell[group]].cells.append(cell)
        labels = _labels(group, parts)
        if group == "year":
            years = dict(ReportingYear.objects.values_list("pk", "year"))
            keys = sorted(parts, key=lambda key: years[key])
        else:
            keys = sorted(parts, key=lambda key: (-parts[key].reduction, key))  # Ties too, as reports keep the order.
        return [(key, labels.get(key) or key, parts[key]) for key in keys]


def cells_of(versions: QuerySet[Version]) -> list[Mapping[str, Any]]:
    counted = without_earlier_appraisals(versions)
    return list(counted.order_by().values(*GROUPS).annotate(count=Count("*"), **_SUMS))


def totals(versions: QuerySet[Version], cells: list[Mapping[str, Any]] | None = None) -> dict[str, Total]:
    """By kind, since achieved and expected reductions are never added. A kind with no version is left out.

    An appraisal that a later one has replaced counts in no total, even if it is among `versions`. Give their `cells`
    where those are known.
    """
    if cells is None:
        cells = cells_of(versions)

    @cache
    def stated(column: str) -> list[Mapping[str, Any]]:
        with_value = without_earlier_appraisals(versions).exclude(**{column: None}).order_by("year__year", "number")
        return list(with_value.values(*GROUPS, "estimate__action", column))

    found = {kind: Total([cell for cell in cells if cell["kind"] == kind], stated) for kind in Kind.values}
    return {kind: total for kind, total in found.items() if total.cells}
