from ghgportal.projects.models.actions import (
    Action,
    Kind,
    Project,
    countries,
    kind_of,
    methodology_title,
    results,
)
from ghgportal.projects.models.descriptions import place_of
from ghgportal.projects.models.estimates import OPEN, EarlierAppraisal, Estimate, FactorChange, Showing, Status, Version
from ghgportal.projects.models.years import ReportingYear

__all__ = [
    "OPEN",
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
    "countries",
    "kind_of",
    "methodology_title",
    "place_of",
    "results",
]
