from typing import Any

from django.http import HttpRequest
from ninja import Query, Router
from pydantic import Field

from factors.stored import StoredFactors
from factors.tables import tables
from ghgportal.api.errors import ErrorResponse
from ghgportal.api.shapes import Paging, Shown, Year, page_of
from methodologies.cases import YEARS
from methodologies.engine.lookup import Tables
from methodologies.engine.numbers import shorten
from methodologies.engine.spelling import suggest

router = Router(tags=["Factors"])


class Column(Shown):
    name: str
    label: str
    kind: str = Field(description="`number`, `year`, `text` or `country`.")
    unit: str


class Edition(Shown):
    key: str
    title: str
    source: str
    applies_from: int | None = Field(description="The first year it applies to. Null if it is used only when chosen.")
    withdrawn: bool


class FactorTable(Shown):
    key: str
    title: str
    description: str
    columns: list[Column]
    editions: list[Edition] = Field(description="Oldest first. An admin's drafts are not listed.")


class FactorRow(Shown):
    key: str
    edition: str
    values: dict[str, Any] = Field(description="By column name. Null where the edition has no figure.")
    source: str


class RowQuery(Paging):
    edition: str | None = Field(None, description="An edition's key. Left out, it is the one that applies to `year`.")
    year: Year = YEARS[-1]
    key: str | None = Field(None, description="Only the row with this key.")


@router.get("/factors", response=page_of(FactorTable))
def list_factor_tables(request: HttpRequest, query: Query[Paging]) -> Any:
    factors = StoredFactors()
    return query.of(request, [_table(key, factors) for key in tables()])


@router.get("/factors/{table}", response=FactorTable)
def get_factor_table(request: HttpRequest, table: str) -> Any:
    return _table(table, StoredFactors())


@router.get("/factors/{table}/rows", response=page_of(FactorRow))
def list_factor_rows(request: HttpRequest, table: str, query: Query[RowQuery]) -> Any:
    """The rows of one edition."""
    factors = StoredFactors()
    keys = [edition.key for edition in _table(table, factors)["editions"]]
    if query.edition is not None and query.edition not in keys:
        raise ErrorResponse.of(404, "edition", f"“{shorten(query.edition)}” is not an edition. Use: {', '.join(keys)}.")
    edition = Tables(factors, query.year, {table: query.edition or ""}).editions(table)[0]
    rows = [
        {
            "key": key,
            "edition": edition.key,
            "values": {name: row[name] for name in edition.table.columns},
            "source": row["source"] or edition.source,
        }
        for key, row in edition.rows.items()
        if query.key in (None, key)
    ]
    return query.of(request, rows)


def _table(key: str, factors: StoredFactors) -> dict[str, Any]:
    if key not in tables():
        raise ErrorResponse.of(404, "table", f"“{shorten(key)}” is not a factor table.{suggest(key, tables())}")
    table = tables()[key]
    columns = [vars(column) | {"name": name} for name, column in table.columns.items()]
    return vars(table) | {"columns": columns, "editions": factors.editions(key)}
