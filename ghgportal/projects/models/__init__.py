from ghgportal.projects.models.actions import Action, Project, countries, methodology_title, place_of, results
from ghgportal.projects.models.estimates import OPEN, Estimate, FactorChange, Kind, Showing, Status, Version
from ghgportal.projects.models.years import ReportingYear

__all__ = [
    "OPEN",
    "Action",
    "Estimate",
    "FactorChange",
    "Kind",
    "Project",
    "ReportingYear",
    "Showing",
    "Status",
    "Version",
    "countries",
    "methodology_title",
    "place_of",
    "results",
]
