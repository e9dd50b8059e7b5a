"""Excel workbooks. Calamine reads the values; a survey of the XML finds what it does not tell.

Calamine gives errors as empty cells and percentages as fractions, and it allocates the whole rectangle that a sheet
spans, so one stray cell could end the process.
"""

import io
import posixpath
from functools import cache
from zipfile import ZipFile

from python_calamine import CalamineWorkbook

from ghgportal.spreadsheets import cells, limits
from ghgportal.spreadsheets.cells import Cell, Merge, Sheet
from ghgportal.spreadsheets.readers.markup import Attributes, elements, parse, parser
from ghgportal.spreadsheets.readers.xlsx_texts import SharedTexts

Place = tuple[int, int]

_TRUE = ("1", "true")


def read_xlsx(content: bytes, archive: ZipFile, name: str, allowance: limits.TextAllowance) -> list[Sheet]:
    _check_sizes(archive)
    percent_styles = _percent_styles(archive)
    parts = _worksheet_parts(archive)
    outline = elements(archive, "xl/workbook.xml")
    entries = [item for tag, item in outline if tag == "sheet" and item.get("id") in parts]
    awaits_calculation = any(tag == "calcPr" and item.get("fullCalcOnLoad") in _TRUE for tag, item in outline)
    shared_texts = SharedTexts(archive)
    sheets = []
    area = 0
    with CalamineWorkbook.from_filelike(io.BytesIO(content)) as workbook:
        for entry in entries:
            survey = _Survey(entry["name"], percent_styles)
            parse(survey.reader, archive, parts[entry["id"]])
            area += survey.area()
            if area > limits.MAX_CELLS:
                raise limits.too_many_cells(name)
            shared_texts.check_uses(parts[entry["id"]], survey.filled, allowance)
            values = workbook.get_sheet_by_name(entry["name"]).to_python(skip_empty_area=False)
            rows = [cells.trimmed([cells.to_cell(value) for value in row]) for row in values]
            survey.correct(rows, awaits_calculation)
            sheet = Sheet(
                cells.sheet_name(entry["name"]),
                rows,
                merges=survey.merges,
                hidden=entry.get("state", "visible") != "visible",
                hidden_rows=survey.hidden_rows,
                hidden_columns=survey.hidden_columns,
            )
            for index, row in enumerate(rows):
                allowance.count_row(sheet.name, index, row)
            sheets.append(sheet)
    return sheets


def _worksheet_parts(archive: ZipFile) -> dict[str, str]:
    """By each worksheet's id, its path in the archive."""
    parts = {}
    for tag, link in elements(archive, "xl/_rels/workbook.xml.rels"):
        if tag == "Relationship" and link["Type"].endswith("/worksheet"):
            path = posixpath.normpath(posixpath.join("/xl", link["Target"]))
            parts[link["Id"]] = path.removeprefix("/")
    return parts


def _check_sizes(archive: ZipFile) -> None:
    """The limit was checked against each part's declared size. Python notices a larger part, and calamine does not."""
    if archive.testzip():
        raise ValueError("A part differs from its description.")


def _percent_styles(archive: ZipFile) -> set[str]:
    formats = {str(number): code for number, code in cells.BUILT_IN_PERCENT_FORMATS.items()}
    styles: list[str] = []
    section = ""
    for tag, item in elements(archive, "xl/styles.xml"):
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif (section, tag) == ("numFmts", "numFmt"):
            formats[item["numFmtId"]] = item["formatCode"]
        elif (section, tag) == ("cellXfs", "xf"):
            styles.append(item.get("numFmtId", "0"))
    return {str(index) for index, style in enumerate(styles) if cells.shows_percent(formats.get(style, ""))}


@cache
def _column(letters: str) -> int:
    """0 for A, and 26 for AA."""
    if not letters:
        return -1
    rounds = _column(letters[:-1]) + 1
    return rounds * 26 + ord(letters[-1].upper()) - ord("A")


def _place(reference: str) -> Place:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]) - 1, _column(letters)


def _is_hidden(row_or_column: Attributes, size: str) -> bool:
    """`size` names the attribute that holds its height or width."""
    return row_or_column.get("hidden") in _TRUE or row_or_column.get(size) in ("0", "0.0", "0.00")


