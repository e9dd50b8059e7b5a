from ghgportal.projects.models.actions import (
    Action,
    Kind,
    Project,
    countries,
    kind_of,
    methodology_title,
    results,
)
from ghgportal.projects.models.descriptions import FURTHER_DETAILS, INHERITED, place_of, stated_or_inherited
from ghgportal.projects.models.estimates import (
    ONCE_APPROVED,
    OPEN,
    SENT_BACK,
    EarlierAppraisal,
    Estimate,
    FactorChange,
    Showing,
    Status,
    Version,
)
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
    "ReportingYear",
    "Showing",
    "Status",
    "Version",
    "YearRequest",
    "countries",
    "kind_of",
    "methodology_title",
    "place_of",
    "results",
    "stated_or_inherited",
]
