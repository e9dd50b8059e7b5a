"""How an edition differs from the one it started from."""

import math
from dataclasses import dataclass
from statistics import median

from factors.models import Edition
from factors.tables import Row, Value


@dataclass(frozen=True)
class CellChange:
    column: str
    before: Value
    after: Value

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
        if self.before is None:
            return "added"
        if self.after is None:
            return "removed"
        return "changed"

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
    """The rows that a new draft copies. Each names its own source, because the draft will have a different one."""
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
    return sorted(changes, key=_display_order)


def moved_a_thousandfold(changes: list[RowChange]) -> list[str]:
    """The columns in which most changed figures are about 1,000 times larger or smaller, which suggests a wrong unit."""
    ratios: dict[str, list[float]] = {}
    for change in changes:
        for cell in change.cells:
            if isinstance(cell.before, float) and isinstance(cell.after, float) and cell.before and cell.after:
                ratios.setdefault(cell.column, []).append(abs(cell.after / cell.before))
    return [column for column, found in ratios.items() if _is_about_a_thousandfold(median(found))]


def _is_about_a_thousandfold(ratio: float) -> bool:
    powers_of_ten = abs(math.log10(ratio))
    return 2.5 < powers_of_ten < 3.5


def _display_order(change: RowChange) -> tuple[int, float]:
    largest = max(_size(cell) for cell in change.cells)
    return ["removed", "added", "changed"].index(change.kind), -largest


def _size(cell: CellChange) -> float:
    """In per cent. A change from zero counts as the largest, and a change of text as the smallest."""
    if cell.before == 0:
        return math.inf
    return abs(cell.percent or 0)
