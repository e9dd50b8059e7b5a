"""An edition's page: its rows, which in a draft can be edited."""

from urllib.parse import urlencode

from django.contrib import messages
from django.core.exceptions import BadRequest, ValidationError
from django.core.paginator import Paginator
from django.core.signing import BadSignature
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from factors.changes import inherited_rows
from factors.checks import InvalidRows
from factors.edits import edit_rows
from factors.models import Edition
from factors.tables import tables
from ghgportal.factor_admin.editor.grid import Grid, find_rows, page_size
from ghgportal.factor_admin.pages import notation_for, show
from ghgportal.projects.models import countries


def edition_page(request: HttpRequest, object_id: int) -> HttpResponse:
    if request.method == "POST":
        return _save(request, object_id)
    edition = get_object_or_404(Edition, pk=object_id, table__in=tables())
    return _show_rows(request, edition, request.GET)


def _save(request: HttpRequest, object_id: int) -> HttpResponse:
    """Every button on a draft's page saves first, so searching or turning the page loses nothing."""
    try:
        grid = Grid.submitted(tables()[request.POST["table"]], request.POST)
    except (BadSignature, KeyError) as error:
        raise BadRequest("This is not a form from the factor editor.") from error
    draft = Edition.objects.filter(pk=object_id, table=grid.table.key).first()
    if draft is None:
        return show(request, "unsaved", _("Your changes were not saved"), grid=grid)
    if edits := grid.edits():
        rows = draft.read_rows()
        try:
            edit_rows(draft, request.user, edits, grid.notation.number)
        except InvalidRows as error:
            grid.problems = error.problems
            grid.catch_up(rows)
            return _show_rows(request, draft, request.POST, grid)
        except ValidationError:
            return show(request, "unsaved", _("Your changes were not saved"), grid=grid, edition=draft)
        saved = ngettext(
            "Saved your changes to {count} row in the draft.",
            "Saved your changes to {count} rows in the draft.",
            len(edits),
        )
        messages.success(request, saved.format(count=len(edits)))
    if "review" in request.POST:
        return redirect("admin:factors_edition_review", draft.pk)
    query = {name: request.POST[name] for name in ("q", "changed", "page") if request.POST.get(name)}
    return redirect(f"{request.path}?{urlencode(query)}")


def _show_rows(request: HttpRequest, edition: Edition, query: QueryDict, grid: Grid | None = None) -> HttpResponse:
    table = edition.spec
    notation = notation_for(request)
    rows = edition.read_rows()
    origin = inherited_rows(edition.based_on) if edition.is_draft else None
    if origin and query.get("changed"):
        rows = {key: row for key, row in rows.items() if row != origin.get(key)}
    found = find_rows(table, rows, query.get("q", ""), notation)
    page = Paginator(found, page_size(table)).get_page(query.get("page"))
    if grid is None:
        grid = Grid.showing(table, notation, list(page), adding=edition.is_draft and not table.fixed_rows)
    return show(
        request,
        "edition",
        f"{_(table.title)}: {edition}",
        edition=edition,
        grid=grid,
        errors=list(grid.errors()),
        lines=grid.display(origin),
        page=page,
        query=query,
        countries=[name for _code, name in countries()],
    )
