from typing import Any, Literal

from django.http import HttpRequest
from ninja import Query, Router, Schema
from pydantic import Field

from ghgportal.api.forms import cleaned
from ghgportal.api.routes.estimates import VersionSummary
from ghgportal.api.shapes import Id, Paging, Shown, Year, page_of
from ghgportal.portfolio.filters import NO_METHODOLOGY, STATUSES, EstimateFilter, as_filter_values
from ghgportal.projects import access
from ghgportal.projects.models import Kind
from ghgportal.projects.totals import Total, totals
from ghgportal.reports.glance.schema import Glance
from methodologies.chooser.technologies import broad_technologies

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

    technology: str | None = Field(
        None, min_length=1, json_schema_extra={"enum": [each.key for each in broad_technologies()]}
    )
    action: Id | None = None
    until: Year | None = Field(None, description="Estimates of this year or an earlier one.")
    running_in: int | None = Field(None, description="Those whose projection reaches this year.")
    target_in: Year | None = Field(None, description="Those of projects that have a target for this year.")
    currency: str | None = Field(None, min_length=1, description="Of the costs, as is `price_year`.")
    price_year: int | None = None
    cost_from: float | None = Field(None, description="The lowest net cost per tonne.")
    cost_to: float | None = Field(None, description="The highest net cost per tonne.")
    having: Literal["costs", "lifetime"] | None = None
    lacking: Literal["costs", "lifetime"] | None = None

    def chosen(self, request: HttpRequest) -> EstimateFilter:
        chosen = EstimateFilter(access.person_of(request), self.model_dump(include=set(Filters.model_fields)))
        cleaned(chosen.form)
        return chosen


class PortfolioQuery(Filters, Paging):
    pass


class TotalsQuery(Filters):
    by: Literal["year", "unit", "country", "methodology", "technology", "status"] | None = None


class Sums(Shown):
    count: int
    baseline_emissions: float = Field(validation_alias="baseline", description="In tCO2e, unrounded.")
    project_emissions: float = Field(validation_alias="project")
    leakage_emissions: float = Field(validation_alias="leakage")
    emission_reduction: float = Field(validation_alias="reduction")
    financed_reduction: float = Field(validation_alias="financed", description="Of those that state a financing share.")
    capacity_mw: float = Field(validation_alias="capacity")
    energy_generated_mwh: float = Field(validation_alias="generated")
    energy_saved_mwh: float = Field(validation_alias="saved")
    lifetime_reduction: float = Field(
        description="In tCO2e, of those that have a lifetime and are not drafts. Each action counts with its latest."
    )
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
    versions = query.chosen(request).versions.select_related("estimate__action", "estimate__year", "replaced")
    return query.of(request, versions.defer("record", "inputs").order_by("pk"))


@router.get("/portfolio/totals", response=Totals)
def get_totals(request: HttpRequest, query: Query[TotalsQuery]) -> Any:
    found = {kind: Total([]) for kind in Kind.values} | totals(query.chosen(request).versions)
    return {kind: {"total": total, "groups": _groups(total, query.by)} for kind, total in found.items()}


@router.get("/portfolio/overview", response=Glance)
def get_overview(request: HttpRequest, query: Query[Filters]) -> Any:
    """The figures behind the portfolio page's headline and pictures."""
    return query.chosen(request).portfolio().glance()


def _groups(total: Total, by: str | None) -> list[dict[str, Any]]:
    if by is None:
        return []
    return [{"key": key, "label": label, "total": part} for key, label, part in as_filter_values(by, total.by(by))]
