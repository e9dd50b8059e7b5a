"""Rows that differ only in their amounts, and so can go through the engine as one batch."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple, cast

from ghgportal.spreadsheets.cells import Cell, text_of
from ghgportal.spreadsheets.rows.columns import Target, declarations_by_path, split_path
from ghgportal.spreadsheets.rows.entries import Amount, amount_in
from ghgportal.spreadsheets.rows.translated import methodology_key
from methodologies.engine.batches import batch_of
from methodologies.engine.inputs import Quantity
from methodologies.registry import registry


class AlikeRow(NamedTuple):
    position: int  # Among all the rows.
    cells: Sequence[Cell]
    amounts: dict[int, Amount]  # By column. Its other cells are those of the rows that it is like.


class Sorter:
    """`read` are the indexes of all the columns that a result can depend on, and `inputs` some of those."""

    def __init__(
        self, read: Sequence[int], methodology: int, inputs: Sequence[tuple[Target, int]], mark: str | None
    ) -> None:
        self._read = read
        self._methodology = methodology
        self._inputs = inputs
        self._mark = mark
        self._quantities: dict[Cell, set[int]] = {}

    def groups(self, rows: Iterable[Sequence[Cell]]) -> Iterable[list[AlikeRow]]:
        groups: dict[str, list[AlikeRow]] = defaultdict(list)
        for position, row in enumerate(rows):
            quantities = self._quantities_of(row[self._methodology])
            amounts = {}
            shared: list[object] = []
            for index in self._read:
                cell = row[index]
                if cell is None:
                    continue
                if index in quantities and (amount := amount_in(cell, self._mark)):
                    amounts[index] = amount
                    shared += (index, "amount in", amount.unit)
                else:
                    shared += (index, cell)
            # As text, because True equals 1.0 but is not read as it.
            groups[repr(shared)].append(AlikeRow(position, row, amounts))
        return groups.values()

    def _quantities_of(self, key: Cell) -> set[int]:
        """The columns that this methodology reads as numbers."""
        if key not in self._quantities:
            methodology = registry().get(methodology_key(text_of(key)))
            declarations = declarations_by_path(methodology) if methodology else {}
            paths = {path for path, declared in declarations.items() if isinstance(declared[0], Quantity)}
            self._quantities[key] = {
                index
                for column, index in self._inputs
                if split_path(column.name).in_first_row in paths and not column.is_source
            }
        return self._quantities[key]


def as_one_row(rows: Sequence[AlikeRow]) -> list[Cell]:
    """The first row, with the amounts of all in the place of each of its own."""
    cells = list(rows[0].cells)
    for index, amount in rows[0].amounts.items():
        numbers = [row.amounts[index].number for row in rows]
        cells[index] = cast(Cell, Amount(batch_of(numbers), amount.unit))
    return cells
