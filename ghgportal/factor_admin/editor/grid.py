"""A page of an edition's rows: which rows it shows, and what was typed into them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.conf import settings
from django.core import signing
from django.utils.translation import gettext as _

from factors.checks import Problem
from factors.edits import RowEdit
from factors.tables import Column, Row, Table, Value
from ghgportal.factor_admin.notation import Notation, fold, tidy

_SALT = "factors.grid"


def page_size(table: Table) -> int:
    """Up to 50 rows, and few enough that Django accepts all their boxes in one form."""
    most_fields = settings.DATA_UPLOAD_MAX_NUMBER_FIELDS or 1000
    fields_in_a_row = len(table.cells) + 1  # With its “remove” box.
    spare_rows = 5  # For the row being added, and the form's other fields.
    return min(50, most_fields // fields_in_a_row - spare_rows)


def find_rows(table: Table, rows: Mapping[str, Row], search: str, notation: Notation) -> list[Row]:
    """The rows that hold every word of the search, in the order of their names or else their keys."""
    words = fold(search).split()
    found = [row for key, row in rows.items() if not words or _holds_words(table, key, row, words, notation)]
    is_named = "name" in table.columns and len(table.key_columns) == 1
    order = ["name"] if is_named else table.key_columns
    return sorted(found, key=lambda row: [_sort_value(table.columns[name], row[name], notation) for name in order])


def _holds_words(table: Table, key: str, row: Row, words: list[str], notation: Notation) -> bool:
    cells = [notation.write(column, row[name]) for name, column in table.columns.items() if column.kind != "number"]
    translated_name = _(row.get("name") or "")
    text = fold(" ".join([key, translated_name, *cells]))
    return all(word in text for word in words)


def _sort_value(column: Column, value: Value, notation: Notation) -> Value:
    return value if column.kind == "number" else fold(notation.write(column, value))


@dataclass(frozen=True)
class Cell:
    field: str
    column: Column
    text: str
    style: str  # Its CSS class.
    locked: bool
    was: str | None  # What the draft started with, if that differs.
    errors: list[str]


@dataclass
class Line:
    """One row of the grid. `seen` is the stored row that it shows, and None for a row being added."""

    prefix: str
    seen: Row | None
    typed: dict[str, str] = field(default_factory=dict)
    remove: bool = False


@dataclass
class Grid:
    table: Table
    notation: Notation
    lines: list[Line]
    problems: Sequence[Problem] = ()

    @classmethod
    def showing(cls, table: Table, notation: Notation, rows: Sequence[Row], adding: bool) -> "Grid":
        lines = [Line(f"r{number}", row) for number, row in enumerate(rows)]
        return cls(table, notation, [Line("new", None), *lines] if adding else lines)

    @classmethod
    def submitted(cls, table: Table, data: Mapping[str, Any]) -> "Grid":
        """Raises BadSignature if the form is not one of ours."""
        state = signing.loads(data.get("state", ""), salt=_SALT + table.key)
        lines = [Line(prefix, seen) for prefix, seen in state["lines"]]
        grid = cls(table, Notation(state["locale"]), lines)
        for line in grid.lines:
            line.remove = f"remove-{line.prefix}" in data
            for name in table.cells:
                text = data.get(f"{line.prefix}-{name}")
                if text is not None and tidy(text) != tidy(grid._stored_text(line, name)):
                    line.typed[name] = tidy(text)
        return grid

    @property
    def state(self) -> str:
        """What the page showed and in which number format. Either may have changed by the time it is sent back."""
        lines = [(line.prefix, line.seen) for line in self.lines]
        state = {"locale": self.notation.locale, "lines": lines}
        return signing.dumps(state, salt=_SALT + self.table.key, compress=True)

    def edits(self) -> dict[str, RowEdit]:
        return {
            line.prefix: RowEdit(line.seen, None if line.remove else self._read(line))
            for line in self.lines
            if line.typed or line.remove
        }

    def catch_up(self, rows: Mapping[str, Row]) -> None:
        """Show the rows as they are now under what was typed, so that the person sees what saving again would replace."""
        for line in self.lines:
            if line.seen is None:
                continue
            current = rows.get(self.table.row_key(line.seen))
            if current is None:  # Someone else removed it. If it was being edited, it becomes a row to add.
                keep = line.typed and not line.remove
                line.typed = {name: self._text(line, name) for name in self.table.cells} if keep else {}
                line.remove = False
            line.seen = current
        self.lines = [line for line in self.lines if line.seen or line.typed or line.prefix == "new"]

    def errors(self) -> Iterator[tuple[str, str]]:
        """Each problem's place on the page, and its description."""
        names = {line.prefix: self._name(line) for line in self.lines}
        for problem in self.problems:
            place = f"{problem.row}-{problem.column}" if problem.column else problem.row
            yield place, problem.describe(self.table, names.get(problem.row, ""))

    def unsaved(self) -> Iterator[str]:
        for line in self.lines:
            if line.remove:
                yield _("{row}: remove").format(row=self._name(line))
            for name, text in line.typed.items():
                yield f"{self._name(line)}, {_(self.table.cells[name].label)}: {text}"

    def display(self, origin: Mapping[str, Row] | None) -> Iterator[dict[str, Any]]:
        """`origin` is what a draft started from, and None for a published edition."""
        for line in self.lines:
            key = self.table.row_key(line.seen) if line.seen else ""
            before = origin.get(key) if origin else None
            yield {
                "prefix": line.prefix,
                "name": self._name(line),
                "blank": line.seen is None,
                "added": origin is not None and line.seen and not before,
                "removable": line.seen and not self.table.must_keep(key),
                "remove": line.remove,
                "cells": [self._cell(line, name, before, published=origin is None) for name in self.table.cells],
            }

    def _cell(self, line: Line, name: str, before: Row | None, published: bool) -> Cell:
        column = self.table.cells[name]
        is_fixed = line.seen is not None and (column.fixed or name in self.table.key_columns)
        was = None
        if before and line.seen and name != "source" and before[name] != line.seen[name]:
            was = self.notation.write(column, before[name]) or _("empty")
        return Cell(
            field=f"{line.prefix}-{name}",
            column=column,
            text=self._text(line, name),
            style=name if name in ("name", "source") else column.kind,
            locked=published or is_fixed,
            was=was,
            errors=[each.message for each in self.problems if (each.row, each.column) == (line.prefix, name)],
        )

    def _read(self, line: Line) -> Row:
        return {
            name: text if name == "source" else self.notation.read(self.table.columns[name], text)
            for name, text in line.typed.items()
        }

    def _name(self, line: Line) -> str:
        return self.notation.row_name(self.table, line.seen) if line.seen else _("New row")

    def _text(self, line: Line, name: str) -> str:
        return line.typed[name] if name in line.typed else self._stored_text(line, name)

    def _stored_text(self, line: Line, name: str) -> str:
        return self.notation.write(self.table.cells[name], line.seen[name]) if line.seen else ""
