"""An edition as a file that uploads again unchanged."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from factors.changes import inherited_rows
from factors.models import Edition
from factors.tables import tables
from ghgportal.core.downloads import attachment
from ghgportal.factor_admin.upload.fields import fields_of
from ghgportal.spreadsheets.writer import CSV, XLSX, write_csv, write_xlsx


def download(request: HttpRequest, edition_id: int, kind: str) -> HttpResponse:
    """A CSV file has the columns' names, for scripts. A workbook has their labels and units, for people."""
    edition = get_object_or_404(Edition, pk=edition_id, table__in=tables())
    table = edition.spec
    stored = edition.read_rows() if edition.is_draft else inherited_rows(edition)
    rows = [[row[name] for name in table.cells] for row in stored.values()]
    file_name = f"{table.key}-{edition.key}.{kind}"
    if kind == "csv":
        return attachment(file_name, CSV, write_csv(list(table.cells), rows))
    headings = {field.name: field.heading for field in fields_of(table)}
    return attachment(file_name, XLSX, write_xlsx([headings[name] for name in table.cells], rows, table.title))
