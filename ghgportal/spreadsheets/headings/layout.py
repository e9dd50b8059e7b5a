"""Where a file keeps each field, and in what unit: proposed from the file, and overruled by the person's answers."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from ghgportal.spreadsheets.cells import Cell, Sheet, SheetError, one_line
from ghgportal.spreadsheets.headings.contents import are_numbers, filled, why_not
from ghgportal.spreadsheets.headings.fields import Field, match_headings
from ghgportal.spreadsheets.headings.parser import Heading, parse_heading
from ghgportal.spreadsheets.headings.spelling import words
from ghgportal.spreadsheets.headings.stated_units import OtherMeasure
from ghgportal.spreadsheets.headings.unit_finder import UnitFinder
from ghgportal.spreadsheets.headings.units import BY_ROW, in_unit
from ghgportal.spreadsheets.numbers import read_number
from ghgportal.spreadsheets.readers.hidden import LEAVE_OUT
from ghgportal.spreadsheets.readers.tables import Table, best_table, find_table
from methodologies.engine.units import UnitError
from methodologies.engine.words import _, either

ABSENT = "absent"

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
        self.misfits: dict[str, str] = {}  # By field, why a column with a fitting heading was passed over.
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
                self.column_doubts[name] = self.misfits.get(name) or _("No heading says which column this is.")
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

    def number(self, field: Field, cell: Cell, unit: str | None = None, cells: Sequence[Cell] = ()) -> float:
        """In the field's own unit. `cells` are the cell's row, which may have a unit of its own. Raises ValueError."""
        value = read_number(cell, self.mark, percent=field.unit.startswith("%"))
        if value is None:
            raise ValueError(_("There is no number."))
        if "%" in one_line(cell):
            return value
        return in_unit(value, self.unit_in_row(field, cells, unit) or field.unit, field.unit)

    def choose_table(self) -> Table:
        known = []
        for field in self.fields.values():
            known += [field.name, field.label, *field.called, *field.phrases, *field.translated_names]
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
        numeric = [are_numbers(self.sample(position)) for position in range(len(headings))]
        matched = match_headings(fields, headings, numeric, self._could_hold)
        for name, positions in matched.items():
            first, *others = positions
            if any(self.cells(other) != self.cells(first) for other in others):
                self.column_doubts[name] = self.could_be(positions)
            elif any(first in columns for other, columns in matched.items() if other != name):
                doubt = _("{column} could be this or something else.")
                self.column_doubts[name] = doubt.format(column=self.describe(first))
            else:
                self.propose(self.fields[name], first)

    def propose(self, field: Field, position: int) -> None:
        """Take a column whose heading fits, unless it fits by one word and its others say something else."""
        heading = self.table.headings[position]
        if field.numeric and field.strange_words(heading):
            doubt = _("{column} has only one word in common with this. Choose it only if it is the same thing.")
            self.column_doubts[field.name] = doubt.format(column=self.describe(position))
        else:
            self.columns[field.name] = position

    def sample(self, position: int) -> list[str]:
        """The filled cells of the column's first rows."""
        return filled([cells[position] for __, cells in self.table.rows[:_ROWS_SAMPLED]])

    def _could_hold(self, field: Field, position: int) -> bool:
        reason = why_not(field, self.table.headings[position], self.sample(position))
        if reason:
            misfit = _("{column} cannot be this. {reason}").format(column=self.describe(position), reason=reason)
            self.misfits.setdefault(field.name, misfit)
        return not reason

    def find_unit(self, field: Field) -> None:
        answer = self.answers.get("units", {}).get(field.name)
        try:
            unit = self.confirm_unit(field, answer) if answer else self.propose_unit(field)
        except UnitError as error:
            self.unit_doubts[field.name] = str(error)
            return
        if not answer and (doubt := self.doubt_unit(field, unit)):
            self.unit_doubts[field.name] = doubt
        elif unit:
            self.units[field.name] = unit

    def confirm_unit(self, field: Field, answer: str) -> str:
        """The person's word holds, except that an amount is never a share. Raises UnitError."""
        if field.unit.startswith("%"):
            try:
                self.propose_unit(field)
            except OtherMeasure:
                raise
            except UnitError:
                pass
        if answer == BY_ROW and not self.has_unit_column(field):
            raise UnitError(_("No column gives each row's unit."))
        return answer

    def propose_unit(self, field: Field) -> str:
        """Raises UnitError with the question."""
        position = self.positions(field.name)[0]
        heading = self.table.headings[position]
        if heading == field.heading or (field.is_named(heading) and words(heading) != words(field.label)):
            return field.unit  # The portal's own heading, of which the unit is a part.
        finder = self.unit_finder
        return finder.in_table(field, position) or finder.in_titles(field, position) or finder.assumed(field, position)

    def has_unit_column(self, field: Field) -> bool:
        return any(self.unit_finder.unit_column(field, at) is not None for at in self.positions(field.name)[:1])

    def unit_in_row(self, field: Field, cells: Sequence[Cell], unit: str | None = None) -> str:
        """The column's unit, or the row's own. Raises UnitError."""
        unit = unit or self.units.get(field.name, "")
        return self.unit_finder.in_row(field, self.positions(field.name)[0], cells) if unit == BY_ROW else unit

    @cached_property
    def titles(self) -> list[str]:
        """The texts above the headings."""
        sheet = next(sheet for sheet in self.sheets if sheet.name == self.table.sheet_name)
        above = sheet.rows[: self.table.header_row - 1]
        return list(dict.fromkeys(one_line(cell) for row in above for cell in row if isinstance(cell, str)))

    @cached_property
    def unit_finder(self) -> UnitFinder:
        return UnitFinder(self.table, self.titles)
