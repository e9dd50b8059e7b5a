"""A sheet that is one table, with a row for each year."""

from dataclasses import dataclass

from xlsxwriter.utility import xl_col_to_name

from ghgportal.reports.workbook.formulas import Written, reference, written
from ghgportal.reports.workbook.looks import TWO_DECIMALS, Book, height_of
from ghgportal.spreadsheets.writer import plain_text
from methodologies.engine.lifetime import LONGEST
from methodologies.engine.terms import Given, Term
from methodologies.engine.units import pretty
from methodologies.engine.words import _

NUMBERS = range(1, LONGEST + 1)  # Of the years. Every one has its row, so that a lifetime can be made longer.
WIDTH = 15
FEWEST_COLUMNS = 7  # That the title and the note span.

_TITLE, _NOTE, _HEADINGS, _UNITS = range(4)


@dataclass(frozen=True, eq=False)
class Column:
    heading: str
    unit: str = ""
    digits: str = TWO_DECIMALS


class Grid:
    """The first column numbers the years. Each other one takes its place when it is first written to."""

    def __init__(self, book: Book, title: str) -> None:
        self.book = book
        self.title = title
        self.sheet = book.add_sheet(title)
        self._numbers = Column(_("Year of operation"), digits="0")
        self._places = {self._numbers: 0}
        self._values: dict[tuple[Column, int], float] = {}
        for number in NUMBERS:
            self._values[self._numbers, number] = number
            self.sheet.write_number(_UNITS + number, 0, number, book.format("text", "right"))

    def put(self, column: Column, number: int, content: Term | Written) -> Given:
        """Write a formula in the row of a year, and give its cell for use in others."""
        text, value = written(content)
        place = self._places.setdefault(column, len(self._places))
        look = self.book.format("formula", "right", num_format=column.digits)
        self.sheet.write_formula(_UNITS + number, place, f"={text}", look, value)
        self._values[column, number] = value
        return self.cell(column, number)

    def cell(self, column: Column, number: int, from_elsewhere: bool = False) -> Given:
        address = f"{xl_col_to_name(self._places[column])}{_UNITS + number + 1}"
        return reference(f"{self.title}!{address}" if from_elsewhere else address, self._values[column, number])

    def number(self, number: int) -> Given:
        return self.cell(self._numbers, number)

    def whole(self, column: Column) -> str:
        """The column's cells, as another sheet refers to them."""
        letter = xl_col_to_name(self._places[column])
        return f"{self.title}!${letter}${_UNITS + 2}:${letter}${_UNITS + LONGEST + 1}"

    def finish(self, title: str, note: str, years: str) -> None:
        """`years` names the cell that says how many count. The rows after those hold formulas, but look empty."""
        last = max(len(self._places), FEWEST_COLUMNS) - 1
        self.sheet.set_column(0, last, WIDTH)
        self._write_across(_TITLE, last, title, "title")
        self._write_across(_NOTE, last, note, "note")
        heading = self.book.format("heading", "right")
        for column, place in self._places.items():
            self.sheet.write_string(_HEADINGS, place, plain_text(column.heading, _HEADINGS), heading)
            self.sheet.write_string(_UNITS, place, pretty(column.unit), self.book.format("aside", "right"))
        tallest = max(height_of(column.heading, WIDTH - 1, heading.font_size) for column in self._places)
        self.sheet.set_row(_HEADINGS, tallest + 8)
        unseen = self.book.workbook.add_format({"font_color": "#FFFFFF", "bottom": 1, "bottom_color": "#FFFFFF"})
        after_the_end = {"type": "formula", "criteria": f"=$A{_UNITS + 2}-1>={years}", "format": unseen}
        self.sheet.conditional_format(_UNITS + 1, 0, _UNITS + LONGEST, last, after_the_end)
        self.sheet.freeze_panes(_UNITS + 1, 1)
        self.sheet.repeat_columns(0)
        self.sheet.set_portrait()
        self.sheet.fit_to_pages(0 if last > 15 else 1, 1)

    def _write_across(self, row: int, last: int, text: str, style: str) -> None:
        last = min(last, 9)
        look = self.book.format(style)
        self.sheet.merge_range(row, 0, row, last, text, look)
        self.sheet.set_row(row, height_of(text, WIDTH * (last + 1), look.font_size) + 10)
