"""The list of tables, and an edition's history."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.core.paginator import Paginator
from django.db.models import Count, F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from factors.changes import RowChange, inherited_rows
from factors.models import Edition, EditionRow, Status
from factors.tables import Table, tables
from ghgportal.core.search_text import searchable
from ghgportal.factor_admin.notation import Notation
from ghgportal.factor_admin.pages import notation_for, show

HistoryRecord = Any  # simple-history makes its models at run time, so they have no type to name.


@dataclass(frozen=True)
class ListedTable:
    table: Table
    editions: Sequence[Edition]  # Newest first.

    @property
    def in_force(self) -> list[Edition]:
        """The editions that apply by default and have not been replaced. The first is the current one."""
        by_first_year: dict[int, Edition] = {}
        for edition in self.editions:
            if edition.status == Status.PUBLISHED and edition.applies_from:
                by_first_year.setdefault(edition.applies_from, edition)
        return list(by_first_year.values())


def table_list(request: HttpRequest) -> HttpResponse:
    newest_first = Edition.objects.annotate(size=Count("rows")).order_by(
        F("applies_from").desc(nulls_last=True), "shipped", F("published_at").desc(nulls_first=True)
    )
    listing = []
    for table in sorted(tables().values(), key=lambda table: searchable(_(table.title))):
        editions = [each for each in newest_first if each.table == table.key]
        listing.append(ListedTable(table, editions))
    return show(request, "tables", _("Factor tables"), listing=listing)


def history(request: HttpRequest, object_id: int) -> HttpResponse:
    edition = get_object_or_404(Edition, pk=object_id)
    events = [*_edition_events(edition), *_row_events(edition, notation_for(request))]
    events.sort(key=lambda event: event[0].history_date, reverse=True)
    page = Paginator(events, 100).get_page(request.GET.get("page"))
    return show(request, "history", _("History"), edition=edition, page=page)


def _edition_events(edition: Edition) -> Iterator[tuple[HistoryRecord, str]]:
    status_before: str = Status.PUBLISHED if edition.shipped else Status.DRAFT
    for record in edition.history.select_related("history_user").order_by("history_id"):
        if record.status == Status.DRAFT:
            yield record, _describe_details(record)
        elif status_before == Status.WITHDRAWN:
            yield record, _("Reinstated")
        else:
            yield record, record.get_status_display()
        status_before = record.status


def _describe_details(record: HistoryRecord) -> str:
    use = _("from {year}").format(year=record.applies_from) if record.applies_from else _("only when chosen")
    if record.history_type == "+":
        words = _("Started the draft: “{title}”, {use}. Source: {source}")
    else:
        words = _("Changed the details: “{title}”, {use}. Source: {source}")
    return words.format(title=record.title, use=use, source=record.source)


def _row_events(edition: Edition, notation: Notation) -> Iterator[tuple[HistoryRecord, str]]:
    """Replays the history on the rows that the edition started with, to find what each entry changed."""
    rows = inherited_rows(edition.based_on)
    records = EditionRow.history.filter(edition_id=edition.pk).select_related("history_user").order_by("history_id")
    for record in records:
        before = rows.pop(record.key, None)
        if record.history_type != "-":
            rows[record.key] = record.values | {"source": record.source}
        change = RowChange(record.key, before, rows.get(record.key))
        yield record, _describe_row_change(edition.spec, change, notation)


def _describe_row_change(table: Table, change: RowChange, notation: Notation) -> str:
    name = notation.row_name(table, change.row)
    if change.kind == "added":
        return _("Added {row}").format(row=name)
    if change.kind == "removed":
        return _("Removed {row}").format(row=name)
    cells = []
    for cell in change.cells:
        if column := table.cells.get(cell.column):
            before = notation.write(column, cell.before) or _("empty")
            after = notation.write(column, cell.after) or _("empty")
            cells.append(f"{_(column.label)} {before} → {after}")
    changed = _("Changed {row}").format(row=name)
    return f"{changed}: {'; '.join(cells)}" if cells else changed
