"""Finding the rows that name a table's columns."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from itertools import islice, pairwise

from ghgportal.spreadsheets.cells import DASHES, Cell, Sheet, one_line, trimmed
from ghgportal.spreadsheets.headings.parser import BRACKETS, parse_heading
from ghgportal.spreadsheets.headings.spelling import fold
from ghgportal.spreadsheets.limits import MARGIN
from ghgportal.spreadsheets.numbers import is_missing, looks_like_a_number

_YEAR = re.compile(r"(?:19|20|21)\d\d")
_FOOTNOTE_NUMBER = re.compile(r"\[\s*\d+\s*\]$")
_MOST_HEADER_ROWS = 4
_MOST_PREAMBLE_ROWS = 10
_LOOK_AHEAD = 30
_GOOD_COVERAGE = 0.7  # As a share of the best that any row has.


@dataclass
class Header:
    start: int
    end: int  # The index of the first row below it.
    headings: list[str]


def count_known(headings: Iterable[str], known: set[str]) -> int:
    """How many of the folded names are among the headings, with or without their units."""
    if not known:
        return 0
    found = set()
    for text in headings:
        name = parse_heading(text).name
        found |= {fold(text), fold(_FOOTNOTE_NUMBER.sub("", name))}
        # A known name may have brackets of its own, before those of its unit.
        if brackets := BRACKETS.findall(text):
            found.add(fold(text.removesuffix(brackets[-1])))
    return len(known & found)


def find_header(sheet: Sheet, known: set[str]) -> Header | None:
    """The row with most known headings. If there is none, the first that names most of the columns below it."""
    filled_rows = (index for index, row in enumerate(sheet.rows) if _filled_columns(row))
    starts = list(islice(filled_rows, MARGIN // 2))
    if not starts:
        return None
    wide_starts = [start for start in starts if len(_filled_columns(sheet.rows[start])) > 1]
    single_column = len(wide_starts) < 2
    headers = [header_at(sheet, start) for start in starts if _may_start(sheet, start, single_column)]
    if not headers:
        return header_at(sheet, wide_starts[0] if wide_starts else starts[0])
    best = max(headers, key=lambda header: count_known(header.headings, known))
    matches = count_known(best.headings, known)
    if matches > 1 or matches == len(known) == 1:
        return best
    return _first_that_covers(sheet, headers)


def header_at(sheet: Sheet, start: int) -> Header:
    """The header that starts in a row, with the rows that continue it joined into one heading for each column."""
    end = start + 1
    while end < min(len(sheet.rows), start + _MOST_HEADER_ROWS) and _continues(sheet, start, end):
        end += 1
    headings = []
    for labels in zip(*_label_grid(sheet, start, end), strict=True):
        distinct = dict.fromkeys(label for label in labels if label)
        headings.append(" ".join(distinct))
    return Header(start, end, headings)


def _label_grid(sheet: Sheet, start: int, end: int) -> list[list[str]]:
    """The header's rows, all of one width. A label that spans several columns is repeated in each."""
    rows = sheet.rows[start:end]
    width = max(len(trimmed(row)) for row in rows)
    grid = [[_label(cell) for cell in row[:width]] + [""] * (width - len(row)) for row in rows]
    merges = [merge for merge in sheet.merges if start <= merge.top < end - 1 and merge.left < width]
    for merge in merges:
        line = grid[merge.top - start]
        for column in range(merge.left, min(merge.right + 1, width)):
            line[column] = line[merge.left]
    if not merges:  # A CSV file keeps only the first cell of a merge.
        for line, below in pairwise(grid):
            for column in range(1, width):
                if not line[column] and below[column] and below[column - 1]:
                    line[column] = line[column - 1]
    return grid


def _first_that_covers(sheet: Sheet, headers: list[Header]) -> Header:
    coverage = [_coverage(sheet, header) for header in headers]
    enough = _GOOD_COVERAGE * max(coverage)
    chosen, *later = (header for header, share in zip(headers, coverage, strict=True) if share >= enough)
    for header in later:
        if _is_preamble(sheet, chosen, header):
            chosen = header
    return chosen


def _label(cell: Cell) -> str:
    return "" if cell in DASHES else one_line(cell)


def _filled_columns(row: list[Cell]) -> list[int]:
    return [column for column, cell in enumerate(row) if cell is not None]


