"""Excel 97–2003 workbooks, through xlrd, which unlike calamine tells a cell's format and its error."""

import xlrd

from ghgportal.spreadsheets import cells, limits
from ghgportal.spreadsheets.cells import Cell, Merge, Sheet
from ghgportal.spreadsheets.readers.xls_book import open_book


def read_xls(content: bytes, name: str, allowance: limits.TextAllowance) -> list[Sheet]:
    sheets = []
    area = 0
    with open_book(content) as book:
        percent_styles = _percent_styles(book)
        for index in range(book.nsheets):
            source = book.sheet_by_index(index)
            area += sum(map(source.row_len, range(source.nrows)))
            if area > limits.MAX_CELLS:
                raise limits.too_many_cells(name)
            sheet = _without_rows(source)
            for number, row in enumerate(source.get_rows()):
                allowance.count_row(sheet.name, number, source.row_values(number))
                sheet.rows.append(cells.trimmed([_cell(cell, percent_styles, book.datemode) for cell in row]))
            sheets.append(sheet)
            book.unload_sheet(index)
    return sheets


def _percent_styles(book: xlrd.Book) -> set[int]:
    spelled_out = {key: style.format_str for key, style in book.format_map.items() if style.format_str}
    formats = cells.BUILT_IN_PERCENT_FORMATS | spelled_out
    return {index for index, style in enumerate(book.xf_list) if cells.shows_percent(formats.get(style.format_key, ""))}


def _without_rows(source: xlrd.sheet.Sheet) -> Sheet:
    columns = source.colinfo_map.items()
    return Sheet(
        cells.sheet_name(source.name),
        [],
        merges=[Merge(top, left, below - 1, beyond - 1) for top, below, left, beyond in source.merged_cells],
        hidden=bool(source.visibility),
        hidden_rows={index for index, row in source.rowinfo_map.items() if row.hidden or _has_no_height(row)},
        hidden_columns=[range(index, index + 1) for index, column in columns if column.hidden or not column.width],
    )


def _has_no_height(row: xlrd.sheet.Rowinfo) -> bool:
    is_set_by_hand = row.height_mismatch and not row.has_default_height
    return bool(is_set_by_hand) and row.height == 0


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
