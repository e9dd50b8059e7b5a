"""The layout of a file of factors, which may have a column for each year and may lack some of the table's columns."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from operator import itemgetter
from statistics import median
from typing import Any

from factors.tables import Row, Table
from ghgportal.factor_admin.upload.fields import CODE, fields_of, figures_of
from ghgportal.spreadsheets.cells import Cell, Sheet
from ghgportal.spreadsheets.headings.fields import Field
from ghgportal.spreadsheets.headings.layout import ABSENT, Layout
from ghgportal.spreadsheets.headings.units import unit_label
from ghgportal.spreadsheets.numbers import is_missing
from ghgportal.spreadsheets.places import place_column
from methodologies.engine.words import _

LATEST = "latest"
EMPTY = "empty"
_WRONG_UNIT = 20  # No real update makes a typical figure 20 times larger or smaller. A wrong unit makes it 100 or more.


class FactorLayout(Layout):
    def __init__(
        self, sheets: Sequence[Sheet], spec: Table, current: Mapping[str, Row], answers: Mapping[str, Any]
    ) -> None:
        self.spec = spec
        self.current = current
        self.figures = figures_of(spec)
        self.place_column = place_column(spec)
        self.year_column = next((name for name, column in spec.columns.items() if column.kind == "year"), None)
        super().__init__(sheets, fields_of(spec), answers)

    @cached_property
    def years(self) -> dict[int, int]:
        """The year of each column that is headed by one, latest first."""
        found = [
            (at, heading.year) for at, heading in enumerate(self.headings) if heading.year and heading.is_only_a_year
        ]
        return dict(sorted(found, key=itemgetter(1), reverse=True))

    @cached_property
    def is_own(self) -> bool:
        """Whether the file has the portal's own columns, as a download has. Its rows are then taken as they are."""
        return all(self._has_own_heading(name) for name, column in self.spec.columns.items() if not column.optional)

    @property
    def dated_by_heading(self) -> bool:
        return any(at in self.years for name in self.figures for at in self.positions(name))

    def positions(self, name: str) -> list[int]:
        return list(self.years) if self.columns.get(name) == LATEST else super().positions(name)

    def source_of(self, name: str, cells: Sequence[Cell]) -> int | None:
        """The column that gives this row its figure."""
        return next((at for at in self.positions(name) if not is_missing(cells[at])), None)

    def other_choices(self, field: Field) -> dict[str, str]:
        if field.name == self.year_column and self.years:
            return {ABSENT: _("The year at the top of the figure's column")}
        if field.name not in self.figures:
            return super().other_choices(field)
        choices = {}
        if self.years:
            choices[LATEST] = _("Each row's latest year with a figure")
        choices[ABSENT] = _("Not in this file: keep the current figures")
        if not field.required:
            choices[EMPTY] = _("Not in this file: leave it empty")
        return choices

    def settle_absent(self) -> None:
        wanted = [name for name in self.unsettled() if name in self.figures and self.fields[name].required]
        if self.years and len(wanted) == 1:
            self.columns[wanted[0]] = LATEST
        if self.year_column in self.unsettled() and self.dated_by_heading:
            self.columns[self.year_column] = ABSENT
        self._empty_outdated_figures()
        super().settle_absent()
        for name in self.spec.key_columns:
            if not any(map(self.positions, (name, *self._stand_ins(name)))):
                self.columns.pop(name, None)
                self.column_doubts.setdefault(name, _("A column has to say which row is which."))
        if not self.column_doubts and not any(map(self.positions, self.figures)):
            self.column_doubts[self.figures[0]] = _("At least one column of figures has to be in the file.")

    def doubt_unit(self, field: Field, unit: str) -> str | None:
        if field.name not in self.figures:
            return None
        given = self._sizes_in_file(field, unit)
        current = [abs(row[field.name]) for row in self.current.values() if row[field.name]]
        if not given or not current:
            return None
        typical = median(given)
        if len(given) >= 3:
            low = high = median(current)
        else:  # One or two rows may be unusual ones, so they are compared with the table's whole range.
            low = min(current)
            high = max(current)
        if low / _WRONG_UNIT <= typical <= high * _WRONG_UNIT:
            return None
        doubt = _("Read as {unit}, a typical figure is {typical} {own_unit}, where the current edition's is {current}.")
        return doubt.format(
            unit=unit_label(unit), typical=f"{typical:.3g}", own_unit=field.unit, current=f"{median(current):.3g}"
        )

    def _sizes_in_file(self, field: Field, unit: str) -> list[float]:
        """The field's figures without their signs, if they are in `unit`. Zeros say nothing about a unit."""
        sizes = []
        for __, cells in self.table.rows:
            position = self.source_of(field.name, cells)
            if position is not None:
                with suppress(ValueError):
                    sizes.append(abs(self.number(field, cells[position], unit)))
        return [size for size in sizes if size]

    def _has_own_heading(self, name: str) -> bool:
        positions = self.positions(name)
        return bool(positions) and self.fields[name].is_named(self.table.headings[positions[0]])

    def _empty_outdated_figures(self) -> None:
        """An old operating margin does not belong beside a new combined margin, nor an old range around a new figure."""
        figures = [self.fields[name] for name in self.figures]
        renewed_units = {
            field.unit for field in figures if field.unit and field.required and self.positions(field.name)
        }
        for name in self.unsettled():
            field = self.fields[name]
            if field in figures and not field.required and field.unit in renewed_units:
                self.columns[name] = EMPTY

    def _stand_ins(self, key: str) -> tuple[str, ...]:
        """The fields that can say which row is which, in a file without the key."""
        if key == self.place_column:
            return ("country", CODE, "name")
        return ("name",) if len(self.spec.key_columns) == 1 and not self.fields[key].numeric else ()
