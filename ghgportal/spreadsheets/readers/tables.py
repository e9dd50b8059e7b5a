"""The table in a sheet, without its titles, empty rows and footnotes."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from ghgportal.spreadsheets.cells import DASHES, NOT_CALCULATED, Cell, Row, Sheet, SheetError, trimmed
from ghgportal.spreadsheets.headings.spelling import fold
from ghgportal.spreadsheets.limits import MAX_CELLS, MAX_ROWS, too_many_cells, too_many_rows
from ghgportal.spreadsheets.numbers import Mark, is_ambiguous, looks_like_a_number, marks_shown
from ghgportal.spreadsheets.readers.header_rows import Header, count_known, find_header, header_at
from ghgportal.spreadsheets.readers.hidden import note_on_columns, note_on_rows
from methodologies.engine.numbers import split_quantity
from methodologies.engine.words import _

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
    `hidden_rows` are those that the sheet hides or filters out. They are among `rows` until they are left out.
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
    hidden_rows: list[Row] = field(default_factory=list)

    def leave_out_hidden_rows(self) -> None:
        if not self.hidden_rows:
            return
        hidden = dict(self.hidden_rows)
        self.rows = [(number, cells) for number, cells in self.rows if number not in hidden]
        self.notes.remove(note_on_rows(self.hidden_rows, left_out=False))
        self.notes.append(note_on_rows(self.hidden_rows, left_out=True))


def find_table(sheet: Sheet, known: Iterable[str] = (), header_row: int | None = None) -> Table:
    """`known` are headings that the caller expects. `header_row` overrules the search."""
    if header_row is None:
        header = find_header(sheet, set(map(fold, known)))
        if header is None:
            raise SheetError(_("“{sheet}” is empty.").format(sheet=sheet.name))
    elif 1 <= header_row <= len(sheet.rows) and trimmed(sheet.rows[header_row - 1]):
        header = header_at(sheet, header_row - 1)
    else:
        message = _("Row {header_row} of “{sheet}” is empty, so it cannot hold the headings.")
        raise SheetError(message.format(header_row=header_row, sheet=sheet.name))
    return _table_under(sheet, header)


def best_table(sheets: Iterable[Sheet], known: Iterable[str] = ()) -> Table:
    """The table with most known headings, then with most cells. Hidden sheets come last."""
    names = set(map(fold, known))
    found = []
    for sheet in sheets:
        if header := find_header(sheet, names):
            found.append((sheet, header))
    if not found:
        raise SheetError(_("The file is empty."))

    def merit(candidate: tuple[Sheet, Header]) -> tuple[bool, bool, int, int]:
        sheet, header = candidate
        size = sum(len(row) - row.count(None) for row in sheet.rows[header.end :])
        return not sheet.hidden, size > 0, count_known(header.headings, names), size

    sheet, header = max(found, key=merit)
    table = _table_under(sheet, header)
    headings = set(map(fold, header.headings))
    for other, its_header in found:
        if other is not sheet and set(map(fold, its_header.headings)) == headings:
            note = _("Sheet “{other}” has the same headings, but only “{sheet}” was read.")
            table.notes.append(note.format(other=other.name, sheet=sheet.name))
            table.alike.append(other.name)
    return table


def _table_under(sheet: Sheet, header: Header) -> Table:
    width = len(header.headings)
    table = Table(sheet.name, header.start + 1, header.headings, [], notes=list(sheet.notes))
    header_rows = sheet.rows[header.start : header.end]
    rows = [
        (number, row)
        for number, row in enumerate(sheet.rows[header.end :], header.end + 1)
        if any(cell is not None and cell not in DASHES for cell in row) and row not in header_rows
    ]
    _take_out_footnotes_and_total(table, rows)
    if len(rows) > MAX_ROWS:
        raise too_many_rows(sheet.name)
    if len(rows) * width > MAX_CELLS:
        raise too_many_cells(sheet.name)
    usual_length = _usual_length(header_rows, rows)
    for number, row in rows:
        # A stray separator may push out only an empty last value. The row is then longer than the others.
        if len(row) > width and (len(trimmed(row)) > width or len(row) > usual_length):
            table.overlong[number] = _why_overlong(len(row), width, sheet.separator)
        table.rows.append((number, row[:width] + [None] * (width - len(row))))
    _fill_merges(table, sheet)
    _settle_mark(table, sheet)
    _note_what_is_hidden(table, sheet)
    return table


def _note_what_is_hidden(table: Table, sheet: Sheet) -> None:
    if sheet.hidden:
        table.notes.append(_("Sheet “{sheet}” is hidden in the file, but was read.").format(sheet=sheet.name))
    width = len(table.headings)
    hidden = {column for span in set(sheet.hidden_columns) for column in range(span.start, min(span.stop, width))}
    filled = [column for column in sorted(hidden) if any(cells[column] is not None for __, cells in table.rows)]
    if filled:
        table.notes.append(note_on_columns(table.headings, filled))
    table.hidden_rows = [(number, cells) for number, cells in table.rows if number - 1 in sheet.hidden_rows]
    if table.hidden_rows:
        table.notes.append(note_on_rows(table.hidden_rows, left_out=False))


def _take_out_footnotes_and_total(table: Table, rows: list[Row]) -> None:
    """Removes them from `rows`, and says so in the table."""
    end = _end_of_data(rows) if len(table.headings) > 1 else len(rows)
    for __, row in rows[end:]:
        table.footnotes.append(" ".join(str(cell) for cell in row if cell is not None))
    del rows[end:]
    if len(rows) > 1:
        number, last_row = rows[-1]
        if _is_total(last_row):
            table.notes.append(_("Row {row} was left out because it is a total.").format(row=f"{number:,}"))
            rows.pop()


def _usual_length(header_rows: list[list[Cell]], rows: list[Row]) -> int:
    """More than the number of headings, in a file whose lines end with spare separators."""
    lengths = Counter(len(row) for __, row in rows)
    commonest = max(lengths, key=lengths.__getitem__, default=0)
    return max(commonest, *map(len, header_rows))


def _why_overlong(count: int, width: int, separator: str | None) -> str:
    message = _("The row has {count} values, but there are only {width} headings.").format(count=count, width=width)
    if separator in (",", ";"):
        message += " " + _("Put quotation marks around any value that contains “{separator}”.").format(
            separator=separator
        )
    return message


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
        number_above, __ = rows[index - 1]
        is_below_a_gap = number_above < number - 1
        is_sentence = len(first.split()) > 3
        if labelled or (is_below_a_gap and is_sentence):
            end = index
    return end


def _is_total(row: list[Cell]) -> bool:
    """The word and figures only: a project can be called Total."""
    first, *others = (cell for cell in row if cell is not None)
    if not others or fold(str(first)).rstrip(":") not in ("total", "totals", "grandtotal", "sum"):
        return False
    return all(looks_like_a_number(cell) or cell == NOT_CALCULATED or cell in DASHES for cell in others)


def _fill_merges(table: Table, sheet: Sheet) -> None:
    """A cell merged down a column applies to each of its rows."""
    if not sheet.merges:
        return
    rows = dict(table.rows)
    last_number = max(rows, default=0)
    filled_headings = []
    for merge in sheet.merges:
        top = merge.top + 1  # A merge counts from 0, and the table's rows from 1.
        bottom = min(merge.bottom + 1, last_number)
        if top not in rows or merge.left >= len(table.headings):
            continue
        for number in range(top + 1, bottom + 1):
            if number in rows and rows[number][merge.left] is None:
                rows[number][merge.left] = rows[top][merge.left]
                filled_headings.append(table.headings[merge.left])
    for heading in dict.fromkeys(filled_headings):
        note = _("Merged cells under “{heading}” were read once for each of their rows.")
        table.notes.append(note.format(heading=heading))


def _settle_mark(table: Table, sheet: Sheet) -> None:
    texts = [cell for __, row in table.rows for cell in row if isinstance(cell, str) and ("." in cell or "," in cell)]
    marks = marks_shown(set(texts))
    if len(marks) == 1:
        table.decimal_mark = marks.pop()
    elif not marks and sheet.separator in _USUAL_MARK:
        table.decimal_mark = _USUAL_MARK[sheet.separator]
        numbers = (split_quantity(text)[0] for text in texts)
        if example := next(filter(is_ambiguous, numbers), None):
            table.mark_note = _mark_note(example, table.decimal_mark, sheet.separator)
            table.notes.append(table.mark_note)


def _mark_note(example: str, mark: Mark, separator: str | None) -> str:
    if mark in example:
        note = _(
            "“{example}” was read as a number with three decimals, because files separated by “{separator}” "
            "usually have “{mark}” as their decimal mark. If that is wrong, save the file as xlsx."
        )
    else:
        note = _(
            "“{example}” was read as {number}, because files separated by “{separator}” usually have “{mark}” "
            "as their decimal mark. If that is wrong, save the file as xlsx."
        )
    return note.format(example=example, number=re.sub("[.,]", "", example), separator=separator, mark=mark)
