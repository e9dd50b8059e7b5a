"""The layout of a file of factors, which may have a column for each year and may lack some of the table's columns."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from operator import itemgetter
from statistics import median
from typing import Any

from factors.tables import Row, Table
from ghgportal.factor_admin.upload import gross, indicators, must_run
from ghgportal.factor_admin.upload.fields import CODE, YEAR, fields_of, figures_of
from ghgportal.spreadsheets.cells import Cell, Sheet, one_line
from ghgportal.spreadsheets.headings.contents import are_numbers
from ghgportal.spreadsheets.headings.fields import Field
from ghgportal.spreadsheets.headings.layout import ABSENT, Layout
from ghgportal.spreadsheets.headings.parser import first_year_of
from ghgportal.spreadsheets.headings.spelling import fold, words
from ghgportal.spreadsheets.headings.unit_columns import is_unit_column
from ghgportal.spreadsheets.headings.unit_finder import UnitFinder
from ghgportal.spreadsheets.headings.units import same_size, unit_label
from ghgportal.spreadsheets.numbers import is_missing
from ghgportal.spreadsheets.places import place_column
from ghgportal.spreadsheets.translations import meanings
from methodologies.engine.units import UnitError
from methodologies.engine.words import _

LATEST = "latest"
EMPTY = "empty"
SUM = "sum"
_MOST_NAMES_SHOWN = 3
_WRONG_UNIT = 20  # No real update makes a typical figure 20 times larger or smaller. A wrong unit makes it 100 or more.


class FactorLayout(Layout):
    def __init__(
        self, sheets: Sequence[Sheet], spec: Table, current: Mapping[str, Row], answers: Mapping[str, Any]
    ) -> None:
        self.spec = spec
        self.current = current
        self.figures = figures_of(spec)
        self.place_column = place_column(spec)
        self.year_column = next((name for name, column in spec.columns.items() if column.kind == "year"), YEAR)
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
        if self.columns.get(name) == SUM:
            return self.must_run_columns
        return list(self.years) if self.columns.get(name) == LATEST else super().positions(name)

    @cached_property
    def must_run_columns(self) -> list[int]:
        if self.spec.key != must_run.TABLE:
            return []
        headings = enumerate(self.table.headings)
        return must_run.columns_to_add({at: text for at, text in headings if are_numbers(self.sample(at))})

    @cached_property
    def indicators(self) -> list[str]:
        """The names in the file's column of indicators."""
        column = self.unit_finder.indicator_column
        return [] if column is None else self.unit_finder.texts(column)

    def indicator_in(self, cells: Sequence[Cell]) -> str:
        column = self.unit_finder.indicator_column
        return "" if column is None else one_line(cells[column])

    def indicators_naming(self, name: str) -> list[str]:
        return [text for text in self.indicators if indicators.names(self.fields[name], text)]

    @cached_property
    def lacks_names(self) -> list[str]:
        """The figures whose headings do not say what they are, as a year and “Value” do not."""
        given = [name for name in self.figures if self.positions(name) and self.columns[name] != SUM]
        return [name for name in given if not self.fields[name].fit(self.table.headings[self.positions(name)[0]], True)]

    @cached_property
    def wanted_indicator(self) -> str | None:
        """Of several indicators, the one whose rows are read."""
        if len(self.indicators) < 2 or len(self.lacks_names) != 1:
            return None
        fitting = self.indicators_naming(self.lacks_names[0])
        return fitting[0] if len(fitting) == 1 else None

    def warnings(self) -> list[str]:
        """What the admin should know before using the figures."""
        if self.spec.key == gross.TABLE:
            return self._gross_warnings()
        return self._intensity_warnings() if self.spec.key == "grid" else []

    def _gross_warnings(self) -> list[str]:
        message = _("{column} is taken as net energy, but figures in Btu or therms are usually for gross energy.")
        columns = {self.positions(name)[0]: unit for name, unit in self.units.items()}
        doubtful = [at for at, unit in columns.items() if gross.may_be_gross(unit, self.table.headings[at])]
        return [message.format(column=self.describe(at)) for at in doubtful]

    def _intensity_warnings(self) -> list[str]:
        for name in filter(self.positions, self.figures):
            texts = (self.table.headings[self.positions(name)[0]], *self.indicators, *self.titles)
            if average := indicators.average_intensity(texts):
                message = _(
                    "“{text}” looks like an average carbon intensity, which is not a margin. A grid factor is what "
                    "the plants that an action displaces emit, and an average of all plants can be far from that."
                )
                return [message.format(text=average)]
        return []

    def notes(self) -> list[str]:
        """The assumptions made in reading."""
        notes = list(self.table.notes)
        for at in sorted({at for name in self.figures for at in self.positions(name)} & self.years.keys()):
            if not self.table.headings[at].rstrip("]").endswith(str(self.years[at])):
                notes.append(_("{column} is read as {year}.").format(column=self.describe(at), year=self.years[at]))
        if any(unit.endswith(gross.GROSS) for unit in self.units.values()):
            notes.append(_("Figures for gross energy are converted to net, by each fuel's net share of gross energy."))
        return notes

    @cached_property
    def unit_finder(self) -> UnitFinder:
        finder = gross.FuelUnitFinder if self.spec.key == gross.TABLE else UnitFinder
        return finder(self.table, self.titles)

    def number(self, field: Field, cell: Cell, unit: str | None = None, cells: Sequence[Cell] = ()) -> float:
        row_unit = self.unit_in_row(field, cells, unit) if self.spec.key == gross.TABLE else ""
        if not row_unit.endswith(gross.GROSS):
            return super().number(field, cell, unit, cells)
        value = super().number(field, cell, row_unit.removesuffix(gross.GROSS))
        return gross.to_net(value, field.unit, self._fuel_in(cells))

    def key_called(self, name: str) -> str | None:
        """The key of the one current row with this name."""
        alike = [key for key, row in self.current.items() if words(row["name"]) == words(name)]
        alike = alike or list(self._translated_names.get(fold(name), ()))
        return alike[0] if len(alike) == 1 else None

    @cached_property
    def _translated_names(self) -> dict[str, set[str]]:
        return meanings((key, row["name"]) for key, row in self.current.items())

    def _fuel_in(self, cells: Sequence[Cell]) -> str:
        if keys := self.positions("key"):
            return one_line(cells[keys[0]]).casefold()
        names = self.positions("name")
        return (self.key_called(one_line(cells[names[0]])) if names else None) or ""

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
        if field.name == must_run.COLUMN and self.must_run_columns:
            choices[SUM] = _("The sum of the columns for renewables and nuclear")
        choices[ABSENT] = _("Not in this file: keep the current figures")
        if not field.required:
            choices[EMPTY] = _("Not in this file: leave it empty")
        return choices

    def match_columns(self) -> None:
        super().match_columns()
        if self.must_run_columns and must_run.COLUMN in self.unsettled():
            self._propose_sum()

    def propose_unit(self, field: Field) -> str:
        unit = super().propose_unit(field)
        if self.columns[field.name] == SUM:
            for at in self.must_run_columns:
                other = self.unit_finder.in_table(field, at) or unit
                if not same_size(unit, other):
                    raise UnitError(_("The file gives more than one unit: {units}.").format(units=f"{unit}, {other}"))
        return unit

    def settle_absent(self) -> None:
        wanted = [name for name in self.unsettled() if name in self.figures and self.fields[name].required]
        if self.years and len(wanted) == 1:
            self._propose_latest(wanted[0])
        elif self.indicators:
            self.column_doubts |= dict.fromkeys(wanted, self._indicator_question())
        if self.year_column in self.unsettled() and (self.dated_by_heading or (self.years and self.column_doubts)):
            self.columns[self.year_column] = ABSENT
        self._empty_outdated_figures()
        super().settle_absent()
        for name in self.spec.key_columns:
            if not any(map(self.positions, (name, *self._stand_ins(name)))):
                self.columns.pop(name, None)
                self.column_doubts.setdefault(name, _("A column has to say which row is which."))
        if self.figures and not self.column_doubts and not any(map(self.positions, self.figures)):
            self.column_doubts[self.figures[0]] = _("At least one column of figures has to be in the file.")

    def doubt_unit(self, field: Field, unit: str) -> str | None:
        if field.name not in self.figures:
            return None
        if self.spec.key == must_run.TABLE and unit != field.unit:
            return None  # The file has stated it, and countries differ more in size than units do.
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

    def _propose_latest(self, name: str) -> None:
        """Columns of years have the right shape, but only an indicator's name or a title says what they hold."""
        titles = [title for title in self.titles if indicators.is_subject(title)] + self._texts_in_every_row()
        if self.indicators and len(self.indicators_naming(name)) != 1:
            self.column_doubts[name] = self._indicator_question()
        elif not self.indicators and titles and not any(indicators.names(self.fields[name], each) for each in titles):
            doubt = _("The file says “{title}”. Choose its figures only if they are the same thing.")
            self.column_doubts[name] = doubt.format(title=titles[0])
        elif (later := self._unread_later_year()) is not None:
            doubt = _("{column} may be the latest year, but it is not read as a year.")
            self.column_doubts[name] = doubt.format(column=self.describe(later))
        else:
            self.columns[name] = LATEST

    def _texts_in_every_row(self) -> list[str]:
        """A column that only repeats one text, such as an indicator's code, says what the figures are."""
        if len(self.table.rows) < 2:
            return []
        spare = [
            at for at, heading in enumerate(self.table.headings) if self.is_spare(at) and not is_unit_column(heading)
        ]
        repeated = [self.unit_finder.texts(at) for at in spare if all(self.cells(at))]
        return [texts[0] for texts in repeated if len(texts) == 1 and not are_numbers(texts)]

    def _indicator_question(self) -> str:
        shown = ", ".join(f"“{text}”" for text in self.indicators[:_MOST_NAMES_SHOWN])
        return _("The file's figures are for {names}. Choose them only if they are the same thing.").format(names=shown)

    def _unread_later_year(self) -> int | None:
        """The position of a column such as “2024/25” or “2030 (target)”."""
        for at, heading in enumerate(self.headings):
            year = first_year_of(heading.text)
            if year and at not in self.years and year >= max(self.years.values()) and self.sample(at):
                return at
        return None

    def _propose_sum(self) -> None:
        """A column of figures that nothing takes may be a source that the sum lacks."""
        taken = {at for name in self.fields for at in self.positions(name)} | set(self.must_run_columns)
        for at, heading in enumerate(self.table.headings):
            if at not in taken and are_numbers(self.sample(at)) and not must_run.is_total(heading):
                doubt = _(
                    "It could be the sum of the columns for renewables and nuclear, but that leaves out {column}."
                )
                self.column_doubts[must_run.COLUMN] = doubt.format(column=self.describe(at))
                return
        self.columns[must_run.COLUMN] = SUM

    def _sizes_in_file(self, field: Field, unit: str) -> list[float]:
        """The field's figures without their signs, if they are in `unit`. Zeros say nothing about a unit."""
        sizes = []
        for __, cells in self.table.rows:
            position = self.source_of(field.name, cells)
            if position is not None and self.wanted_indicator in (None, self.indicator_in(cells)):
                with suppress(ValueError):
                    sizes.append(abs(self.number(field, cells[position], unit, cells)))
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
