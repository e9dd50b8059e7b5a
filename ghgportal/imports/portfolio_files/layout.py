"""The layout of a portfolio. In the portal's own, the headings say everything; any other has to be confirmed."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from ghgportal.imports.portfolio_files.fields import (
    SUFFIX,
    UNIT,
    input_fields,
    methodology_titles,
    row_fields,
    titles_in,
)
from ghgportal.spreadsheets.cells import DASHES, Cell, Sheet, one_line
from ghgportal.spreadsheets.headings.contents import has_a_choice
from ghgportal.spreadsheets.headings.fields import Field
from ghgportal.spreadsheets.headings.layout import ABSENT, Layout
from ghgportal.spreadsheets.headings.spelling import fold
from ghgportal.spreadsheets.numbers import is_missing
from ghgportal.spreadsheets.readers.tables import Table
from ghgportal.spreadsheets.rows.columns import Target, heading_unit, targets_of
from ghgportal.spreadsheets.rows.fields import ASSUMPTION_FIELDS, FIELDS, KEY_FIELDS
from ghgportal.spreadsheets.rows.results import RESULT_HEADINGS
from ghgportal.spreadsheets.rows.translated import methodology_key
from methodologies.engine.numbers import shorten
from methodologies.engine.units import UnitError
from methodologies.registry import registry


class ValueLayout(Layout):
    """`answers` may also hold `values`: by field, one for every row that has none of its own."""

    @cached_property
    def targets(self) -> list[Target]:
        """What each column would fill in the portal's own layout."""
        targets = targets_of(self.headings, (UNIT, SUFFIX, *RESULT_HEADINGS))
        return [
            target if heading.text else Target(f"column_{number}")
            for number, (heading, target) in enumerate(zip(self.headings, targets, strict=True), 1)
        ]

    @cached_property
    def is_own(self) -> bool:
        return KEY_FIELDS.keys() <= {target.name for target in self.targets}

    @cached_property
    def values(self) -> Mapping[str, str]:
        return {name: value for name, value in self.answers.get("values", {}).items() if name in self.fields}

    @property
    def settled(self) -> bool:
        """Whether the rows can be read with no more questions."""
        if self.column_doubts or self.unit_doubts:
            return False
        return self.is_own or bool(self.answers.get("columns"))

    def given_fields(self) -> list[str]:
        """Those that have a column, or a value for all rows."""
        return [name for name in self.fields if self.positions(name) or name in self.values]

    def cell(self, name: str, cells: Sequence[Cell]) -> Cell:
        position = self.columns.get(name)
        cell = cells[position] if isinstance(position, int) else None
        # As a name, "NA" is Namibia or someone's initials.
        empty = (cell is None or cell in DASHES) if name in KEY_FIELDS else is_missing(cell)
        return self.values.get(name) if empty else cell

    def heading_of(self, name: str) -> str:
        """What to call a field in a message."""
        headings = (self.table.headings[position] for position in self.positions(name))
        return next(filter(None, headings), name)

    def is_spare(self, position: int) -> bool:
        return not self.is_own and super().is_spare(position) and self.is_candidate(position)

    def is_candidate(self, position: int) -> bool:
        """In someone else's layout, an empty column is not worth proposing."""
        return self.is_own or not all(is_missing(cells[position]) for __, cells in self.table.rows)

    def match_columns(self) -> None:
        for name in self.fields.keys() - self.answers.get("columns", {}).keys():
            named = [
                position
                for position, target in enumerate(self.targets)
                if target.name == name and not target.is_source and self.is_candidate(position)
            ]
            if len(named) == 1:
                self.propose(self.fields[name], named[0])
            elif named:
                self.column_doubts[name] = self.could_be(named)
        super().match_columns()

    def settle_absent(self) -> None:
        self.columns |= dict.fromkeys(self.unsettled(), ABSENT)
        for name, field in self.fields.items():
            if field.required and not self.positions(name) and name not in self.values:
                self.column_doubts.setdefault(name, _("Choose a column, or give one value for all rows."))

    def propose(self, field: Field, position: int) -> None:
        """A column with other words than a field's choices is not that field, whatever its heading."""
        texts = self.sample(position)
        if self.is_own or field.required or not field.choices or not texts or has_a_choice(field, texts):
            super().propose(field, position)
        elif field.name not in FIELDS:  # An input that was passed over in silence would take its default.
            doubt = _(
                "{column} has values such as “{text}”, which are not among the choices. Correct the file, or give one value."
            )
            self.column_doubts[field.name] = doubt.format(column=self.describe(position), text=shorten(texts[0]))

    def propose_unit(self, field: Field) -> str:
        """Never assumed in someone else's layout: a capacity is in kW for one methodology and in MW for the next."""
        [position] = self.positions(field.name)
        target = self.targets[position]
        if target.unit_fault:
            raise UnitError(target.unit_fault)
        if self.is_own and target.name == field.name and (target.unit or not target.meanings):
            unit = heading_unit(target.unit, field.menu)
        elif not (unit := self.unit_finder.in_table(field, position) or ""):
            raise UnitError(_("The heading gives no unit."))
        spellings = {each.lower(): each for each in field.menu}
        return spellings.get(unit, unit)


