"""A portfolio at a glance. The page, the indicator report and the API all take their figures from here."""

import math
from collections.abc import Iterable
from functools import cached_property
from itertools import accumulate

from django.db.models import Q, QuerySet

from ghgportal.projects.appraisals import without_earlier_appraisals
from ghgportal.projects.models import Kind, Project, ReportingYear, Subtotal, Version
from ghgportal.projects.outlook import Run, reduction_in, stated_costs, summed_runs
from ghgportal.projects.subtotals import kept_costs, kept_runs, kept_totals
from ghgportal.projects.targets import calendar, summed_targets
from ghgportal.projects.totals import Total, totals
from ghgportal.reports.glance.costs import costs_of
from ghgportal.reports.glance.schema import (
    Costs,
    Glance,
    Headline,
    Horizon,
    NamedYear,
    Projected,
    ProjectedYear,
    Share,
    TimelineYear,
)
from methodologies.engine.lifetime import HORIZONS

YEARS_AHEAD = 2  # Of the timeline, after the latest estimate.
MOST_YEARS = 10


class Portfolio:
    """`versions` are of any year, and `projects` are those whose targets apply to them.

    With a `year`, all is of that year's estimates, but the timeline and the change from last year also look back.
    `subtotals`, if there are any of just these versions, spare adding them up.
    """

    def __init__(
        self,
        versions: QuerySet[Version],
        projects: QuerySet[Project],
        year: ReportingYear | None,
        subtotals: QuerySet[Subtotal] | None = None,
    ) -> None:
        self._projects = projects
        self._chosen_year = year
        self._years = list(ReportingYear.objects.order_by("year"))
        so_far = Q(year__in=[each for each in self._years if each.year <= year.year]) if year else Q()
        versions = versions.filter(so_far)
        self._versions = without_earlier_appraisals(versions)
        self._subtotals = None if subtotals is None else subtotals.filter(so_far)
        self._so_far = totals(versions) if self._subtotals is None else kept_totals(versions, self._subtotals)

    @cached_property
    def totals(self) -> dict[str, Total]:
        """By kind. A kind with no estimate is left out."""
        year = self._chosen_year
        found = {kind: total.of_year(year) if year else total for kind, total in self._so_far.items()}
        return {kind: total for kind, total in found.items() if total.cells}

    def glance(self) -> Glance:
        year = self._headline_year
        before = next((each for each in self._years if year and each.year == year.year - 1), None)
        return {
            "year": _named(year) if year else None,
            "year_before": _named(before) if before else None,
            "achieved": _headline(self._results.get(year.year)) if year else None,
            "achieved_before": _headline(self._results.get(before.year)) if before else None,
            "expected": _headline(self.totals.get(Kind.EXPECTED)),
            "timeline": self._timeline(),
            "projections": [self._projected(kind, total) for kind, total in self._ongoing.items()],
            "countries": {kind: _shares(total, "country") for kind, total in self.totals.items()},
            "technologies": {kind: _shares(total, "technology") for kind, total in self.totals.items()},
            "costs": [self._costs(kind, total) for kind, total in self._ongoing.items()],
        }

    @cached_property
    def _results(self) -> dict[int, Total]:
        """By year, for those that have any."""
        achieved = self._so_far.get(Kind.ACHIEVED, Total([]))
        by_year = {year.year: achieved.of_year(year) for year in self._years}
        return {year: total for year, total in by_year.items() if total.cells}

    @cached_property
    def _headline_year(self) -> ReportingYear | None:
        """Unless one is chosen, the latest with results. A few early ones, of a year still under way, are passed over."""
        if self._chosen_year:
            return self._chosen_year
        reported = [year for year in self._years if year.year in self._results]
        ended = [year for year in reported if year.has_ended]
        return (ended or reported)[-1] if reported else None

    @cached_property
    def _ongoing(self) -> dict[str, Total]:
        """What is projected and costed: the appraisals, and one year's results, as an action reports every year."""
        year = self._headline_year
        found = {
            Kind.EXPECTED.value: self.totals.get(Kind.EXPECTED),
            Kind.ACHIEVED.value: self._results.get(year.year) if year else None,
        }
        return {kind: total for kind, total in found.items() if total}

    def _is_ongoing(self, kind: str) -> Q:
        year = self._headline_year if kind == Kind.ACHIEVED else self._chosen_year
        return Q(kind=kind, year=year) if year else Q(kind=kind)

    def _costs(self, kind: str, total: Total) -> Costs:
        matching = self._is_ongoing(kind)
        if self._subtotals is None:
            return costs_of(kind, stated_costs(self._versions.filter(matching)), total.count)
        return costs_of(kind, kept_costs(self._subtotals.filter(matching)), total.count)

    def _runs(self, matching: Q) -> list[Run]:
        if self._subtotals is None:
            return summed_runs(self._versions.filter(matching))
        return kept_runs(self._subtotals.filter(matching))

    @cached_property
    def _appraised_runs(self) -> list[Run]:
        return self._runs(Q(kind=Kind.EXPECTED)) if Kind.EXPECTED in self._so_far else []

    def _timeline(self) -> list[TimelineYear]:
        estimated = {cell["year"] for total in self._so_far.values() for cell in total.cells}
        if not estimated:
            return []
        latest = max(year.year for year in self._years if year.pk in estimated)
        last = self._chosen_year.year if self._chosen_year else latest + YEARS_AHEAD
        targets = summed_targets(self._projects)
        timeline: list[TimelineYear] = []
        for year in calendar(range(last - MOST_YEARS + 1, last + 1)):
            achieved = self._results[year.year].reduction if year.year in self._results else None
            expected = reduction_in(year.year, self._appraised_runs)
            target = targets.get(year.year)
            if timeline or (achieved, expected, target) != (None, None, None):
                timeline.append({**_named(year), "achieved": achieved, "expected": expected, "target": target})
        return timeline

    def _projected(self, kind: str, total: Total) -> Projected:
        is_all_appraisals = kind == Kind.EXPECTED and not self._chosen_year
        runs = self._appraised_runs if is_all_appraisals else self._runs(self._is_ongoing(kind))
        years = _projected_years([run for run in runs if run.has_lifetime])
        return {
            "kind": kind,
            "years": years,
            "through": [_through(horizon, years) for horizon in HORIZONS],
            "total": years[-1]["cumulative"] if years else 0.0,
            "count": total.with_lifetime,
            "without_lifetime": total.count - total.with_lifetime,
        }


def _named(year: ReportingYear) -> NamedYear:
    return {"year": year.year, "label": year.label}


def _headline(total: Total | None) -> Headline | None:
    if total is None:
        return None
    return {
        "emission_reduction": total.reduction,
        "capacity_mw": total.capacity,
        "energy_generated_mwh": total.generated,
        "energy_saved_mwh": total.saved,
        "actions": total.count,
    }


def _shares(total: Total, group: str) -> list[Share]:
    return [{"key": key, "emission_reduction": part.reduction, "count": part.count} for key, _, part in total.by(group)]


def _projected_years(runs: list[Run]) -> list[ProjectedYear]:
    if not runs:
        return []
    span = range(min(run.first_year for run in runs), max(run.last_year for run in runs) + 1)
    reductions = [reduction_in(year, runs) or 0.0 for year in span]
    return [
        {"year": year, "reduction": reduction, "cumulative": cumulative}
        for year, reduction, cumulative in zip(span, reductions, accumulate(reductions), strict=True)
    ]


def _through(horizon: int, years: Iterable[ProjectedYear]) -> Horizon:
    return {"year": horizon, "cumulative": math.fsum(each["reduction"] for each in years if each["year"] <= horizon)}
