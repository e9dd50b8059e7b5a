"""An edition as a file that uploads again unchanged."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header

from factors.changes import inherited_rows
from factors.models import Edition
from factors.tables import tables
from ghgportal.factor_admin.upload.fields import fields_of
from ghgportal.spreadsheets.writer import XLSX, write_csv, write_xlsx


def download(request: HttpRequest, edition_id: int, kind: str) -> HttpResponse:
    """A CSV file has the columns' names, for scripts. A workbook has their labels and units, for people."""
    edition = get_object_or_404(Edition, pk=edition_id, table__in=tables())
    table = edition.spec
    stored = edition.read_rows() if edition.is_draft else inherited_rows(edition)
    rows = [[row[name] for name in table.cells] for row in stored.values()]
    if kind == "csv":
        response = HttpResponse(write_csv(list(table.cells), rows), "text/csv; charset=utf-8")
    else:
        headings = {field.name: field.heading for field in fields_of(table)}
        response = HttpResponse(write_xlsx([headings[name] for name in table.cells], rows, table.title), XLSX)
    response["Content-Disposition"] = content_disposition_header(True, f"{table.key}-{edition.key}.{kind}") or ""
    return response