class PortfolioLayout(ValueLayout):
    """`answers` may also hold `methodologies`, by the text in the file, and the answers about `inputs`."""

    def __init__(self, sheets: Sequence[Sheet], answers: Mapping[str, Any]) -> None:
        super().__init__(sheets, row_fields(), answers)

    def match_columns(self) -> None:
        if self.answers.get("columns") and not self.is_own:
            # Once someone has said what the columns are, no costs are read that they did not choose.
            self.answers = {
                **self.answers,
                "columns": dict.fromkeys(ASSUMPTION_FIELDS, ABSENT) | self.answers["columns"],
            }
        super().match_columns()

    def texts(self, name: str) -> Counter[str]:
        return Counter(one_line(self.cell(name, cells)) for __, cells in self.table.rows)

    @cached_property
    def methodologies(self) -> dict[str, str | None]:
        """For each text in the file, commonest first: a methodology's key, LEAVE_OUT, or None if nobody has said."""
        titles = [*methodology_titles().items(), *titles_in("en").items()]
        known = {fold(text): key for key, title in titles for text in (key, title)}
        answered = self.answers.get("methodologies", {})
        texts = self.texts("methodology").most_common()
        return {
            text: answered.get(text) or known.get(fold(text)) or known.get(fold(methodology_key(text)))
            for text, __ in texts
        }

    @cached_property
    def inputs(self) -> "InputLayout":
        return InputLayout(self)


class InputLayout(ValueLayout):
    def __init__(self, rows: PortfolioLayout) -> None:
        self.rows = rows
        used = [methodology for key, methodology in registry().items() if key in rows.methodologies.values()]
        fields = input_fields(used, (target.name for target in rows.targets))
        names = {field.name for field in fields}
        answers = rows.answers.get("inputs", {})
        columns = {name: at for name, at in answers.get("columns", {}).items() if name in names}
        super().__init__(rows.sheets, fields, answers | {"columns": columns, "mark": rows.answers.get("mark")})

    def choose_table(self) -> Table:
        return self.rows.table

    @cached_property
    def targets(self) -> list[Target]:
        """A translated heading is settled if only one of its meanings is an input of the file's methodologies."""
        found = []
        for target in self.rows.targets:
            names = [name for name in target.meanings if name in self.fields]
            found.append(target._replace(name=names[0]) if len(names) == 1 else target)
        return found

    def is_candidate(self, position: int) -> bool:
        target = self.targets[position]
        is_named = any(name in self.fields for name in (target.name, *target.meanings))
        free = position not in self.rows.columns.values() or is_named
        return free and super().is_candidate(position)

    @property
    def by_heading(self) -> bool:
        """Whether every column is read as its heading says, so that a misspelt one is an error."""
        return self.is_own and not self.answers["columns"]

    @property
    def settled(self) -> bool:
        return self.by_heading or not self.fields or super().settled
