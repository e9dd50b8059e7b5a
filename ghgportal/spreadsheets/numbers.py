"""Numbers in cells. Only the likes of "1,234" and "1.234" depend on the decimal mark, and they are never guessed."""

import math
import re
from collections.abc import Iterable
from datetime import date
from typing import Literal

from ghgportal.spreadsheets.cells import NOT_CALCULATED, Cell
from methodologies.engine.numbers import parse_number, shorten
from methodologies.engine.words import _

Mark = Literal[",", "."]

_MISSING = {"", "-", "–", "—", "..", "...", "…", "n/a", "na", "n.a.", "n.a", "nan", "null"}
_LONGEST_NUMBER = 40
_NUMERIC = re.compile(r"[+\-−]?[\d.,\s'’]*\d(?:[eE][+-]?\d+)?\s?%?")
_FORMULA_ERROR = re.compile(r"#[A-Z/0]+[!?]?|Err:\d+")
_AMBIGUOUS = re.compile(r"[+\-−]? ?(?!0)\d{1,3}([.,])\d{3}")
_MARKED = re.compile(r"([+\-−]?[\d\s'’]*[.,][\d.,\s]*(?:[eE][+-]?\d+)?)(?:%|[^\W\d][\w/]{0,11})?")


def is_missing(cell: Cell) -> bool:
    """Whether a cell stands for no number. Not for text columns, where "NA" is Namibia."""
    return cell is None or (isinstance(cell, str) and cell.strip().lower() in _MISSING)


def looks_like_a_number(cell: Cell) -> bool:
    """For telling data from headings, so a date counts too. `read_number` may still refuse it."""
    if isinstance(cell, str):
        return len(cell) < _LONGEST_NUMBER and bool(_NUMERIC.fullmatch(cell))
    return isinstance(cell, float | date)


def is_ambiguous(cell: Cell) -> bool:
    """Whether it is like "1,234", which the two decimal marks read differently."""
    return isinstance(cell, str) and bool(_AMBIGUOUS.fullmatch(cell.rstrip("% ")))


def marks_shown(cells: Iterable[Cell]) -> set[Mark]:
    """The decimal marks that the cells prove: "0,5" and "1.234.567" each prove the comma."""
    marks: set[Mark] = set()
    for cell in cells:
        if not isinstance(cell, str) or len(cell) > _LONGEST_NUMBER:
            continue
        match = _MARKED.fullmatch(cell)
        if not match:
            continue
        number = match[1].strip()
        if number.endswith((".", ",")) or _AMBIGUOUS.fullmatch(number):
            continue
        mark = _mark_of(number)
        if mark not in marks:
            try:
                parse_number(number)
            except ValueError:
                continue
            marks.add(mark)
    return marks


def _mark_of(number: str) -> Mark:
    """The last point or comma is the decimal mark. But if it is repeated, it groups the thousands."""
    if number.rfind(",") > number.rfind("."):
        return "," if number.count(",") == 1 else "."
    return "." if number.count(".") == 1 else ","


def decimal_mark(cells: Iterable[Cell]) -> Mark | None:
    """None where the cells prove neither mark, or both."""
    marks = marks_shown(cells)
    return marks.pop() if len(marks) == 1 else None


def read_number(cell: Cell, mark: str | None, percent: bool = False) -> float | None:
    """The cell's number, or None if it has none. "35%" is 35 in a column of percentages, and refused in any other."""
    if is_missing(cell):
        return None
    if isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
        return float(cell)
    if not isinstance(cell, str):
        message = _("“{cell}” is not a number. Format the cell as a number and type it again.")
        raise ValueError(message.format(cell=cell))
    text = cell.strip()
    if text == NOT_CALCULATED:
        raise ValueError(
            _("The formula has no stored result. Recalculate the workbook in a spreadsheet program and save it.")
        )
    if _FORMULA_ERROR.fullmatch(text):
        message = _("The cell shows the error {text}. Correct its formula, or type the number.")
        raise ValueError(message.format(text=shorten(text)))
    if text.endswith("%"):
        if not percent:
            message = _("“{text}” is a percentage, but a plain number is needed here.")
            raise ValueError(message.format(text=shorten(text)))
        text = text[:-1].strip()
    if ambiguous := _AMBIGUOUS.fullmatch(text):
        separator = ambiguous[1]
        whole = text.replace(separator, "")
        if mark is None:
            message = _(
                "“{text}” could be {whole} or a number with three decimals. Write {whole}, or {text}0 for the decimals."
            )
            raise ValueError(message.format(text=text, whole=whole))
        text = text.replace(",", ".") if separator == mark else whole
    return parse_number(text)
