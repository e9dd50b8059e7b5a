"""What a factor table is: its columns, and its editions' rows. Each is described by `data/<table>/table.toml`."""

import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Literal

DATA = Path(__file__).parent / "data"
YEARS = range(1900, 2101)

Value = float | str | None  # What one cell holds. A year is an int.

# A row holds a number, a text or None for each column, and under "source" its own source where it has one.
Row = Mapping[str, Any]


@dataclass(frozen=True)
class Column:
    label: str
    kind: Literal["number", "year", "text", "country"] = "number"
    unit: str = ""
    lowest: float = 0
    highest: float | None = None
    choices: tuple[str, ...] = ()
    bounds: tuple[str, ...] = ()  # The columns that hold its published range, low and high.
    optional: bool = False
    fixed: bool = False  # The methodologies rely on it, so a new edition cannot change it.
    world: bool = False  # In a country column, WLD stands for the whole world.
    currency: bool = False  # A text column that holds ISO 4217 codes.
    same_within: str = ""  # Rows that are alike in that column must be alike in this one.


@dataclass(frozen=True)
class Table:
    key: str
    title: str
    description: str
    key_columns: tuple[str, ...]
    columns: Mapping[str, Column]
    fall_back: bool  # A row that the chosen edition lacks is taken from the nearest edition that has it.
    renew_after: int | None  # Years until a new edition is due, if its source is published regularly.
    shipped: Mapping[str, Mapping[str, Any]]  # By key, each shipped edition's title, source and years.
    required_rows: tuple[str, ...] = ()  # The methodologies rely on these, so every edition has them.

    @property
    def fixed_rows(self) -> bool:
        """Whether every edition has the same rows as the one it started from."""
        return any(self.columns[name].fixed for name in self.key_columns)

    @cached_property
    def cells(self) -> Mapping[str, Column]:
        """The columns, then the row's own source."""
        return {**self.columns, "source": Column("Source", "text", optional=True)}

    def must_keep(self, key: str) -> bool:
        return self.fixed_rows or key in self.required_rows

    def row_key(self, row: Row) -> str:
        """The cells that identify the row, joined by slashes."""
        cells = (row[name] for name in self.key_columns)
        return "/".join(cell if isinstance(cell, str) else f"{cell:.15g}" for cell in cells)


@dataclass(frozen=True)
class PublishedEdition:
    """An edition as the engine sees it. Its rows are read when first needed."""

    table: Table
    key: str
    title: str
    source: str
    applies_from: int | None  # None: used only when chosen by name.
    read_rows: Callable[[], Mapping[str, Row]]
    withdrawn: bool = False

    @cached_property
    def rows(self) -> Mapping[str, Row]:
        return self.read_rows()


@cache
def tables() -> Mapping[str, Table]:
    return {path.parent.name: _read_table(path) for path in sorted(DATA.glob("*/table.toml"))}


def _read_table(path: Path) -> Table:
    spec = tomllib.loads(path.read_text(encoding="utf-8"))
    return Table(
        key=path.parent.name,
        title=spec["title"],
        description=spec["description"],
        key_columns=tuple(spec["key"]),
        columns={name: _read_column(column) for name, column in spec["columns"].items()},
        fall_back=spec.get("fall_back", False),
        renew_after=spec.get("renew_after"),
        shipped=spec["editions"],
        required_rows=tuple(spec.get("required_rows", ())),
    )


def _read_column(spec: dict[str, Any]) -> Column:
    as_tuples: dict[str, Any] = {name: tuple(spec.get(name, ())) for name in ("choices", "bounds")}
    return Column(**(spec | as_tuples))
