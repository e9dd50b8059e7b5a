"""A sheet of six columns, written from the top down, with one figure in each row."""

from collections.abc import Sequence
from typing import Any

from ghgportal.reports.workbook.looks import CAUTION, Book, digits_for, height_of
from ghgportal.spreadsheets.cells import FORMULA_START
from ghgportal.spreadsheets.writer import FullPrecision, plain_text
from methodologies.engine.units import pretty
from methodologies.engine.words import _

NAME = "Calculation"
WIDTHS = (38, 22, 15, 16, 54, 46)
LONGEST_TEXT = 30_000
TALLEST_ROW = 409
LABEL, VALUE, UNIT, RECORDED, DETAIL, SOURCE = range(len(WIDTHS))

Limits = tuple[float, float]


class Sheet:
    def __init__(self, book: Book, title: str = NAME) -> None:
        self.book = book
        self.title = title
        self.row = 0
        self._height = 0.0
        self.sheet = book.add_sheet(title)
        for column, width in enumerate(WIDTHS):
            self.sheet.set_column(column, column, width)

    def paragraph(self, text: str, style: str = "note", start: int = LABEL) -> None:
        self.sheet.merge_range(self.row, start, self.row, SOURCE, "", self._format(style))
        self.text(start, text, style, sum(WIDTHS[start:]))
        self._next_row(10 if style in ("approved", "caution") else 5)

    def section(self, title: str, note: str = "", headings: Sequence[str] = ()) -> None:
        self.paragraph(title, "section")
        self.sheet.set_row(self.row - 1, 32)
        if note:
            self.paragraph(note)
        if headings:
            for column, heading in enumerate(headings):
                self.text(column, heading, "heading")
            self._next_row(6)

    def figures(self, title: str, first: str, detail: str, source: str, note: str = "") -> None:
        """Start a section of lines. The three other texts head the columns whose use varies."""
        self.section(title, note, (first, _("Value"), _("Unit"), _("Recorded"), detail, source))

    def text(self, column: int, text: str, style: str, merged_width: int = 0) -> None:
        """Write one cell of the present row."""
        text = text if len(text) <= LONGEST_TEXT else text[:LONGEST_TEXT] + "…"
        aligned_as = UNIT if merged_width and column != LABEL else column
        look = self._format(style, aligned_as, quote_prefix=bool(FORMULA_START.match(text)))
        self._height = max(self._height, height_of(text, merged_width or WIDTHS[column], look.font_size))
        if text:
            encodable = text.encode(errors="replace").decode()
            self.sheet.write_string(self.row, column, plain_text(encodable, self.row), look)
        else:
            self.sheet.write_blank(self.row, column, None, look)

    def line(
        self,
        label: str,
        value: float | str | None,
        unit: str,
        style: str,
        detail: str = "",
        source: str = "",
        digits: str = "",
        limits: Limits | None = None,
    ) -> str:
        """Write a row, and give its value's cell. Unless the value is fixed, the record's stays beside it."""
        cell = f"B{self.row + 1}"
        total = style == "total"
        self.text(LABEL, label, "total" if total else "text")
        for column, text in ((UNIT, pretty(unit)), (RECORDED, ""), (DETAIL, detail), (SOURCE, source)):
            self.text(column, text, "aside")
        if value is None:
            self.sheet.write_blank(cell, None, self._format(style, VALUE, num_format=digits or "General"))
        elif isinstance(value, str):
            self.text(VALUE, value, style)
        else:
            digits = digits or digits_for(value, computed=style not in ("editable", "fixed"))
            self.sheet.write_number(cell, FullPrecision(value), self._format(style, VALUE, num_format=digits))
            if style != "fixed":
                look = self._format("aside", RECORDED, num_format=digits)
                self.sheet.write_number(self.row, RECORDED, FullPrecision(value), look)
        if style in ("editable", "default"):
            self.sheet.data_validation(cell, _validation(cell, limits))
        self._next_row(5)
        return cell

    def formula(self, cell: str, text: str, value: float | str, style: str = "formula", digits: str = "") -> None:
        if not digits and not isinstance(value, str):
            digits = digits_for(value, computed=True)
        self.sheet.write_formula(cell, f"={text}", self._format(style, VALUE, num_format=digits), value)

    def verdict(self, cell: str, why_none: str = "", recorded_reason: str = "") -> None:
        """Say beside a result whether it is still the record's. `why_none` is a formula, for when it is no number."""
        row = int(cell[1:])
        same = _("The same as the record")
        changed = _("Changed: this is no longer the recorded figure")
        text = f"IF({_differs(row)},{quoted(changed)},{quoted(same)})"
        if why_none:
            text = f"IF(ISNUMBER({cell}),{text},{why_none})"
        self.sheet.write_formula(row - 1, DETAIL, f"={text}", self._format("aside", DETAIL), recorded_reason or same)

    def name(self, name: str, cell: str, last: str = "") -> None:
        """Give a name to a cell, or to the cells from it to the `last`."""
        place = ":".join(f"$B${each[1:]}" for each in (cell, last) if each)
        self.book.workbook.define_name(name, f"={self.title}!{place}")

    def finish(self) -> None:
        criteria = f"=IF(ISNUMBER($D1),IF(ISNUMBER($B1),{_differs(1)},TRUE),FALSE)"
        changed = {"type": "formula", "criteria": criteria, "format": self.book.workbook.add_format(CAUTION)}
        self.sheet.conditional_format(0, RECORDED, self.row, RECORDED, changed)
        self.sheet.print_area(0, LABEL, self.row - 1, SOURCE)

    def _next_row(self, padding: int) -> None:
        """Not every spreadsheet fits a row to its text, and none to merged cells, so the height is estimated."""
        self.sheet.set_row(self.row, min(self._height + padding, TALLEST_ROW))
        self.row += 1
        self._height = 0.0

    def _format(self, style: str, column: int = LABEL, **more: Any) -> Any:
        align = "right" if column in (VALUE, RECORDED) else "left"
        return self.book.format(style, align, 0 if column == LABEL else 1, **more)


def quoted(text: str) -> str:
    """As a text inside a formula, where Excel allows 255 characters."""
    escaped = text[:255].replace('"', '""')
    return f'"{escaped}"'


def _differs(row: int) -> str:
    return f"ABS($B{row}-$D{row})>1E-9*ABS($D{row})+1E-9"


def _validation(cell: str, limits: Limits | None) -> dict[str, str]:
    if limits:
        least, most = (f"{limit:g}" for limit in limits)
        rule = f"=AND(ISNUMBER({cell}),{cell}>={least},{cell}<={most})"
        title = _("Out of range")
        message = _("Enter a number from {least} to {most}.").format(least=least, most=most)
    else:
        rule = f"=ISNUMBER({cell})"
        title = _("Not a number")
        message = _("Enter a number alone, in the unit beside it.")
    return {"validate": "custom", "value": rule, "error_title": title[:32], "error_message": message[:255]}