class _Survey:
    """One pass over a sheet's XML. There, `c` is a cell, `v` its value, `is` and `t` its text, and `f` its formula."""

    def __init__(self, name: str, percent_styles: set[str]) -> None:
        self.name = name
        self.percent_styles = percent_styles
        self.reader = parser(self._start)
        self.merges: list[Merge] = []
        self.percentages: list[Place] = []
        self.errors: dict[Place, str] = {}
        self.formulas: set[Place] = set()
        self.hidden_rows: set[int] = set()
        self.hidden_columns: list[range] = []
        self.row_is_hidden = False
        # The cell being read, and the furthest that hold something. All count from 0.
        self.row = -1
        self.column = -1
        self.bottom = -1
        self.right = -1
        self.filled = 0
        self.filled_rows = 0
        self.cell: Attributes = {}

    def _start(self, tag: str, attributes: Attributes) -> None:
        if ":" in tag:
            tag = tag.partition(":")[2]
        if tag == "c":
            self.cell = attributes
            if "r" in attributes:
                self.row, self.column = _place(attributes["r"])
            else:
                self.column += 1
        elif tag == "v" or tag == "is":
            self._value()
        elif tag == "f" and self.cell:
            self._occupy()
            self.formulas.add((self.row, self.column))
        elif tag == "row":
            self.row = int(attributes["r"]) - 1 if "r" in attributes else self.row + 1
            self.column = -1
            self.row_is_hidden = _is_hidden(attributes, "ht")
        elif tag == "col" and _is_hidden(attributes, "width"):
            self.hidden_columns.append(range(int(attributes["min"]) - 1, int(attributes["max"])))
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self.merges.append(Merge(*_place(first), *_place(last or first)))
        elif tag != "t":
            self.cell = {}  # Validation and conditional formats have formulas of their own.

    def _value(self) -> None:
        self._occupy()
        kind = self.cell.get("t")
        if kind == "e":
            self.errors[self.row, self.column] = "#ERROR"
            self.reader.CharacterDataHandler = self._error
            self.reader.EndElementHandler = self._end_error
        elif kind == "str":
            self.formulas.discard((self.row, self.column))  # Its result is text, which may well be empty.
        elif self.cell.get("s", "0") in self.percent_styles:
            self.percentages.append((self.row, self.column))

    def _error(self, text: str) -> None:
        latest = next(reversed(self.errors))
        self.errors[latest] = text.strip() or "#ERROR"

    def _end_error(self, _: str) -> None:
        self.reader.CharacterDataHandler = None
        self.reader.EndElementHandler = None

    def _occupy(self) -> None:
        self.filled += 1
        if self.row_is_hidden:
            self.hidden_rows.add(self.row)
        if self.column > self.right:
            self.right = self.column
        if self.row > self.bottom:
            self.bottom = self.row
            self.filled_rows += 1
            if self.filled_rows > limits.MAX_ROWS + limits.MARGIN:
                raise limits.too_many_rows(self.name)

    def area(self) -> int:
        area = (self.bottom + 1) * (self.right + 1)
        if area > max(1_000_000, self.filled * 50):
            raise limits.stray_cell(self.name, self.bottom, self.right)
        return area

    def correct(self, rows: list[list[Cell]], awaits_calculation: bool) -> None:
        """Writes into calamine's rows the percentages, the errors and the formulas that have no result."""

        def at(row: int, column: int) -> Cell:
            return rows[row][column] if row < len(rows) and column < len(rows[row]) else None

        # Programs that write formulas without working them out store nothing, or 0 for every one.
        placeholders = awaits_calculation and not any(at(*place) for place in self.formulas)
        texts = {}
        for place in self.percentages:
            value = at(*place)
            if isinstance(value, float):
                texts[place] = cells.percentage(value)
        for place in self.formulas:
            if placeholders or at(*place) is None:
                texts[place] = cells.NOT_CALCULATED
        for (row, column), text in (texts | self.errors).items():
            rows.extend([] for _ in range(row + 1 - len(rows)))
            rows[row].extend([None] * (column + 1 - len(rows[row])))
            rows[row][column] = text
