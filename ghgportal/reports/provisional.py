"""A project's report before approval. It is never issued or stored, and so has no fingerprint."""

from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import override

from factors.stored import StoredFactors
from ghgportal.accounts.models import Person
from ghgportal.core.downloads import file_name
from ghgportal.core.streaming import streamed
from ghgportal.jobs.runner import Outcome, Progress, Work
from ghgportal.projects import rules, workflow
from ghgportal.projects.appraisals import has_later_year, without_earlier_appraisals
from ghgportal.projects.models import OPEN, Kind, Status, Version
from ghgportal.projects.records import description_of
from ghgportal.reports.languages import written_in
from ghgportal.reports.pdf import PDF
from ghgportal.reports.summaries import (
    LINE_COLUMNS,
    approved_in,
    content_of,
    line_of,
    render_summary,
    report_name,
    require_units,
    scope_of,
    summary_pdf,
    versions_in,
)
from ghgportal.reports.summary_schema import Content, Coverage, ListedVersion

_IN_PROGRESS = Q(status__in=OPEN, emission_reduction__isnull=False) & rules.CHANGEABLE


def as_if_approved(versions: QuerySet[Version]) -> QuerySet[Version]:
    """Those that would count if every submission, and every draft that has a figure, were approved."""
    in_progress = Version.objects.filter(_IN_PROGRESS)
    correction = in_progress.filter(estimate=OuterRef("estimate"), number__gt=OuterRef("number"))
    standing = _IN_PROGRESS | Q(status=Status.APPROVED)
    later_appraisal = has_later_year(standing & Q(kind=Kind.EXPECTED))
    latest = versions.filter(standing, ~Exists(correction), Q(kind=Kind.ACHIEVED) | ~later_appraisal)
    return without_earlier_appraisals(latest)


def summary_work(scope: Coverage, is_provisional: bool) -> tuple[Work, int]:
    """What makes the report, and how many estimates it has to go through."""
    if is_provisional:
        return provisional_pdf, versions_in(scope).filter(status__in=[*OPEN, Status.APPROVED]).count()
    return summary_pdf, approved_in(scope).count()


def provisional_pdf(person: Person, progress: Progress, paper: str, language: str = "", **choice: Any) -> Outcome:
    """`choice` is as for `scope_of`."""
    progress(0, 3)
    scope = scope_of(person, **choice)
    report = provisional_content(scope)
    progress(1, 3)
    unapproved = [line for part in report["parts"] for line in part["lines"] if line["status"] != Status.APPROVED]
    context = {"provisional": True, "made_at": timezone.now(), "unapproved": len(unapproved)}
    with written_in(language, person) as locale:
        content = render_summary(locale, report, context, paper, laid_out=lambda: progress(2, 3))
        name = file_name(_("{name} not approved").format(name=report_name(report)), "pdf")
    return Outcome(name=name, content_type=PDF, content=content, units=scope["units"])


def provisional_content(scope: Coverage) -> Content:
    require_units(scope)
    factors = StoredFactors()
    for pk in versions_in(scope).filter(status=Status.DRAFT).values_list("pk", flat=True):
        workflow.follow_factors(pk, factors)
    with override("en"):
        return content_of(scope, as_if_approved(versions_in(scope)), _lines)


def _lines(versions: QuerySet[Version]) -> list[ListedVersion]:
    """Even an approved line has no fingerprint here, so that nothing on the paper can be verified as genuine."""
    drafts = versions.filter(status=Status.DRAFT).select_related("estimate__year", "estimate__action__project__unit")
    with streamed(drafts, 200) as stream:
        descriptions = {draft.pk: description_of(draft) for draft in stream}
    lines = []
    with streamed(versions.values("pk", "status", *LINE_COLUMNS)) as rows:
        for row in rows:
            description = row["record__description"] or descriptions.get(row["pk"])
            if description:  # Or else it has only just come.
                line = line_of({**row, "record__description": description, "fingerprint": ""})
                line["status"] = row["status"]
                lines.append(line)
    return lines
