"""The project report and the indicator report: sums of one year's approved versions, kept as they were issued."""

from collections.abc import Callable, Mapping
from copy import deepcopy
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext, override

from ghgportal.accounts import organisation
from ghgportal.accounts.models import OperatingUnit, Person
from ghgportal.core.downloads import file_name
from ghgportal.core.errors import Refused
from ghgportal.core.streaming import streamed
from ghgportal.jobs.runner import Outcome, Progress
from ghgportal.projects import access
from ghgportal.projects.appraisals import without_earlier_appraisals
from ghgportal.projects.fingerprints import digest
from ghgportal.projects.models import Project, ReportingYear, Status, Version, methodology_title
from ghgportal.projects.totals import Total, totals
from ghgportal.reports.glance.figures import Portfolio
from ghgportal.reports.glance.pictures import Pictures
from ghgportal.reports.glance.schema import Glance
from ghgportal.reports.languages import written_in
from ghgportal.reports.models import Summary
from ghgportal.reports.notices import translation_notices
from ghgportal.reports.pdf import PDF, render_pdf
from ghgportal.reports.summary_schema import Content, Coverage, Group, GroupRow, Heading, ListedVersion, Part, Sums
from methodologies.engine.calculation import TOTALS
from methodologies.engine.methodology import ADB
from methodologies.engine.schema import Description
from methodologies.engine.words import verbatim
from methodologies.registry import registry

MOST_LISTED = 2000  # Beyond this a list of actions is a job for a spreadsheet.
LINE_COLUMNS = ("record__description", "kind", "number", "fingerprint", "financing_share", *TOTALS)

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


def scope_of(person: Person, year: int, unit: int | None = None, project: int | None = None) -> Coverage:
    """What a report covers: of the units that the person may see, all or one, and perhaps only one project."""
    units = access.visible(person, OperatingUnit)
    if unit:
        units = units.filter(pk=unit)
    if project:
        units = units.filter(projects=project)
    return {"year": year, "units": sorted(units.values_list("pk", flat=True)), "project": project}


def versions_in(scope: Coverage) -> QuerySet[Version]:
    versions = Version.objects.filter(year__year=scope["year"], unit__in=scope["units"])
    return versions.filter(estimate__action__project=scope["project"]) if scope["project"] else versions


def approved_in(scope: Coverage) -> QuerySet[Version]:
    """Those that count."""
    return without_earlier_appraisals(versions_in(scope).filter(status=Status.APPROVED))


def summary_pdf(person: Person, progress: Progress, paper: str, language: str = "", **choice: Any) -> Outcome:
    """`choice` is as for `scope_of`, which is asked now because the person's roles may have changed."""
    progress(0, 3)
    scope = scope_of(person, **choice)
    summary = issue(scope)
    progress(1, 3)
    with written_in(language, person) as locale:
        content = render_summary(locale, summary.content, {"summary": summary}, paper, laid_out=lambda: progress(2, 3))
        name = file_name(report_name(summary.content), "pdf")
    return Outcome(name=name, content_type=PDF, content=content, units=scope["units"])


def render_summary(
    locale: str, report: Content, context: dict[str, Any], paper: str, laid_out: Callable[[], object]
) -> bytes:
    shown = {"report": _with_translated_rows(report), "most_listed": MOST_LISTED, "locale": locale}
    shown["translation_notices"] = translation_notices(_follows_adb(report))
    if "glance" in report and report["parts"]:
        context = context | {"pictures": Pictures(report["glance"])}
    return render_pdf("reports/summary_report.html", context | shown, paper, laid_out)


def _follows_adb(report: Content) -> bool:
    groups = (group for part in report["parts"] for group in part["groups"] if group["title"] == _GROUPS["methodology"])
    return any(row["label"].startswith(f"{ADB.name}: ") for group in groups for row in group["rows"])


def report_name(report: Content) -> str:
    return f"{subject(report)[:60]} {report['year']['label']} {_(report['title'])}"


def issue(scope: Coverage) -> Summary:
    """The same content is the same report, however often and by whomever it is asked for."""
    require_units(scope)
    with override("en"):
        content = content_of(scope, approved_in(scope), _lines)
    return Summary.objects.get_or_create(fingerprint=digest(content), defaults={"content": content})[0]


def require_units(scope: Coverage) -> None:
    if not scope["units"]:
        raise Refused(_("You no longer have a role in this operating unit."))


def subject(report: Content) -> str:
    """What a report's content is about, in the person's language."""
    count = len(report["units"])
    if report["scope"]["project"] or count == 1:
        return report["subject"]
    return _several_units(count, report["whole"])


