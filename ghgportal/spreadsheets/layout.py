"""Where a file keeps each field, and in what unit: proposed from the file, and overruled by the person's answers."""

from collections.abc import Mapping, Sequence
from typing import Any

from ghgportal.spreadsheets.fields import Field, match_headings, words
from ghgportal.spreadsheets.heading_units import FRACTION, in_unit, stated_unit
from ghgportal.spreadsheets.numbers import is_missing, read_number
from ghgportal.spreadsheets.reader import Sheet, SheetError
from ghgportal.spreadsheets.tables import Table, best_table, find_table
from methodologies.engine.units import UnitError
from methodologies.engine.words import _, either

ABSENT = "absent"


def text_of(cell: Any) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None else " ".join(str(cell).split())


class Layout:
    """`answers` may hold `sheet`, `header_row`, `mark`, and by field `columns` and `units`. Raises SheetError."""

    def __init__(self, sheets: Sequence[Sheet], fields: Sequence[Field], answers: Mapping[str, Any]) -> None:
        self.sheets = sheets
        self.answers = answers
        self.fields = {field.name: field for field in fields}
        self.table = self.choose_table()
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
        return [name for name in self.fields if name not in self.columns and name not in self.column_doubts]

    def positions(self, name: str) -> list[int]:
        column = self.columns.get(name)
        return [column] if isinstance(column, int) else []

    def cells(self, position: int) -> list[Any]:
        return [cells[position] for __, cells in self.table.rows]

    def describe(self, position: int) -> str:
        return (
            f"“{self.table.headings[position]}”"
            if self.table.headings[position]
            else _("column {number}").format(number=position + 1)
        )

    def number(self, field: Field, cell: Any, unit: str | None = None) -> float:
        """In the field's own unit. Raises ValueError."""
        unit = unit or self.units.get(field.name, field.unit)
        percent = field.unit.startswith("%")
        value = read_number(cell, self.answers.get("mark") or self.table.decimal_mark, percent)
        if value is None:
            raise ValueError(_("There is no number."))
        return value if "%" in text_of(cell) else in_unit(value, unit, field.unit)

    def choose_table(self) -> Table:
        known = [
            text for field in self.fields.values() for text in (field.name, field.label, *field.called, *field.phrases)
        ]
        name = self.answers.get("sheet")
        header_row = self.answers.get("header_row")
        if not name and not header_row:
            return best_table(self.sheets, known)
        name = name or best_table(self.sheets, known).sheet_name
        for sheet in self.sheets:
            if sheet.name == name:
                return find_table(sheet, known, header_row)
        raise SheetError(
            _("There is no sheet “{name}”. There are: {names}.").format(
                name=name, names=", ".join(sheet.name for sheet in self.sheets)
            )
        )

    def match_columns(self) -> None:
        self.columns |= self.answers.get("columns", {})
        headings = [each if self.is_spare(at) else "" for at, each in enumerate(self.table.headings)]
        numeric = [self._is_numeric(at) for at in range(len(headings))]
        matched = match_headings([self.fields[name] for name in self.unsettled()], headings, numeric)
        for name, (first, *others) in matched.items():
            if any(self.cells(at) != self.cells(first) for at in others):
                self.column_doubts[name] = _("It could be {columns}.").format(
                    columns=either(map(self.describe, (first, *others)))
                )
            elif any(first in columns for other, columns in matched.items() if other != name):
                self.column_doubts[name] = _("{column} could be this or something else.").format(
                    column=self.describe(first)
                )
            else:
                self.columns[name] = first

    def _is_numeric(self, position: int) -> bool:
        filled = [text_of(cells[position]) for __, cells in self.table.rows[:200] if not is_missing(cells[position])]
        return 2 * sum(not any(map(str.isalpha, text)) for text in filled) > len(filled)

    def find_unit(self, field: Field) -> None:
        if answer := self.answers.get("units", {}).get(field.name):
            self.units[field.name] = answer
            return
        heading = self.table.headings[self.positions(field.name)[0]]
        try:
            unit = field.unit if field.is_named(heading) else stated_unit(heading, field.unit)
            unit = unit or self._unit_elsewhere(field) or field.unit
        except UnitError as error:
            self.unit_doubts[field.name] = str(error)
            return
        if doubt := self.doubt_unit(field, unit):
            self.unit_doubts[field.name] = doubt
        else:
            self.units[field.name] = unit

    def _unit_elsewhere(self, field: Field) -> str | None:
        """From a column of units, or else from the lines above the headings."""
        texts = {
            text_of(cell)
            for at, heading in enumerate(self.table.headings)
            if {"unit", "units", "indicator", "series"} & set(words(heading)) and not self._is_numeric(at)
            for cell in self.cells(at)
        }
        sheet = next(sheet for sheet in self.sheets if sheet.name == self.table.sheet_name)
        above = {text_of(cell) for row in sheet.rows[: self.table.header_row - 1] for cell in row}
        for place in (texts, above):
            found = {unit for text in place if (unit := _unit_in(text, field.unit))}
            if len({in_unit(1, unit, field.unit) for unit in found}) > 1:
                raise UnitError(_("The file gives more than one unit: {units}.").format(units=", ".join(sorted(found))))
            if found:
                return min(found)
        return None


def _unit_in(text: str, wanted: str) -> str | None:
    try:
        unit = stated_unit(text, wanted)
    except UnitError:
        return None
    return None if unit == FRACTION else unit  # In a title, "fraction" is what is measured and not its unit.
