"""How an edition differs from the one it started from."""

import math
from dataclasses import dataclass
from statistics import median
from typing import Any

from factors.models import Edition
from factors.tables import Row


@dataclass(frozen=True)
class CellChange:
    column: str
    before: Any
    after: Any

    @property
    def percent(self) -> float | None:
        if isinstance(self.before, float) and isinstance(self.after, float) and self.before:
            return (self.after - self.before) / abs(self.before) * 100
        return None


@dataclass(frozen=True)
class RowChange:
    key: str
    before: Row | None
    after: Row | None

    @property
    def kind(self) -> str:
        return "added" if self.before is None else "removed" if self.after is None else "changed"

    @property
    def row(self) -> Row:
        return self.after or self.before or {}

    @property
    def cells(self) -> list[CellChange]:
        before = self.before or {}
        after = self.after or {}
        return [
            CellChange(name, before.get(name), after.get(name))
            for name in self.row
            if before.get(name) != after.get(name)
        ]


def inherited_rows(origin: Edition | None) -> dict[str, Row]:
    """An edition's rows as a draft receives them: each names its source, which the new edition's will not be."""
    if origin is None:
        return {}
    source = origin.source if origin.title in origin.source else f"{origin.source} ({origin.title})"
    return {key: {**row, "source": row["source"] or source} for key, row in origin.read_rows().items()}


def compare(edition: Edition) -> list[RowChange]:
    """Removed rows, added rows, then changed rows with the largest change first."""
    before = inherited_rows(edition.based_on)
    after = edition.read_rows()
    changes = [
        RowChange(key, before.get(key), after.get(key)) for key in before | after if before.get(key) != after.get(key)
    ]
    return sorted(changes, key=_prominence)


def moved_a_thousandfold(changes: list[RowChange]) -> list[str]:
    """The columns in which most changed figures are about 1,000 times larger or smaller, as after a slip of unit."""
    ratios: dict[str, list[float]] = {}
    for cell in (cell for change in changes for cell in change.cells):
        if cell.percent is not None and cell.after:
            ratios.setdefault(cell.column, []).append(abs(cell.after / cell.before))
    return [column for column, found in ratios.items() if 2.5 < abs(math.log10(median(found))) < 3.5]


def _prominence(change: RowChange) -> tuple[int, float]:
    largest = max((abs(cell.percent or 0) if cell.before != 0 else float("inf")) for cell in change.cells)
    return ["removed", "added", "changed"].index(change.kind), -largest