def heading(group: Group) -> str:
    return next(_(_HEADINGS[name]) for name, title in _GROUPS.items() if title == group["title"])


def _with_translated_rows(report: Content) -> Content:
    """A copy whose rows name each methodology in the person's language, and each unit as it was typed."""
    with override("en"):
        keys = {methodology_title(key): key for key in registry()}
    report = deepcopy(report)
    for part in report["parts"]:
        for group in part["groups"]:
            for row in group["rows"]:
                if group["title"] == _GROUPS["unit"]:
                    row["label"] = verbatim(row["label"])
                elif row["label"] in keys:
                    row["label"] = methodology_title(keys[row["label"]])
    return report


def _several_units(count: int, whole: bool) -> str:
    if whole:
        return _("All operating units")
    return ngettext("{count} operating unit", "{count} operating units", count).format(count=count)


def content_of(
    scope: Coverage, counted: QuerySet[Version], lines_of: Callable[[QuerySet[Version]], list[ListedVersion]]
) -> Content:
    year = ReportingYear.objects.get(year=scope["year"])
    states = counted.order_by("pk").values_list("pk", "revision", "status")
    while True:  # Until no change has come between the lines and their totals.
        before = list(states.all())
        lines = lines_of(counted)
        found = totals(counted)
        glance = None if scope["project"] else _glance(scope, year)
        if before == list(states.all()):
            break
    lines.sort(key=lambda line: (line["project_name"], line["action"].casefold(), line["fingerprint"]))
    groups = [group for group in _GROUPS if group != "unit" or len(scope["units"]) > 1]
    uncounted = versions_in(scope).exclude(estimate__in=counted.values("estimate"))
    content: Content = {
        **_heading(scope),
        "scope": scope,
        "organisation": organisation.name(),
        "year": {"label": year.label, "start": str(year.start), "end": str(year.end)},
        "illustrative": any(line["illustrative"] for line in lines),
        "uncounted": uncounted.values("estimate").distinct().count(),
        "parts": [_part(kind, total, lines, groups) for kind, total in found.items()],
    }
    if glance:
        content["glance"] = glance
    return content


def _glance(scope: Coverage, year: ReportingYear) -> Glance:
    approved = Version.objects.filter(status=Status.APPROVED, unit__in=scope["units"])
    return Portfolio(approved, Project.objects.filter(unit__in=scope["units"]), year).glance()


def _heading(scope: Coverage) -> Heading:
    # By code point, whatever the database or the release: the order is part of the fingerprint.
    units = sorted(OperatingUnit.objects.filter(pk__in=scope["units"]).values_list("name", flat=True))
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
        "subject": units[0] if len(units) == 1 else _several_units(len(units), len(units) == existing),
        "units": units,
        "whole": len(units) == existing,
    }


def _lines(approved: QuerySet[Version]) -> list[ListedVersion]:
    with streamed(approved.values(*LINE_COLUMNS)) as rows:
        return [line_of(row) for row in rows]


def line_of(row: Mapping[str, Any]) -> ListedVersion:
    description: Description = row["record__description"]
    return {
        "kind": row["kind"],
        "number": row["number"],
        "fingerprint": row["fingerprint"],
        "baseline": row["baseline_emissions"],
        "project": row["project_emissions"],
        "leakage": row["leakage_emissions"],
        "reduction": row["emission_reduction"],
        "share": row["financing_share"],
        "action": description["action"],
        "country": description["country"],
        "illustrative": description["illustrative"],
        "project_name": description["project"],
    }


def _part(kind: str, total: Total, lines: list[ListedVersion], groups: list[str]) -> Part:
    of_this_kind = [line for line in lines if line["kind"] == kind]
    part: Part = {
        **_sums(total),
        "kind": kind,
        "lines": of_this_kind,
        "with_share": len([line for line in of_this_kind if line["share"] is not None]),
        "groups": [_group(total, name) for name in groups],
    }
    if counts := total.counts:
        part["counts"] = counts
    return part


def _group(total: Total, name: str) -> Group:
    rows: list[GroupRow] = [{**_sums(each), "label": str(label)} for __, label, each in total.by(name)]
    return {"title": _GROUPS[name], "rows": rows}


def _sums(total: Total) -> Sums:
    return {
        "count": total.count,
        "baseline": total.baseline,
        "project": total.project,
        "leakage": total.leakage,
        "reduction": total.reduction,
        "financed": total.financed,
        "capacity": total.capacity,
        "gwps": total.gwps,
    }
