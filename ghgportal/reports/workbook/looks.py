"""How the workbook looks: the styles of its cells, and what all of its sheets have in common."""

import math
import textwrap
from typing import Any

from xlsxwriter import Workbook

from methodologies.engine.words import _

TWO_DECIMALS = "#,##0.00"

_A4 = 9  # Excel's number for this paper.
_BASE = {"font_name": "Arial", "font_size": 10, "font_color": "#1B2A2A", "valign": "vcenter", "text_wrap": True}
_RULE = {"bottom": 1, "bottom_color": "#D9E1DF"}
_MUTED = {"font_color": "#526262", "font_size": 9}
CAUTION = {"font_color": "#7A4B00", "bg_color": "#FFF5E0", "bold": True}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"font_size": 16, "bold": True, "font_color": "#123C3A"},
    "note": _MUTED,
    "approved": {"font_color": "#123C3A", "bg_color": "#E4F2EE", "bold": True, "indent": 1},
    "caution": CAUTION | {"indent": 1},
    "section": {"font_size": 12, "bold": True, "font_color": "#0B6B5D", "valign": "bottom"},
    "heading": {"bold": True, "font_size": 9, "font_color": "#FFFFFF", "bg_color": "#123C3A"},
    "text": _RULE,
    "aside": _RULE | _MUTED,
    "editable": {"font_color": "#0033CC", "bg_color": "#FFFBD6", "border": 1, "border_color": "#9C8F4A"},
    "default": {"bg_color": "#FFFBD6", "border": 1, "border_color": "#9C8F4A"},
    "formula": _RULE,
    "fixed": _RULE | {"italic": True, "font_color": "#526262", "bg_color": "#EEF1F0"},
    "total": _RULE | {"bold": True, "font_size": 12, "bg_color": "#E4F2EE"},
}


class Book:
    """A workbook whose sheets share their styles and their footer."""

    def __init__(self, workbook: Workbook, footer: str, locale: str = "en") -> None:
        self.locale = locale  # For numbers inside texts. The spreadsheet program writes those in cells.
        self.workbook = workbook
        self._footer = footer
        self._formats: dict[str, Any] = {}

    def add_sheet(self, name: str) -> Any:
        sheet = self.workbook.add_worksheet(name)
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.5, 0.5, 0.5, 0.75)
        numbering = _("Page {page} of {pages}").replace("&", "&&").format(page="&P", pages="&N")
        sheet.set_footer(f"&L&8{self._footer.replace('&', '&&')}&R&8{numbering}")
        return sheet

    def format(self, style: str, align: str = "left", indent: int = 0, **more: Any) -> Any:
        properties = _BASE | {"align": align, "indent": indent} | _STYLES[style] | more
        key = repr(properties)
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(properties)
        return self._formats[key]


def height_of(text: str, width: int, font_size: float) -> float:
    letters_in_a_line = int((width - 2) * 10.5 / font_size)
    lines = sum(max(len(textwrap.wrap(paragraph, letters_in_a_line)), 1) for paragraph in text.split("\n"))
    return lines * font_size * 1.25


def digits_for(value: float, computed: bool) -> str:
    """A short figure that may be typed over shows whatever is typed. Others show five digits or two decimals."""
    if not computed and float(f"{value:.6g}") == value and abs(value) < 10_000:
        return "General"
    if value and not 1e-6 <= abs(value) < 1e13:
        return "0.0000E+00"
    if value == round(value):
        return "#,##0" if abs(value) >= 10_000 else "#,##0.00"
    decimals = max(2, 4 - math.floor(math.log10(abs(value))))
    return "#,##0." + "0" * decimals
