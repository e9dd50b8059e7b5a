"""Numbers in cells. Only the likes of "1,234" and "1.234" depend on the decimal mark, and they are never guessed."""

import math
import re
from collections.abc import Iterable
from typing import Literal

from ghgportal.spreadsheets.cells import NOT_CALCULATED, Cell
from methodologies.engine.numbers import parse_number, shorten
from methodologies.engine.words import _

Mark = Literal[",", "."]

_MISSING = {"", "-", "–", "—", "..", "...", "…", "n/a", "na", "n.a.", "n.a", "nan", "null"}
_AMBIGUOUS = re.compile(r"[+\-−]? ?(?!0)\d{1,3}([.,])\d{3}")
_MARKED = re.compile(r"([+\-−]?[\d\s'’]*[.,][\d.,\s]*(?:[eE][+-]?\d+)?)(?:%|[^\W\d][\w/]{0,11})?")


def is_missing(cell: Cell) -> bool:
    """Whether a cell stands for no number. Not for text columns, where "NA" is Namibia."""
    return cell is None or (isinstance(cell, str) and cell.strip().lower() in _MISSING)


def is_ambiguous(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_AMBIGUOUS.fullmatch(cell.rstrip("% ")))


def marks_shown(cells: Iterable[Cell]) -> set[Mark]:
    """The decimal marks that the cells prove: "0,5" and "1.234.567" each prove the comma."""
    marks: set[Mark] = set()
    for cell in cells:
        if not isinstance(cell, str) or len(cell) > 40 or not (match := _MARKED.fullmatch(cell)):
            continue
        number = match[1].strip()
        if number.endswith((".", ",")) or _AMBIGUOUS.fullmatch(number):
            continue
        last = max(".,", key=number.rfind)
        mark: Mark = "," if (last == ",") == (number.count(last) == 1) else "."
        if mark not in marks:
            try:
                parse_number(number)
            except ValueError:
                continue
            marks.add(mark)
    return marks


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
        raise ValueError(
            _("“{cell}” is not a number. Format the cell as a number and type it again.").format(cell=cell)
        )
    text = cell.strip()
    if text == NOT_CALCULATED:
        raise ValueError(
            _("The formula has no stored result. Recalculate the workbook in a spreadsheet program and save it.")
        )
    if re.fullmatch(r"#[A-Z/0]+[!?]?|Err:\d+", text):
        raise ValueError(
            _("The cell shows the error {text}. Correct its formula, or type the number.").format(text=shorten(text))
        )
    if text.endswith("%"):
        if not percent:
            raise ValueError(
                _("“{text}” is a percentage, but a plain number is needed here.").format(text=shorten(text))
            )
        text = text[:-1].strip()
    if match := _AMBIGUOUS.fullmatch(text):
        whole = text.replace(match[1], "")
        if mark is None:
            raise ValueError(
                _(
                    "“{text}” could be {whole} or a number with three decimals. Write {whole}, or {text}0 for the decimals."
                ).format(text=text, whole=whole)
            )
        text = text.replace(",", ".") if match[1] == mark else whole
    return parse_number(text)
