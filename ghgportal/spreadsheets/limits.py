"""How large a file may be, and what to say when it is larger."""

from ghgportal.spreadsheets.cells import Cell, Sheet, SheetError, column_letter
from methodologies.engine.words import _

MEGABYTE = 2**20
MAX_BYTES = 20 * MEGABYTE
MAX_UNPACKED = 200 * MEGABYTE
MAX_ROWS = 100_000
MAX_CELLS = 10_000_000
MAX_CELL_TEXT = 32_767  # Characters, as in Excel.
MAX_TEXT = 100_000_000  # Characters in a workbook, counting a text each time that it is used.
MARGIN = 200  # Rows allowed for titles, headings and footnotes, until the table has been found.

# A small workbook may hold less, so that a few bytes cannot ask for minutes of work.
_TEXT_ALWAYS_ALLOWED = 5_000_000
_TEXT_PER_BYTE = 100


class TextAllowance:
    """Counts a workbook's characters, and raises SheetError as soon as they are too many."""

    def __init__(self, name: str, file_size: int) -> None:
        self.name = name
        self.most = min(MAX_TEXT, max(_TEXT_ALWAYS_ALLOWED, _TEXT_PER_BYTE * file_size))
        self.used = 0

    def has_room_for(self, characters: int) -> bool:
        return self.used + characters <= self.most

    def require_room_for(self, characters: int) -> None:
        if not self.has_room_for(characters):
            message = _(
                "“{name}” holds more than {most} characters once its repeated text is written out, which is the "
                "limit for a file of its size. Shorten the text that is repeated, or save the sheet as CSV."
            )
            raise SheetError(message.format(name=self.name, most=f"{self.most:,}"))

    def count_row(self, sheet_name: str, index: int, row: list[Cell], repeats: int = 1) -> None:
        lengths = [len(cell) for cell in row if isinstance(cell, str)]
        characters = sum(lengths)
        if characters > MAX_CELL_TEXT and max(lengths) > MAX_CELL_TEXT:
            raise long_cell(sheet_name, index)
        self._use(characters * repeats)

    def count_merges(self, sheet: Sheet) -> None:
        """A merged cell is read again for each of its rows or, as a heading, for each of its columns."""
        width = max(map(len, sheet.rows), default=0)
        for top, left, bottom, right in sheet.merges:
            row = sheet.rows[top] if top < len(sheet.rows) else []
            cell = row[left] if left < len(row) else None
            if isinstance(cell, str):
                rows_below = min(bottom, len(sheet.rows) - 1) - top
                columns_beside = min(right, width - 1) - left
                self._use(len(cell) * max(rows_below, columns_beside, 0))

    def _use(self, characters: int) -> None:
        self.require_room_for(characters)
        self.used += characters


def long_cell(name: str, row: int) -> SheetError:
    message = _("Row {row} of sheet “{name}” has a cell of more than {most} characters. Shorten it.")
    return SheetError(message.format(name=name, row=f"{row + 1:,}", most=f"{MAX_CELL_TEXT:,}"))


def too_many_rows(name: str) -> SheetError:
    message = _("“{name}” has more than {most} rows. Split it into smaller files.")
    return SheetError(message.format(name=name, most=f"{MAX_ROWS:,}"))


def too_many_cells(name: str) -> SheetError:
    message = _("“{name}” spans more than {most} cells. Delete the columns and sheets that you do not need.")
    return SheetError(message.format(name=name, most=f"{MAX_CELLS:,}"))


def stray_cell(name: str, row: int, column: int) -> SheetError:
    message = _(
        "Sheet “{name}” has something as far away as row {row} and column {column}. Delete the rows and "
        "columns outside your table, or copy the table to a new workbook."
    )
    return SheetError(message.format(name=name, row=f"{row + 1:,}", column=column_letter(column)))
