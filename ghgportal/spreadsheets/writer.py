"""Tables as downloads, in which text stays text and numbers keep every digit. Rows are taken one at a time."""

import codecs
import io
import math
import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from itertools import chain

from ghgportal.spreadsheets.cells import FORMULA_START, Cell, SheetError
from ghgportal.spreadsheets.limits import MAX_CELL_TEXT
from methodologies.engine.words import _

_NEEDS_QUOTES = re.compile(r'[",;|\t\r\n]')
CSV = "text/csv; charset=utf-8"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def write_csv(headings: Sequence[str], rows: Iterable[Iterable[Cell]]) -> bytes:
    """UTF-8 with the byte-order mark that Excel needs. An apostrophe guards text that would be taken for a formula."""
    output = io.BytesIO()
    output.write(codecs.BOM_UTF8)
    for row in chain([headings], rows):
        output.write((",".join(map(csv_field, row)) + "\r\n").encode(errors="replace"))
    return output.getvalue()


def csv_field(cell: Cell, guard: bool = True) -> str:
    """Unlike the csv module, quotes every separator: a program that splits at ";" must not find a formula after one."""
    if isinstance(cell, str):
        text = "'" + cell if guard and FORMULA_START.match(cell) else cell
        return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
    if isinstance(cell, bool):
        return str(cell).upper()
    return "" if cell is None else str(cell).removesuffix(".0")


class FullPrecision(float):
    """XlsxWriter formats numbers to 16 digits, and some need 17."""

    def __format__(self, _: str) -> str:
        return repr(float(self)).upper()


def write_xlsx(headings: Sequence[str], rows: Iterable[Iterable[Cell]], sheet_name: str) -> bytes:
    from xlsxwriter import Workbook

    output = io.BytesIO()
    with Workbook(output, {"constant_memory": True, "remove_timezone": True}) as book:
        sheet = book.add_worksheet(_allowed_sheet_name(sheet_name))
        bold = book.add_format({"bold": True, "bottom": 1})
        guarded = book.add_format({"quote_prefix": True})  # Stays text even after the cell is edited.
        day = book.add_format({"num_format": "yyyy-mm-dd"})
        moment = book.add_format({"num_format": "yyyy-mm-dd hh:mm"})
        for column, heading in enumerate(headings):
            sheet.set_column(column, column, min(max(len(heading) + 4, 16), 50))
            sheet.write_string(0, column, plain_text(heading, 0), bold)
        index = 0
        for index, row in enumerate(rows, 1):
            if index >= sheet.xls_rowmax:
                raise SheetError(_("There are more rows than a workbook can hold. Download CSV instead."))
            for column, cell in enumerate(row):
                if isinstance(cell, bool):
                    sheet.write_boolean(index, column, cell)
                elif isinstance(cell, date):
                    sheet.write_datetime(index, column, cell, moment if isinstance(cell, datetime) else day)
                elif isinstance(cell, int | float) and math.isfinite(cell):
                    sheet.write_number(index, column, FullPrecision(cell))
                elif cell is not None and cell != "":
                    text = str(cell)
                    style = guarded if FORMULA_START.match(text) else None
                    sheet.write_string(index, column, plain_text(text, index), style)
        sheet.freeze_panes(1, 0)
        if headings:
            sheet.autofilter(0, 0, index, len(headings) - 1)
    return output.getvalue()


def _allowed_sheet_name(name: str) -> str | None:
    """Excel forbids some characters, and allows 31 of the others."""
    name = re.sub(r"[\[\]:*?/\\\x00-\x1f]", " ", name)
    return name[:31].strip("' ") or None


def plain_text(text: str, index: int) -> str:
    """The text as it is safe to give to XlsxWriter. `index` is its row, from 0."""
    if len(text) >= MAX_CELL_TEXT:
        message = _("Row {row} has more text than a workbook's cell can hold. Download CSV instead.")
        raise SheetError(message.format(row=f"{index + 1:,}"))
    # XlsxWriter copies text between <r> and </r> into the file as markup.
    return text + " " if text.startswith("<r>") and text.endswith("</r>") else text
