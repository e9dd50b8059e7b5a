"""The factors as officers see them."""

from collections.abc import Iterable

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from factors.countries import country_names
from factors.stored import StoredFactors
from factors.tables import Column, Row, Table, Value, tables
from ghgportal.accounts.languages import number_format_of
from ghgportal.core.paging import paged
from ghgportal.core.search_text import searchable
from ghgportal.projects import access
from methodologies.cases import YEARS
from methodologies.engine.lookup import Tables
from methodologies.engine.numbers import exact


@access.open_if_public
def factor_tables(request: HttpRequest) -> HttpResponse:
    factors = StoredFactors()
    by_title = sorted(tables().values(), key=lambda table: searchable(_(table.title)))
    listed = [(table, factors.editions(table.key)) for table in by_title]
    return render(request, "catalogue/factor_tables.html", {"tables": listed})


@access.open_if_public
def factor_table(request: HttpRequest, key: str) -> HttpResponse:
    factors = StoredFactors()
    search = request.GET.get("q", "").strip()
    if not factors.editions(key):
        raise Http404
    chosen = {key: request.GET.get("edition", "")}
    edition = Tables(factors, YEARS[-1], chosen).editions(key)[0]  # The one chosen, or else the newest.
    locale = number_format_of(request.user)
    page = paged(request, _matching(edition.rows.values(), search), 50)
    context = {
        "edition": edition,
        "editions": factors.editions(key),
        "search": search,
        "page": page,
        "rows": [(_cells(tables()[key], row, locale), row["source"]) for row in page],
        "sourced": any(row["source"] for row in page),
        "crumbs": [(_("Factors"), reverse("factor_tables"))],
    }
    return render(request, "catalogue/factor_table.html", context)


def _matching(rows: Iterable[Row], search: str) -> list[Row]:
    words = searchable(search).split()
    if not words:
        return list(rows)
    found = []
    for row in rows:
        text = searchable(*(_spellings(value) for value in row.values() if isinstance(value, str)))
        if all(word in text for word in words):
            found.append(row)
    return found


def _spellings(text: str) -> str:
    """The text as stored, as a country's name if it is a code, and in the reader's language."""
    name = country_names().get(text, text)
    return f"{text} {name} {_(name)}"


def _cells(table: Table, row: Row, locale: str) -> list[tuple[str, Column]]:
    return [(_cell_text(name, column, row[name], locale), column) for name, column in table.columns.items()]


def _cell_text(name: str, column: Column, value: Value, locale: str) -> str:
    if value is None:
        return "–"
    if column.kind == "number":
        return exact(float(value), locale)
    text = country_names().get(str(value), str(value))
    is_translated = name == "name" or column.kind == "country"
    return _(text) if is_translated else text
