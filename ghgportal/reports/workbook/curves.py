"""The sheet of the tables that factors are interpolated in, and the formula that reads a value from one."""

from typing import NamedTuple

from xlsxwriter.utility import xl_range_abs

from ghgportal.reports.workbook.looks import Book, height_of
from ghgportal.spreadsheets.writer import FullPrecision, plain_text

NAME = "Tables"
WIDTH = 26
_TITLE, _HEADINGS, _FIRST = range(3)


class Table(NamedTuple):
    title: str
    headings: tuple[str, str]
    points: list[list[float]]


class Curves:
    """The tables stand side by side, each with two columns and a gap."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self._tables: list[Table] = []

    def interpolation(self, at: str, table: Table) -> str:
        """A straight line between the two rows around the formula `at`, held at the table's ends."""
        if table not in self._tables:
            self._tables.append(table)
        points = table.points
        left = 3 * self._tables.index(table)
        last = _FIRST + len(points) - 1
        positions, values = (f"{NAME}!{xl_range_abs(_FIRST, column, last, column)}" for column in (left, left + 1))
        if len(points) == 1:
            return f"INDEX({values},1)"
        held = f"MIN(MAX({at},MIN({positions})),MAX({positions}))"
        row = f"MIN(MATCH({held},{positions},1),{len(points) - 1})"
        before, low = (f"INDEX({cells},{row})" for cells in (positions, values))
        after, high = (f"INDEX({cells},{row}+1)" for cells in (positions, values))
        return f"{low}+({high}-{low})*({held}-{before})/({after}-{before})"

    def finish(self) -> None:
        if not self._tables:
            return
        sheet = self.book.add_sheet(NAME)
        sheet.set_portrait()
        sheet.repeat_rows(_TITLE, _HEADINGS)
        sheet.set_row(_TITLE, 36)
        heading = self.book.format("heading", "right", 1)
        texts = [text for table in self._tables for text in table.headings]
        sheet.set_row(_HEADINGS, max(height_of(text, WIDTH, heading.font_size) for text in texts) + 8)
        for index, (title, headings, points) in enumerate(self._tables):
            left = 3 * index
            sheet.set_column(left, left + 1, WIDTH)
            sheet.merge_range(_TITLE, left, _TITLE, left + 1, title, self.book.format("section"))
            for side, text in enumerate(headings):
                sheet.write_string(_HEADINGS, left + side, plain_text(text, _HEADINGS), heading)
            for row, (position, value) in enumerate(points, _FIRST):
                sheet.write_number(row, left, FullPrecision(position), self.book.format("text", "right", 1))
                sheet.write_number(row, left + 1, FullPrecision(value), self.book.format("editable", "right", 1))
