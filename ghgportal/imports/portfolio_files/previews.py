"""The preview, the officer's word to import, and the downloads."""

from pathlib import PurePath

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from factors.stored import StoredFactors
from ghgportal.accounts.models import Role
from ghgportal.core.downloads import attachment
from ghgportal.core.errors import Refused
from ghgportal.core.paging import paged
from ghgportal.core.streaming import streamed
from ghgportal.imports.models import Preview, Verdict
from ghgportal.imports.portfolio_files.importer import import_preview
from ghgportal.imports.portfolio_files.steps import Visit
from ghgportal.imports.portfolio_files.writer import REPLACED
from ghgportal.projects import access
from ghgportal.spreadsheets.rows.template import template_for
from ghgportal.spreadsheets.writer import CSV, XLSX, write_csv
from methodologies.registry import registry

ROWS_ON_A_PAGE = 50
NOT_IMPORTED = (Verdict.ERROR, Verdict.LOCKED, Verdict.LEFT_OUT)


def preview(request: HttpRequest, upload_id: int) -> HttpResponse:
    visit = Visit(request, upload_id)
    if request.method == "POST":
        visit.upload.answer_hidden_rows(request.POST)
        return visit.go_on()
    found = _current(visit)
    if found is None:
        return visit.show("preview", _("Check the rows"))
    counts = found.counts or {}
    shown = request.GET.get("show", "")
    rows = found.rows.defer("plan")
    if shown in counts:
        rows = rows.filter(verdict=shown)
    else:
        shown = ""
    total = sum(counts.values())
    return visit.show(
        "preview",
        _("Imported") if found.imported_at else _("Look it over"),
        preview=found,
        total=total,
        shown=shown,
        verdicts=[(verdict, counts[verdict]) for verdict in Verdict if verdict in counts],
        not_imported=sum(counts.get(verdict, 0) for verdict in NOT_IMPORTED),
        page=paged(request, rows, ROWS_ON_A_PAGE, counts.get(shown, total)),
    )


@require_POST
def confirm(request: HttpRequest, upload_id: int) -> HttpResponse:
    visit = Visit(request, upload_id)
    found = _current(visit)
    try:
        if found is None or str(found.pk) != request.POST.get("preview"):
            raise Refused(_(REPLACED))
        # A preview that has gone stale has all its rows checked again.
        size = sum((found.counts or {}).values())
        return visit.run(_("Importing {file}"), import_preview, size, preview_id=found.pk)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return visit.go("preview")


def errors(request: HttpRequest, upload_id: int) -> HttpResponse:
    visit = Visit(request, upload_id)
    found = _current(visit)
    if found is None:
        return visit.go("preview")
    fields = ("number", "project", "action", "year", "verdict", "remarks")
    with streamed(found.rows.filter(verdict__in=NOT_IMPORTED).values_list(*fields)) as rows:
        lines = ([*row, *remark] for *row, remarks in rows for remark in remarks)
        content = write_csv(["row", "project", "action", "year", "outcome", "column", "reason"], lines)
    return attachment(f"{PurePath(visit.upload.name).stem}-errors.csv", CSV, content)


def template(request: HttpRequest, key: str) -> HttpResponse:
    access.require(access.person_of(request), Role.OFFICER)
    if key not in registry():
        raise Http404
    return attachment(f"{key}-template.xlsx", XLSX, template_for(registry()[key], StoredFactors()))


def _current(visit: Visit) -> Preview | None:
    """The latest finished preview, unless an answer has changed since."""
    latest = visit.upload.previews.filter(counts__isnull=False).order_by("pk").last()
    return latest if latest and latest.answers == visit.upload.answers else None
