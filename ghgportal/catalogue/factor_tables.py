"""The factors as officers see them."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from factors.countries import country_names
from factors.stored import StoredFactors
from factors.tables import Column, PublishedEdition, tables
from ghgportal.core.paging import paged
from ghgportal.projects import access
from methodologies.cases import YEARS
from methodologies.engine.lookup import Tables
from methodologies.engine.numbers import exact


@access.open_if_public
def factor_tables(request: HttpRequest) -> HttpResponse:
    factors = StoredFactors()
    listed = [(table, factors.editions(key)) for key, table in sorted(tables().items(), key=lambda item: item[1].title)]
    return render(request, "catalogue/factor_tables.html", {"tables": listed})


@access.open_if_public
def factor_table(request: HttpRequest, key: str) -> HttpResponse:
    factors = StoredFactors()
    search = request.GET.get("q", "").strip()
    if not factors.editions(key):
        raise Http404
    edition: Any = Tables(factors, YEARS[-1], {key: request.GET.get("edition", "")}).editions(key)[0]
    columns = edition.table.columns
    locale = getattr(request.user, "number_format", "en")
    page = paged(request, _matching(edition, search), 50)
    context = {
        "edition": edition,
        "editions": factors.editions(key),
        "search": search,
        "page": page,
        "rows": [
            ([(_cell(name, c, row[name], locale), c) for name, c in columns.items()], row["source"]) for row in page
        ],
        "sourced": any(row["source"] for row in page),
        "crumbs": [(_("Factors"), reverse("factor_tables"))],
    }
    return render(request, "catalogue/factor_table.html", context)


def _matching(edition: PublishedEdition, search: str) -> list[Any]:
    words = search.casefold().split()
    rows = edition.rows.values()
    texts = (" ".join(_searchable(v) for v in row.values() if isinstance(v, str)) for row in rows)
    return [row for row, text in zip(rows, texts, strict=True) if all(word in text.casefold() for word in words)]


def _searchable(text: str) -> str:
    name = country_names().get(text, text)
    return f"{text} {name} {_(name)}"


def _cell(name: str, column: Column, value: Any, locale: str) -> str:
    if value is None:
        return "–"
    if column.kind == "number":
        return exact(value, locale)
    return (
        _(country_names().get(value, value))
        if name == "name" or column.kind == "country"
        else country_names().get(value, str(value))
    )
