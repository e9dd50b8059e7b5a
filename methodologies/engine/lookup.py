"""How a calculation finds its factors: which edition of a table applies, and a cell of it as a term."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any, Protocol

from methodologies.engine.numbers import rounded
from methodologies.engine.problems import NoDefault
from methodologies.engine.terms import Axis, Factor, Interpolated, Origin, Term
from methodologies.engine.units import with_unit
from methodologies.engine.words import Phrase, _, gettext_noop, joined

Row = Mapping[str, Any]

AT = Phrase(gettext_noop("at {position}"))


class Column(Protocol):
    @property
    def label(self) -> str: ...
    @property
    def unit(self) -> str: ...
    @property
    def bounds(self) -> Sequence[str]:
        """The names of the columns that hold the low and the high end of its range, if any do."""


class Table(Protocol):
    @property
    def title(self) -> str: ...
    @property
    def columns(self) -> Mapping[str, Column]: ...
    @property
    def fall_back(self) -> bool:
        """Whether a row that one edition lacks may be taken from another."""


class Edition(Protocol):
    @property
    def table(self) -> Table: ...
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
    """The factor tables as they apply to one year. `chosen` gives an edition's key for any table."""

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
            self._ranked[table] = self._rank(table)
        return self._ranked[table]

    def _rank(self, table: str) -> list[Edition]:
        published = self.factors.editions(table)
        dated = [each for each in reversed(published) if each.applies_from is not None and not each.withdrawn]
        chosen = next((each for each in published if each.key == self.chosen.get(table)), None)
        newest_that_applies = max((each for each in dated if _since(each) <= self.year), key=_since, default=None)
        earliest = min(dated, key=_since, default=None)
        first = chosen or newest_that_applies or earliest
        if first is None:
            raise NoDefault(_("The factor table “{table}” has no published edition.").format(table=table))
        others = [each for each in dated if each is not first] if first.table.fall_back else []
        return [first, *sorted(others, key=lambda each: abs(_since(each) - self.year))]

    @property
    def consulted(self) -> list[str]:
        """The tables that have been asked for so far."""
        return list(self._ranked)

    def holder(self, table: str, key: str) -> Edition | None:
        """The first of the table's editions that has the row."""
        if (table, key) not in self._holders:
            self._holders[table, key] = next((each for each in self.editions(table) if key in each.rows), None)
        return self._holders[table, key]

    def row(self, table: str, key: str) -> Row | None:
        edition = self.holder(table, key)
        return edition.rows[key] if edition else None

    def rows(self, table: str) -> Mapping[str, Row]:
        editions = self.editions(table)
        if len(editions) == 1:
            return editions[0].rows
        return {key: row for edition in reversed(editions) for key, row in edition.rows.items()}

    def has(self, table: str, key: str, column: str) -> bool:
        return (self.row(table, key) or {}).get(column) is not None

    def factor(self, table: str, key: str, column: str, label: str = "", errata: tuple[str, ...] = ()) -> Factor:
        """One cell. Asked for twice, it is the same term, so that it is listed and varied once."""
        if (table, key, column) not in self._cells:
            edition = self.holder(table, key) or self.editions(table)[0]
            row = edition.rows.get(key, {})
            heading = edition.table.columns[column]
            about = row.get("name") or self._key_in_words(key)
            if row.get(column) is None:
                message = _("The table “{table}” has no “{column}” for {row}.")
                raise NoDefault(message.format(table=_(edition.table.title), column=_(heading.label), row=_(about)))
            origin = _origin(table, edition, key, column, "" if about == label else about, row)
            unit = heading.unit or row.get("unit") or ""
            self._cells[table, key, column] = Factor(row[column], unit, label or heading.label, origin, errata)
        return self._cells[table, key, column]

    def _key_in_words(self, key: str) -> str:
        return joined(", ", [self.factors.country_name(part) or spoken(part) for part in key.split("/")])

    def constant(self, key: str, errata: tuple[str, ...] = ()) -> Factor:
        if known := self._cells.get(("constants", key, "value")):
            return known
        row = self.row("constants", key) or {}
        return self.factor("constants", key, "value", row.get("name", ""), errata)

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
        return Interpolated(found, at, Axis(axis.label, axis.unit, points))


class SharedTables:
    """Factors whose look-ups are kept from one calculation to the next, for a batch that needs figures but no trace.

    A factor keeps the label and rulings that it was first asked for with.
    """

    def __init__(self, factors: Factors) -> None:
        self.editions = factors.editions
        self.country_name = factors.country_name
        self._tables: dict[tuple[object, ...], Tables] = {}

    def tables(self, year: int, chosen: Mapping[str, str]) -> Tables:
        key = (year, *chosen.items())
        if key not in self._tables:
            self._tables[key] = Tables(self, year, chosen)
        return self._tables[key]


def tables_for(factors: Factors, year: int, chosen: Mapping[str, str]) -> Tables:
    return factors.tables(year, chosen) if isinstance(factors, SharedTables) else Tables(factors, year, chosen)


def spoken(key: str) -> str:
    """A key as words: "south-asia" is "South Asia"."""
    return key.replace("-", " ").title()


def _since(edition: Edition) -> int:
    return edition.applies_from or 0


def _origin(table: str, edition: Edition, key: str, column: str, about: str, row: Row) -> Origin:
    return Origin(table, key, column, about, edition.key, edition.title, row.get("source") or edition.source)
