"""Cells as one person reads and types them."""

import unicodedata
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.utils.translation import get_language, gettext_noop
from django.utils.translation import gettext as _

from factors.checks import Unreadable
from factors.countries import WORLD, country_names
from factors.tables import Column, Row, Table
from methodologies.engine.numbers import exact, parse_number


@dataclass(frozen=True)
class Notation:
    locale: str

    def number(self, value: float) -> str:
        return exact(value, self.locale)

    @property
    def example(self) -> str:
        return self.number(12345.67)

    def write(self, column: Column, value: Any) -> str:
        if value is None:
            return ""
        if column.kind == "number":
            return self.number(value)
        return _(_places().get(value, value)) if column.kind == "country" else tidy(str(value))

    def read(self, column: Column, text: str) -> Any:
        if not text:
            return None
        if column.kind == "number":
            return self._read_number(column, text)
        if column.kind == "year":
            return int(text) if text.isdecimal() and len(text) == 4 else text
        return _codes(get_language()).get(fold(text), text) if column.kind == "country" else text

    def row_name(self, table: Table, row: Row) -> str:
        keys = ", ".join(
            f"{self.write(table.columns[name], row[name])} {table.columns[name].unit}".strip()
            for name in table.key_columns
        )
        return _(row["name"]) if row.get("name") and len(table.key_columns) == 1 else keys

    def _read_number(self, column: Column, text: str) -> float | Unreadable:
        # A figure is in its column's unit, so a per cent sign anywhere else would leave its size in doubt.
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
def _places() -> dict[str, str]:
    return {**country_names(), WORLD: gettext_noop("World")}


@cache
def _codes(language: str) -> dict[str, str]:
    """By code, by English name, and by the name in `language`, which is the active one."""
    return {fold(text): code for code, name in _places().items() for text in (_(name), code, name)}
