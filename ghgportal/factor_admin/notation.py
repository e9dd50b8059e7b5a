"""Cells as one person reads and types them."""

import unicodedata
from dataclasses import dataclass
from functools import cache

from django.utils.translation import get_language, gettext_noop
from django.utils.translation import gettext as _

from factors.checks import Unreadable
from factors.countries import WORLD, country_names
from factors.tables import Column, Row, Table, Value
from methodologies.engine.numbers import exact, parse_number
from methodologies.engine.units import unit_words


@dataclass(frozen=True)
class Notation:
    locale: str

    def number(self, value: float) -> str:
        return exact(value, self.locale)

    @property
    def example(self) -> str:
        return self.number(12345.67)

    def write(self, column: Column, value: Value) -> str:
        if value is None:
            return ""
        if column.kind == "number":
            return self.number(float(value))
        text = str(value)
        if column.kind == "country":
            return _(_place_names().get(text, text))
        return tidy(text)

    def read(self, column: Column, text: str) -> Value | Unreadable:
        """Text that is not a year or a country is returned as it is, for the checks to report."""
        if not text:
            return None
        if column.kind == "number":
            return self._read_number(column, text)
        if column.kind == "year":
            return int(text) if text.isdecimal() and len(text) == 4 else text
        if column.kind == "country":
            return _place_codes(get_language()).get(fold(text), text)
        return text

    def row_name(self, table: Table, row: Row) -> str:
        if row.get("name") and len(table.key_columns) == 1:
            return _(row["name"])
        parts = []
        for name in table.key_columns:
            column = table.columns[name]
            parts.append(f"{self.write(column, row[name])} {unit_words(column.unit)}".strip())
        return ", ".join(parts)

    def _read_number(self, column: Column, text: str) -> float | Unreadable:
        # A figure is in its column's unit, so in any other column “5%” could mean 5 or 0.05.
        if "%" in text and not column.unit.startswith("%"):
            return Unreadable(_("Enter the number without a % sign."))
        try:
            return float(parse_number(text.removesuffix("%").strip(), self.locale))
        except ValueError as error:
            return Unreadable(str(error))


def tidy(text: str) -> str:
    """On one line, as a text box holds it."""
    return " ".join(text.split())


def fold(text: str) -> str:
    """Without case or accents, for matching."""
    if text.isascii():
        return text.lower()
    return "".join(each for each in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(each))


@cache
def _place_names() -> dict[str, str]:
    return {**country_names(), WORLD: gettext_noop("World")}


@cache
def _place_codes(language: str) -> dict[str, str]:
    """Each place's code, by its code, its English name and its name in `language`, which must be the active one."""
    return {fold(text): code for code, name in _place_names().items() for text in (_(name), code, name)}
