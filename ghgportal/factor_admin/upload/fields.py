"""What to look for in a file of factors."""

import re
from decimal import Decimal
from functools import cache

from factors.shipped import shipped_editions
from factors.tables import Column, Table, tables
from ghgportal.spreadsheets.headings.fields import Field
from ghgportal.spreadsheets.places import place_column
from methodologies.engine.words import gettext_noop

CODE = "country_code"

# By column, what publishers call it: whole headings, then words within a heading.
_CALLED = {
    "grid": ("grid code", "grid key", "grid id", "key"),
    CODE: ("code", "iso", "iso code", "country iso"),
    "name": ("grid name",),
    "data_year": ("year",),
    "variable_t_per_mwh": ("solar", "wind", "vre"),
    "operating_margin_t_per_mwh": ("om",),
}
_PHRASES = {
    CODE: ("country code", "iso3", "iso2", "iso 3", "iso 2", "alpha 3", "alpha 2", "iso code", "area code"),
    "country": ("country", "countries", "economy", "territory", "nation", "pays", "país"),
    "name": ("country name",),
    "variable_t_per_mwh": ("intermittent", "non-firm", "non-dispatchable"),
    "firm_t_per_mwh": ("dispatchable", "non-intermittent", "non-variable"),
    "total_loss_pct": ("loss", "losses"),
}
_UNIT_IN_NAME = re.compile(r"_(pct|years|c|kw|kwh|c_day|[a-z0-9]+_per_\w+)$")


def fields_of(table: Table) -> list[Field]:
    columns = dict(table.cells)
    if "country" in columns:
        columns[CODE] = Column(gettext_noop("Country code"), "text", optional=True)
    if place_column(table):
        columns.setdefault("name", Column(gettext_noop("Country name"), "text", optional=True))
    fields = [_field(name, column) for name, column in columns.items()]
    # Texts first, then numbers, and last the source.
    return sorted(fields, key=lambda field: (field.name == "source", field.numeric))


def figures_of(table: Table) -> list[str]:
    """The columns of numbers that an edition can change."""
    return [
        name
        for name, column in table.columns.items()
        if column.kind == "number" and not column.fixed and name not in table.key_columns
    ]


@cache
def shipped_decimal_places(table: str, column: str) -> int:
    if tables()[table].columns[column].kind != "number":
        return 0
    values = {row[column] for edition in shipped_editions(table) for row in edition.rows.values()} - {None}
    return max(map(decimal_places, values), default=0)


def decimal_places(value: float) -> int:
    exponent = Decimal(repr(value)).normalize().as_tuple().exponent
    return max(0, -int(exponent))


def _field(name: str, column: Column) -> Field:
    numeric = column.kind in ("number", "year")
    own_phrases = (column.label, _UNIT_IN_NAME.sub("", name)) if numeric else ()
    return Field(
        name,
        column.label,
        column.unit,
        numeric,
        required=numeric and not column.optional and not column.fixed,
        called=_CALLED.get(name, ()),
        phrases=(*own_phrases, *_PHRASES.get(name, ())),
    )
