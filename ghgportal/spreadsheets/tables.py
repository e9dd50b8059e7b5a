"""The table in a sheet, without its titles, empty rows and footnotes."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from ghgportal.spreadsheets.cells import (
    MAX_CELLS,
    MAX_ROWS,
    NOT_CALCULATED,
    Cell,
    Sheet,
    SheetError,
    too_many_cells,
    too_many_rows,
    trimmed,
)
from ghgportal.spreadsheets.headings import DASHES, Header, count_known, find_header, fold, header_at, is_number
from ghgportal.spreadsheets.numbers import Mark, is_ambiguous, marks_shown
from methodologies.engine.numbers import split_quantity
from methodologies.engine.words import _

__all__ = ["Table", "best_table", "find_table", "fold"]

Row = tuple[int, list[Cell]]

_NOTE = re.compile(
    r"(?:(?:foot)?notes?|sources?|data from database|last updated)\s*\d*\s*:|[*†‡©¹²³]|#\s|```|\(\w\)\s", re.IGNORECASE
)
_USUAL_MARK: dict[str | None, Mark] = {";": ",", ",": "."}


@dataclass
class Table:
    """Row numbers are the file's own, from 1. Every row has one cell for each heading.

    `header_row` is the first row of the header. A heading may be empty or repeated.
    `decimal_mark` is what the cells prove or, where they prove nothing, what the separator suggests.
    `overlong` has an error message for each row that was cut to fit: its values may be in the wrong columns.
    `notes` are the assumptions made in reading, to be shown to the person. `mark_note` is the one about the mark.
    `alike` names the other sheets that have the same headings, each of which has a note.
    """

    sheet_name: str
    header_row: int
    headings: list[str]
    rows: list[Row]
    decimal_mark: Mark | None = None
    overlong: dict[int, str] = field(default_factory=dict)
    footnotes: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    mark_note: str = ""
    alike: list[str] = field(default_factory=list)


def find_table(sheet: Sheet, known: Iterable[str] = (), header_row: int | None = None) -> Table:
    """`known` are headings that the caller expects. `header_row` overrules the search."""
    if header_row is None:
        header = find_header(sheet, set(map(fold, known)))
        if header is None:
            raise SheetError(_("“{sheet}” is empty.").format(sheet=sheet.name))
    elif 1 <= header_row <= len(sheet.rows) and trimmed(sheet.rows[header_row - 1]):
        header = header_at(sheet, header_row - 1)
    else:
        raise SheetError(
            _("Row {header_row} of “{sheet}” is empty, so it cannot hold the headings.").format(
                header_row=header_row, sheet=sheet.name
            )
        )
    return _table(sheet, header)


def best_table(sheets: Iterable[Sheet], known: Iterable[str] = ()) -> Table:
    """The table with most known headings, then with most cells. Hidden sheets come last."""
    names = set(map(fold, known))
    found = [(sheet, header) for sheet in sheets if (header := find_header(sheet, names))]
    if not found:
        raise SheetError(_("The file is empty."))

    def merit(candidate: tuple[Sheet, Header]) -> tuple[bool, bool, int, int]:
        sheet, header = candidate
        size = sum(len(row) - row.count(None) for row in sheet.rows[header.end :])
        return not sheet.hidden, size > 0, count_known(header.headings, names), size

    sheet, header = max(found, key=merit)
    table = _table(sheet, header)
    alike = set(map(fold, header.headings))
    for other, its_header in found:
        if other is not sheet and set(map(fold, its_header.headings)) == alike:
            table.alike.append(other.name)
            table.notes.append(
                _("Sheet “{other}” has the same headings, but only “{sheet}” was read.").format(
                    other=other.name, sheet=sheet.name
                )
            )
    return table


def _table(sheet: Sheet, header: Header) -> Table:
    width = len(header.headings)
    table = Table(sheet.name, header.start + 1, header.headings, [], notes=list(sheet.notes))
    repeats = sheet.rows[header.start : header.end]
    rows = [
        (number, row)
        for number, row in enumerate(sheet.rows[header.end :], header.end + 1)
        if any(cell is not None and cell not in DASHES for cell in row) and row not in repeats
    ]
    end = _end_of_data(rows) if width > 1 else len(rows)
    table.footnotes = [" ".join(str(cell) for cell in row if cell is not None) for __, row in rows[end:]]
    del rows[end:]
    if len(rows) > 1 and _is_total(rows[-1][1]):
        table.notes.append(_("Row {row} was left out because it is a total.").format(row=f"{rows.pop()[0]:,}"))
    if len(rows) > MAX_ROWS:
        raise too_many_rows(sheet.name)
    if len(rows) * width > MAX_CELLS:
        raise too_many_cells(sheet.name)
    # A stray separator pushes an empty last value out, too, unless most rows end with spare separators.
    usual = max([*map(len, repeats), *(length for length, __ in Counter(len(row) for __, row in rows).most_common(1))])
    advice = (
        " " + _("Put quotation marks around any value that contains “{separator}”.").format(separator=sheet.separator)
        if sheet.separator in _USUAL_MARK
        else ""
    )
    for number, row in rows:
        if len(row) > width and (len(trimmed(row)) > width or len(row) > usual):
            table.overlong[number] = (
                _("The row has {count} values, but there are only {width} headings.").format(
                    count=len(row), width=width
                )
                + advice
            )
        table.rows.append((number, row[:width] + [None] * (width - len(row))))
    _fill_merges(table, sheet)
    _settle_mark(table, sheet)
    return table


def _end_of_data(rows: list[Row]) -> int:
    """Footnotes start with a word such as "Source:", or are sentences below an empty row. A lone name is data."""
    end = len(rows)
    for index in range(len(rows) - 1, 0, -1):
        number, row = rows[index]
        first, *others = (cell for cell in row if cell is not None)
        if not isinstance(first, str):
            break
        labelled = bool(_NOTE.match(first))
        if others and not (labelled and first[0].isalpha()):
            break
        if labelled or (rows[index - 1][0] < number - 1 and len(first.split()) > 3):
            end = index
    return end


def _is_total(row: list[Cell]) -> bool:
    """The word and figures only: a project can be called Total."""
    first, *others = (cell for cell in row if cell is not None)
    return (
        fold(str(first)).rstrip(":") in ("total", "totals", "grandtotal", "sum")
        and bool(others)
        and all(is_number(cell) or cell == NOT_CALCULATED or cell in DASHES for cell in others)
    )


def _fill_merges(table: Table, sheet: Sheet) -> None:
    """A cell merged down a column applies to each of its rows."""
    rows = dict(table.rows) if sheet.merges else {}
    filled = []
    for merge in sheet.merges:
        if merge.bottom > merge.top and merge.top + 1 in rows and merge.left < len(table.headings):
            for number in range(merge.top + 2, min(merge.bottom + 1, table.rows[-1][0]) + 1):
                if number in rows and rows[number][merge.left] is None:
                    rows[number][merge.left] = rows[merge.top + 1][merge.left]
                    filled.append(table.headings[merge.left])
    table.notes += [
        _("Merged cells under “{heading}” were read once for each of their rows.").format(heading=heading)
        for heading in dict.fromkeys(filled)
    ]


def _settle_mark(table: Table, sheet: Sheet) -> None:
    texts = [cell for __, row in table.rows for cell in row if isinstance(cell, str) and ("." in cell or "," in cell)]
    marks = marks_shown(set(texts))
    if len(marks) == 1:
        table.decimal_mark = marks.pop()
    elif not marks and (mark := _USUAL_MARK.get(sheet.separator)):
        table.decimal_mark = mark
        if example := next(filter(is_ambiguous, (split_quantity(text)[0] for text in texts)), None):
            table.mark_note = (
                _(
                    "“{example}” was read as a number with three decimals, because files separated by “{separator}” "
                    "usually have “{mark}” as their decimal mark. If that is wrong, save the file as xlsx."
                ).format(example=example, separator=sheet.separator, mark=mark)
                if mark in example
                else _(
                    "“{example}” was read as {number}, because files separated by “{separator}” usually have “{mark}” "
                    "as their decimal mark. If that is wrong, save the file as xlsx."
                ).format(example=example, number=re.sub("[.,]", "", example), separator=sheet.separator, mark=mark)
            )
            table.notes.append(table.mark_note)
