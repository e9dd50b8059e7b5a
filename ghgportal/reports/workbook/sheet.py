"""How the workbook looks: one sheet of six columns, written from the top down."""

import math
import textwrap
from collections.abc import Sequence
from typing import Any

from xlsxwriter import Workbook

from ghgportal.spreadsheets.cells import FORMULA_START
from ghgportal.spreadsheets.writer import FullPrecision, plain_text
from methodologies.engine.units import pretty
from methodologies.engine.words import _

NAME = "Calculation"
WIDTHS = (38, 22, 15, 16, 54, 46)
LONGEST_TEXT = 30_000
TALLEST_ROW = 409
LABEL, VALUE, UNIT, RECORDED, DETAIL, SOURCE = range(len(WIDTHS))

_A4 = 9  # Excel's number for this paper.
_BASE = {"font_name": "Arial", "font_size": 10, "font_color": "#1B2A2A", "valign": "vcenter", "text_wrap": True}
_RULE = {"bottom": 1, "bottom_color": "#D9E1DF"}
_MUTED = {"font_color": "#526262", "font_size": 9}
_CAUTION = {"font_color": "#7A4B00", "bg_color": "#FFF5E0", "bold": True}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"font_size": 16, "bold": True, "font_color": "#123C3A"},
    "note": _MUTED,
    "approved": {"font_color": "#123C3A", "bg_color": "#E4F2EE", "bold": True, "indent": 1},
    "caution": _CAUTION | {"indent": 1},
    "section": {"font_size": 12, "bold": True, "font_color": "#0B6B5D", "valign": "bottom"},
    "heading": {"bold": True, "font_size": 9, "font_color": "#FFFFFF", "bg_color": "#123C3A"},
    "text": _RULE,
    "aside": _RULE | _MUTED,
    "editable": {"font_color": "#0033CC", "bg_color": "#FFFBD6", "border": 1, "border_color": "#9C8F4A"},
    "formula": _RULE,
    "fixed": _RULE | {"italic": True, "font_color": "#526262", "bg_color": "#EEF1F0"},
    "total": _RULE | {"bold": True, "font_size": 12, "bg_color": "#E4F2EE"},
}


class Sheet:
    def __init__(self, book: Workbook, footer: str) -> None:
        self.book = book
        self.row = 0
        self._height = 0.0
        sheet = book.add_worksheet(NAME)
        self.sheet = sheet
        self._formats: dict[str, Any] = {}
        for column, width in enumerate(WIDTHS):
            sheet.set_column(column, column, width)
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.5, 0.5, 0.5, 0.75)
        numbering = _("Page {page} of {pages}").replace("&", "&&").format(page="&P", pages="&N")
        sheet.set_footer(f"&L&8{footer.replace('&', '&&')}&R&8{numbering}")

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

    def text(self, column: int, text: str, style: str, merged_width: int = 0) -> None:
        """Write one cell of the present row."""
        text = text if len(text) <= LONGEST_TEXT else text[:LONGEST_TEXT] + "…"
        aligned_as = UNIT if merged_width and column != LABEL else column
        look = self._format(style, aligned_as, quote_prefix=bool(FORMULA_START.match(text)))
        self._height = max(self._height, _height_of(text, merged_width or WIDTHS[column], look.font_size))
        if text:
            encodable = text.encode(errors="replace").decode()
            self.sheet.write_string(self.row, column, plain_text(encodable, self.row), look)
        else:
            self.sheet.write_blank(self.row, column, None, look)

    def line(
        self,
        label: str,
        value: float | str,
        unit: str,
        style: str,
        detail: str = "",
        source: str = "",
        digits: str = "",
    ) -> str:
        """Write a row, and give its value's cell. Unless the value is fixed, the record's stays beside it."""
        cell = f"B{self.row + 1}"
        total = style == "total"
        self.text(LABEL, label, "total" if total else "text")
        for column, text in ((UNIT, pretty(unit)), (RECORDED, ""), (DETAIL, detail), (SOURCE, source)):
            self.text(column, text, "aside")
        if isinstance(value, str):
            self.text(VALUE, value, style)
        else:
            digits = digits or _digits(value, computed=style in ("formula", "total"))
            self.sheet.write_number(cell, FullPrecision(value), self._format(style, VALUE, num_format=digits))
            if style != "fixed":
                look = self._format("aside", RECORDED, num_format=digits)
                self.sheet.write_number(self.row, RECORDED, FullPrecision(value), look)
        if style == "editable":
            refusal = {
                "error_title": _("Not a number")[:32],
                "error_message": _("Enter a number alone, in the unit beside it.")[:255],
            }
            self.sheet.data_validation(cell, {"validate": "custom", "value": f"=ISNUMBER({cell})"} | refusal)
        self._next_row(5)
        return cell

    def formula(self, cell: str, text: str, value: float, style: str = "formula", digits: str = "") -> None:
        look = self._format(style, VALUE, num_format=digits or _digits(value, computed=True))
        self.sheet.write_formula(cell, f"={text}", look, value)

    def verdict(self, cell: str) -> None:
        """Say in words, beside a result, whether it is still the record's."""
        row = int(cell[1:])
        same = _("The same as the record")
        changed = _("Changed: this is no longer the recorded figure")
        text = f"=IF({_differs(row)},{_quoted(changed)},{_quoted(same)})"
        self.sheet.write_formula(row - 1, DETAIL, text, self._format("aside", DETAIL), same)

    def name(self, name: str, cell: str) -> None:
        self.book.define_name(name, f"={NAME}!$B${cell[1:]}")

    def finish(self) -> None:
        changed = {"type": "formula", "criteria": f"=IF(ISNUMBER($D1),{_differs(1)},FALSE)"}
        self.sheet.conditional_format(
            0, RECORDED, self.row, RECORDED, changed | {"format": self.book.add_format(_CAUTION)}
        )
        self.sheet.print_area(0, LABEL, self.row - 1, SOURCE)

    def _next_row(self, padding: int) -> None:
        """Not every spreadsheet fits a row to its text, and none to merged cells, so the height is estimated."""
        self.sheet.set_row(self.row, min(self._height + padding, TALLEST_ROW))
        self.row += 1
        self._height = 0.0

    def _format(self, style: str, column: int = LABEL, **more: Any) -> Any:
        place = {"align": "right" if column in (VALUE, RECORDED) else "left", "indent": 0 if column == LABEL else 1}
        properties = _BASE | place | _STYLES[style] | more
        key = repr(properties)
        if key not in self._formats:
            self._formats[key] = self.book.add_format(properties)
        return self._formats[key]


def _height_of(text: str, width: int, font_size: float) -> float:
    letters_in_a_line = int((width - 2) * 10.5 / font_size)
    lines = sum(max(len(textwrap.wrap(paragraph, letters_in_a_line)), 1) for paragraph in text.split("\n"))
    return lines * font_size * 1.25


def _quoted(text: str) -> str:
    escaped = text.replace('"', '""')
    return f'"{escaped}"'


def _differs(row: int) -> str:
    return f"ABS($B{row}-$D{row})>1E-9*ABS($D{row})+1E-9"


def _digits(value: float, computed: bool) -> str:
    """A short figure that may be typed over shows whatever is typed. Others show five digits or two decimals."""
    if not computed and float(f"{value:.6g}") == value and abs(value) < 10_000:
        return "General"
    if value and not 1e-6 <= abs(value) < 1e13:
        return "0.0000E+00"
    if value == round(value):
        return "#,##0" if abs(value) >= 10_000 else "#,##0.00"
    decimals = max(2, 4 - math.floor(math.log10(abs(value))))
    return "#,##0." + "0" * decimals
