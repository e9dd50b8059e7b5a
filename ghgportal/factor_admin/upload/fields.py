"""What to look for in a file of factors."""

import re
from decimal import Decimal
from functools import cache

from factors.shipped import shipped_editions
from factors.tables import Column, Table, tables
from ghgportal.factor_admin.upload import gross
from ghgportal.spreadsheets.headings.contents import YEAR_WORDS
from ghgportal.spreadsheets.headings.fields import Field
from ghgportal.spreadsheets.places import place_column
from methodologies.engine.words import gettext_noop

CODE = "country_code"
YEAR = "data_year"  # In a table that keeps no year, it only says which of a key's rows is the latest.

# By column, what publishers call it: whole headings, then words within a heading.
_CALLED = {
    "grid": ("grid code", "grid key", "grid id", "key"),
    CODE: ("code", "iso", "iso code", "country iso"),
    "name": ("grid name",),
    YEAR: (*YEAR_WORDS, "time", "period"),
    "year": YEAR_WORDS,
    "country": ("entity",),
    "variable_t_per_mwh": ("solar", "wind", "vre"),
    "operating_margin_t_per_mwh": ("om",),
}
_PHRASES = {
    CODE: ("country code", "iso3", "iso2", "iso 3", "iso 2", "alpha 3", "alpha 2", "iso code", "area code"),
    "country": ("country", "countries", "economy", "territory", "nation", "pays", "país"),
    "name": ("country name",),
    "variable_t_per_mwh": ("intermittent", "intermittente", "intermitente", "non-firm", "non-dispatchable"),
    "firm_t_per_mwh": ("dispatchable", "non-intermittent", "non-variable", "garantie", "firme"),
    "total_loss_pct": (
        "loss",
        "losses",
        "pertes",
        "pérdidas",
        "transmission distribution losses",
        "t d losses",
        "eg elc loss zs",
    ),
    "ncv_gj_per_t": ("calorific value", "heating value", "pouvoir calorifique", "poder calorífico", "pci"),
    "co2_g_per_gj": ("facteur émission co2", "factor emisión co2"),
    "coal_gwh": ("coal", "charbon", "carbón"),
    "oil_gwh": ("oil", "pétrole", "petróleo"),
    "gas_gwh": ("gas", "gaz"),
}
# By table, the words that a heading may have beside a column's own, and still mean that column.
_CONTEXT = {
    "grid": "combined margin cm ef emission emissions factor grid electricity energy power generation sources carbon "
    "renewable renewables solar wind hydro geothermal "
    "marge combinée margen combinado facteur emisión réseau red électricité electricidad production generación",
    "line-losses": "electric electricity power energy grid network system line rate share réseau red "
    "taux tasa ligne électriques eléctricas électricité electricidad",
    "generation-mix": "electricity power generation production natural fired électricité electricidad generación naturel",
    "fuels": "emission default fuel facteur emisión combustible",
}
_UNIT_IN_NAME = re.compile(r"_(pct|years|c|kw|kwh|c_day|[a-z0-9]+_per_\w+)$")


def fields_of(table: Table) -> list[Field]:
    columns = dict(table.cells)
    if "country" in columns:
        columns[CODE] = Column(gettext_noop("Country code"), "text", optional=True)
    if place_column(table):
        columns.setdefault("name", Column(gettext_noop("Country name"), "text", optional=True))
    if not any(column.kind == "year" for column in columns.values()):
        columns[YEAR] = Column(gettext_noop("Year, if there is a row for each"), "year", optional=True)
    fields = [_field(table, name, column) for name, column in columns.items()]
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


def _field(table: Table, name: str, column: Column) -> Field:
    numeric = column.kind in ("number", "year")
    own_phrases = (
        (column.label, _UNIT_IN_NAME.sub("", name)) if numeric and not (name == YEAR and column.optional) else ()
    )
    return Field(
        name,
        column.label,
        column.unit,
        numeric,
        required=numeric and not column.optional and not column.fixed,
        called=_CALLED.get(name, ()),
        phrases=(*own_phrases, *_PHRASES.get(name, ())),
        units=gross.gross_units(column.unit) if table.key == gross.TABLE else (),
        context=(table.title, _CONTEXT.get(table.key, "")),
    )
