"""What a frozen record says of the years ahead and their cost, in the narrow form that a portfolio can sum."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from django.db.models import QuerySet, Sum

from ghgportal.projects.gaps import Figures
from ghgportal.projects.models import Kind, ProjectedRun, Version
from methodologies.engine.schema import Record

FOR_EVER = 9999  # The last year of an appraisal that has no lifetime.
# A version's currency, price year, net cost per tonne, mean reduction, investment and key.
StatedCosts = tuple[str, int, float | None, float, float, int]


class Outlook(NamedTuple):
    """Each is a column of the version."""

    lifetime_reduction: float | None = None
    mean_reduction: float | None = None
    currency: str = ""
    price_year: int | None = None
    investment: float | None = None
    abatement_cost: float | None = None


class Run(NamedTuple):
    """The fields of a ProjectedRun."""

    first_year: int
    last_year: int
    first_reduction: float
    yearly_change: float
    has_lifetime: bool

    def reduction_in(self, year: int) -> float:
        return self.first_reduction + self.yearly_change * (year - self.first_year)


def keep(draft: Version, record: Record) -> None:
    """For a draft that is about to be frozen with this record. The draft itself is not saved."""
    for name, value in outlook_of(record)._asdict().items():
        setattr(draft, name, value)
    ProjectedRun.objects.bulk_create(ProjectedRun(version=draft, **run._asdict()) for run in runs_of(record))


def outlook_of(record: Record) -> Outlook:
    projection = record.get("projection")
    if not projection or not projection["years"] or not projection["lifetime"]:
        return Outlook()
    years = min(projection["lifetime"], len(projection["years"]))
    outlook = Outlook(projection["total"], projection["total"] / years)
    if economics := record.get("economics"):
        return outlook._replace(
            currency=economics["currency"],
            price_year=economics["price_year"],
            investment=economics["investment"],
            abatement_cost=economics["abatement_cost"],
        )
    return outlook


def runs_of(record: Record) -> list[Run]:
    figures = Figures.of(record)
    if figures.projected:
        return _straight_runs(figures.projected, has_lifetime=True)
    if record["about"]["kind"] == Kind.ACHIEVED:
        return []
    ramp_up = figures.projection.get("ramp_up", []) if figures.projection else []
    ramping = range(figures.first_year, figures.first_year + len(ramp_up))
    runs = _straight_runs({year: figures.expected_in(year) for year in ramping}, has_lifetime=False)
    return [*runs, Run(ramping.stop, FOR_EVER, figures.emission_reduction, 0.0, has_lifetime=False)]


def _straight_runs(reductions: Mapping[int, float], has_lifetime: bool) -> list[Run]:
    """The years follow each other. Each is in one run, which gives its reduction to twelve digits."""
    runs: list[Run] = []
    for year, reduction in reductions.items():
        if runs and runs[-1].first_year == year - 1:
            runs[-1] = runs[-1]._replace(last_year=year, yearly_change=reduction - runs[-1].first_reduction)
        elif runs and math.isclose(runs[-1].reduction_in(year), reduction, rel_tol=1e-12):
            runs[-1] = runs[-1]._replace(last_year=year)
        else:
            runs.append(Run(year, year, reduction, 0.0, has_lifetime))
    return runs


def summed_runs(versions: QuerySet[Version]) -> list[Run]:
    """Runs over the same years add up to one."""
    runs = ProjectedRun.objects.filter(version__in=versions.order_by().values("pk"))
    alike = runs.values_list("first_year", "last_year", "has_lifetime")
    sums = alike.annotate(Sum("first_reduction"), Sum("yearly_change"))
    return [Run(first, last, reduction, change, has_lifetime) for first, last, has_lifetime, reduction, change in sums]


def stated_costs(versions: QuerySet[Version]) -> list[StatedCosts]:
    columns = ("currency", "price_year", "abatement_cost", "mean_reduction", "investment", "pk")
    rows: Any = versions.filter(investment__isnull=False).values_list(*columns)
    return list(rows)


def reduction_in(year: int, runs: Iterable[Run]) -> float | None:
    """None if no run reaches the year."""
    reductions = [run.reduction_in(year) for run in runs if run.first_year <= year <= run.last_year]
    return math.fsum(reductions) if reductions else None
