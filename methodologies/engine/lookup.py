"""How a calculation finds its factors: which edition of a table applies, and a cell of it as a term."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any, Protocol

from methodologies.engine.numbers import rounded
from methodologies.engine.problems import NoDefault
from methodologies.engine.terms import Factor, Origin, Term
from methodologies.engine.units import with_unit
from methodologies.engine.words import Phrase, _, gettext_noop

Row = Mapping[str, Any]

AT = Phrase(gettext_noop("at {position}"))


class Edition(Protocol):
    @property
    def table(self) -> Any:
        """Has a `title`, `fall_back`, and `columns` by name, each with a `label`, a `unit` and `bounds`."""

    @property
    def key(self) -> str: ...
    @property
    def title(self) -> str: ...
    @property
    def source(self) -> str: ...
    @property
    def applies_from(self) -> int | None: ...
    @property
    def withdrawn(self) -> bool: ...
    @property
    def rows(self) -> Mapping[str, Row]: ...


class Factors(Protocol):
    def editions(self, table: str) -> Sequence[Edition]:
        """Oldest publication first."""

    def country_name(self, code: str) -> str | None: ...


class Tables:
    def __init__(self, factors: Factors, year: int, chosen: Mapping[str, str]) -> None:
        self.factors = factors
        self.year = year
        self.chosen = chosen
        self._ranked: dict[str, list[Edition]] = {}
        self._holders: dict[tuple[str, str], Edition | None] = {}
        self._cells: dict[tuple[str, str, str], Factor] = {}

    def editions(self, table: str) -> list[Edition]:
        """The edition chosen, or else the newest that applies; then, if the table falls back, the rest by nearness."""
        if table not in self._ranked:
            published = self.factors.editions(table)
            dated = [e for e in reversed(published) if e.applies_from is not None and not e.withdrawn]
            first = (
                next((e for e in published if e.key == self.chosen.get(table)), None)
                or max((e for e in dated if _since(e) <= self.year), key=_since, default=None)
                or min(dated, key=_since, default=None)
            )
            if first is None:
                raise NoDefault(_("The factor table “{table}” has no published edition.").format(table=table))
            others = [e for e in dated if e is not first] if first.table.fall_back else []
            self._ranked[table] = [first, *sorted(others, key=lambda e: abs(_since(e) - self.year))]
        return self._ranked[table]

    @property
    def consulted(self) -> list[str]:
        """The tables that have been asked for so far."""
        return list(self._ranked)

    def holder(self, table: str, key: str) -> Edition | None:
        if (table, key) not in self._holders:
            self._holders[table, key] = next((each for each in self.editions(table) if key in each.rows), None)
        return self._holders[table, key]

    def row(self, table: str, key: str) -> Row | None:
        edition = self.holder(table, key)
        return edition.rows[key] if edition else None

    def rows(self, table: str) -> Mapping[str, Row]:
        first, *others = self.editions(table)
        return {key: row for e in [*reversed(others), first] for key, row in e.rows.items()} if others else first.rows

    def has(self, table: str, key: str, column: str) -> bool:
        return (self.row(table, key) or {}).get(column) is not None

    def factor(self, table: str, key: str, column: str, label: str = "", errata: tuple[str, ...] = ()) -> Factor:
        """One cell. Asked for twice, it is the same term, so that it is listed and varied once."""
        if (table, key, column) not in self._cells:
            edition = self.holder(table, key) or self.editions(table)[0]
            row = edition.rows.get(key, {})
            heading = edition.table.columns[column]
            about = row.get("name") or ", ".join(
                self.factors.country_name(part) or spoken(part) for part in key.split("/")
            )
            if row.get(column) is None:
                raise NoDefault(
                    _("The table “{table}” has no “{column}” for {row}.").format(
                        table=_(edition.table.title), column=_(heading.label), row=_(about)
                    )
                )
            origin = _origin(table, edition, key, column, "" if about == label else about, row)
            unit = heading.unit or row.get("unit") or ""
            self._cells[table, key, column] = Factor(row[column], unit, label or heading.label, origin, errata)
        return self._cells[table, key, column]

    def constant(self, key: str, errata: tuple[str, ...] = ()) -> Factor:
        return self._cells.get(("constants", key, "value")) or self.factor(
            "constants", key, "value", (self.row("constants", key) or {}).get("name", ""), errata
        )

    def interpolate(self, table: str, along: str, at: Term, column: str, errata: tuple[str, ...] = ()) -> Factor:
        """A straight line between the two rows around `at`, held at the table's ends."""
        edition = self.editions(table)[0]
        axis = edition.table.columns[along]
        heading = edition.table.columns[column]
        points = sorted((row[along], row[column]) for row in edition.rows.values())
        position = at.to(axis.unit)
        value = points[0][1] if position <= points[0][0] else points[-1][1]
        for (left, low), (right, high) in pairwise(points):
            if left < position <= right:
                value = low + (high - low) * (position - left) / (right - left)
        about = AT(position=with_unit(rounded(position, digits=4), axis.unit, str))
        origin = _origin(table, edition, f"{position:.15g}", column, about, {})
        found = Factor(value, heading.unit, heading.label, origin, errata)
        return self._cells.setdefault((table, origin.row, column), found)


class SharedTables:
    """Factors whose look-ups are kept from one calculation to the next, for a batch that needs figures but no trace.

    A factor keeps the label and rulings that it was first asked for with.
    """

    def __init__(self, factors: Factors) -> None:
        self.editions = factors.editions
        self.country_name = factors.country_name
        self._tables: dict[tuple[object, ...], Tables] = {}

    def tables(self, year: int, chosen: Mapping[str, str]) -> Tables:
        if (key := (year, *chosen.items())) not in self._tables:
            self._tables[key] = Tables(self, year, chosen)
        return self._tables[key]


def tables_for(factors: Factors, year: int, chosen: Mapping[str, str]) -> Tables:
    return factors.tables(year, chosen) if isinstance(factors, SharedTables) else Tables(factors, year, chosen)


def spoken(key: str) -> str:
    return key.replace("-", " ").title()


def _since(edition: Edition) -> int:
    return edition.applies_from or 0


def _origin(table: str, edition: Edition, key: str, column: str, about: str, row: Row) -> Origin:
    return Origin(table, key, column, about, edition.key, edition.title, row.get("source") or edition.source)
