"""Where a table states the unit of a column: in its heading, in a column of units or indicators, or in a title."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

from ghgportal.spreadsheets.cells import Cell, one_line
from ghgportal.spreadsheets.headings import qualifiers
from ghgportal.spreadsheets.headings.contents import are_numbers, filled
from ghgportal.spreadsheets.headings.fields import Field
from ghgportal.spreadsheets.headings.parser import year_of
from ghgportal.spreadsheets.headings.spelling import without_accents, words
from ghgportal.spreadsheets.headings.stated_units import OtherMeasure, stated_unit
from ghgportal.spreadsheets.headings.unit_columns import is_basis_column, is_indicator_column, unit_columns
from ghgportal.spreadsheets.headings.units import BY_ROW, FRACTION, same_size
from ghgportal.spreadsheets.numbers import is_missing
from ghgportal.spreadsheets.readers.tables import Table
from methodologies.engine.numbers import shorten
from methodologies.engine.units import UnitError, adds_up_over_a_year
from methodologies.engine.words import _

_MOST_TEXTS_TRIED = 50
_MOST_WORDS_IN_A_TITLE = 15  # A longer line is a note, whose words need not be about the figures.


class UnitFinder:
    """Each method raises UnitError with a question. `position` is that of the field's column."""

    def __init__(self, table: Table, titles: Sequence[str]) -> None:
        self.table = table
        self.titles = titles
        self._texts: dict[int, list[str]] = {}
        self._unit_columns: dict[tuple[str, int], int | None] = {}

    def read(self, field: Field, text: str) -> str | None:
        return stated_unit(text, field.menu, field.vocabulary)

    @cached_property
    def indicator_column(self) -> int | None:
        for at, heading in enumerate(self.table.headings):
            if is_indicator_column(heading) and self.texts(at) and not are_numbers(self.texts(at)):
                return at
        return None

    @cached_property
    def _bases(self) -> list[str]:
        """What a column such as “Basis” says of the figures."""
        columns = [at for at, heading in enumerate(self.table.headings) if is_basis_column(heading)]
        return [text for at in columns for text in self.texts(at)[:_MOST_TEXTS_TRIED]]

    def texts(self, position: int) -> list[str]:
        """The different texts of a column."""
        if position not in self._texts:
            cells = dict.fromkeys(cells[position] for __, cells in self.table.rows)
            self._texts[position] = list(dict.fromkeys(filled(list(cells))))
        return self._texts[position]

    def in_table(self, field: Field, position: int) -> str | None:
        """The unit of the whole column, or BY_ROW."""
        in_heading = self.read(field, self._heading(position))
        column = self.unit_column(field, position)
        if in_heading:
            self._refuse_other_units_in(column, field, in_heading)
        found = in_heading or self._in_column(column, field, position)
        if found:
            self._refuse_qualifying_titles(field, found, position)
        return found

    def in_row(self, field: Field, position: int, cells: Sequence[Cell]) -> str:
        column = self.unit_column(field, position)
        if column is None or is_missing(cells[column]):
            if in_heading := self.read(field, self._heading(position)):
                return in_heading
            raise UnitError(_("This row gives no unit."))
        return self._in_cell(field, position, column, one_line(cells[column]))

    def in_titles(self, field: Field, position: int) -> str | None:
        found = []
        others = []
        for title in self.titles:
            try:
                # In a title, "fraction" is what is measured and not its unit.
                if self.read(field, title) not in (None, FRACTION):
                    found.append(self.read(field, f"{self._heading(position)}; {title}") or field.unit)
            except OtherMeasure as error:
                others.append(error)
        if not all(same_size(found[0], other) for other in found):
            raise UnitError(_("The file gives more than one unit: {units}.").format(units=", ".join(found)))
        if found:
            self._refuse_qualifying_titles(field, found[0], position)
            return found[0]
        if others and not field.is_named(self.table.headings[position]):
            # It may be about another column, so the person's word settles it.
            raise UnitError(_("Above the headings: {doubt}").format(doubt=others[0]))
        return None

    def assumed(self, field: Field, position: int) -> str:
        """The field's own unit, for a column that states none, unless a word would change it."""
        heading = self._heading(position)
        if not same_size(self.read(field, f"({field.unit}) {heading}") or field.unit, field.unit):
            raise UnitError(_("“{heading}” has a word that changes a unit, but no unit.").format(heading=heading))
        self._refuse_qualifying_titles(field, field.unit, position)
        return field.unit

    def unit_column(self, field: Field, position: int) -> int | None:
        key = (field.name, position)
        if key not in self._unit_columns:
            self._unit_columns[key] = self._find_unit_column(field, position)
        return self._unit_columns[key]

    def _find_unit_column(self, field: Field, position: int) -> int | None:
        """The first that has a fitting unit. Failing that, the first with any text, which then raises a question."""
        candidates = [at for at in unit_columns(self.table.headings, position) if not are_numbers(self.texts(at))]
        indicators = [] if self.indicator_column is None else [self.indicator_column]
        for at in candidates + indicators:
            for text in self.texts(at)[:_MOST_TEXTS_TRIED]:
                with suppress(UnitError):
                    if self.read(field, text):
                        return at
        return next((at for at in candidates + indicators if self.texts(at)), None)

    def _heading(self, position: int) -> str:
        heading = self.table.headings[position]
        return "" if year_of(heading) else heading

    def _in_cell(self, field: Field, position: int, column: int, text: str) -> str:
        """With the heading, which may add a period or a scale."""
        stated = text if column == self.indicator_column else f"({text})"
        heading = self._heading(position)
        unit = self.read(field, stated if self.read(field, heading) else f"{stated}; {heading}")
        if unit is None:
            message = _("“{unit}” is not a unit that the portal can turn into {wanted}.")
            raise UnitError(message.format(unit=shorten(text), wanted=field.unit))
        return unit

    def _in_column(self, column: int | None, field: Field, position: int) -> str | None:
        if column is None:
            return None
        texts = self.texts(column)[:_MOST_TEXTS_TRIED]
        if column == self.indicator_column and not any(self._says_something(field, text) for text in texts):
            for text in texts:
                self.read(field, f"{text} ({field.unit})")  # Raises if the name has a word such as “per capita”.
            return None
        units = []
        errors = []
        for text in texts:
            try:
                units.append(self._in_cell(field, position, column, text))
            except UnitError as error:
                errors.append(error)
        if not units:
            raise errors[0]
        has_gaps = any(is_missing(cells[column]) and not is_missing(cells[position]) for __, cells in self.table.rows)
        return units[0] if len(texts) == 1 and not has_gaps else BY_ROW

    def _says_something(self, field: Field, text: str) -> bool:
        try:
            return self.read(field, text) is not None
        except UnitError:
            return True

    def _refuse_other_units_in(self, column: int | None, field: Field, in_heading: str) -> None:
        for text in [] if column is None else self.texts(column)[:_MOST_TEXTS_TRIED]:
            try:
                other = self.read(field, text)
            except OtherMeasure:
                continue  # The column is about other figures.
            if other and not same_size(other, in_heading):
                message = _("The heading says {unit}, but another column says {other}.")
                raise UnitError(message.format(unit=in_heading, other=other))

    def _refuse_qualifying_titles(self, field: Field, unit: str, position: int) -> None:
        """Such as “Figures in thousands” or “Monthly output”, unless the unit has taken that in."""
        if field.unit.startswith("%") or qualifiers.is_qualified(unit):
            return
        __, own_periods = qualifiers.without_periods(without_accents(self._heading(position)))
        is_amount = adds_up_over_a_year(field.unit)
        for title in (*self.titles, *self._bases):
            text = without_accents(title)
            if len(words(text)) > _MOST_WORDS_IN_A_TITLE:
                continue
            __, periods = qualifiers.without_periods(text)
            is_for_less_than_a_year = is_amount and not own_periods and periods and qualifiers.YEAR not in periods
            is_gross = "J" in field.unit and "gross" not in field.vocabulary and qualifiers.GROSS.search(text)
            may_be_carbon = qualifiers.carbon_alone(text, unit, field.unit)
            if qualifiers.first_size(words(text)) or is_for_less_than_a_year or is_gross or may_be_carbon:
                message = _("The file also says “{title}”, which could change what the unit means.")
                raise UnitError(message.format(title=title))
