"""What every file format is read into, and the limits they share."""

import re
import unicodedata
from dataclasses import dataclass, field
from datetime import date, datetime, time
from decimal import Decimal
from typing import NamedTuple

from methodologies.engine.words import _

Cell = str | float | bool | date | None

MAX_BYTES = 20 * 2**20
MAX_UNPACKED = 200 * 2**20
MAX_ROWS = 100_000
MAX_CELLS = 10_000_000
MARGIN = 200  # Rows allowed for titles, headings and footnotes, until the table has been found.

NOT_CALCULATED = "#NOT CALCULATED"
FORMULA_START = re.compile(r"[' ]*[=+\-@\t\r]")
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060"
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')


class SheetError(ValueError):
    """The file cannot be read. The message is for the person who sent it."""


class Merge(NamedTuple):
    """Cells joined into one. Counts from 0 and includes both ends."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Sheet:
    """`rows[i]` is the row that a spreadsheet program numbers i + 1. Rows differ in length."""

    name: str
    rows: list[list[Cell]]
    notes: list[str] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)
    separator: str | None = None
    hidden: bool = False


def tidy(text: str) -> str | None:
    text = text.strip()
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.strip(_INVISIBLE).strip())
    return text or None


def to_cell(value: object) -> Cell:
    if isinstance(value, str):
        return tidy(value)
    if isinstance(value, datetime) and value.time() == time():
        return value.date()
    if value is None or isinstance(value, float | bool | date):
        return value
    return float(value) if isinstance(value, int) else str(value)


def trimmed(row: list[Cell]) -> list[Cell]:
    end = len(row)
    while end and row[end - 1] is None:
        end -= 1
    return row[:end]


def shows_percent(number_format: str) -> bool:
    """Whether an Excel format multiplies by 100. One that only prints the sign, such as `0"%"`, does not."""
    return "%" in _LITERALS.sub("", number_format)


def percentage(fraction: float) -> str:
    """0.35 as "35%". Never with exactly three decimals, which could be taken for thousands."""
    digits = f"{Decimal(f'{fraction:.15g}').scaleb(2):f}"
    return digits + ("0%" if digits[-4:-3] == "." else "%")


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def too_many_rows(name: str) -> SheetError:
    return SheetError(
        _("“{name}” has more than {most} rows. Split it into smaller files.").format(name=name, most=f"{MAX_ROWS:,}")
    )


def too_many_cells(name: str) -> SheetError:
    return SheetError(
        _("“{name}” spans more than {most} cells. Delete the columns and sheets that you do not need.").format(
            name=name, most=f"{MAX_CELLS:,}"
        )
    )


def stray_cell(name: str, row: int, column: int) -> SheetError:
    return SheetError(
        _(
            "Sheet “{name}” has something as far away as row {row} and column {column}. Delete the rows and "
            "columns outside your table, or copy the table to a new workbook."
        ).format(name=name, row=f"{row + 1:,}", column=column_letter(column))
    )
