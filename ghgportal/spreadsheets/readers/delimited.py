"""CSV and its relatives."""

import csv
import io
import re
from collections import Counter
from contextlib import suppress
from itertools import islice

from ghgportal.spreadsheets.cells import FORMULA_START, Cell, Sheet, SheetError, tidy
from ghgportal.spreadsheets.limits import MARGIN, MAX_CELLS, MAX_ROWS, too_many_cells, too_many_rows
from methodologies.engine.words import _

_DECLARED = re.compile(r'"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_SEPARATORS = "\t;,|"  # In order of preference: the earlier ones are less likely to be part of a value.
_LETTERS_SAMPLED = 200_000
_ROWS_SAMPLED = 300
_CUT_INSIDE_QUOTES = re.compile(r'[,;\t|]"[^"]*$|^[^"]*"[,;\t|]')
_OTHER_SEPARATOR = re.compile(r"[;\t|]")
_COMMA_OUTSIDE_A_NUMBER = re.compile(r"(?<!\d),|,(?!\d)")
_MAX_LINES = 2**20  # A spreadsheet's height, which some programs fill with empty rows.


def read_delimited(text: str, name: str) -> Sheet:
    text = text.replace("\r\r\n", "\r\n")
    if declared := _DECLARED.match(text):
        separator = declared[1]
        text = text[declared.end() :]
    else:
        separator = _find_separator(text)
    try:
        rows = _rows(text, name, separator, strict=True)
    except csv.Error:
        rows = _rows(text + "\n", name, separator, strict=False)
    return Sheet(name, rows, separator=separator)


def _find_separator(text: str) -> str:
    lines = io.StringIO(text[:_LETTERS_SAMPLED], newline="").readlines()
    fits = {separator: _fit(lines, separator) for separator in _SEPARATORS}
    best = max(_SEPARATORS, key=lambda separator: fits[separator])
    return best if fits[best] else ","


def _fit(lines: list[str], separator: str) -> int:
    """A score for the lines that the separator splits. Those with the commonest number of fields count twice.

    Lines count, not rows, since a wrong separator makes a row of each line of a quoted value.
    """
    widths: Counter[int] = Counter()
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    last_line = 0
    with suppress(csv.Error):
        for row in islice(reader, _ROWS_SAMPLED):
            if len(row) > 1 and not _split_wrongly(row, separator):
                widths[len(row)] += _weight(lines[last_line : reader.line_num], separator)
            last_line = reader.line_num
    return widths.total() + max(widths.values(), default=0)


def _weight(lines: list[str], separator: str) -> int:
    """A row counts for all its lines, unless it only swallowed them through a stray quotation mark."""
    try:
        next(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return 1
    return len(lines)


def _split_wrongly(row: list[str], separator: str) -> bool:
    """Whether the row was cut inside quotation marks, or only at decimal commas."""
    if any(_CUT_INSIDE_QUOTES.search(field) for field in row if field.count('"') == 1):
        return True
    if separator != ",":
        return False
    line = ",".join(row)
    return bool(_OTHER_SEPARATOR.search(line)) and not _COMMA_OUTSIDE_A_NUMBER.search(line)


def _rows(text: str, name: str, separator: str, strict: bool) -> list[list[Cell]]:
    """Loose quoting is forgiven only within a line: across lines it would swallow rows."""
    rows: list[list[Cell]] = []
    filled_rows = 0
    cells = 0
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=strict)
    try:
        for fields in reader:
            if not strict and any("\n" in field or "\r" in field for field in fields):
                raise csv.Error
            row = [_cell(field) if field else None for field in fields]
            if any(row):
                rows.append(row)
                filled_rows += 1
                cells += len(row)
            else:
                rows.append([])
            if filled_rows > MAX_ROWS + MARGIN or len(rows) > _MAX_LINES:
                raise too_many_rows(name)
            if cells > MAX_CELLS:
                raise too_many_cells(name)
    except csv.Error:
        if strict:
            raise
        message = _(
            'Row {row} of “{name}” has a quotation mark (") that is not closed, or a value that is far too '
            "long. Correct it, or save the file as xlsx."
        )
        raise SheetError(message.format(row=f"{len(rows) + 1:,}", name=name)) from None
    return rows


def _cell(field: str) -> Cell:
    """Undoes the two ways of keeping text from being calculated: `'=text` and `="007"`."""
    if field[0] == "'" and FORMULA_START.match(field, 1):
        field = field[1:]
    elif field[0] == "=" and (quoted := re.fullmatch(r'="([^"]*)"', field)):
        field = quoted[1]
    return tidy(field)
