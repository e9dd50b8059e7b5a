from typing import Any, Literal

from django.db.models import QuerySet
from django.http import HttpRequest
from ninja import Query, Router, Schema
from pydantic import Field

from ghgportal.api.forms import cleaned
from ghgportal.api.routes.estimates import VersionSummary
from ghgportal.api.shapes import Id, Paging, Shown, Year, page_of
from ghgportal.portfolio.filters import NO_METHODOLOGY, STATUSES, EstimateFilter, as_filter_values
from ghgportal.projects import access
from ghgportal.projects.models import Kind, Version
from ghgportal.projects.totals import Total, totals

router = Router(tags=["Portfolio"])


class Filters(Schema):
    status: str = Field(
        "approved",
        min_length=1,
        description="`standing` takes each estimate's approved version, or else its draft or submission. "
        "Only an action's latest appraisal counts; `earlier` lists the others.",
        json_schema_extra={"enum": [key for key, _ in STATUSES]},
    )
    year: Year | None = None
    unit: Id | None = None
    project: Id | None = None
    country: str | None = Field(None, min_length=1, description="ISO 3166 three-letter code.")
    methodology: str | None = Field(
        None, min_length=1, description=f"A key, or `{NO_METHODOLOGY}` for those with none."
    )
    kind: Literal["achieved", "expected"] | None = None
    q: str | None = Field(None, description="Words in the action's name or location, or the project's name or number.")

    def versions(self, request: HttpRequest) -> QuerySet[Version]:
        chosen = EstimateFilter(access.person_of(request), self.model_dump(include=set(Filters.model_fields)))
        cleaned(chosen.form)
        return chosen.versions


class PortfolioQuery(Filters, Paging):
    pass


class TotalsQuery(Filters):
    by: Literal["year", "unit", "country", "methodology", "status"] | None = None


class Sums(Shown):
    count: int
    baseline_emissions: float = Field(validation_alias="baseline", description="In tCO2e, unrounded.")
    project_emissions: float = Field(validation_alias="project")
    leakage_emissions: float = Field(validation_alias="leakage")
    emission_reduction: float = Field(validation_alias="reduction")
    financed_reduction: float = Field(validation_alias="financed", description="Of those that state a financing share.")
    capacity_mw: float = Field(validation_alias="capacity")
    counts: dict[str, float] = Field(
        description="Those of `households`, `connections`, `pumps` and `vehicles` that are counted. "
        "Over several years each action counts with its latest, as for capacity."
    )
    gwps: list[str] = Field(description="More than one means that the sum mixes global warming potentials.")


class Group(Shown):
    key: int | str = Field(description="As the filter of that name takes it.")
    label: str
    total: Sums


class KindTotals(Shown):
    total: Sums
    groups: list[Group] = Field(description="Empty without `by`.")


class Totals(Shown):
    """Achieved and expected reductions are never added together."""

    achieved: KindTotals
    expected: KindTotals


@router.get("/portfolio", response=page_of(VersionSummary))
def list_portfolio(request: HttpRequest, query: Query[PortfolioQuery]) -> Any:
    """The versions that the same filters sum in the totals, oldest first."""
    versions = query.versions(request).select_related("estimate__action", "estimate__year", "replaced")
    return query.of(request, versions.defer("record", "inputs").order_by("pk"))


@router.get("/portfolio/totals", response=Totals)
def get_totals(request: HttpRequest, query: Query[TotalsQuery]) -> Any:
    found = {kind: Total([]) for kind in Kind.values} | totals(query.versions(request))
    return {kind: {"total": total, "groups": _groups(total, query.by)} for kind, total in found.items()}


def _groups(total: Total, by: str | None) -> list[dict[str, Any]]:
    if by is None:
        return []
    return [{"key": key, "label": label, "total": part} for key, label, part in as_filter_values(by, total.by(by))]
