"""Which of a row's cells are inputs of its methodology."""

from collections.abc import Sequence

from ghgportal.imports.portfolio_files.fields import SUFFIX, UNIT
from ghgportal.imports.portfolio_files.layout import PortfolioLayout
from ghgportal.spreadsheets.cells import Cell
from ghgportal.spreadsheets.numbers import is_missing
from ghgportal.spreadsheets.rows.columns import EDITIONS, Target, in_methodology, is_input, is_note, root_of
from ghgportal.spreadsheets.rows.results import RESULT_HEADINGS
from methodologies.engine.methodology import Methodology
from methodologies.engine.units import UnitError


class InputCells:
    """A column is read as its heading says, or else as the officer has mapped it."""

    def __init__(self, layout: PortfolioLayout) -> None:
        self.layout = layout
        self.inputs = layout.inputs
        self._as_headed = [
            (position, target)
            for position, target in enumerate(layout.targets)
            if self._is_read_as_headed(position, target)
        ]
        self._is_translated = any(target.meanings for __, target in self._as_headed)
        self._mapped = [] if self.inputs.by_heading else self.inputs.given_fields()

    def of(self, cells: Sequence[Cell], methodology: Methodology | None) -> list[tuple[Target, Cell]]:
        """A mapped input that the methodology lacks is skipped, and so is its source."""
        found = [(target, cells[position]) for position, target in self._as_headed]
        if methodology and self._is_translated:
            found = [(in_methodology(target, methodology), cell) for target, cell in found]
        if methodology is None or self.inputs.by_heading:
            return found
        declared = methodology.declared
        found = [(target, cell) for target, cell in found if not target.is_source or root_of(target.name) in declared]
        for name in self._mapped:
            if root_of(name) in declared:
                found.append((self._target(name, cells), self.inputs.cell(name, cells)))
        return found

    def _target(self, name: str, cells: Sequence[Cell]) -> Target:
        """With the column's unit, or the row's. The value for all rows, which fills an empty cell, has its own."""
        position = self.inputs.columns.get(name)
        if not isinstance(position, int) or is_missing(cells[position]):
            return Target(name)
        try:
            return Target(name, self.inputs.unit_in_row(self.inputs.fields[name], cells))
        except UnitError as error:
            return Target(name, unit_fault=str(error))

    def _is_read_as_headed(self, position: int, target: Target) -> bool:
        name = target.name
        if name in (UNIT, SUFFIX, *RESULT_HEADINGS) or is_note(name):
            return False
        is_an_input = any(map(is_input, (name, *target.meanings)))
        if position in self.layout.columns.values() and not is_an_input:
            return False
        return self.inputs.by_heading or name.startswith(EDITIONS) or (target.is_source and is_an_input)
