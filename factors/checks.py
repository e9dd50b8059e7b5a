"""Whether rows are fit to publish."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

from babel.numbers import is_currency
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from factors.countries import WORLD, country_names
from factors.tables import YEARS, Column, Row, Table

MUST_STAY = gettext_noop("The methodologies rely on this row, so it cannot be removed.")

WriteNumber = Callable[[float], str]
plain: WriteNumber = "{:.15g}".format


@dataclass(frozen=True)
class Unreadable:
    """Takes the place of a cell that could not be read, so that it is reported with the other problems."""

    reason: str


@dataclass(frozen=True)
class Problem:
    row: str
    column: str | None
    message: str

    def describe(self, table: Table, row_name: str = "") -> str:
        column = f", {_(table.cells[self.column].label)}" if self.column else ""
        return f"{row_name or self.row}{column}: {self.message}"


class InvalidRows(Exception):
    def __init__(self, problems: list[Problem]) -> None:
        super().__init__(problems)
        self.problems = problems


def check_rows(
    table: Table, rows: Mapping[str, Row], origin: Mapping[str, Row], write: WriteNumber = plain
) -> list[Problem]:
    """Every problem of a whole edition.

    The keys of `rows` are the names to show with their problems, such as the lines of a file. `origin` holds, by key,
    the rows of the edition that they started from.
    """
    problems: list[Problem] = []
    keys: set[str] = set()
    for name, row in rows.items():
        key = key_of(table, row)
        problems += check_row(table, name, row, origin, write)
        if key in keys:
            problems.append(duplicate_row(table, name, key))
        elif key is not None:
            keys.add(key)
    problems += [Problem(key, None, _(MUST_STAY)) for key in origin if key not in keys and table.must_keep(key)]
    problems += _disagreements(table, rows)
    if not rows:
        problems.append(Problem(_(table.title), None, _("An edition needs at least one row.")))
    return problems


def check_row(table: Table, name: str, row: Row, origin: Mapping[str, Row], write: WriteNumber) -> Iterator[Problem]:
    before = origin.get(key_of(table, row) or "")
    if before is None and table.fixed_rows:
        yield Problem(name, None, _("Rows cannot be added to this table."))
        return
    for cell, column in table.cells.items():
        value = row.get(cell)
        if before and column.fixed:
            message = None if value == before[cell] else _("The methodologies rely on this, so it cannot be changed.")
        else:
            message = _check_cell(_with_row_range(cell, column, before), value, write)
        if message:
            yield Problem(name, cell, message)


def _disagreements(table: Table, rows: Mapping[str, Row]) -> Iterator[Problem]:
    """The rows that differ from most of their group, in a column that is `same_within` it."""
    for cell, column in table.columns.items():
        if not column.same_within:
            continue
        filled = {name: row for name, row in rows.items() if isinstance(row.get(cell), str | int | float)}
        counts: defaultdict[object, Counter[object]] = defaultdict(Counter)
        for row in filled.values():
            counts[row.get(column.same_within)][row[cell]] += 1
        for name, row in filled.items():
            group = row.get(column.same_within)
            [(usual, __)] = counts[group].most_common(1)
            if row[cell] != usual:
                message = _("Other rows of “{group}” have {usual}, and all of them must have the same.")
                yield Problem(name, cell, message.format(group=group, usual=usual))


def key_of(table: Table, row: Row) -> str | None:
    """The row's key, unless a cell that makes it is empty or unreadable."""
    whole = all(isinstance(row.get(name), str | int | float) for name in table.key_columns)
    return table.row_key(row) if whole else None


def duplicate_row(table: Table, name: str, key: str) -> Problem:
    message = _("There is already a row for {key}.").format(key=key)
    return Problem(name, table.key_columns[-1], message)


def _with_row_range(cell: str, column: Column, before: Row | None) -> Column:
    """A row with `lowest` and `highest` cells sets the range of its own `value`."""
    if cell == "value" and before and {"lowest", "highest"} <= before.keys():
        return replace(column, lowest=before["lowest"], highest=before["highest"], unit=before.get("unit") or "")
    return column


def _check_cell(column: Column, value: object, write: WriteNumber) -> str | None:
    if isinstance(value, Unreadable):
        return value.reason
    if value is None or value == "":
        return None if column.optional else _("This cannot be empty.")
    if column.kind == "number":
        return _check_number(column, value, write)
    if column.kind == "year":
        return _check_year(value)
    return _check_text(column, value)


def _check_year(value: object) -> str | None:
    if isinstance(value, int) and value in YEARS:
        return None
    return _("Enter a year from {first} to {last}.").format(first=YEARS[0], last=YEARS[-1])


def _check_text(column: Column, value: object) -> str | None:
    if not isinstance(value, str) or "\0" in value:
        return _("Enter plain text.")
    is_world = column.world and value == WORLD
    if column.kind == "country" and value not in country_names() and not is_world:
        return _("“{value}” is not a country's name or three-letter code.").format(value=value)
    if column.currency and not is_currency(value):
        return _("“{value}” is not a currency. Give its ISO code in capitals, such as USD.").format(value=value)
    if column.choices and value not in column.choices:
        return _("Choose one of: {choices}.").format(choices=", ".join(column.choices))
    return None


def _check_number(column: Column, value: object, write: WriteNumber) -> str | None:
    if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value):
        return _("Enter a number.")
    if value >= column.lowest and (column.highest is None or value <= column.highest):
        return None
    if column.highest is None:
        lowest = f"{write(column.lowest)} {column.unit}".strip()
        return _("{value} is out of range. It must be at least {lowest}.").format(value=write(value), lowest=lowest)
    highest = f"{write(column.highest)} {column.unit}".strip()
    message = _("{value} is out of range. It must be from {lowest} to {highest}.")
    return message.format(value=write(value), lowest=write(column.lowest), highest=highest)
