"""OpenDocument spreadsheets, read directly: calamine would hide percentages and merges, and expand every repeat."""

from datetime import datetime
from zipfile import ZipFile

from ghgportal.spreadsheets import cells, limits
from ghgportal.spreadsheets.cells import Cell, Merge, Sheet
from ghgportal.spreadsheets.readers.markup import Attributes, parse, parser

_CELLS = ("table:table-cell", "table:covered-table-cell")
_SPACES = {"text:s": " ", "text:tab": "\t", "text:line-break": "\n"}
_MAX_WIDTH = 2**14
_MAX_HEIGHT = 1_000_000


def read_ods(archive: ZipFile, name: str, allowance: limits.TextAllowance) -> list[Sheet]:
    document = _Document(name, allowance)
    reader = parser(document.start)
    reader.EndElementHandler = document.end
    reader.CharacterDataHandler = document.characters
    parse(reader, archive, "content.xml")
    return document.sheets


class _Document:
    """Empty rows and cells are only counted until something follows them."""

    def __init__(self, name: str, allowance: limits.TextAllowance) -> None:
        self.name = name
        self.allowance = allowance
        self.sheets: list[Sheet] = []
        self.hidden_styles: set[str] = set()
        self.style = ""
        self.values: list[Cell] = []
        self.cell: Attributes = {}
        self.text: list[str] = []
        self.text_length = 0
        self.row = 0
        self.column = 0
        self.declared_columns = 0
        self.row_is_hidden = False
        self.repeats = 0  # Of the row.
        self.filled_rows = 0
        self.area = 0  # In cells, over all the sheets.
        self.in_paragraph = False
        self.aside = 0  # Depth inside comments and drawings, whose text is not the cell's.

    def start(self, tag: str, attributes: Attributes) -> None:
        if self.aside or tag.startswith(("office:annotation", "draw:")):
            self.aside += 1
        elif tag in _CELLS:
            self.cell = attributes
            self.text = []
            self.text_length = -1  # The first paragraph's line break is dropped.
        elif tag == "text:p":
            self.in_paragraph = True
            self._add_text("\n")
        elif tag in _SPACES:
            self._add_text(_SPACES[tag] * min(int(attributes.get("text:c", 1)), 100))
        elif tag == "table:table-row":
            self.values = []
            self.column = 0
            self.repeats = max(1, int(attributes.get("table:number-rows-repeated", 1)))
            self.row_is_hidden = _is_hidden(attributes)
        elif tag == "table:table-column":
            self._declare_columns(attributes)
        elif tag == "table:table":
            hidden = attributes.get("table:style-name") in self.hidden_styles
            self.sheets.append(Sheet(attributes.get("table:name", "").strip(), [], hidden=hidden))
            self.row = 0
            self.filled_rows = 0
            self.declared_columns = 0
        elif tag == "style:style":
            self.style = attributes.get("style:name", "")
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            self.hidden_styles.add(self.style)

    def characters(self, text: str) -> None:
        if self.in_paragraph and not self.aside:
            self._add_text(text)

    def _add_text(self, text: str) -> None:
        self.text.append(text)
        self.text_length += len(text)
        if self.text_length > limits.MAX_CELL_TEXT:
            raise limits.long_cell(self.sheets[-1].name, self.row)

    def _declare_columns(self, attributes: Attributes) -> None:
        first = self.declared_columns
        self.declared_columns += max(1, int(attributes.get("table:number-columns-repeated", 1)))
        if _is_hidden(attributes):
            self.sheets[-1].hidden_columns.append(range(first, self.declared_columns))

    def end(self, tag: str) -> None:
        if self.aside:
            self.aside -= 1
        elif tag == "text:p":
            self.in_paragraph = False
        elif tag in _CELLS:
            self._end_cell()
        elif tag == "table:table-row":
            self._end_row()

    def _end_cell(self) -> None:
        sheet = self.sheets[-1]
        repeats = max(1, int(self.cell.get("table:number-columns-repeated", 1)))
        height = int(self.cell.get("table:number-rows-spanned", 1))
        width = int(self.cell.get("table:number-columns-spanned", 1))
        if height * width > 1:
            sheet.merges.append(Merge(self.row, self.column, self.row + height - 1, self.column + width - 1))
        value = _value(self.cell, "".join(self.text))
        if value is not None:
            if self.column + repeats > _MAX_WIDTH:
                raise limits.stray_cell(sheet.name, self.row, self.column + repeats - 1)
            empty_cells = self.column - len(self.values)
            self.values += [None] * empty_cells + [value] * repeats
        self.column += repeats

    def _end_row(self) -> None:
        sheet = self.sheets[-1]
        if self.values:
            self.filled_rows += self.repeats
            empty_rows = self.row - len(sheet.rows)
            self.area += self.repeats * len(self.values) + empty_rows
            if self.filled_rows > limits.MAX_ROWS + limits.MARGIN:
                raise limits.too_many_rows(sheet.name)
            if self.area > limits.MAX_CELLS:
                raise limits.too_many_cells(self.name)
            if self.row > _MAX_HEIGHT:
                raise limits.stray_cell(sheet.name, self.row, len(self.values) - 1)
            self.allowance.count_row(sheet.name, self.row, self.values, self.repeats)
            if self.row_is_hidden:
                sheet.hidden_rows.update(range(self.row, self.row + self.repeats))
            sheet.rows.extend([] for _ in range(empty_rows))
            sheet.rows.extend(list(self.values) for _ in range(self.repeats))
        self.row += self.repeats


def _is_hidden(row_or_column: Attributes) -> bool:
    return row_or_column.get("table:visibility") in ("collapse", "filter")


def _value(cell: Attributes, shown: str) -> Cell:
    if cell.get("calcext:value-type") == "error":
        return cells.tidy(shown) or "#ERROR"
    match cell.get("office:value-type"):
        case "float" | "currency" if "office:value" in cell:
            return cells.to_cell(float(cell["office:value"]))
        case "percentage" if "office:value" in cell:
            return cells.percentage(float(cell["office:value"]))
        case "boolean":
            return cell["office:boolean-value"] == "true"
        case "date":
            return cells.to_cell(datetime.fromisoformat(cell["office:date-value"]))
        case kind if kind != "string" and "table:formula" in cell and not shown:
            return cells.NOT_CALCULATED
    return cells.tidy(cell.get("office:string-value") or shown)
