"""What each row of a portfolio says, before anything that is stored is looked at."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from factors.countries import country_names
from factors.names import folded
from ghgportal.accounts.models import OperatingUnit, Person, Role
from ghgportal.imports.forms import LEAVE_OUT
from ghgportal.imports.models import RememberedName, Upload
from ghgportal.imports.portfolio_files.descriptions import read_description
from ghgportal.imports.portfolio_files.fields import STORED_IN, SUFFIX, UNIT, methodology_titles
from ghgportal.imports.portfolio_files.input_cells import InputCells
from ghgportal.imports.portfolio_files.layout import PortfolioLayout
from ghgportal.projects import access
from ghgportal.projects.models import Action, Kind, Project, ReportingYear, Version, kind_of
from ghgportal.projects.records import REPORTS_ZERO
from ghgportal.spreadsheets.cells import Cell, Sheet, one_line
from ghgportal.spreadsheets.headings.parser import year_of
from ghgportal.spreadsheets.numbers import is_missing
from ghgportal.spreadsheets.places import Mention, Places
from ghgportal.spreadsheets.rows.assumptions import Assumptions, assumptions_of
from ghgportal.spreadsheets.rows.fields import ASSUMPTION_FIELDS
from ghgportal.spreadsheets.rows.translated import result_key
from methodologies.engine.numbers import rounded, shorten
from methodologies.engine.problems import Problem
from methodologies.engine.spelling import suggest
from methodologies.registry import registry

PURPOSE = "portfolio"
_NAMED: dict[str, Any] = {"project": Project, "action": Action}

KeyPart = tuple[int | str, ...]  # The start of a Key, which names a project or an action.


class Key(NamedTuple):
    """Which estimate a row is about."""

    unit: int
    project: str
    action: str
    year: int
    kind: str = Kind.ACHIEVED  # A preview of release 0.1.0 has none.

    @property
    def of_project(self) -> tuple[int, str]:
        return self.unit, self.project

    @property
    def of_action(self) -> tuple[int, str, str]:
        return self.unit, self.project, self.action


@dataclass(slots=True)
class Row:
    number: int
    cells: Sequence[Cell]
    project: str = ""
    action: str = ""
    year: ReportingYear | None = None
    country: str = ""
    methodology: str = ""
    key: Key | None = None
    left_out: str = ""  # Why, if it is.
    errors: list[Problem] = field(default_factory=list)

    def refuse(self, name: str | None, message: str) -> None:
        self.errors.append(Problem(name, message))


class Reading:
    """An upload, read as its answers say. Raises SheetError."""

    def __init__(self, person: Person, upload: Upload, sheets: Sequence[Sheet]) -> None:
        self.upload = upload
        self.layout = PortfolioLayout(sheets, upload.answers)
        self.locale = person.number_format
        self.names_purpose = f"{PURPOSE}-{person.pk}"  # One officer's answer does not steer another's file.
        self.units = {folded(unit.name): unit.pk for unit in access.visible(person, OperatingUnit, Role.OFFICER)}
        self.years = {text: each for each in ReportingYear.objects.all() for text in (each.label, str(each.year))}

    @cached_property
    def places(self) -> Places:
        return Places(answers=self.upload.place_answers, remembered=RememberedName.recall(self.names_purpose))

    @cached_property
    def mentions(self) -> dict[str, Mention]:
        """The countries that the file names, by their text."""
        found: dict[str, Mention] = {}
        for number, cells in self.layout.table.rows:
            text = self.text("country", cells)
            if text and self.methodology_of(cells) != LEAVE_OUT:
                if text not in found:
                    found[text] = self._mention(text)
                found[text].rows.append(number)
        return found

    @cached_property
    def input_cells(self) -> InputCells:
        return InputCells(self.layout)

    def text(self, name: str, cells: Sequence[Cell]) -> str:
        return one_line(self.layout.cell(name, cells))

    def methodology_of(self, cells: Sequence[Cell]) -> str | None:
        return self.layout.methodologies[self.text("methodology", cells)]

    def row(self, number: int, cells: Sequence[Cell]) -> Row:
        row = Row(number, cells, self.text("project", cells), self.text("action", cells))
        if row.action and (suffix := self.text(SUFFIX, cells)):
            row.action += f" ({suffix})"
        if overlong := self.layout.table.overlong.get(number):
            row.refuse(None, overlong)
            return row
        named = self._check_names(row)
        unit = self._unit(row)
        self._read_year(row)
        self._read_methodology(row)
        if not row.left_out:
            self._read_country(row)
        if named and unit and row.year and not row.left_out:
            row.key = Key(unit, folded(row.project), folded(row.action), row.year.pk, kind_of(row.methodology).value)
        return row

    def description(self, row: Row) -> dict[str, Any]:
        """Table 112's fields, without those whose cells are empty."""
        found = {}
        for name in self._described:
            cell = self.layout.cell(name, row.cells)
            if cell is not None:
                try:
                    found[name] = read_description(self.layout, name, cell, row.cells)
                except ValueError as fault:
                    if not self._is_input_too(row, name):
                        row.refuse(name, str(fault))
        return found

    def assumptions(self, row: Row, draft: Version) -> Assumptions | None:
        """The draft's lifetime and costs, with what the file has columns for in their place. None if it has none."""
        cells = [(name, self._heading_over(name, row), self.layout.cell(name, row.cells)) for name in self._assumed]
        if not cells:
            return None
        return assumptions_of(cells, self.layout.mark, draft.lifetime, draft.costs)

    def _heading_over(self, name: str, row: Row) -> str:
        """A value for all rows is under no heading, and so not in its unit."""
        filled = [position for position in self.layout.positions(name) if not is_missing(row.cells[position])]
        return self.layout.table.headings[filled[0]] if filled else ""

    @cached_property
    def _assumed(self) -> list[str]:
        return [name for name in self.layout.given_fields() if name in ASSUMPTION_FIELDS]

    def heading_of(self, name: str | None) -> str:
        layout = self.layout if name in self.layout.fields else self.layout.inputs
        return layout.heading_of(name) if name else ""

    @cached_property
    def _described(self) -> list[str]:
        return [name for name in self.layout.given_fields() if name in STORED_IN]

    def _mention(self, text: str) -> Mention:
        mention = Mention([text], self.places.match([text]))
        if mention.match.how in ("answered", "remembered") and not mention.match.place:
            mention.left_out = _("You chose to leave out “{text}”.").format(text=text)
        return mention

    def _is_input_too(self, row: Row, name: str) -> bool:
        """As `result` is in cleer-clean-energy, with choices of its own."""
        declared = registry()[row.methodology].declared if row.methodology in registry() else ()
        return name in declared and self.layout.inputs.positions(name) == self.layout.positions(name)

    def _check_names(self, row: Row) -> bool:
        for name, model in _NAMED.items():
            length = len(getattr(row, name))
            longest = model._meta.get_field("name").max_length
            if not length:
                row.refuse(name, _("Give the project's name.") if model is Project else _("Give the action's name."))
            elif length > longest:
                message = _(
                    "The name has {count} characters, and at most {longest} fit. Shorten it in the file, or take "
                    "names from another column."
                )
                row.refuse(name, message.format(count=rounded(length, self.locale), longest=longest))
        return not row.errors

    def _unit(self, row: Row) -> int | None:
        text = self.text(UNIT, row.cells)
        unit = self.units.get(folded(text)) if text else self.upload.answers["unit"]
        if unit in self.units.values():
            return unit
        if text:
            row.refuse(UNIT, _("You are not an officer of “{text}”.").format(text=shorten(text)))
        else:
            row.refuse(UNIT, _("You are not an officer of this operating unit."))
        return None

    def _read_year(self, row: Row) -> None:
        text = self.text("year", row.cells)
        year = year_of(text)
        row.year = self.years.get(text) or self.years.get(str(year))
        if row.year:
            return
        if year:
            row.refuse("year", _("The portal has no reporting year {year}. An admin can add it.").format(year=year))
        elif text:
            row.refuse("year", _("“{text}” is not a year. Give one, such as 2024.").format(text=shorten(text)))
        else:
            row.refuse("year", _("Give one, such as 2024."))

    def _read_methodology(self, row: Row) -> None:
        text = self.text("methodology", row.cells)
        key = self.methodology_of(row.cells)
        if key == LEAVE_OUT:
            if text:
                reason = _("You chose to leave out rows where {column} is “{text}”.")
            else:
                reason = _("You chose to leave out rows where {column} is empty.")
            row.left_out = reason.format(column=self.heading_of("methodology"), text=shorten(text))
        elif key:
            row.methodology = key
        elif text:
            fault = _("“{text}” is not a methodology.").format(text=shorten(text))
            row.refuse("methodology", fault + suggest(text, methodology_titles()))
        elif (result := result_key(self.text("result", row.cells))) in REPORTS_ZERO:
            row.methodology = result
        else:
            row.refuse("methodology", _("Name a methodology, such as cleer-solar-pv."))

    def _read_country(self, row: Row) -> None:
        mention = self.mentions.get(self.text("country", row.cells))
        if mention is None:
            row.refuse("country", _("Give the country's name or ISO code."))
            return
        place = mention.match.place
        if mention.left_out:
            row.left_out = mention.left_out
        elif place is None or place.country not in country_names():
            not_one = _("“{name}” is not one country.").format(name=shorten(mention.name))
            row.refuse("country", mention.match.doubt or not_one)
        elif place.part:
            message = _("“{name}” has a grid of its own. Give {country} as the country, and {part} under “grid”.")
            country = country_names()[place.country]
            row.refuse("country", message.format(name=mention.name, country=country, part=place.part))
        else:
            row.country = place.country
