from ghgportal.projects.models.actions import (
    Action,
    Kind,
    Project,
    countries,
    kind_of,
    methodology_title,
    results,
    technology_label,
)
from ghgportal.projects.models.descriptions import FURTHER_DETAILS, INHERITED, place_of, stated_or_inherited
from ghgportal.projects.models.estimates import (
    ONCE_APPROVED,
    OPEN,
    SENT_BACK,
    EarlierAppraisal,
    Estimate,
    FactorChange,
    ProjectedRun,
    Showing,
    Status,
    Version,
)
from ghgportal.projects.models.subtotals import Subtotal
from ghgportal.projects.models.years import ReportingYear, YearRequest

__all__ = [
    "FURTHER_DETAILS",
    "INHERITED",
    "ONCE_APPROVED",
    "OPEN",
    "SENT_BACK",
    "Action",
    "EarlierAppraisal",
    "Estimate",
    "FactorChange",
    "Kind",
    "Project",
    "ProjectedRun",
    "ReportingYear",
    "Showing",
    "Status",
    "Subtotal",
    "Version",
    "YearRequest",
    "countries",
    "kind_of",
    "methodology_title",
    "place_of",
    "results",
    "stated_or_inherited",
    "technology_label",
]
