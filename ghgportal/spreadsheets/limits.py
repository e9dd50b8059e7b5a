"""How large a file may be, and what to say when it is larger."""

from ghgportal.spreadsheets.cells import SheetError, column_letter
from methodologies.engine.words import _

MEGABYTE = 2**20
MAX_BYTES = 20 * MEGABYTE
MAX_UNPACKED = 200 * MEGABYTE
MAX_ROWS = 100_000
MAX_CELLS = 10_000_000
MARGIN = 200  # Rows allowed for titles, headings and footnotes, until the table has been found.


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