def _is_figure(cell: Cell) -> bool:
    """A number, but not a year, which can be a heading."""
    return looks_like_a_number(cell) and not _YEAR.fullmatch(_label(cell))


def _has_figures(cells: Iterable[Cell]) -> bool:
    return any(map(_is_figure, cells))


def _rows_from(sheet: Sheet, index: int) -> list[list[Cell]]:
    """The next few rows that are not empty."""
    rows = (row for row in sheet.rows[index : index + MARGIN] if row)
    return list(islice(rows, _LOOK_AHEAD))


def _may_start(sheet: Sheet, start: int, single_column: bool) -> bool:
    """Not a title, a comment, a "Label: value" line or a row of figures."""
    row = sheet.rows[start]
    filled = _filled_columns(row)
    if _has_figures(row):
        return False
    if len(filled) == 1:
        return single_column or _heads_a_group(sheet, start, filled[0])
    first = str(row[filled[0]])
    second = str(row[filled[1]])
    is_comment = first.startswith("# ")
    is_label_and_value = first.endswith(":") and not second.endswith(":")
    return not is_comment and not is_label_and_value


def _heads_a_group(sheet: Sheet, row: int, column: int) -> bool:
    """Whether a lone cell is merged over some of the columns below it. A title would start at the first of them."""
    below = [_filled_columns(cells) for cells in _rows_from(sheet, row + 1)[:2]]
    is_indented = any(filled[0] < column for filled in below if filled)
    is_merged = any(merge.top == row and merge.left == column < merge.right for merge in sheet.merges)
    return is_indented and is_merged


def _coverage(sheet: Sheet, header: Header) -> float:
    """The share of the cells below that have a heading."""
    columns = [column for row in _rows_from(sheet, header.end) for column in _filled_columns(row)]
    if not columns:
        return 0
    named = {column for column, heading in enumerate(header.headings) if heading}
    return sum(column in named for column in columns) / len(columns)


def _is_preamble(sheet: Sheet, header: Header, following: Header) -> bool:
    """Whether `header` only starts a few lines of names and values, with an empty row between them and the table."""
    above = sheet.rows[header.start : following.start]
    if len(header.headings) > 2 or len(above) > _MOST_PREAMBLE_ROWS or _filled_columns(above[-1]):
        return False
    cells = [cell for row in above for cell in row if not isinstance(cell, date)]
    if any(isinstance(cell, float) for cell in cells) or _has_figures(cells):
        return False
    return _names_figures(sheet, following.start)


def _names_figures(sheet: Sheet, index: int) -> bool:
    """Whether the row has words or years in the columns that hold numbers further down."""
    row = sheet.rows[index]
    rows_below = _rows_from(sheet, index + 1)
    names_a_column = False
    for column in _filled_columns(row):
        cell = row[column]
        below = [other[column] for other in rows_below if column < len(other)]
        if not _mostly_numbers(below):
            continue
        if looks_like_a_number(cell) and not _has_figures(below):
            return False  # A year above other years is data.
        if not is_missing(cell) and not str(cell).startswith("#"):
            names_a_column = True
    return names_a_column


def _mostly_numbers(cells: list[Cell]) -> bool:
    filled = sum(not is_missing(cell) for cell in cells)
    return sum(map(looks_like_a_number, cells)) > filled / 2


def _continues(sheet: Sheet, start: int, index: int) -> bool:
    """Whether a row belongs to the header above it. In doubt it is data, so that a bad value is reported, not lost."""
    row = sheet.rows[index]
    filled = [column for column in _filled_columns(row) if row[column] not in DASHES]
    if not filled or _has_figures(row):
        return False
    merges = [merge for merge in sheet.merges if start <= merge.top < index]
    if any(merge.bottom >= index for merge in merges):
        return True
    first_named = min(column for above in sheet.rows[start:index] for column in _filled_columns(above))
    if len(filled) == 1 and filled[0] < first_named:
        return index - start > 1 or bool(merges)
    holds_only_units = all(BRACKETS.fullmatch(str(row[column])) for column in filled)
    if holds_only_units:
        return True
    is_under_a_group = any(merge.top == index - 1 and merge.right > merge.left for merge in merges)
    first_used = min((column for below in _rows_from(sheet, index) for column in _filled_columns(below)), default=0)
    names_the_first_column_again = filled[0] == first_named <= first_used
    if names_the_first_column_again and not is_under_a_group:
        return False
    return _names_figures(sheet, index)
