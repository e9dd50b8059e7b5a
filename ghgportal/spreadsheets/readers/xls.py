"""Excel 97–2003 workbooks, through xlrd, which unlike calamine tells a cell's format and its error."""

import io

import xlrd

from ghgportal.spreadsheets import cells, limits
from ghgportal.spreadsheets.cells import Cell, Merge, Sheet


def read_xls(content: bytes, name: str) -> list[Sheet]:
    sheets = []
    area = 0
    with xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, on_demand=True, logfile=io.StringIO()
    ) as book:
        formats = {key for key, style in book.format_map.items() if cells.shows_percent(style.format_str or "")}
        percent_styles = {index for index, style in enumerate(book.xf_list) if style.format_key in formats}
        for index in range(book.nsheets):
            sheet = book.sheet_by_index(index)
            area += sum(map(sheet.row_len, range(sheet.nrows)))
            if area > limits.MAX_CELLS:
                raise limits.too_many_cells(name)
            rows = [
                cells.trimmed([_cell(cell, percent_styles, book.datemode) for cell in row]) for row in sheet.get_rows()
            ]
            merges = [Merge(top, left, below - 1, beyond - 1) for top, below, left, beyond in sheet.merged_cells]
            sheets.append(Sheet(sheet.name.strip(), rows, merges=merges, hidden=bool(sheet.visibility)))
            book.unload_sheet(index)
    return sheets


def _cell(cell: xlrd.sheet.Cell, percent_styles: set[int], datemode: int) -> Cell:
    match cell.ctype:
        case xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#ERROR")
        case xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        case xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, datemode)
            return cells.to_cell(moment.time() if 0 <= cell.value < 1 else moment)
        case xlrd.XL_CELL_NUMBER if cell.xf_index in percent_styles:
            return cells.percentage(cell.value)
    return cells.to_cell(cell.value)
