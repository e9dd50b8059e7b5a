"""The list of tables, and an edition's history."""

from collections.abc import Iterator
from typing import Any

from django.core.paginator import Paginator
from django.db.models import Count, F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from factors.changes import RowChange, inherited_rows
from factors.models import Edition, EditionRow, Status
from factors.tables import tables
from ghgportal.factor_admin.editor.notation import Notation
from ghgportal.factor_admin.editor.pages import notation_for, show


def table_list(request: HttpRequest) -> HttpResponse:
    """Each table's editions. The first of those that apply by default is the current one."""
    newest_first = Edition.objects.annotate(size=Count("rows")).order_by(
        F("applies_from").desc(nulls_last=True), "shipped", F("published_at").desc(nulls_first=True)
    )
    listing = []
    for table in sorted(tables().values(), key=lambda table: table.title):
        editions = [each for each in newest_first if each.table == table.key]
        in_force: dict[int, Edition] = {}
        for each in editions:
            if each.status == Status.PUBLISHED and each.applies_from:
                in_force.setdefault(each.applies_from, each)
        listing.append({"table": table, "editions": editions, "in_force": list(in_force.values())})
    return show(request, "tables", _("Factor tables"), listing=listing)


def history(request: HttpRequest, object_id: int) -> HttpResponse:
    edition = get_object_or_404(Edition, pk=object_id)
    events = [*_edition_events(edition), *_row_events(edition, notation_for(request))]
    events.sort(key=lambda event: event[0].history_date, reverse=True)
    page = Paginator(events, 100).get_page(request.GET.get("page"))
    return show(request, "history", _("History"), edition=edition, page=page)


def _edition_events(edition: Edition) -> Iterator[tuple[Any, str]]:
    status: str = Status.PUBLISHED if edition.shipped else Status.DRAFT
    for record in edition.history.select_related("history_user").order_by("history_id"):
        if record.status == Status.DRAFT:
            use = _("from {year}").format(year=record.applies_from) if record.applies_from else _("only when chosen")
            if record.history_type == "+":
                words = _("Started the draft: “{title}”, {use}. Source: {source}")
            else:
                words = _("Changed the details: “{title}”, {use}. Source: {source}")
            yield record, words.format(title=record.title, use=use, source=record.source)
        else:
            yield record, _("Reinstated") if status == Status.WITHDRAWN else record.get_status_display()
        status = record.status


def _row_events(edition: Edition, notation: Notation) -> Iterator[tuple[Any, str]]:
    table = edition.spec
    rows = inherited_rows(edition.based_on)
    empty = _("empty")
    did = {"added": _("Added {row}"), "removed": _("Removed {row}"), "changed": _("Changed {row}")}
    records = EditionRow.history.filter(edition_id=edition.pk).select_related("history_user").order_by("history_id")
    for record in records:
        before = rows.pop(record.key, None)
        if record.history_type != "-":
            rows[record.key] = record.values | {"source": record.source}
        change = RowChange(record.key, before, rows.get(record.key))
        cells = "; ".join(
            f"{_(column.label)} {notation.write(column, cell.before) or empty} → "
            f"{notation.write(column, cell.after) or empty}"
            for cell in change.cells
            if change.kind == "changed" and (column := table.cells.get(cell.column))
        )
        yield record, did[change.kind].format(row=notation.row_name(table, change.row)) + (cells and f": {cells}")
