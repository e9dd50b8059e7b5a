"""Where a file keeps each field, and in what unit: proposed from the file, and overruled by the person's answers."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from ghgportal.spreadsheets.cells import Cell, Sheet, SheetError, one_line
from ghgportal.spreadsheets.headings.fields import Field, match_headings
from ghgportal.spreadsheets.headings.parser import Heading, parse_heading
from ghgportal.spreadsheets.headings.spelling import words
from ghgportal.spreadsheets.headings.units import FRACTION, in_unit
from ghgportal.spreadsheets.numbers import is_missing, read_number
from ghgportal.spreadsheets.readers.hidden import LEAVE_OUT
from ghgportal.spreadsheets.readers.tables import Table, best_table, find_table
from methodologies.engine.units import UnitError
from methodologies.engine.words import _, either

ABSENT = "absent"

_HEADS_UNITS = {
    "unit",
    "units",
    "indicator",
    "series",
}  # Under a heading with one of these words, cells may name a unit.
_ROWS_SAMPLED = 200


class Layout:
    """`answers` may hold `sheet`, `header_row`, `hidden_rows`, `mark`, and by field `columns` and `units`.

    Raises SheetError.
    """

    def __init__(self, sheets: Sequence[Sheet], fields: Sequence[Field], answers: Mapping[str, Any]) -> None:
        self.sheets = sheets
        self.answers = answers
        self.fields = {field.name: field for field in fields}
        self.table = self.choose_table()
        if answers.get("hidden_rows") == LEAVE_OUT:
            self.table.leave_out_hidden_rows()
        # By field: a column's position, or the key of one of its `other_choices`.
        self.columns: dict[str, int | str] = {}
        self.units: dict[str, str] = {}
        # By field, what has to be answered before the rows can be read.
        self.column_doubts: dict[str, str] = {}
        self.unit_doubts: dict[str, str] = {}
        self.match_columns()
        self.settle_absent()
        for field in fields:
            if field.unit and self.positions(field.name):
                self.find_unit(field)

    @cached_property
    def headings(self) -> list[Heading]:
        return [parse_heading(text) for text in self.table.headings]

    @property
    def mark(self) -> str | None:
        """The decimal mark."""
        return self.answers.get("mark") or self.table.decimal_mark

    def other_choices(self, field: Field) -> dict[str, str]:
        """What a field can come from besides a column."""
        return {ABSENT: _("Not in this file")}

    def settle_absent(self) -> None:
        """Decide about the fields that no heading matched."""
        for name in self.unsettled():
            if self.fields[name].required:
                self.column_doubts[name] = _("No heading says which column this is.")
            else:
                self.columns[name] = ABSENT

    def doubt_unit(self, field: Field, unit: str) -> str | None:
        """Why the figures do not look as if they are in `unit`."""
        return None

    def is_spare(self, position: int) -> bool:
        """Whether a column may be proposed for a field that has none."""
        return position not in self.columns.values()

    def unsettled(self) -> list[str]:
        """The fields that have neither a column nor a question yet."""
        return [name for name in self.fields if name not in self.columns and name not in self.column_doubts]

    def positions(self, name: str) -> list[int]:
        column = self.columns.get(name)
        return [column] if isinstance(column, int) else []

    def cells(self, position: int) -> list[Cell]:
        return [cells[position] for __, cells in self.table.rows]

    def describe(self, position: int) -> str:
        """What to call a column in a message."""
        if heading := self.table.headings[position]:
            return f"“{heading}”"
        return _("column {number}").format(number=position + 1)

    def could_be(self, positions: Sequence[int]) -> str:
        """The question about a field that several columns fit."""
        return _("It could be {columns}.").format(columns=either(map(self.describe, positions)))

    def number(self, field: Field, cell: Cell, unit: str | None = None) -> float:
        """In the field's own unit. Raises ValueError."""
        unit = unit or self.units.get(field.name, field.unit)
        value = read_number(cell, self.mark, percent=field.unit.startswith("%"))
        if value is None:
            raise ValueError(_("There is no number."))
        return value if "%" in one_line(cell) else in_unit(value, unit, field.unit)

    def choose_table(self) -> Table:
        known = []
        for field in self.fields.values():
            known += [field.name, field.label, *field.called, *field.phrases]
        name = self.answers.get("sheet")
        header_row = self.answers.get("header_row")
        if not name and not header_row:
            return best_table(self.sheets, known)
        name = name or best_table(self.sheets, known).sheet_name
        for sheet in self.sheets:
            if sheet.name == name:
                return find_table(sheet, known, header_row)
        names = ", ".join(sheet.name for sheet in self.sheets)
        raise SheetError(_("There is no sheet “{name}”. There are: {names}.").format(name=name, names=names))

    def match_columns(self) -> None:
        self.columns |= self.answers.get("columns", {})
        fields = [self.fields[name] for name in self.unsettled()]
        headings = [text if self.is_spare(position) else "" for position, text in enumerate(self.table.headings)]
        numeric = [self._is_numeric(position) for position in range(len(headings))]
        matched = match_headings(fields, headings, numeric)
        for name, positions in matched.items():
            first, *others = positions
            if any(self.cells(other) != self.cells(first) for other in others):
                self.column_doubts[name] = self.could_be(positions)
            elif any(first in columns for other, columns in matched.items() if other != name):
                doubt = _("{column} could be this or something else.")
                self.column_doubts[name] = doubt.format(column=self.describe(first))
            else:
                self.columns[name] = first

    def _is_numeric(self, position: int) -> bool:
        """Whether most of the column's filled cells have no letters."""
        sample = [cells[position] for __, cells in self.table.rows[:_ROWS_SAMPLED]]
        filled = [one_line(cell) for cell in sample if not is_missing(cell)]
        without_letters = [text for text in filled if not any(map(str.isalpha, text))]
        return len(without_letters) > len(filled) / 2

    def find_unit(self, field: Field) -> None:
        if answer := self.answers.get("units", {}).get(field.name):
            self.units[field.name] = answer
            return
        try:
            unit = self._unit_in_heading(field) or self._unit_elsewhere(field) or field.unit
        except UnitError as error:
            self.unit_doubts[field.name] = str(error)
            return
        if doubt := self.doubt_unit(field, unit):
            self.unit_doubts[field.name] = doubt
        else:
            self.units[field.name] = unit

    def _unit_in_heading(self, field: Field) -> str | None:
        heading = self.headings[self.positions(field.name)[0]]
        return field.unit if field.is_named(heading.text) else heading.unit_like(field.unit)

    def _unit_elsewhere(self, field: Field) -> str | None:
        """From a column of units, or else from the lines above the headings."""
        for texts in (self._texts_in_unit_columns(), self._texts_above_the_headings()):
            found = _units_in(texts, field.unit)
            sizes = {in_unit(1, unit, field.unit) for unit in found}
            if len(sizes) > 1:
                raise UnitError(_("The file gives more than one unit: {units}.").format(units=", ".join(found)))
            if found:
                return found[0]
        return None

    def _texts_in_unit_columns(self) -> set[str]:
        texts: set[str] = set()
        for position, heading in enumerate(self.headings):
            if _HEADS_UNITS.intersection(words(heading.text)) and not self._is_numeric(position):
                texts.update(map(one_line, self.cells(position)))
        return texts

    def _texts_above_the_headings(self) -> set[str]:
        sheet = next(sheet for sheet in self.sheets if sheet.name == self.table.sheet_name)
        return {one_line(cell) for row in sheet.rows[: self.table.header_row - 1] for cell in row}


def _units_in(titles: set[str], wanted: str) -> list[str]:
    units = set()
    for title in titles:
        try:
            unit = parse_heading(title).unit_like(wanted)
        except UnitError:
            continue
        if unit and unit != FRACTION:  # In a title, "fraction" is what is measured and not its unit.
            units.add(unit)
    return sorted(units)
