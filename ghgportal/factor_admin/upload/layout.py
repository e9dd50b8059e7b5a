"""The layout of a file of factors, which may have a column for each year and may lack some of the table's columns."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from statistics import median
from typing import Any

from factors.tables import Row, Table
from ghgportal.factor_admin.upload.fields import CODE, fields_of, figures_of
from ghgportal.spreadsheets.fields import Field, year_of
from ghgportal.spreadsheets.heading_units import FRACTION
from ghgportal.spreadsheets.layout import ABSENT, Layout
from ghgportal.spreadsheets.numbers import is_missing
from ghgportal.spreadsheets.places import place_column
from ghgportal.spreadsheets.reader import Sheet
from methodologies.engine.words import _

LATEST = "latest"
EMPTY = "empty"
_WRONG_UNIT = 20  # No real update moves a typical figure this many times; the least slip of a unit moves it 100.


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
        """The columns that are headed by a year, latest first."""
        found = {at: year for at, heading in enumerate(self.table.headings) if (year := year_of(heading))}
        return dict(sorted(found.items(), key=lambda item: -item[1]))

    @cached_property
    def is_own(self) -> bool:
        """Whether the file has the portal's own columns, as a download has. Its rows are then taken as they are."""
        return all(
            self.positions(name) and self.fields[name].is_named(self.table.headings[self.positions(name)[0]])
            for name, column in self.spec.columns.items()
            if not column.optional
        )

    @property
    def dated_by_heading(self) -> bool:
        return any(at in self.years for name in self.figures for at in self.positions(name))

    def positions(self, name: str) -> list[int]:
        return list(self.years) if self.columns.get(name) == LATEST else super().positions(name)

    def source_of(self, name: str, cells: Sequence[Any]) -> int | None:
        """The column that gives this row its figure."""
        return next((at for at in self.positions(name) if not is_missing(cells[at])), None)

    def other_choices(self, field: Field) -> dict[str, str]:
        if field.name == self.year_column and self.years:
            return {ABSENT: _("The year at the top of the figure's column")}
        if field.name not in self.figures:
            return super().other_choices(field)
        return {
            **({LATEST: _("Each row's latest year with a figure")} if self.years else {}),
            ABSENT: _("Not in this file: keep the current figures"),
            **({} if field.required else {EMPTY: _("Not in this file: leave it empty")}),
        }

    def settle_absent(self) -> None:
        wanted = [name for name in self.unsettled() if name in self.figures and self.fields[name].required]
        if self.years and len(wanted) == 1:
            self.columns[wanted[0]] = LATEST
        if self.year_column in self.unsettled() and self.dated_by_heading:
            self.columns[self.year_column] = ABSENT
        # An old operating margin does not belong beside a new combined margin, nor an old range around a new figure.
        renewed = {
            self.fields[name].unit for name in self.figures if self.fields[name].required and self.positions(name)
        }
        for name in self.unsettled():
            if name in self.figures and not self.fields[name].required and self.fields[name].unit in renewed - {""}:
                self.columns[name] = EMPTY
        super().settle_absent()
        for name in self.spec.key_columns:
            if not any(map(self.positions, (name, *self._stand_ins(name)))):
                self.columns.pop(name, None)
                self.column_doubts.setdefault(name, _("A column has to say which row is which."))
        if not self.column_doubts and not any(map(self.positions, self.figures)):
            self.column_doubts[self.figures[0]] = _("At least one column of figures has to be in the file.")

    def doubt_unit(self, field: Field, unit: str) -> str | None:
        given = []
        for __, cells in self.table.rows:
            if (at := self.source_of(field.name, cells)) is not None:
                with suppress(ValueError):
                    given.append(abs(self.number(field, cells[at], unit)))
        given = [value for value in given if value]
        now = [abs(row[field.name]) for row in self.current.values() if row[field.name]]
        if not given or not now or field.name not in self.figures:
            return None
        # A few rows may all be small ones, so these are held against the table's whole range.
        low, high = (median(now), median(now)) if len(given) >= 3 else (min(now), max(now))
        if low / _WRONG_UNIT <= median(given) <= high * _WRONG_UNIT:
            return None
        return _(
            "Read as {unit}, a typical figure is {typical} {own_unit}, where the current edition's is {current}."
        ).format(
            unit=_(unit) if unit == FRACTION else unit,
            typical=f"{median(given):.3g}",
            own_unit=field.unit,
            current=f"{median(now):.3g}",
        )

    def _stand_ins(self, key: str) -> tuple[str, ...]:
        if key == self.place_column:
            return ("country", CODE, "name")
        return ("name",) if len(self.spec.key_columns) == 1 and not self.fields[key].numeric else ()
