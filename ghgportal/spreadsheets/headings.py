"""Finding the rows that name a table's columns."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from itertools import islice, pairwise

from ghgportal.spreadsheets.cells import MARGIN, Cell, Sheet, trimmed
from ghgportal.spreadsheets.numbers import is_missing

_NUMERIC = re.compile(r"[+\-−]?[\d.,\s'’]*\d(?:[eE][+-]?\d+)?\s?%?")
_YEAR = re.compile(r"(?:19|20|21)\d\d")
_UNIT = re.compile(r"\s*[(\[][^()\[\]]*[)\]]$")
DASHES = ("-", "–", "—")
_MAX_DEPTH = 4
_LOOK_AHEAD = 30


def fold(text: str) -> str:
    """For comparing names: ignores case, accents, spaces, hyphens and underscores."""
    letters = unicodedata.normalize("NFKD", text).casefold().replace("’", "'")
    return "".join(
        letter
        for letter in letters
        if not (letter.isspace() or unicodedata.combining(letter) or unicodedata.category(letter) in ("Pd", "Pc", "Cf"))
    )


def count_known(headings: Iterable[str], known: set[str]) -> int:
    """How many of the folded names are among the headings, with or without a unit in brackets."""
    return (
        len(known & {fold(text) for heading in headings for text in (heading, _UNIT.sub("", heading))}) if known else 0
    )


@dataclass
class Header:
    start: int
    end: int  # The index of the first row below it.
    headings: list[str]


def find_header(sheet: Sheet, known: set[str]) -> Header | None:
    """The row with most known headings; failing that, the first that names most of the columns below it."""
    starts = list(islice((index for index, row in enumerate(sheet.rows) if _filled(row)), MARGIN // 2))
    if not starts:
        return None
    wide = sum(len(_filled(sheet.rows[start])) > 1 for start in starts)
    headers = [header_at(sheet, start) for start in starts if _may_start(sheet, start, single_column=wide < 2)]
    if not headers:
        return header_at(sheet, next((start for start in starts if len(_filled(sheet.rows[start])) > 1), starts[0]))
    best = max(headers, key=lambda header: count_known(header.headings, known))
    matches = count_known(best.headings, known)
    if matches > 1 or matches == len(known) == 1:
        return best
    coverage = [_coverage(sheet, header) for header in headers]
    fitting = [header for header, share in zip(headers, coverage, strict=True) if share >= 0.7 * max(coverage)]
    chosen = fitting[0]
    for header in fitting[1:]:
        if _is_preamble(sheet, chosen, header):
            chosen = header
    return chosen


def header_at(sheet: Sheet, start: int) -> Header:
    """The header that starts in a row, with the rows that continue it joined into one heading for each column."""
    end = start + 1
    while end < min(len(sheet.rows), start + _MAX_DEPTH) and _continues(sheet, start, end):
        end += 1
    width = max(len(trimmed(row)) for row in sheet.rows[start:end])
    grid = [[_label(cell) for cell in row[:width]] + [""] * (width - len(row)) for row in sheet.rows[start:end]]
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
    return Header(start, end, [" ".join(dict.fromkeys(filter(None, parts))) for parts in zip(*grid, strict=True)])


def _label(cell: Cell) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None or cell in DASHES else " ".join(str(cell).split())


def _filled(row: list[Cell]) -> list[int]:
    return [column for column, cell in enumerate(row) if cell is not None]


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float | date) or (
        isinstance(cell, str) and len(cell) < 40 and bool(_NUMERIC.fullmatch(cell))
    )


def _has_figures(row: list[Cell]) -> bool:
    """Whether the row has numbers other than years, which can be headings."""
    return any(is_number(cell) and not _YEAR.fullmatch(_label(cell)) for cell in row)


def _below(sheet: Sheet, index: int) -> list[list[Cell]]:
    return list(islice(filter(None, sheet.rows[index : index + MARGIN]), _LOOK_AHEAD))


def _may_start(sheet: Sheet, start: int, single_column: bool) -> bool:
    """Not a title, a comment, a "Label: value" line or a row of figures."""
    row = sheet.rows[start]
    filled = _filled(row)
    if _has_figures(row):
        return False
    if len(filled) == 1:
        is_group = any(_filled(below)[:1] < filled for below in _below(sheet, start + 1)[:2] if _filled(below))
        merged = any(merge[:2] == (start, filled[0]) and merge.right > merge.left for merge in sheet.merges)
        return single_column or (is_group and merged)
    first = str(row[filled[0]])
    return not first.startswith("# ") and not (first.endswith(":") and not str(row[filled[1]]).endswith(":"))


def _coverage(sheet: Sheet, header: Header) -> float:
    """The share of the cells below that have a heading."""
    columns = [column for row in _below(sheet, header.end) for column in _filled(row)]
    return sum(column < len(header.headings) and bool(header.headings[column]) for column in columns) / (
        len(columns) or 1
    )


def _is_preamble(sheet: Sheet, header: Header, following: Header) -> bool:
    """Whether a few lines of names and values stand apart, above a row that heads figures with words."""
    above = sheet.rows[header.start : following.start]
    if len(header.headings) > 2 or len(above) > 10 or _filled(above[-1]):
        return False
    if any(
        isinstance(cell, float) or _has_figures([cell]) for row in above for cell in row if not isinstance(cell, date)
    ):
        return False
    return _names_figures(sheet, following.start)


def _names_figures(sheet: Sheet, index: int) -> bool:
    """Whether the row has words or years in the columns that hold numbers further down."""
    row = sheet.rows[index]
    below = _below(sheet, index + 1)
    numeric = [
        column
        for column in _filled(row)
        if 2 * sum(is_number(other[column]) for other in below if column < len(other))
        > sum(not is_missing(other[column]) for other in below if column < len(other))
    ]
    return any(not is_missing(row[column]) and not str(row[column]).startswith("#") for column in numeric) and not any(
        is_number(row[column]) and not _has_figures([other[column] for other in below if column < len(other)])
        for column in numeric
    )


def _continues(sheet: Sheet, start: int, index: int) -> bool:
    """Whether a row belongs to the header above it. In doubt it is data, so that a bad value is reported, not lost."""
    row = sheet.rows[index]
    filled = [column for column in _filled(row) if row[column] not in DASHES]
    if not filled or _has_figures(row):
        return False
    merges = [merge for merge in sheet.merges if start <= merge.top < index]
    if any(merge.bottom >= index for merge in merges):
        return True
    named = {column for above in sheet.rows[start:index] for column in _filled(above)}
    if len(filled) == 1 and filled[0] < min(named):
        return index - start > 1 or bool(merges)
    if all(_UNIT.fullmatch(str(row[column])) for column in filled):
        return True
    grouped = any(merge.top == index - 1 and merge.right > merge.left for merge in merges)
    first_column = min((column for below in _below(sheet, index) for column in _filled(below)), default=0)
    names_first_twice = filled[0] == min(named) <= first_column
    return (grouped or not names_first_twice) and _names_figures(sheet, index)
