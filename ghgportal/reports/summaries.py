"""The project report and the indicator report: sums of one year's approved versions, kept as they were issued."""

from collections.abc import Mapping
from typing import Any

from django.conf import settings
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext, override

from ghgportal.accounts.models import OperatingUnit, Person
from ghgportal.core.downloads import file_name
from ghgportal.core.errors import Refused
from ghgportal.jobs.runner import Outcome, Progress
from ghgportal.projects import access
from ghgportal.projects.fingerprints import digest
from ghgportal.projects.models import Project, ReportingYear, Status, Version
from ghgportal.projects.totals import Total, totals
from ghgportal.reports.models import Summary
from ghgportal.reports.pdf import PDF, render_pdf

MOST_LISTED = 2000  # Beyond this a list of actions is a job for a spreadsheet.

_FIGURES = ("count", "baseline", "project", "leakage", "reduction", "financed", "capacity", "gwps")
_COLUMNS = {"baseline": "baseline_emissions", "project": "project_emissions", "leakage": "leakage_emissions"}
_COLUMNS |= {"reduction": "emission_reduction", "share": "financing_share"}
_GROUPS = {
    "unit": gettext_noop("Operating unit"),
    "country": gettext_noop("Country"),
    "methodology": gettext_noop("Methodology"),
}
_HEADINGS = {
    "unit": gettext_noop("By operating unit"),
    "country": gettext_noop("By country"),
    "methodology": gettext_noop("By methodology"),
}


def scope_of(person: Person, year: int, unit: int | None = None, project: int | None = None) -> dict[str, Any]:
    """What a report covers: of the units that the person may see, all or one, and perhaps only one project."""
    units = access.visible(person, OperatingUnit).filter(**{"pk": unit} if unit else {})
    units = units.filter(**{"projects": project} if project else {})
    return {"year": year, "units": sorted(units.values_list("pk", flat=True)), "project": project}


def versions_in(scope: Mapping[str, Any]) -> QuerySet[Version]:
    versions = Version.objects.filter(year__year=scope["year"], unit__in=scope["units"])
    return versions.filter(estimate__action__project=scope["project"]) if scope["project"] else versions


def approved_in(scope: Mapping[str, Any]) -> QuerySet[Version]:
    return versions_in(scope).filter(status=Status.APPROVED)


def summary_pdf(person: Person, progress: Progress, paper: str, **choice: Any) -> Outcome:
    """`choice` is as for `scope_of`, which is asked now because the person's roles may have changed."""
    progress(0, 3)
    scope = scope_of(person, **choice)
    summary = issue(scope)
    progress(1, 3)
    report = summary.content
    context = {"summary": summary, "report": report, "most_listed": MOST_LISTED, "locale": person.number_format}
    content = render_pdf("reports/summary_report.html", context, paper, laid_out=lambda: progress(2, 3))
    name = file_name(f"{subject(report)[:60]} {report['year']['label']} {_(report['title'])}", "pdf")
    return Outcome(name=name, content_type=PDF, content=content, units=scope["units"])


def issue(scope: Mapping[str, Any]) -> Summary:
    """The same content is the same report, however often and by whomever it is asked for."""
    if not scope["units"]:
        raise Refused(_("You no longer have a role in this operating unit."))
    with override("en"):
        content = _content(scope)
    return Summary.objects.get_or_create(fingerprint=digest(content), defaults={"content": content})[0]


def subject(report: Mapping[str, Any]) -> str:
    """What a report's content is about, in the person's language."""
    count = len(report["units"])
    if report["scope"]["project"] or count == 1:
        return report["subject"]
    return _several(count, report["whole"])


def heading(group: Mapping[str, Any]) -> str:
    return next(_(_HEADINGS[name]) for name, title in _GROUPS.items() if title == group["title"])


def _several(count: int, whole: bool) -> str:
    if whole:
        return _("All operating units")
    return ngettext("{count} operating unit", "{count} operating units", count).format(count=count)


def _content(scope: Mapping[str, Any]) -> dict[str, Any]:
    approved = approved_in(scope)
    year = ReportingYear.objects.get(year=scope["year"])
    while True:  # Until no approval or withdrawal has come between the lines and their totals.
        lines = _lines(approved)
        found = totals(approved)
        if sorted(line["fingerprint"] for line in lines) == sorted(approved.values_list("fingerprint", flat=True)):
            break
    groups = [group for group in _GROUPS if group != "unit" or len(scope["units"]) > 1]
    uncounted = versions_in(scope).exclude(estimate__in=approved.values("estimate"))
    return _heading(scope) | {
        "scope": scope,
        "organisation": settings.ORGANISATION,
        "year": {"label": year.label, "start": str(year.start), "end": str(year.end)},
        "illustrative": any(line["illustrative"] for line in lines),
        "uncounted": uncounted.values("estimate").distinct().count(),
        "parts": [_part(kind, total, lines, groups) for kind, total in found.items()],
    }


def _heading(scope: Mapping[str, Any]) -> dict[str, Any]:
    units = list(OperatingUnit.objects.filter(pk__in=scope["units"]).order_by("name").values_list("name", flat=True))
    if scope["project"]:
        project = Project.objects.get(pk=scope["project"])
        return {
            "title": gettext_noop("Project report"),
            "subject": project.name,
            "number": project.number,
            "units": units,
        }
    existing = OperatingUnit.objects.count()
    return {
        "title": gettext_noop("Yearly indicator report"),
        "subject": units[0] if len(units) == 1 else _several(len(units), len(units) == existing),
        "units": units,
        "whole": len(units) == existing,
    }


def _lines(approved: QuerySet[Version]) -> list[dict[str, Any]]:
    rows = approved.values("record__description", "kind", "number", "fingerprint", *_COLUMNS.values())
    lines = [
        {name: row[name] for name in ("kind", "number", "fingerprint")}
        | {name: row[column] for name, column in _COLUMNS.items()}
        | {name: row["record__description"][name] for name in ("action", "country", "illustrative")}
        | {"project_name": row["record__description"]["project"]}
        for row in rows.iterator()
    ]
    return sorted(lines, key=lambda line: (line["project_name"], line["action"].casefold(), line["fingerprint"]))


def _part(kind: str, total: Total, lines: list[dict[str, Any]], groups: list[str]) -> dict[str, Any]:
    own = [line for line in lines if line["kind"] == kind]
    return _figures(total) | {
        "kind": kind,
        "lines": own,
        "with_share": sum(line["share"] is not None for line in own),
        "groups": [
            {
                "title": _GROUPS[group],
                "rows": [_figures(each) | {"label": str(label)} for _key, label, each in total.by(group)],
            }
            for group in groups
        ],
    }


def _figures(total: Total) -> dict[str, Any]:
    return {name: getattr(total, name) for name in _FIGURES}
