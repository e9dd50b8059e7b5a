"""What every file format is read into."""

import re
import sys
import unicodedata
from dataclasses import dataclass, field
from datetime import date, datetime, time
from decimal import Decimal
from typing import NamedTuple

Cell = str | float | bool | date | None
Row = tuple[int, list[Cell]]  # With its number in the file.

DASHES = ("-", "–", "—")
NOT_CALCULATED = "#NOT CALCULATED"
TOO_LARGE = "#NUM!"  # As Excel shows a number that it cannot hold.
FORMULA_START = re.compile(r"[' ]*[=+\-@\t\r]")
# By number, the formats that a workbook need not spell out. The last two are Thai.
BUILT_IN_PERCENT_FORMATS = {9: "0%", 10: "0.00%", 67: "t0%", 68: "t0.00%"}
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
    """`rows[i]` is the row that a spreadsheet program numbers i + 1. Rows differ in length.

    `hidden_rows`, which include those that a filter hides, and `hidden_columns` count from 0 too.
    """

    name: str
    rows: list[list[Cell]]
    notes: list[str] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)
    separator: str | None = None
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: list[range] = field(default_factory=list)


def tidy(text: str) -> str | None:
    text = text.replace("\x00", "").strip()  # NUL shows as nothing, and PostgreSQL cannot store it.
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.strip(_INVISIBLE).strip())
    return text or None


def sheet_name(text: str) -> str:
    return text.replace("\x00", "").strip()


def to_cell(value: object) -> Cell:
    if isinstance(value, str):
        return tidy(value)
    if isinstance(value, datetime) and value.time() == time():
        return value.date()
    if value is None or isinstance(value, bool | date):
        return value
    if isinstance(value, float | int):
        return TOO_LARGE if abs(value) > sys.float_info.max else float(value)
    return str(value)


def text_of(cell: Cell) -> str:
    """The cell as a value: with every digit and every line break."""
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    return "" if cell is None else str(cell)


def one_line(cell: Cell) -> str:
    """The cell as a name or a label: on one line, and with no more digits than a spreadsheet shows."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None else " ".join(str(cell).split())


def trimmed(row: list[Cell]) -> list[Cell]:
    """Without the empty cells at its end."""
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
    if len(digits.partition(".")[2]) == 3:
        digits += "0"
    return digits + "%"


def column_letter(index: int) -> str:
    """A for 0, and AA for 26."""
    rounds, letter = divmod(index, 26)
    before = column_letter(rounds - 1) if rounds else ""
    return before + chr(ord("A") + letter)
