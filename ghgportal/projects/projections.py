"""The lifetime projections of many actions, summed year by year."""

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import accumulate

from django.db.models import Q, QuerySet

from ghgportal.core.streaming import streamed
from ghgportal.projects.appraisals import has_later_year, without_earlier_appraisals
from ghgportal.projects.models import Kind, Status, Version
from methodologies.engine.schema import ProjectedYear


@dataclass(frozen=True)
class SummedProjection:
    kind: str
    years: list[ProjectedYear]  # With none left out.
    actions: int  # How many are summed,
    without_lifetime: int  # and how many others have no projection.

    @property
    def total(self) -> float:
        return self.years[-1]["cumulative"]

    @property
    def last_year(self) -> int:
        return self.years[-1]["year"]


def summed_projections(approved: QuerySet[Version]) -> list[SummedProjection]:
    """One from the actions' latest appraisals and one from their latest results, as the two are never added."""
    earlier_results = Q(has_later_year(Q(status=Status.APPROVED, kind=Kind.ACHIEVED)), kind=Kind.ACHIEVED)
    latest = without_earlier_appraisals(approved).filter(~earlier_results).exclude(methodology="")
    by_kind: defaultdict[str, list[list[ProjectedYear]]] = defaultdict(list)
    with streamed(latest.values_list("kind", "record__projection__years")) as rows:
        for kind, years in rows:
            by_kind[kind].append(years or [])
    return [_summed(kind, by_kind[kind]) for kind in (Kind.EXPECTED, Kind.ACHIEVED) if any(by_kind[kind])]


def _summed(kind: str, projections: list[list[ProjectedYear]]) -> SummedProjection:
    parts: defaultdict[int, list[float]] = defaultdict(list)
    for projection in projections:
        for each in projection:
            parts[each["year"]].append(each["reduction"])
    span = range(min(parts), max(parts) + 1)
    reductions = [math.fsum(parts[year]) for year in span]
    years: list[ProjectedYear] = [
        {"year": year, "reduction": reduction, "cumulative": cumulative}
        for year, reduction, cumulative in zip(span, reductions, accumulate(reductions), strict=True)
    ]
    without_lifetime = projections.count([])
    return SummedProjection(kind, years, len(projections) - without_lifetime, without_lifetime)
